//! What edits promise about regions, headings and comments, on random texts.
//!
//! With `TOMLRS_CORPUS=folder`, the texts are the TOML files in that folder.

use std::collections::HashMap;

use fastrand::Rng;
use tomlrs::{
    Document, EncodeOptions, ErrorKind, NewKeys, Path, RemoveOptions, Segment, SortOptions, Style,
    SyntaxKind, Value, parse_document,
};

use crate::layouts;
use crate::properties::{assert_holds, seeds, some_path, texts};

fn documents() -> Vec<(Rng, Document)> {
    let Ok(folder) = std::env::var("TOMLRS_CORPUS") else {
        return texts().map(|(rng, text)| (rng, parse_document(&text).unwrap())).collect();
    };
    let mut files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|it| it == "toml"));
    files.sort();
    let rounds = files.iter().cycle().zip(seeds(10 * files.len() as u64));
    rounds.map(|(file, seed)| (Rng::with_seed(seed), Document::load(file).unwrap())).collect()
}

/// The paths of the headers and key lines outside brackets, in the order of the text.
fn statements(document: &Document) -> Vec<(Path, usize)> {
    let nodes = document.walk().into_iter().filter(|node| node.depth <= 2);
    let statements =
        nodes.filter(|node| matches!(node.kind, SyntaxKind::Header | SyntaxKind::KeyValue));
    statements.map(|node| (node.path, node.span.start)).collect()
}

fn put_above(document: &mut Document, path: &Path, lines: &str) {
    let old = document.lines_above(path).unwrap();
    document.set_lines_above(path, &(old + lines)).unwrap();
}

const MARKERS: [[&str; 2]; 6] = [
    ["# BEGIN zq", "# END zq"],
    ["# zq:mcp:begin", "# zq:mcp:end"],
    ["# >>> zq >>>", "# <<< zq <<<"],
    ["# <zq>", "# </zq>"],
    ["# region zq", "# endregion zq"],
    ["# zq-sorted start", "# zq-sorted end"],
];

/// Puts a pair of markers above two statements, or two elements on lines of their own.
fn with_region(rng: &mut Rng, document: &mut Document) -> Option<[&'static str; 2]> {
    let mut places: Vec<_> = statements(document).into_iter().map(|it| it.0).collect();
    let (data, markers) = (document.to_value(), rng.choice(MARKERS)?);
    let path = some_path(rng, &data);
    if document.node(&path).unwrap().style == tomlrs::Form::Block {
        places =
            (0..document.get_in(&path).unwrap().len()).map(|it| path.clone().index(it)).collect();
    }
    let last = rng.usize(1..places.len().max(2));
    let [opener, closer] = [places.get(rng.usize(..last))?, places.get(last)?];
    put_above(document, opener, &format!("{}\n", markers[0]));
    put_above(document, closer, &format!("{}\n", markers[1]));
    // A sub-table may stand ahead of its parent's header, and then has its lines.
    let text = document.to_string();
    (text.find(markers[0]) < text.find(markers[1])).then_some(markers)
}

/// Makes one edit of any kind, which may be refused.
fn any_edit(rng: &mut Rng, document: &mut Document) -> String {
    let data = document.to_value();
    let (path, other, choice) = (some_path(rng, &data), some_path(rng, &data), rng.u8(..10));
    let (value, flag) = (layouts::value(rng, 1), rng.bool());
    let style = Style::new().inline(flag).section(!flag);
    _ = match choice {
        0 | 1 => document.remove_in_with(&path, &RemoveOptions::default().prune(flag)),
        2 => document.set_in(&path, &value),
        3 => document.set_in(&path, data.get_in(&path).unwrap().clone().styled(style)),
        4 => document.move_in(&path, other.clone().key("moved")),
        5 => document.sort_in_by_with(
            parent_of(&path),
            &SortOptions::new().within_groups(flag),
            |a, b| (b.key(), b.len()).cmp(&(a.key(), a.len())),
        ),
        6 => document
            .set_comment_above(if flag { parent_of(&path) } else { path.clone() }, Some("New")),
        7 => document.comment_out(&path),
        8 => document.move_in(&path, parent_of(&path).index(0)),
        _ => document.update(layouts::table(rng, 2)),
    };
    format!("edit {choice} at `{path}` with `{other}`, {flag} and {value}")
}

