//! A host's example program must not care how a file was saved, or where in the world it runs.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, anyhow, bail, ensure};

use crate::cmd::Cmd;
use crate::demo::{SAMPLE, ask, ask_tomllib};
use crate::system_packages::{self, SystemPackage};
use crate::{tagged, workspace};

/// It has a decimal comma, a dotless i, and a character set that is not UTF-8.
const TURKISH: &str =
    if cfg!(target_os = "macos") { "tr_TR.ISO8859-9" } else { "tr_TR.ISO-8859-9" };

/// Only glibc has its locales built from sources.
const HAS_GLIBC: bool = cfg!(all(target_os = "linux", target_env = "gnu"));

pub const PACKAGES: &[SystemPackage] =
    if HAS_GLIBC { &[SystemPackage::new("locales", "/usr/share/i18n/locales/tr_TR")] } else { &[] };

/// Locales and time zones.
const PLACES: [(&str, &str); 2] = [(TURKISH, "Pacific/Chatham"), ("C", "America/St_Johns")];

/// Runs `demo` on the sample as various editors would save it, and on each file of `corpus`.
pub fn check(demo: &Cmd, corpus: Option<&Path>) -> Result<()> {
    let sample = workspace::read(SAMPLE)?;
    let folder = workspace::temp_dir()?;
    let save = |name: &str, content: &[u8]| {
        let file = folder.path().join(format!("{name}.toml"));
        workspace::write(&file, content).map(|()| file)
    };
    let locales = locales()?;
    let mut places = PLACES.iter().cycle().map(|(locale, zone)| {
        demo.clone().env("LOCPATH", &locales).env("LC_ALL", locale).env("TZ", zone)
    });

    let windows = format!("\u{FEFF}{}", sample.replace('\n', "\r\n"));
    let mixed = sample.replacen('\n', "\r\n", 9);
    for (name, text) in [("plain", &*sample), ("windows", &windows), ("mixed", mixed.trim_end())] {
        let file = save(name, text.as_bytes())?;
        let demo = places.next().context("no place")?.arg(file);
        check_readable(&demo, text, &sample).with_context(|| format!("the {name} sample"))?;
    }
    for (number, (content, cause)) in unreadable(&sample).into_iter().enumerate() {
        let demo = places.next().context("no place")?.arg(save(&format!("bad{number}"), &content)?);
        let Err(message) = ask(demo)? else { bail!("a file with {cause} was accepted") };
        ensure!(message.contains(cause), "the message does not say \"{cause}\":\n{message}");
    }
    for file in corpus.map(|dir| workspace::files_in(dir, ".toml")).transpose()?.unwrap_or_default()
    {
        let encoded = ask(demo.clone().arg(&file))?.map_err(|message| anyhow!(message));
        let compared =
            encoded.and_then(|text| ask_tomllib(&file, &save("encoded", text.as_bytes())?));
        compared.with_context(|| file.display().to_string())?;
    }
    Ok(())
}

fn check_readable(demo: &Cmd, text: &str, sample: &str) -> Result<()> {
    tagged::compare(&tagged::read(sample)?, &demo.read()?)?;
    let edited = demo.clone().args(["server.host", "harbour"]).read()?;
    ensure!(edited == text.replace("'localhost'", "'harbour'"), "the edit gives\n{edited}");
    Ok(())
}

/// Files that are not TOML, with words that their error must have.
fn unreadable(sample: &str) -> [(Vec<u8>, &'static str); 4] {
    let marked = format!("\u{FEFF}{sample}");
    [
        (marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), "UTF-16"),
        (sample.encode_utf16().flat_map(u16::to_be_bytes).collect(), "UTF-16"),
        (sample.chars().map(|latin_1| latin_1 as u8).collect(), "not UTF-8"),
        (sample.replace('\n', "\r").into_bytes(), "carriage return"),
    ]
}

/// A folder for `LOCPATH`. Few machines have the locale, and one that is missing has no effect.
fn locales() -> Result<PathBuf> {
    static BUILDING: Mutex<()> = Mutex::new(());

    let _alone = BUILDING.lock().expect("no thread panics while it builds");
    let folder = workspace::cache("locales")?;
    if HAS_GLIBC && !folder.join(TURKISH).join("LC_TIME").exists() {
        system_packages::require(PACKAGES)?;
        Cmd::new("localedef")
            .args(["-i", "tr_TR", "-f", "ISO-8859-9"])
            .arg(folder.join(TURKISH))
            .run()?;
    }
    Ok(folder)
}
