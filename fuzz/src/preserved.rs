//! What an edit must leave alone.

use std::ops::Range;

use toml_parser::lexer::TokenKind;
use tomlrs::{DecodeOptions, Segment, SyntaxKind, Table, Value, Version};

use crate::model;

/// A part of the old document that an edit is about.
#[derive(Debug)]
pub struct Change {
    pub path: Vec<Segment>,
    /// The comments in it, above it and at the ends of its lines may go.
    pub takes_comments: bool,
}

impl Change {
    /// Something new in the table or array at `path`.
    pub fn addition(path: &[Segment]) -> Self {
        Self { path: [path, &[Segment::Index(usize::MAX)]].concat(), takes_comments: false }
    }
}

fn holds_only_tables(value: &Value) -> bool {
    value
        .as_array()
        .is_some_and(|all| !all.is_empty() && all.iter().all(|it| it.as_table().is_some()))
}

/// Whether an array of tables gets an element that no header can stand for.
pub fn stops_being_tables(old: &Value, new: &Value) -> bool {
    holds_only_tables(old) && !holds_only_tables(new)
}

/// How many values, those of sub-tables too, differ between two entries.
fn changed_values(old: Option<&Value>, new: Option<&Value>) -> usize {
    let [old_table, new_table] = [old, new].map(|it| it.and_then(Value::as_table));
    let own = |it: Option<&Value>| it.filter(|it| it.as_table().is_none()).cloned();
    let is_changed = match (own(old), own(new)) {
        (Some(old), Some(new)) => !(old == new && crate::oracle::same(&old, &new)),
        (None, None) => old.is_some() != new.is_some(),
        _ => true,
    };
    let added = new_table.into_iter().flat_map(Table::keys);
    let added = added.filter(|key| old_table.is_none_or(|old| !old.contains_key(key)));
    let keys = old_table.into_iter().flat_map(Table::keys).chain(added);
    let below = keys.map(|key| {
        changed_values(old_table.and_then(|it| it.get(key)), new_table.and_then(|it| it.get(key)))
    });
    usize::from(is_changed) + below.sum::<usize>()
}

/// Whether the one element that differs is surely the old one. A table in which several values have
/// changed may count as new, unless it is alone and keeps a string.
fn is_same_element(old: &Value, new: &Value, elements: usize) -> bool {
    let (Some(before), Some(after)) = (old.as_table(), new.as_table()) else { return true };
    let keeps_string =
        before.iter().any(|(key, it)| it.as_str().is_some() && after.get(key) == Some(it));
    changed_values(Some(old), Some(new)) <= 1 || elements == 1 && keeps_string
}

/// The least that must change to turn `old`, which is at `path`, into `new`.
pub fn differences(path: &[Segment], old: &Value, new: &Value) -> Vec<Change> {
    let below = |segment: Segment| [path, &[segment]].concat();
    let gone = |path| Change { path, takes_comments: true };
    let mut changes = vec![Change::addition(path)];
    match (old.plain(), new.plain()) {
        _ if old == new && crate::oracle::same(old, new) => changes.clear(),
        (Value::Table(old), Value::Table(new)) => {
            for (key, child) in old {
                match new.get(key) {
                    Some(new) => changes.extend(differences(&below(key.into()), child, new)),
                    None => changes.push(gone(below(key.into()))),
                }
            }
        }
        (Value::Array(before), Value::Array(after)) if !stops_being_tables(old, new) => {
            // Of equal elements, an edit may keep whichever it likes.
            let count = |all: &[Value], one: &Value| all.iter().filter(|it| *it == one).count();
            let stays = |(a, b): &(&Value, &Value)| {
                a == b && crate::oracle::same(a, b) && count(before, a) + count(after, a) == 2
            };
            let head = before.iter().zip(after).take_while(stays).count();
            let tail = before[head..]
                .iter()
                .rev()
                .zip(after[head..].iter().rev())
                .take_while(stays)
                .count();
            match (&before[head..before.len() - tail], &after[head..after.len() - tail]) {
                ([old], [new]) if is_same_element(old, new, before.len().max(after.len())) => {
                    changes.extend(differences(&below(head.into()), old, new))
                }
                _ => changes
                    .extend((head..before.len() - tail).map(|index| gone(below(index.into())))),
            }
        }
        _ => {
            let is_container = old.as_table().is_some() || old.as_array().is_some();
            changes.push(Change { path: path.to_vec(), takes_comments: is_container });
        }
    }
    changes
}

