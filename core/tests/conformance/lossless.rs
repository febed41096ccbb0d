//! Documents print back byte for byte, and refuse what `decode` refuses.

use tomlrs::{DecodeOptions, EncodeOptions};

use crate::suite::{Verdict, check_each, same};

/// The text with other line ends, a byte-order mark, and no final newline.
fn variants(text: &str) -> Vec<String> {
    let lf = text.replace("\r\n", "\n");
    let lines = lf.split_inclusive('\n').zip(["\r\n", "\n"].into_iter().cycle());
    let mixed: String = lines.map(|(line, end)| line.replace('\n', end)).collect();
    let marked = format!("\u{FEFF}{}", mixed.trim_start_matches('\u{FEFF}'));
    let with_ends = [text.to_owned(), lf.replace('\n', "\r\n"), mixed, marked];
    let cut = with_ends.clone().map(|text| text.trim_end_matches(['\r', '\n']).to_owned());
    [with_ends, cut].concat()
}

fn survives(text: &str, options: &DecodeOptions) -> Verdict {
    let data = tomlrs::decode_with(text, options)?.to_value();
    for text in variants(text) {
        let document = tomlrs::parse_document_with(&text, options)?;
        same(&document.to_value(), &data)?;
        let updated = tomlrs::update_with(&text, &data, options, &EncodeOptions::default())?;
        if let Some(printed) = [document.to_string(), updated].iter().find(|t| **t != text) {
            return Err(format!("{text:?} became {printed:?}").into());
        }
    }
    Ok(())
}

#[test]
fn valid_cases_print_back_and_update_to_themselves() {
    check_each(|_, case| match case.expected {
        Some(_) => survives(str::from_utf8(&case.input)?, &case.options),
        None => Ok(()),
    });
}

#[test]
fn so_do_our_own_files_and_those_of_a_corpus() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut files = vec![root.join("Cargo.lock"), root.join("core/Cargo.toml")];
    if let Some(corpus) = std::env::var_os("TOMLRS_CORPUS") {
        let all = std::fs::read_dir(corpus).unwrap().map(|entry| entry.unwrap().path());
        files.extend(all.filter(|file| file.extension().is_some_and(|end| end == "toml")));
    }
    for file in files {
        let verdict = survives(&std::fs::read_to_string(&file).unwrap(), &DecodeOptions::default());
        verdict.unwrap_or_else(|fault| panic!("{}: {:.500}", file.display(), fault.to_string()));
    }
}

#[test]
fn invalid_cases_get_the_error_of_decode() {
    let fields = |error: tomlrs::Error| (error.kind(), error.span(), error.to_string());
    check_each(|_, case| {
        let plain = tomlrs::decode_with(&case.input, &case.options).err().map(fields);
        let lossless = tomlrs::parse_document_with(&case.input, &case.options).err().map(fields);
        if plain == lossless { Ok(()) } else { Err(format!("{plain:?} and {lossless:?}").into()) }
    });
}
