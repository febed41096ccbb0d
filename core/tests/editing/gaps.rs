//! The exact edits that the tomlkit interface makes.

use tomlrs::host::GapSide::{self, After, Before, End};
use tomlrs::{Path, parse_document};

fn path(text: &str) -> Path {
    Path::parse(text).unwrap()
}

const TEXT: &str = "# top\n\na.b = [ 1, 2 ] # one\n\n# own\n  [t.u]\n'k'=1";

#[test]
fn a_gap_is_all_between_two_neighbours() {
    let document = parse_document(TEXT).unwrap();
    for (at, side, text) in [
        ("", After, "# top\n\n"),
        ("a", Before, "# top\n\n"),
        ("a.b[1]", Before, ", "),
        ("a.b", End, " "),
        ("", End, " # one\n\n# own\n  "),
        ("t", Before, " # one\n\n# own\n  "),
        ("t.u", After, "\n"),
        ("t.u", End, ""),
    ] {
        assert_eq!(document.gap_in(&path(at), side).unwrap().text, text, "{at} {side:?}");
    }
    let gap = document.gap_in(&path("t"), Before).unwrap();
    assert_eq!((gap.lines_of_next, gap.shared_depth, gap.ends_file), (1, 1, false));
    assert_eq!(document.last_section_in(&path("")).unwrap(), path("t.u"));
}

#[test]
fn a_gap_that_would_change_the_data_is_refused() {
    let refused: [(&str, GapSide, &str); 7] = [
        ("a.b", After, " "),
        ("a.b", After, "\nx = 1\n"),
        ("a.b", After, ",\n"),
        ("t.u", Before, "\n# "),
        ("a.b[0]", Before, ","),
        ("a.b[1]", Before, " # ,\n"),
        ("t", After, "\n"),
    ];
    let mut document = parse_document(TEXT).unwrap();
    for (at, side, text) in refused {
        assert!(document.set_gap_in(&path(at), side, text).is_err(), "{at} {text:?}");
    }
    assert_eq!(document.to_string(), TEXT);
}

#[test]
fn gaps_and_keys_are_written_as_given() {
    let mut document = parse_document(TEXT).unwrap();
    document.set_gap_in(&path(""), After, "").unwrap();
    document.set_gap_in(&path("a.b"), End, ", #\0\n").unwrap();
    document.set_separator_in(&path("a.b"), "  =").unwrap();
    document.spell_key_in(&path("t"), "'s'").unwrap();
    document.write_header_in(&path("s")).unwrap();
    document.set_gap_in(&path("s.u.k"), After, "\n").unwrap();
    document.set_in("a.b[0]", 3).unwrap();
    assert_eq!(document.key_in(&path("s.u.k")).unwrap(), ("'k'".into(), "=".into()));
    let text = document.to_string();
    assert!(text.starts_with("a.b  =[ 3, 2, #\\u0000\n] # one\n\n"), "{text}");
    assert!(text.ends_with("['s']\n\n# own\n  ['s'.u]\n'k'=1\n"), "{text}");
}