/// The comments of `text`, as the lexer of the `toml` crate finds them.
fn comments(text: &str) -> Vec<Range<usize>> {
    let tokens = toml_parser::Source::new(text).lex().filter(|it| it.kind() == TokenKind::Comment);
    tokens.map(|token| token.span().start()..token.span().end()).collect()
}

/// The longest run of blank lines outside strings.
fn most_blank_lines(text: &str) -> usize {
    let (mut breaks, mut most) = (1, 0);
    let last_line_end = if text.ends_with('\n') { "" } else { "\n" };
    for token in toml_parser::Source::new(&[text, last_line_end].concat()).lex() {
        match token.kind() {
            TokenKind::Newline => (breaks, most) = (breaks + 1, most.max(breaks)),
            TokenKind::Whitespace => {}
            _ => breaks = 0,
        }
    }
    most
}

/// Which lines of `text` the changes are about: those that may be rewritten, and those whose comments may go.
fn concerned_lines(text: &str, changes: &[Change]) -> [Vec<bool>; 2] {
    let lines: Vec<_> = text.split('\n').collect();
    let line_of = |offset: usize| text[..offset].matches('\n').count();
    let [mut rewritten, mut uncommented] = [(); 2].map(|()| vec![false; lines.len()]);
    if changes.iter().any(|change| change.path.is_empty() && change.takes_comments) {
        return [vec![true; lines.len()], vec![true; lines.len()]];
    }
    let nodes = tomlrs::parse_document(text).unwrap().walk();
    for node in &nodes {
        let path = node.path.segments();
        if matches!(node.kind, SyntaxKind::Document | SyntaxKind::Section | SyntaxKind::Comment) {
            continue;
        }
        let (first, last) = (line_of(node.span.start), line_of(node.span.end));
        let is_comment =
            |line: &&&str| line.trim_start_matches([' ', '\t', '\u{FEFF}']).starts_with('#');
        let above = first - lines[..first].iter().rev().take_while(is_comment).count();
        let below = last + lines[last + 1..].iter().take_while(is_comment).count();
        // A section takes the comments under its header, and any entry the rest of its trailing one.
        let mut later = nodes.iter().filter(|it| it.span.start > node.span.start);
        let end = match later.find(|it| it.kind == SyntaxKind::Header) {
            _ if node.kind != SyntaxKind::Header => below,
            next => next.map_or(lines.len(), |it| line_of(it.span.start)) - 1,
        };
        for change in changes {
            if path.starts_with(&change.path) && change.takes_comments {
                rewritten[above..=end].fill(true);
                uncommented[above..=end].fill(true);
            } else if path.starts_with(&change.path)
                || node.kind == SyntaxKind::KeyValue && change.path.starts_with(path)
            {
                rewritten[first..=last].fill(true);
            }
        }
    }
    [rewritten, uncommented]
}

