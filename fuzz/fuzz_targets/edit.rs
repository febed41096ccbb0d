//! After each edit of a series the text holds what the same edits make of plain data, and the rest
//! of it is as it was. An edit that is impossible fails, and changes nothing.
#![no_main]

use tomlrs::host::GapSide;
use tomlrs::{
    Document, EncodeOptions, ErrorKind, NewKeys, Place, RemoveOptions, Segment, SortOptions, Value,
};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::model::{self, Edit};
use tomlrs_fuzz::preserved::{self, Change};
use tomlrs_fuzz::values::{self, Recipe};
use tomlrs_fuzz::{errors, layouts, oracle, story::tell};

fn perform(document: &mut Document, edit: &Edit, path: &[Segment]) -> tomlrs::Result<()> {
    match edit {
        Edit::Set(value) => document.set_in(path, value),
        Edit::Append(value) => document.append_in(path, value),
        Edit::Insert(value) => document.insert_in(path, value),
        Edit::Rename(key) => document.rename_in(path, key),
        &Edit::Remove { keep_comments } => {
            let options = RemoveOptions::default().keep_comments(keep_comments);
            document.remove_in_with(path, &options)
        }
    }
}

/// What `edit` may touch, as it turns the data `old` into `new`.
fn changes(edit: &Edit, path: &[Segment], old: &Value, new: &Value, styles: bool) -> Vec<Change> {
    let whole =
        |path: &[Segment], takes_comments| vec![Change { path: path.to_vec(), takes_comments }];
    let parent =
        if matches!(edit, Edit::Append(_)) { path } else { &path[..path.len().saturating_sub(1)] };
    let holders = model::get(old, parent).zip(model::get(new, parent));
    match edit {
        Edit::Rename(_) => whole(path, false),
        Edit::Remove { .. } => whole(path, true),
        _ if holders.is_some_and(|(old, new)| preserved::stops_being_tables(old, new)) => {
            whole(parent, true)
        }
        Edit::Append(_) | Edit::Insert(_) => vec![Change::addition(parent)],
        Edit::Set(_) if styles => whole(path, true),
        Edit::Set(value) => match model::get(old, path) {
            Some(old) => preserved::differences(path, old, value),
            None => whole(path, false),
        },
    }
}

fn edit_data(document: &mut Document, data: &mut Value, choices: &mut Choices<'_>) {
    let styles = choices.one_in(4);
    let (edit, path) = Edit::choose(choices, data, Recipe { depth: 3, styles, nulls: true });
    tell(format_args!("{edit:?} at {path:?}"));
    let before = document.to_string();
    let outcome = perform(document, &edit, &path);
    let after = document.to_string();
    tell(format_args!("gives {after:?}"));
    let expected =
        edit.apply(data, &path).filter(|it| it.as_table().is_some() && !model::holds_null(it));
    match (outcome, expected) {
        (Ok(()), Some(expected)) => {
            oracle::assert_reads_as(&after, &expected);
            preserved::check(&before, &after, &changes(&edit, &path, data, &expected, styles));
            *data = tomlrs::decode(&after).unwrap().to_value();
        }
        (Err(error), None) => {
            errors::check_text(&error);
            assert_ne!(error.kind(), ErrorKind::Internal);
            assert_eq!(after, before, "a failed edit changed the text");
        }
        (outcome, _) => panic!("the model does not agree with {outcome:?}"),
    }
}

fn edit_comment(document: &mut Document, data: &Value, choices: &mut Choices<'_>) {
    let paths = model::paths(data);
    let path = &paths[choices.below(paths.len())];
    let is_above = choices.one_in(2);
    let comment = match choices.below(4) {
        0 | 1 => Some("new".to_owned()),
        2 => None,
        _ => Some(values::text(choices)),
    };
    tell(format_args!("comment {comment:?} at {path:?}, above: {is_above}"));
    let before = document.to_string();
    let (outcome, read_back) = match is_above {
        true => {
            (document.set_comment_above(path, comment.as_deref()), document.comment_above(path))
        }
        false => (
            document.set_trailing_comment(path, comment.as_deref()),
            document.trailing_comment(path),
        ),
    };
    let after = document.to_string();
    tell(format_args!("gives {after:?}"));
    if let Err(error) = outcome {
        assert_eq!(error.kind(), ErrorKind::InvalidComment);
        return assert_eq!(after, before, "a failed edit changed the text");
    }
    oracle::assert_reads_as(&after, data);
    preserved::check(&before, &after, &[Change { path: path.clone(), takes_comments: true }]);
    // Without its opening comment, a file may open with the next one.
    if comment.as_deref().map_or(!path.is_empty(), |it| it == "new") {
        assert_eq!(read_back.unwrap(), comment);
    }
}