fn parent_of(path: &Path) -> Path {
    path.segments().split_last().map_or(Path::new(), |it| it.1.iter().cloned().collect())
}

#[test]
fn no_edit_separates_a_pair_of_markers() {
    for (mut rng, mut document) in documents() {
        let Some(markers) = with_region(&mut rng, &mut document) else { continue };
        for _ in 0..4 {
            let before = document.to_string();
            let mut fresh = parse_document(&before).unwrap();
            any_edit(&mut rng.clone(), &mut fresh);
            let story = format!("{before}\n--- {}", any_edit(&mut rng, &mut document));
            assert_holds(&document, &document.to_value(), &story);
            let text = document.to_string();
            assert_eq!(text, fresh.to_string(), "{story}");
            let [opener, closer] = markers.map(|marker| text.find(marker));
            assert!(
                opener.is_some() == closer.is_some() && opener <= closer,
                "{story}\n--- gave\n{text}"
            );
        }
    }
}

#[test]
fn a_new_entry_enters_a_region_only_with_its_table() {
    for (mut rng, mut document) in documents() {
        let Some(markers) = with_region(&mut rng, &mut document) else { continue };
        let (before, data) = (document.to_string(), document.to_value());
        let [start, end] = markers.map(|marker| before.find(marker).unwrap());
        let mut path = some_path(&mut rng, &data);
        if data.get_in(&path).is_ok_and(|it| it.as_table().is_none() && it.as_array().is_none()) {
            path = parent_of(&path);
        }
        let is_inside = |path: &Path| {
            let node = document.node(path).unwrap();
            let has_line =
                !matches!(node.style, tomlrs::Form::Implicit | tomlrs::Form::ArrayOfTables);
            has_line && (start..end).contains(&node.value_span.start)
        };
        let lineage = std::iter::successors(Some(path.clone()), |it| Some(parent_of(it)));
        if lineage.take_while(|it| !it.is_empty()).any(|it| is_inside(&it)) {
            continue;
        }
        let new_keys = if rng.bool() { NewKeys::Fitted } else { NewKeys::Last };
        document.set_encode_options(EncodeOptions::new().new_keys(new_keys));
        let value = if rng.bool() { "fresh!".into() } else { Value::from_iter([("k", "fresh!")]) };
        let (form, is_table) = (document.node(&path).unwrap().style, value.as_table().is_some());
        match data.get_in(&path).unwrap().as_array() {
            Some(_) if form == tomlrs::Form::ArrayOfTables && !is_table => continue,
            Some(_) => document.add_in(&path, value).unwrap(),
            None => document.set_in(path.clone().key("c0"), value).unwrap(),
        }
        let (text, story) = (document.to_string(), format!("{before}\n--- in `{path}`"));
        assert_holds(&document, &document.to_value(), &story);
        let [start, end] = markers.map(|marker| text.find(marker).unwrap());
        // TOML leaves no choice in an element that a region parts from the next, or within braces.
        let has_choice = form != tomlrs::Form::Inline
            && form != tomlrs::Form::Dotted
            && path.segments().iter().all(|it| matches!(it, Segment::Key(_)));
        assert!(!has_choice || !text[start..end].contains("fresh!"), "{story}\n--- gave\n{text}");
    }
}

#[test]
fn uncomment_undoes_comment_out() {
    let mut count = 0;
    for (mut rng, mut document) in documents() {
        let mut done = Vec::new();
        for _ in 0..3 {
            let (before, path) = (document.to_string(), some_path(&mut rng, &document.to_value()));
            match document.comment_out(&path).map_err(|error| error.kind()) {
                Ok(()) => done.push((path, before)),
                Err(ErrorKind::InvalidComment | ErrorKind::InvalidPath) => {
                    assert_eq!(document.to_string(), before)
                }
                Err(kind) => panic!("{kind:?} at `{path}` in\n{before}"),
            }
        }
        for (path, before) in done.into_iter().rev() {
            let story = format!("{before}\n--- without `{path}`\n{document}");
            assert_holds(&document, &document.to_value(), &story);
            assert_ne!(document.to_string(), before);
            document.uncomment(&path).unwrap_or_else(|error| panic!("{error}\n{story}"));
            assert_eq!(document.to_string(), before, "{story}");
            count += 1;
        }
    }
    assert!(count > 500, "{count}");
}

