//! `format` on many texts, however they are spaced.

use fastrand::Rng;
use tomlrs::{EncodeOptions, Newline, SyntaxKind, parse_syntax};

use crate::promises::assert_format;
use crate::texts;

fn options(random: &mut Rng) -> EncodeOptions {
    EncodeOptions::new()
        .indent(random.choice(["", "\t", "  "]).unwrap())
        .indent_tables(random.bool())
        .line_width(random.choice([0, 20, 40, 80, usize::MAX]).unwrap())
        .items_per_line(random.choice([1, 1, 3]).unwrap())
        .newline(random.choice([Newline::Lf, Newline::CrLf]).unwrap())
        .multiline_strings(random.bool())
        .align_entries(random.bool())
        .align_comments(random.bool())
        .pad_arrays(random.bool())
        .final_newline(random.bool())
}

/// `text` with other blanks between its tokens, and more of its blank lines.
fn respace(text: &str, random: &mut Rng) -> String {
    let (tree, mut out, mut line_is_blank) = (parse_syntax(text).unwrap(), String::new(), true);
    for token in tree.tokens().filter(|it| !it.text().starts_with([' ', '\t'])) {
        if token.text() != "\u{FEFF}" {
            out.push_str(random.choice(["", "", " ", "\t", "         "]).unwrap());
        }
        let is_newline = token.kind() == SyntaxKind::Newline;
        out +=
            &token.text().repeat(if is_newline && line_is_blank { random.usize(1..4) } else { 1 });
        line_is_blank = is_newline;
    }
    out
}

#[test]
fn it_keeps_the_content_and_ignores_the_spacing() {
    let random = &mut Rng::with_seed(28);
    for text in texts::all() {
        for round in 0..texts::rounds(2) {
            let options = if round == 0 { EncodeOptions::new() } else { options(random) };
            let Some(formatted) = assert_format(&text, &options) else { break };
            let respaced = respace(&text, random);
            assert_eq!(tomlrs::format_with(&respaced, &options), Ok(formatted), "{respaced}");
        }
    }
}

#[test]
fn it_leaves_what_encode_writes() {
    let random = &mut Rng::with_seed(28);
    for value in texts::all().iter().filter_map(|text| text.parse().ok()) {
        for _ in 0..texts::rounds(3) {
            let options = options(random);
            let encoded = tomlrs::encode_with(&value, &options).unwrap();
            assert_eq!(tomlrs::format_with(&encoded, &options), Ok(encoded), "{options:?}");
        }
    }
}

fn value(random: &mut Rng, depth: usize) -> String {
    let trivia = |random: &mut Rng| -> String {
        const PIECES: [&str; 7] = [" ", "", "\n", "\n\n", "# c\n", "# fmt: off\n", " #fmt:on \n"];
        (0..random.usize(..3)).map(|_| random.choice(PIECES).unwrap()).collect()
    };
    let (open, close) = match random.u8(..if depth < 3 { 4 } else { 2 }) {
        0 | 1 => return random.choice(["1", "'a long string'", "'''\n'''"]).unwrap().into(),
        2 => ("[", "]"),
        _ => ("{", "}"),
    };
    let (mut out, count) = (open.to_owned() + &trivia(random), random.usize(..4));
    for index in 0..count {
        let key =
            if open == "{" { format!("k{}={}", "x".repeat(index), " ") } else { String::new() };
        let comma = if index + 1 < count || random.bool() { "," } else { "" };
        out +=
            &[key, value(random, depth + 1), trivia(random), comma.into(), trivia(random)].concat();
    }
    out + close
}

#[test]
fn comments_and_markers_may_stand_anywhere_in_brackets() {
    for seed in 0..texts::rounds(1500) {
        let random = &mut Rng::with_seed(seed);
        let text = format!("a = {}\nbbb = {} # c\n", value(random, 0), value(random, 0));
        assert!(assert_format(&text, &options(random)).is_some(), "{text}");
    }
}