/// Moves and sorting. They may be refused, and lose no comment.
fn rearrange(document: &mut Document, data: &mut Value, choices: &mut Choices<'_>) {
    let (paths, before) = (model::paths(data), document.to_string());
    let [path, mut new_path] = [(); 2].map(|()| paths[choices.below(paths.len())].clone());
    let choice = choices.below(5);
    let neighbour = new_path.pop().filter(|_| choice > 1);
    new_path.push(match &neighbour {
        Some(Segment::Index(index)) => Segment::Index(*index),
        _ => path.last().filter(|_| choices.one_in(2)).cloned().unwrap_or("moved".into()),
    });
    tell(format_args!("rearrange {choice}: {path:?} to {new_path:?}, beside {neighbour:?}"));
    let outcome = match (choice, neighbour) {
        (0, _) => {
            let options = SortOptions::new().within_groups(choices.one_in(2));
            document.sort_in_with(&path, &options)
        }
        (2, Some(Segment::Key(key))) => document.move_in_at(&path, &new_path, &Place::Before(key)),
        (3, Some(Segment::Key(key))) => document.move_in_at(&path, &new_path, &Place::After(key)),
        _ => document.move_in(&path, &new_path),
    };
    let after = document.to_string();
    tell(format_args!("gives {after:?}"));
    assert!(outcome.is_ok() || after == before, "a failed edit changed the text");
    *data = document.to_value();
    oracle::assert_reads_as(&after, data);
    preserved::check_comments_stay(&before, &after);
}

/// The edits that only the bindings use. They may be refused, and never change the data.
fn edit_layout(document: &mut Document, data: &Value, choices: &mut Choices<'_>) {
    let paths = model::paths(data);
    let path = &paths[choices.below(paths.len())];
    let (name, outcome) = match choices.below(3) {
        0 | 1 => {
            let path = &path.iter().cloned().collect();
            let side = [GapSide::Before, GapSide::After, GapSide::End][choices.below(3)];
            let gap = ["", " ", ",", " # line", "\n", ", # line\n\n "][choices.below(6)];
            let newline = document.gap_in(path, side).map_or("\n", |gap| gap.newline.as_str());
            ("gap", document.set_gap_in(path, side, &gap.replace('\n', newline)))
        }
        _ => ("needless header", document.drop_needless_header(path)),
    };
    tell(format_args!("{name} at {path:?}: {outcome:?}\ngives {:?}", document.to_string()));
    oracle::assert_reads_as(&document.to_string(), data);
}

/// The edits that another undoes, byte for byte.
fn edit_and_undo(document: &mut Document, data: &Value, choices: &mut Choices<'_>) {
    let (paths, before) = (model::paths(data), document.to_string());
    let path = &paths[choices.below(paths.len())];
    tell(format_args!("comment out {path:?}"));
    if document.comment_out(path).is_ok() {
        tell(format_args!("gives {:?}", document.to_string()));
        oracle::assert_reads_as(&document.to_string(), &document.to_value());
        document.uncomment(path).unwrap();
    }
    document.set_lines_above(path, &document.lines_above(path).unwrap()).unwrap();
    assert_eq!(document.to_string(), before);
}

/// The edits that choose for themselves what they touch. They may be refused.
fn edit_freely(document: &mut Document, data: &mut Value, choices: &mut Choices<'_>) {
    let (paths, before) = (model::paths(data), document.to_string());
    let (path, text) = (&paths[choices.below(paths.len())], values::text(choices));
    let choice = choices.below(6);
    tell(format_args!("edit {choice} at {path:?} with {text:?}"));
    let outcome = match choice {
        0 => document.add_in(path, text),
        1 => document.remove_in_with(path, &RemoveOptions::default().prune(true)),
        2 => document.comment_out(path),
        3 => document.uncomment([&path[..], &[text.into()]].concat()),
        4 => tomlrs::raw(&text).and_then(|value| document.set_in(path, value)),
        _ => document
            .lines_above(path)
            .and_then(|old| document.set_lines_above(path, &format!("{old}#{text}"))),
    };
    let after = document.to_string();
    tell(format_args!("gives {after:?}"));
    assert!(outcome.is_ok() || after == before, "a failed edit changed the text");
    assert!(choice != 5 || document.to_value() == *data, "lines above changed the data");
    *data = document.to_value();
    oracle::assert_reads_as(&after, data);
}

fn step(document: &mut Document, data: &mut Value, choices: &mut Choices<'_>) {
    let new_keys = if choices.one_in(4) { NewKeys::Fitted } else { NewKeys::Last };
    document.set_encode_options(EncodeOptions::new().new_keys(new_keys));
    let before = document.to_string();
    match choices.below(24) {
        22.. => edit_and_undo(document, data, choices),
        20.. => edit_freely(document, data, choices),
        16.. => rearrange(document, data, choices),
        // A gap may be the final newline.
        15 => return edit_layout(document, data, choices),
        13 | 14 => edit_comment(document, data, choices),
        _ => edit_data(document, data, choices),
    }
    preserved::check_line_ends(&before, &document.to_string());
    preserved::check_markers(&before, &document.to_string());
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let choices = &mut Choices(input);
    let text = layouts::document(choices);
    tell(format_args!("start with {text:?}"));
    let mut document = tomlrs::parse_document(&text).unwrap();
    let mut data = tomlrs::decode(&text).unwrap().to_value();
    for _ in 0..12 {
        let mut fresh = tomlrs::parse_document(&document.to_string()).unwrap();
        step(&mut fresh, &mut data.clone(), &mut Choices(choices.0));
        step(&mut document, &mut data, choices);
        assert_eq!(document.to_string(), fresh.to_string(), "earlier edits show");
        preserved::check_against_fresh(&document, &data);
        if choices.is_empty() {
            break;
        }
    }
});