/// `new` is `old` with no more than `changes`, and with its habits.
pub fn check(old: &str, new: &str, changes: &[Change]) {
    if changes.is_empty() {
        return assert_eq!(old, new);
    }
    let [rewritten, uncommented] = concerned_lines(old, changes);
    let old_lines: Vec<_> = old.trim_start_matches('\u{FEFF}').lines().collect();
    let mut new_lines = new.trim_start_matches('\u{FEFF}').lines();
    let is_comment = |at: &usize| old_lines.get(*at).is_some_and(|it| it.trim().starts_with('#'));
    for (at, line) in old_lines.iter().enumerate() {
        // The comments around an entry that is written anew take its indentation.
        let neighbours = [(0..at).rfind(|at| !is_comment(at)), (at..).find(|at| !is_comment(at))];
        let may_shift = is_comment(&at)
            && neighbours.into_iter().flatten().any(|at| rewritten.get(at) == Some(&true));
        let is_same = |it: &str| it == *line || may_shift && it.trim_start() == line.trim_start();
        let stays = !rewritten[at] && !line.trim().is_empty();
        assert!(!stays || new_lines.any(is_same), "the line {line:?} changed or moved");
    }
    let mut left: Vec<_> = comments(new).into_iter().map(|range| &new[range]).collect();
    for range in comments(old) {
        if !uncommented[old[..range.start].matches('\n').count()] {
            let comment = &old[range];
            let place = left.iter().position(|it| *it == comment);
            left.swap_remove(place.unwrap_or_else(|| panic!("the comment {comment:?} is lost")));
        }
    }
    check_habits(old, new);
}

/// `new` has all comments of `old`, and no others.
pub fn check_comments_stay(old: &str, new: &str) {
    let [old, new] = [old, new].map(|text| {
        let mut all: Vec<_> = comments(text).into_iter().map(|range| &text[range]).collect();
        all.sort_unstable();
        all
    });
    assert_eq!(old, new, "the comments");
}

/// The markers of the region that `layouts` may write.
pub const MARKERS: [&str; 2] = ["# BEGIN lamp", "# END lamp"];

/// If `old` has that region outside brackets, `new` has both its markers in their order, or neither.
pub fn check_markers(old: &str, new: &str) {
    let places = |text: &str| {
        let lines: Vec<_> = text.trim_start_matches('\u{FEFF}').lines().collect();
        MARKERS.map(|marker| lines.iter().position(|line| *line == marker))
    };
    let anywhere = MARKERS.map(|marker| new.find(marker));
    if matches!(places(old), [Some(opener), Some(closer)] if opener < closer)
        && MARKERS.iter().all(|marker| old.matches(marker).count() == 1)
    {
        let [opener, closer] = anywhere;
        assert!(opener.is_some() == closer.is_some() && opener <= closer, "the markers are parted");
    }
}

fn check_habits(old: &str, new: &str) {
    assert_eq!(old.starts_with('\u{FEFF}'), new.starts_with('\u{FEFF}'), "the byte-order mark");
    assert!(most_blank_lines(new) <= most_blank_lines(old).max(1), "blank lines pile up");
    let strict = DecodeOptions::default().version(Version::V1_0);
    if tomlrs::decode_with(old, &strict).is_ok() {
        tomlrs::decode_with(new, &strict).expect("TOML 1.0 stays TOML 1.0");
    }
}

/// `new` has the final newline of `old`, or lack of one, and no new kind of line end.
pub fn check_line_ends(old: &str, new: &str) {
    let has_last_line = |text: &&str| {
        text.lines().last().is_some_and(|it| it.contains(|it: char| it.is_ascii_graphic()))
    };
    if [old, new].iter().all(has_last_line) {
        assert_eq!(old.ends_with('\n'), new.ends_with('\n'), "the final newline");
    }
    let ends = |text: &str| (text.matches("\r\n").count(), text.matches('\n').count());
    match (ends(old), ends(new)) {
        ((0, 1..), (returns, _)) => assert_eq!(returns, 0, "CRLF in a file of LF"),
        ((returns @ 1.., all), new) if returns == all => {
            assert_eq!(new.0, new.1, "LF in a file of CRLF")
        }
        _ => {}
    }
}

/// The edited document answers as one read from its text does.
pub fn check_against_fresh(edited: &tomlrs::Document, data: &Value) {
    let fresh = tomlrs::parse_document(&edited.to_string()).unwrap();
    assert_eq!(edited.to_value(), *data);
    for path in model::paths(data).iter().take(40) {
        assert_eq!(edited.get_in(path).unwrap().to_value(), *model::get(data, path).unwrap());
        let comments =
            |it: &tomlrs::Document| (it.comment_above(path).ok(), it.trailing_comment(path).ok());
        assert_eq!(comments(edited), comments(&fresh), "the comments of {path:?}");
    }
}