#[test]
fn pruning_undoes_adding_a_deep_key() {
    for (mut rng, mut document) in documents() {
        let (before, data) = (document.to_string(), document.to_value());
        // An empty table would be pruned too, so the table is one that has an entry.
        let table = parent_of(&some_path(&mut rng, &data));
        if data.get_in(&table).unwrap().as_table().is_none_or(|it| it.is_empty()) {
            continue;
        }
        let path = (0..rng.usize(2..5)).fold(table, |path, _| path.key("deep"));
        document.set_in(&path, 1).unwrap();
        let between = document.to_string();
        document.remove_in_with(&path, &RemoveOptions::default().prune(true)).unwrap();
        assert_eq!(document.to_string(), before, "`{path}` gave\n{between}");
    }
}

#[test]
fn sorting_keys_keeps_each_under_its_heading() {
    for (mut rng, mut document) in documents() {
        let table = parent_of(&some_path(&mut rng, &document.to_value()));
        let mut keys = statements(&document);
        keys.retain(|(path, _)| {
            parent_of(path) == table && document.node(path).unwrap().style != tomlrs::Form::Header
        });
        let is_banner = rng.bool();
        if keys.len() < if is_banner { 2 } else { 4 } {
            continue;
        }
        // Two groups, whose first two keys have no comments.
        let second =
            if is_banner { rng.usize(1..keys.len()) } else { rng.usize(2..keys.len() - 1) };
        for (at, title) in [(0, "Upper Zq"), (second, "Lower Zq")] {
            if is_banner {
                put_above(&mut document, &keys[at].0, &format!("# --- {title} ---\n"));
            } else {
                document.set_lines_above(&keys[at].0, &format!("\n# {title}\n")).unwrap();
                document.set_lines_above(&keys[at + 1].0, "").unwrap();
            }
        }
        let headings = |document: &Document| -> HashMap<_, _> {
            let text = document.to_string();
            let starts = ["Upper Zq", "Lower Zq"].map(|title| text.find(title).unwrap());
            let own =
                statements(document).into_iter().filter(|it| keys.iter().any(|key| key.0 == it.0));
            own.map(|(path, at)| (path.to_string(), starts.map(|start| start < at))).collect()
        };
        let before = document.clone();
        document.sort_in_by(&table, |first, second| second.key().cmp(first.key())).unwrap();
        assert_eq!(
            headings(&document),
            headings(&before),
            "`{table}` in\n{before}\n--- gave\n{document}"
        );
    }
}

#[test]
fn a_comment_that_is_set_reads_back_and_is_replaced() {
    let lines = [
        "Tools",
        "tools",
        "A sentence.",
        "Choices:",
        "default = 3",
        "[table]",
        "'x',",
        "]",
        "80",
        "",
        "-----",
        "=== Net ===",
        "# nested",
        "| bar",
        "  indented",
        "BEGIN x",
        "END x",
        "fmt: off",
        "fmt: on",
        "Copyright 2031",
        "Server configuration",
        "@generated",
        ":schema x",
        "~ a = 1",
    ];
    for (mut rng, mut document) in documents() {
        let data = document.to_value();
        let path = if rng.u8(..8) == 0 { Path::new() } else { some_path(&mut rng, &data) };
        if document.set_comment_above(&path, Some("First.")).is_err() {
            continue;
        }
        let start = document.to_string();
        for _ in 0..4 {
            let comment =
                Vec::from_iter((0..rng.u8(1..4)).map(|_| rng.choice(lines).unwrap())).join("\n");
            document.set_comment_above(&path, Some(&comment)).unwrap();
            let story = format!("{start}\n--- {comment:?} at `{path}` gave\n{document}");
            document = parse_document(&document.to_string()).unwrap();
            assert_eq!(document.comment_above(&path).unwrap(), Some(comment), "{story}");
            document.set_comment_above(&path, Some("First.")).unwrap();
            assert_eq!(document.to_string(), start, "{story}");
        }
    }
}
