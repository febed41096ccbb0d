//! Typed saves into texts that the type refuses.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use tomlrs::{DecodeOptions, EncodeOptions, ErrorKind, OnConflict, Path, Result};

use crate::rngs;

fn in_milliseconds<'de, D: Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    u32::deserialize(from).map(|seconds| seconds * 1000)
}

/// A file with 53 values, in which `$pause` marks what is special about the field `pause`.
macro_rules! config {
    ($module:ident, [$($table:meta),*], [$($pause:meta),*]) => {
        mod $module {
            use super::*;

            #[derive(Clone, Serialize, Deserialize)]
            $(#[$table])*
            pub struct Config {
                pub speed: u32,
                $(#[$pause])*
                pause: u32,
                server: Server,
                job: Vec<Job>,
            }

            #[derive(Clone, Serialize, Deserialize)]
            $(#[$table])*
            struct Server {
                port: u32,
                $(#[$pause])*
                pause: u32,
                host: String,
            }

            #[derive(Clone, Serialize, Deserialize)]
            $(#[$table])*
            struct Job {
                name: String,
                size: u32,
                $(#[$pause])*
                pause: u32,
                limit: Option<u32>,
            }
        }
    };
}

config!(lax, [], []);
config!(strict, [serde(deny_unknown_fields)], []);
config!(aliased, [], [serde(alias = "wait")]);
config!(converting, [], [serde(deserialize_with = "in_milliseconds")]);
// serde buffers a tagged table, and then cannot say where in it a fault lies.
config!(buffered, [], []);

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    Only(buffered::Config),
}

/// The lines of a file that fits, and of the same with unknown entries and broken values.
fn texts(rng: &mut Rng, start: &str, pause: &str) -> (String, String) {
    let mut good =
        format!("{start}speed = 1\n{pause} = 2\n\n[server]\nport = 3\n{pause} = 4\nhost = 'h'\n");
    for job in 0..12 {
        let size = rng.u8(..3);
        good += &format!("\n[[job]]\nname = 'j{job}'\nsize = {size}\n{pause} = 5\nlimit = 6\n");
    }
    let is_value = |line: &str| line.contains('=') && !line.starts_with("kind");
    let mut is_broken = vec![false; good.lines().filter(|line| is_value(line)).count()];
    let most = [2, 8, 50][rng.usize(..3)];
    is_broken[..rng.usize(1..=most)].fill(true);
    rng.shuffle(&mut is_broken);
    let mut bad = String::new();
    for (number, line) in good.lines().enumerate() {
        match line.split_once('=').filter(|_| is_value(line) && is_broken.pop().unwrap()) {
            Some((key, _)) => {
                bad += &format!("{key}= {}\n", ["true", "[1]", "-1.5"][rng.usize(..3)])
            }
            None => bad += &format!("{line}\n"),
        }
        if is_value(line) && rng.u8(..10) == 0 {
            bad += &format!("unknown{number} = {} # unknown {number}\n", rng.u8(..7));
        }
    }
    (good, bad + "\n# An unknown program's.\n[unknown]\nspeed = 1 # unknown too\n")
}

fn keeps_unknown_keys<T: Clone + Serialize + DeserializeOwned>(
    [start, pause]: [&str; 2],
    may_fail: bool,
    change: impl Fn(&mut T),
) {
    let mut saves = 0;
    for mut rng in rngs(24) {
        let (good, bad) = texts(&mut rng, start, pause);
        let base: T = tomlrs::from_str(&good).unwrap();
        let mut value = base.clone();
        change(&mut value);
        let has_base = rng.bool();
        let saved = match has_base {
            true => tomlrs::merge_as(&bad, &base, &value),
            false => tomlrs::update_as(&bad, &value),
        };
        let saved = match saved {
            Err(error) if error.kind() == ErrorKind::Conflict && may_fail && has_base => continue,
            saved => saved.unwrap_or_else(|error| panic!("{error}\n{bad}")),
        };
        // Only the changed line and the broken ones may differ.
        let is_sound = |line: &&str| {
            line.contains("unknown") || *line != "speed = 1" && good.lines().any(|it| it == *line)
        };
        let mut lines = saved.lines();
        for line in bad.lines().filter(is_sound) {
            assert!(lines.any(|it| it == line), "{line} is lost\n{bad}\n---- became ----\n{saved}");
        }
        let is_known = |line: &&str| !line.contains("unknown");
        let known: Vec<_> = saved.lines().filter(is_known).collect();
        tomlrs::from_str::<T>(&known.join("\n")).unwrap_or_else(|error| panic!("{error}\n{saved}"));
        assert!(saved.contains("speed = 9\n"), "{saved}");
        saves += 1;
    }
    println!("{saves} saves");
    assert!(saves >= rngs(8).count());
}

#[test]
fn a_lax_type_keeps_unknown_keys() {
    keeps_unknown_keys(["", "pause"], false, |it: &mut lax::Config| it.speed = 9);
}

#[test]
fn a_strict_type_keeps_unknown_keys() {
    keeps_unknown_keys(["", "pause"], false, |it: &mut strict::Config| it.speed = 9);
}

#[test]
fn a_type_with_aliases_keeps_unknown_keys() {
    keeps_unknown_keys(["", "wait"], true, |it: &mut aliased::Config| it.speed = 9);
}

#[test]
fn a_converting_type_keeps_unknown_keys_and_sound_values() {
    keeps_unknown_keys(["", "pause"], true, |it: &mut converting::Config| it.speed = 9);
}

#[test]
fn a_converted_base_does_not_replace_a_broken_value() {
    let (good, _) = texts(&mut Rng::with_seed(0), "", "pause");
    let base: converting::Config = tomlrs::from_str(&good).unwrap();
    let mut value = base.clone();
    value.speed = 9;
    let bad = good.replace("pause = 2", "pause = 'x'");
    assert_eq!(conflicts(tomlrs::merge_as(&bad, &base, &value)), ["pause"]);
}

#[test]
fn a_type_that_names_no_path_keeps_unknown_keys() {
    keeps_unknown_keys(["kind = 'Only'\n", "pause"], true, |Tagged::Only(it)| it.speed = 9);
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Pump {
    token: String,
    #[serde(default, alias = "colour")]
    color: u8,
    #[serde(default)]
    speed: u8,
    #[serde(default)]
    jobs: Vec<BTreeMap<String, u8>>,
    tool: Option<Tool>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Tool {
    cups: u8,
    #[serde(default)]
    heat: u8,
}

fn pump() -> Pump {
    Pump { token: "secret".into(), ..Pump::default() }
}

fn conflicts(outcome: Result<String>) -> Vec<String> {
    let error = outcome.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict, "{error}");
    error.paths().iter().map(Path::to_string).collect()
}

fn faster(text: &str, on_conflict: OnConflict) -> Result<String> {
    let (reading, writing) = (DecodeOptions::new(), EncodeOptions::new().on_conflict(on_conflict));
    tomlrs::merge_as_with(text, &pump(), &Pump { speed: 2, ..pump() }, &reading, &writing)
}

#[test]
fn a_first_save_writes_no_default() {
    assert_eq!(tomlrs::update_as("", &pump()).unwrap(), "token = \"secret\"\n");
    #[derive(Serialize, Deserialize)]
    struct Outer {
        a: Tool,
    }
    let outer = Outer { a: Tool::default() };
    assert_eq!(tomlrs::update_as("", &outer).unwrap(), "[a]\ncups = 0\n");
    assert_eq!(tomlrs::update_as("a = 5\n", &outer).unwrap(), "a = { cups = 0 }\n");
}

#[test]
fn a_refused_alias_keeps_its_line() {
    let text = "token = 'secret'\ncolour = 'red' # of the lid\n\n[plugin]\nlevel = 3\n";
    let saved = tomlrs::update_as(text, &Pump { color: 1, ..pump() });
    assert_eq!(saved.unwrap(), text.replace("'red'", "1"));
}

#[test]
fn what_only_the_base_has_is_not_written() {
    assert_eq!(faster("", OnConflict::Fail).unwrap(), "speed = 2\n");
    assert_eq!(faster("token = 'old'\n", OnConflict::Fail).unwrap(), "token = 'old'\nspeed = 2\n");
}

#[test]
fn another_writers_invalid_value_is_a_conflict() {
    let text = "token = 'new'\ncolor = 'red'\nspeed = 0\n\n[[jobs]]\nsize = 1\n";
    let kept = text.replace("speed = 0", "speed = 2");
    assert_eq!(faster(text, OnConflict::Overwrite).unwrap(), kept.replace("'red'", "0"));
    assert_eq!(faster(text, OnConflict::Keep).unwrap(), kept);
    assert_eq!(conflicts(faster(text, OnConflict::Fail)), ["color"]);
    let row = "token = ''\n\n[[jobs]]\nsize = 1\n\n[[jobs]]\nsize = 'big'\n";
    assert_eq!(conflicts(faster(row, OnConflict::Overwrite)), ["jobs[1].size"]);
}

#[test]
fn a_field_that_both_have_changed_is_a_conflict() {
    let text = "token = 'secret'\nspeed = 1\n";
    assert_eq!(faster(text, OnConflict::Overwrite).unwrap(), text.replace('1', "2"));
    assert_eq!(faster(text, OnConflict::Keep).unwrap(), text);
    assert_eq!(conflicts(faster(text, OnConflict::Fail)), ["speed"]);
}

#[test]
fn another_programs_table_does_not_go_with_ours() {
    let text = "token = 'secret'\n\n[tool]\ncups = 1\nnote = 2\n";
    assert_eq!(tomlrs::update_as(text, &pump()).unwrap(), "token = 'secret'\n");
    conflicts(tomlrs::update_as(&format!("{text}\n[tool.oven]\nheat = 3\n"), &pump()));
}

#[test]
fn a_rule_over_several_keys_removes_only_one_that_the_type_reads() {
    #[derive(Serialize, Deserialize)]
    #[serde(try_from = "Sources")]
    struct Source {
        url: String,
    }
    #[derive(Deserialize)]
    struct Sources {
        url: String,
        file: Option<String>,
    }
    impl TryFrom<Sources> for Source {
        type Error = &'static str;

        fn try_from(Sources { url, file }: Sources) -> Result<Self, Self::Error> {
            file.map_or(Ok(Self { url }), |_| Err("give a file or a url, not both"))
        }
    }
    let rest = "url = 'u'\ntheme = 'dark'\n\n[plugin]\nlevel = 3\n";
    let saved = tomlrs::update_as(&format!("file = 'f'\n{rest}"), &Source { url: "u".into() });
    assert_eq!(saved.unwrap(), rest);
}

#[test]
fn keys_of_a_former_variant_go_but_a_foreign_one_stays() {
    #[derive(Serialize, Deserialize)]
    #[serde(tag = "type", deny_unknown_fields)]
    enum Store {
        Disk { dir: String },
        Cloud { bucket: String },
    }
    let saved = tomlrs::update_as(
        "type = 'Disk'\ndir = 'd'\nx = 1\n",
        &Store::Cloud { bucket: "b".into() },
    );
    assert_eq!(saved.unwrap(), "type = 'Cloud'\nbucket = 'b'\nx = 1\n");
}
