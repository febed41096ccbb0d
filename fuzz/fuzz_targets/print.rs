//! A document prints back byte for byte, agrees with `decode`, and its nodes lead to its values.
#![no_main]

use tomlrs::{DecodeOptions, Error, ErrorKind};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::{layouts, model};

/// A header for a table of dotted keys, which only a document refuses.
fn continues_dotted(error: &Error) -> bool {
    error.kind() == ErrorKind::DuplicateTable && error.message().ends_with("by dotted keys")
}

fn check(text: &str, options: &DecodeOptions) {
    let (document, tree) =
        match (tomlrs::parse_document_with(text, options), tomlrs::decode_with(text, options)) {
            (Ok(document), Ok(tree)) => (document, tree),
            (Err(error), tree) if options.allow_duplicate_tables && continues_dotted(&error) => {
                let start = |error: Error| error.span().unwrap().start;
                return assert!(tree.err().is_none_or(|later| start(later) >= start(error)));
            }
            (document, tree) => {
                let shown = |error: Option<Error>| format!("{error:?}");
                return assert_eq!(shown(document.err()), shown(tree.err()));
            }
        };
    let data = tree.to_value();
    assert_eq!(document.to_string(), text);
    assert_eq!(document.to_value(), data);
    assert!(!document.dump().is_empty());

    for node in document.walk() {
        assert!(model::get(&data, node.path.segments()).is_some(), "{node:?}");
    }
    for path in model::paths(&data).iter().take(30) {
        let node = document.node(path).unwrap();
        assert_eq!(node.raw, text[node.value_span.range()]);
        assert_eq!(node.kind, model::get(&data, path).unwrap().kind());
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match str::from_utf8(input) {
        Ok(text) => {
            let lenient = DecodeOptions::default()
                .allow_null(true)
                .allow_empty_values(true)
                .allow_duplicate_tables(true)
                .allow_escaped_quotes(input.len() % 2 == 1);
            check(text, &lenient);
        }
        Err(_) => check(&layouts::document(&mut Choices(input)), &DecodeOptions::default()),
    }
});
