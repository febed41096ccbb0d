//! The tree of texts with and without mistakes.

use fastrand::Rng;
use tomlrs::{DecodeOptions, ErrorKind, SyntaxKind, SyntaxTree, Version, parse_syntax};

use crate::promises::assert_tree;
use crate::texts;

#[test]
fn every_file_has_its_tree_also_if_it_is_cut_off() {
    let (random, options) = (&mut Rng::with_seed(28), DecodeOptions::new());
    for text in texts::all() {
        assert_tree(&text, &options);
        for _ in 0..texts::rounds(3) {
            assert_tree(text.get(..random.usize(..=text.len())).unwrap_or(""), &options);
        }
    }
}

#[test]
fn any_jumble_has_its_tree() {
    const PIECES: [&str; 30] = [
        "\n",
        "\n",
        "\n",
        "\r\n",
        "\r",
        " ",
        "  ",
        "a",
        "b.c",
        "a = ",
        "\nb = ",
        " = ",
        "1",
        "2, ",
        ",",
        ".",
        "[",
        "]",
        "{",
        "}",
        "\n[a]",
        "\n[[a]]",
        "\"",
        "\"x\"",
        "'''",
        "\"\"\"",
        "\\",
        "# é",
        "\0",
        "\n<<<<<<< ",
    ];
    let lenient = DecodeOptions::new().allow_empty_values(true).allow_duplicate_tables(true);
    let strict = DecodeOptions::new().version(Version::V1_0).max_depth(4);
    let options = [DecodeOptions::new(), DecodeOptions::new(), lenient, strict];
    for seed in 0..texts::rounds(4000) {
        let random = &mut Rng::with_seed(seed);
        let text: String =
            (0..random.usize(..30)).map(|_| random.choice(PIECES).unwrap()).collect();
        assert_tree(&text, random.choice(&options).unwrap());
    }
}

#[test]
fn a_half_typed_line_spoils_no_other_value() {
    const LINES: [&str; 8] =
        ["k", "k =", "k = \"ab", "k = [1,", "k = { a =", "k.", "k = {", "k = ["];
    let (mut cases, mut spoiled) = (0, 0);
    for text in texts::real_files() {
        let sound = parse_syntax(&text).unwrap();
        let scalars =
            sound.walk().filter(|it| it.kind() != SyntaxKind::KeyPart && it.value().is_some());
        let values: Vec<_> = scalars.map(|it| (it.path(), it.text())).collect();
        for entry in sound.walk().filter(|node| node.kind() == SyntaxKind::KeyValue) {
            let above = text[..entry.range().start].trim_end_matches([' ', '\t']);
            if !(above.is_empty() || above.ends_with('\n')) {
                continue;
            }
            for line in LINES {
                let typed = format!("{above}{line}\n{}", &text[above.len()..]);
                let tree = parse_syntax(&typed).unwrap();
                cases += 1;
                if !values
                    .iter()
                    .all(|(path, it)| tree.find(path).is_ok_and(|node| node.text() == *it))
                {
                    spoiled += 1;
                    println!("{line:?} above {:?}", entry.text());
                }
            }
        }
    }
    println!("{spoiled} of {cases} cases lose a value");
    assert!(cases > 500 && spoiled * 100 <= cases);
}

#[test]
fn values_are_found_after_the_last_error_that_is_listed() {
    for line in ["k# = x", "k# = [1,", "k# = \"x", "k# = { a =", "k#", "= 1", "k# = [x,\n  1,\n]"] {
        let pair = |n: usize| format!("{}\nv{n} = {n}\n", line.replace('#', &n.to_string()));
        let text: String = (0..300).map(pair).collect();
        assert_tree(&text, &DecodeOptions::new());
        let tree = parse_syntax(&text).unwrap();
        assert_eq!(tree.errors().len(), 100);
        let is_read =
            |n| tree.data().get(&format!("v{n}")).is_some_and(|it| it.as_integer() == Some(n));
        assert!((0..300).all(is_read), "{line}");
    }
}

#[test]
fn only_limits_and_a_wrong_encoding_fail() {
    let kind = |text: &[u8]| parse_syntax(text).err().map(|error| error.kind());
    assert_eq!(kind(b"a = '\xFF'"), Some(ErrorKind::Encoding));
    for before in ["", "x\n", &"x = x\n".repeat(200)] {
        let deep = format!("{before}a = {}", "[".repeat(100_000));
        assert_eq!(kind(deep.as_bytes()), Some(ErrorKind::TooDeep));
    }
    // Each mistake makes the parser forget the dots before it.
    let dotted = format!("  {} = {{ x,\n", ["k"; 100].join("."));
    let hidden = format!("a = {{\n{}{}", dotted.repeat(50), "  }\n".repeat(51));
    assert_eq!(kind(hidden.as_bytes()), Some(ErrorKind::TooDeep));
    let at = DecodeOptions::new().at("a".parse().unwrap());
    assert_eq!(
        tomlrs::parse_syntax_with("a = 1", &at).unwrap_err().kind(),
        ErrorKind::InvalidOption
    );
}

#[test]
fn the_deepest_text_has_a_tree_and_is_formatted() {
    let depth = tomlrs::MAX_DEPTH_CEILING;
    for (open, close) in [("[", "]"), ("{ a = ", " }")] {
        let text = format!("a = {}1{}\n", open.repeat(depth - 1), close.repeat(depth - 1));
        let tree =
            tomlrs::parse_syntax_with(&text, &DecodeOptions::new().max_depth(depth)).unwrap();
        assert_eq!(tree.walk().last().unwrap().path().segments().len(), depth);
        let formatted = tomlrs::format_with(&text, &tomlrs::EncodeOptions::new().max_depth(depth));
        assert_eq!(formatted.unwrap().matches(open).count(), depth - 1);
    }
}

#[test]
fn a_document_gives_the_tree_of_its_present_text() {
    let mut document = tomlrs::parse_document("# oven\nheat = 180\n").unwrap();
    document.set_in("lamp.on", true).unwrap();
    let tree = document.syntax();
    assert_eq!(tree.text(), document.to_string());
    assert_eq!(tree.find("lamp.on").unwrap().span().line, 5);
    assert_eq!(tree.find("lamp.off").unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn an_entry_owns_the_comments_that_go_when_it_is_removed() {
    let comments_in = |tree: &SyntaxTree<'_>| -> Vec<String> {
        let comments = tree.walk().filter(|node| node.kind() == SyntaxKind::Comment);
        comments.map(|comment| comment.text().to_owned()).collect()
    };
    let mut owned = 0;
    for text in texts::all().iter().filter(|text| text.contains('#')) {
        let Ok(document) = tomlrs::parse_document(text) else { continue };
        let tree = document.syntax();
        let scalars =
            tree.walk().filter(|it| it.kind() != SyntaxKind::KeyPart && it.value().is_some());
        for scalar in scalars.take(200) {
            let entry =
                scalar.parent().filter(|it| it.kind() == SyntaxKind::KeyValue).unwrap_or(scalar);
            let mut edited = document.clone();
            edited.remove_in(scalar.path()).unwrap();
            let mut gone = comments_in(&tree);
            for kept in comments_in(&edited.syntax()) {
                gone.remove(gone.iter().position(|it| *it == kept).unwrap());
            }
            let mut own: Vec<_> = entry.comments().map(|comment| comment.text()).collect();
            owned += own.len();
            own.sort();
            gone.sort();
            assert_eq!(own, gone, "{}", entry.text());
        }
    }
    assert!(owned > 100);
}
