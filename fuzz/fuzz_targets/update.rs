//! `update` gives a text that holds the new data, and changes no more than it must.
#![no_main]

use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::values::Recipe;
use tomlrs_fuzz::{errors, layouts, model, oracle, preserved, story::tell};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let choices = &mut Choices(input);
    let mut text = layouts::document(choices);
    tell(format_args!("start with {text:?}"));
    let mut document = tomlrs::parse_document(&text).unwrap();
    let recipe = Recipe { depth: 3, styles: false, nulls: true };
    for _ in 0..3 {
        let old = tomlrs::decode(&text).unwrap().to_value();
        let new = match choices.below(8) {
            6 => recipe.table(choices),
            7 => tomlrs::decode(&layouts::document(choices)).unwrap().to_value(),
            _ => model::changed(choices, &old, recipe),
        };
        tell(format_args!("update to {new:?}"));
        let outcome = document.update(&new);
        let updated = document.to_string();
        tell(format_args!("gives {updated:?}"));
        if new.as_table().is_none() || model::holds_null(&new) {
            errors::check_text(&outcome.unwrap_err());
            assert_eq!(updated, text, "a failed update changed the text");
        } else {
            outcome.unwrap();
            oracle::assert_reads_as(&updated, &new);
            preserved::check(&text, &updated, &preserved::differences(&[], &old, &new));
            preserved::check_line_ends(&text, &updated);
            preserved::check_against_fresh(&document, &new);
            assert_eq!(tomlrs::update(&updated, &new).unwrap(), updated);
            assert_eq!(tomlrs::update(&text, &new).unwrap(), updated, "earlier updates show");
            assert_eq!(tomlrs::merge(&updated, &old, &old).unwrap(), updated);
            oracle::assert_reads_as(&tomlrs::merge(&text, &old, &new).unwrap(), &new);
        }
        text = updated;
        if choices.is_empty() {
            break;
        }
    }
});
