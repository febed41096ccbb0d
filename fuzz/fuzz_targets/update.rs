//! `update` gives a text that holds the new data, and changes no more than it must. With a base,
//! what somebody else has changed stays.
#![no_main]

use std::collections::BTreeSet;

use tomlrs::{EncodeOptions, ErrorKind, NewKeys, OnConflict, Table, Value};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::values::Recipe;
use tomlrs_fuzz::{errors, layouts, model, oracle, preserved, story::tell};

/// Where only one side has changed a value, the result has that side's. Where both have changed it,
/// the winner's, unless there are parts to merge. What they have added to a table that we removed stays.
fn check_merged([base, ours, theirs, merged]: [Option<&Value>; 4], we_win: bool) {
    let tables = [base, ours, theirs, merged].map(|it| it.and_then(Value::as_table));
    let has_parts = |it: &Value| it.as_table().is_some() || it.as_array().is_some();
    if ours == base {
        assert_eq!(merged, theirs, "their change is lost");
    } else if theirs == base {
        assert_eq!(merged, ours, "our change is lost");
    } else if !ours.is_some_and(has_parts) && !base.is_some_and(has_parts) {
        assert_eq!(merged, if we_win { ours } else { theirs }, "the wrong side has won");
    } else if let ([Some(base), _, Some(theirs), _], None) = (tables, ours) {
        for (key, added) in theirs.iter().filter(|(key, _)| !base.contains_key(key)) {
            assert_eq!(merged.and_then(|it| it.get(key)), Some(added), "their key is lost");
        }
    } else if let [Some(base), Some(ours), Some(theirs), Some(merged)] = tables {
        // A key that goes while an equal one comes is a rename, and takes their changes along.
        let may_rename = base.keys().any(|key| !ours.contains_key(key))
            && ours.keys().any(|key| !base.contains_key(key));
        // Each key once, or the check takes three times as long for each level.
        let keys: BTreeSet<_> = [ours, theirs, merged].into_iter().flat_map(Table::keys).collect();
        for key in keys.into_iter().filter(|_| !may_rename) {
            check_merged([base, ours, theirs, merged].map(|table| table.get(key)), we_win);
        }
    }
}

/// Saves `ours` into `text`, which was read as `base` and has been changed since.
fn merge_into_changed(text: &str, base: &Value, ours: &Value, choices: &mut Choices<'_>) {
    let theirs = model::changed(choices, base, Recipe { depth: 3, styles: false, nulls: false });
    let Ok(meanwhile) = tomlrs::update(text, &theirs) else { return };
    tell(format_args!("meanwhile {meanwhile:?}"));
    let new_keys = if choices.one_in(2) { NewKeys::Fitted } else { NewKeys::Last };
    let match_by = choices.one_in(4).then_some("a");
    let save = |on_conflict: OnConflict| {
        let writing =
            EncodeOptions::new().new_keys(new_keys).match_by(match_by).on_conflict(on_conflict);
        tomlrs::merge_with(&meanwhile, base, ours, &Default::default(), &writing)
    };
    let strict = save(OnConflict::Fail);
    for on_conflict in [OnConflict::Overwrite, OnConflict::Keep] {
        let saved = save(on_conflict).unwrap();
        tell(format_args!("merged with {on_conflict:?} and {match_by:?}: {saved:?}"));
        let merged = tomlrs::decode(&saved).unwrap().to_value();
        oracle::assert_reads_as(&saved, &merged);
        preserved::check_line_ends(&meanwhile, &saved);
        preserved::check_markers(&meanwhile, &saved);
        check_merged(
            [base, ours, &theirs, &merged].map(Some),
            on_conflict == OnConflict::Overwrite,
        );
        match &strict {
            Ok(strict) => assert_eq!(*strict, saved, "a conflict went unnoticed"),
            Err(error) => {
                assert!(error.kind() == ErrorKind::Conflict && theirs != *base, "{error}")
            }
        }
    }
}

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
            preserved::check_markers(&text, &updated);
            preserved::check_against_fresh(&document, &new);
            assert_eq!(tomlrs::update(&updated, &new).unwrap(), updated);
            assert_eq!(tomlrs::update(&text, &new).unwrap(), updated, "earlier updates show");
            assert_eq!(tomlrs::merge(&updated, &old, &old).unwrap(), updated);
            oracle::assert_reads_as(&tomlrs::merge(&text, &old, &new).unwrap(), &new);
            if choices.one_in(2) {
                merge_into_changed(&text, &old, &new, choices);
            }
        }
        text = updated;
        if choices.is_empty() {
            break;
        }
    }
});
