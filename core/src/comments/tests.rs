//! A row for each rule. In a row, `←` and a word say who owns the comment on that line.

use super::{Line, LineKind, Owner, owners};

/// Reads lines that are simple enough to need no parser, and the owner that each comment should have.
fn read(text: &str) -> (Vec<Line<'_>>, Vec<&str>) {
    let (mut lines, mut expected) = (Vec::new(), Vec::new());
    for row in text.lines() {
        let (row, owner) = row.split_once(" ← ").unwrap_or((row, ""));
        let (code, comment) = row.split_at(row.find('#').unwrap_or(row.len()));
        let mut indent = Some(&row[..row.len() - row.trim_start().len()]);
        for code in code.split(',').map(str::trim).filter(|code| !code.is_empty()) {
            let kind = if code.starts_with('[') { LineKind::Header } else { LineKind::Entry };
            let text = code.split(" =").next().unwrap().trim_matches(['[', ']', '\'']);
            lines.push(Line { kind, text, indent: indent.take(), column: 0 });
        }
        if !comment.is_empty() {
            let (kind, column) = (LineKind::Comment, code.len());
            lines.push(Line { kind, text: comment, indent, column });
            expected.push(owner);
        } else if indent.is_some() {
            lines.push(Line::default());
        }
    }
    (lines, expected)
}

fn check(in_brackets: bool, rows: &[(&str, &str)]) {
    for (rule, text) in rows {
        let (lines, expected) = read(text);
        let comments = owners(&lines, in_brackets).into_iter().zip(&lines);
        let found: Vec<_> = comments
            .filter(|(_, line)| line.kind == LineKind::Comment)
            .map(|(owner, _)| match owner {
                Owner::Entry(index) => lines[index].text.to_owned(),
                Owner::Section(index) => format!("[{}]", lines[index].text),
                Owner::Heading(_) => "heading".into(),
                Owner::File => "file".into(),
                Owner::Nobody => "nobody".into(),
            })
            .collect();
        assert_eq!(found, expected, "{rule}:\n{text}");
    }
}

#[test]
fn an_entry_owns_the_prose_above_and_behind_it() {
    check(
        false,
        &[
            ("lines above", "a = 1\n# One ← b\n# and two. ← b\nb = 2"),
            ("a blank line parts them", "a = 1\n# Loose. ← nobody\n\nb = 2"),
            ("a trailing comment", "a = 1 # hot ← a\nb = 2"),
            ("an aligned continuation", "a = 1 # hot ← a\n      # very ← a\n# Cold. ← b\nb = 2"),
            (
                "a deep continuation",
                "long_name = 1 # hot ← long_name\n        # very ← long_name\nb = 2",
            ),
            ("a continuation with tabs", "a = 1 # hot ← a\n\t\t# very ← a\nb = 2"),
            ("as deep as the next entry", "a = 1 # hot ← a\n      # Cold. ← b\n      b = 2"),
            ("explained values", "a = 1\n# 0 = off, 1 = on ← b\nb = 2"),
            ("marked as prose", "a = 1\n# Size. ← b\n#| default = 3 ← b\n#| ---- ← b\nb = 2"),
        ],
    );
    check(true, &[("a shared line", "# Row. ← nobody\n'a', 'b', # all ← nobody\n'c', # one ← c")]);
}

#[test]
fn code_and_banners_belong_to_no_entry() {
    check(
        false,
        &[
            ("a key", "a = 1\n# Old. ← nobody\n# b = 0 ← nobody\n# New. ← b\nb = 2"),
            ("a placeholder", "a = 1\n# token = <yours> ← nobody\n# name = ← nobody\nb = 2"),
            ("a key with a tilde", "a = 1\n#~ b = 0 ← nobody\nb = 2"),
            ("a closing bracket", "a = 1\n# ] ← nobody\nb = 2"),
            ("a header", "a = 1\n# [t] ← nobody\nb = 2"),
            ("a ruled line", "a = 1\n# Net ← nobody\n# ----- ← nobody\nb = 2"),
            ("a banner", "a = 1\n### Net ### ← nobody\nb = 2"),
            ("a lone value", "a = 1\n# 80 ← b\nb = 2"),
        ],
    );
    check(true, &[("an element", "# 80 ← nobody\n'a',\n# { id = 1 } ← nobody\n'b',")]);
}

#[test]
fn a_file_keeps_its_header() {
    check(
        false,
        &[
            ("set off", "# Settings. ← file\n\n# Hot. ← a\na = 1"),
            ("a directive", "#:schema x.json ← file\n# Hot. ← a\na = 1"),
            ("a mode line", "# any: set tabs=2 ← file\na = 1"),
            ("a notice", "# Copyright 2031 Mill ← file\n# https://example.com ← file\na = 1"),
            (
                "a wrapped notice",
                "# Licensed under the Mill Licence. You may use it only as that ← file\n# allows. ← file\na = 1",
            ),
            ("a description", "# Configuration of the mill ← file\na = 1"),
            ("words that name the entry", "# The license. ← license\nlicense = 1"),
            ("marked as prose", "#| Copyright holder ← a\na = 1"),
            ("only at the top", "a = 1\n# Copyright holder ← b\nb = 2"),
        ],
    );
}

#[test]
fn a_section_owns_what_closes_it() {
    check(
        false,
        &[
            ("prose directly below", "[t]\na = 1\n# More soon. ← [t]\n\n# Loose. ← nobody\n\n[u]"),
            ("up to a commented-out key", "[t]\na = 1\n\n# Bee. ← [t]\n# b = 2 ← [t]\n\n[u]"),
            ("not the next one's comment", "[t]\n# b = 2 ← [t]\n# You. ← u\n[u]"),
            ("not its example", "[t]\n\n# Try: ← nobody\n#   b = 2 ← nobody\n[u]"),
            (
                "not a commented-out section",
                "[t]\n# Later. ← nobody\n# [u] ← nobody\n# b = 2 ← nobody",
            ),
            ("its own region", "[t]\n# BEGIN x ← nobody\na = 1\n# END x ← [t]"),
            ("not a region around it", "a = 1\n# BEGIN x ← nobody\n[t]\n# END x ← nobody"),
            (
                "not a region after it",
                "[t]\n# BEGIN x ← nobody\n# b = 2 ← nobody\n# END x ← nobody",
            ),
        ],
    );
}

#[test]
fn a_heading_needs_more_than_one_sign() {
    check(
        false,
        &[
            (
                "titles",
                "# Tools ← heading\n# Oil it. ← a\na = 1\nb = 2\n\n# Parts ← heading\nc = 1\nd = 2",
            ),
            (
                "titles without blank lines",
                "# Tools ← heading\na = 1\nb = 2\n# Parts ← heading\nc = 1\nd = 2",
            ),
            ("notes without capitals", "# wide ← a\na = 1\nb = 2\n# tall ← c\nc = 1\nd = 2"),
            (
                "a title above a commented entry",
                "# Tools ← heading\na = 1\n# Oil it. ← b\nb = 2\n\n# Parts ← heading\nc = 1\nd = 2",
            ),
            (
                "like its neighbour",
                "# For saws. ← heading\na = 1\nb = 2\n\n# For lids. ← heading\nc = 1\nd = 2",
            ),
            (
                "titles above notes",
                "# Web ← heading\na = 1\n# pinned ← b\nb = 2\n\n# Disk ← heading\nc = 1\n# old ← d\nd = 2",
            ),
            (
                "a title for each entry",
                "# Host ← a\na = 1\n# Port ← b\nb = 2\n\n# User ← c\nc = 1\n# Key ← d\nd = 2",
            ),
            ("a short label", "z = 1\n\n# testing ← heading\na = 1\nb = 2"),
            ("a lone title", "[t]\n# Tools ← heading\na = 1\nb = 2\nc = 3"),
            (
                "a label",
                "z = 1\n\n# those that need the newest compiler ← heading\na = 1\nb = 2\nc = 3",
            ),
            (
                "keys that start alike",
                "z = 1\n\n# Raise both. ← heading\nengine-a = 1\nengine-b = 2",
            ),
            ("no followers", "z = 1\n\n# Tools ← a\na = 1\n\nb = 2"),
            ("it names the entry", "[t]\n# Axle size ← axle\naxle = 1\nb = 2\nc = 3"),
            ("a sentence", "[t]\n# Seconds to wait. ← a\na = 1\nb = 2\nc = 3"),
            ("within a paragraph", "z = 1\n# These need oil ← a\na = 1\nb = 2\nc = 3"),
            ("marked as prose", "[t]\n#| Tools ← a\na = 1\nb = 2\nc = 3"),
        ],
    );
}

#[test]
fn markers_count_only_in_pairs() {
    for (opener, closer) in [
        ("BEGIN lamp", "END lamp"),
        ("--- BEGIN made by lamp, do not edit ---", "--- END lamp ---"),
        ("BEGIN lamp", "END"),
        ("Managed by lamp: START", "Managed by lamp: STOP"),
        ("beginGenerated", "endGenerated"),
        ("LAMP_BEGIN", "LAMP_END"),
        ("lamp:mcp:begin v2", "lamp:mcp:end"),
        ("keep-sorted start", "keep-sorted end"),
        ("Start of the lamp block", "End of the lamp block"),
        (">>> lamp >>>", "<<< lamp <<<"),
        ("Lamp {{{", "}}}"),
        ("--- <lamp> ---", "--- </lamp> ---"),
        ("<lamp id='2'>", "</lamp>"),
        ("region Lamp", "endregion"),
        ("fmt: off", "fmt: on"),
        ("speller:disable", "speller:enable"),
        ("Region \"Lamp\"", "End Region"),
        ("region lamp", "end region"),
        ("beginRegion", "endRegion"),
        ("region:start", "region:end"),
        ("beginManaged", "endManaged"),
        ("ManagedBegin", "ManagedEnd"),
        ("BEGIN LAMP MANAGED BLOCK", "END LAMP MANAGED BLOCK"),
        ("BEGIN add-on", "END add-on"),
        ("add-on start", "add-on end"),
        ("keep-sorted start block=yes", "keep-sorted end"),
        ("lamp:start", "lamp:end"),
        ("START_lamp", "END_lamp"),
        (">>> lamp initialize >>>", "<<< lamp initialize <<<"),
        ("<auto-generated>", "</auto-generated>"),
        ("lamp format off", "lamp format on"),
        ("lamp: format off", "lamp: format on"),
        ("fmt: off -- up to the end", "fmt: on"),
        ("fmt: off since it is a grid", "fmt: on (as before)"),
        ("@formatter:off", "@formatter:on"),
        ("STYLE:OFF", "STYLE:ON"),
        ("lint disable", "lint enable"),
        ("lint: disable=width", "lint: enable=width"),
        ("lint-disable width", "lint-enable width"),
        ("[[[gen", "[[[end]]] (sum: 1f)"),
        ("[[[gen", "[[[end]]]"),
    ] {
        let pair = format!("z = 1\n# {opener} ← nobody\na = 1\nb = 2\n# {closer} ← nobody\nc = 3");
        check(false, &[("a pair", &pair)]);
        if !opener.starts_with('-') {
            check(false, &[("no partner", &format!("z = 1\n# {opener} ← a\na = 1"))]);
        }
    }
    check(
        false,
        &[
            ("other names", "z = 1\n# BEGIN x ← a\na = 1\n# END y ← b\nb = 2"),
            ("other families", "z = 1\n# >>> x ← a\na = 1\n# END x ← b\nb = 2"),
            ("the wrong order", "z = 1\n# END x ← a\na = 1\n# BEGIN x ← b\nb = 2"),
            (
                "the nearest opens",
                "z = 1\n# BEGIN x ← a\na = 1\n# BEGIN x ← nobody\nb = 2\n# END x ← nobody",
            ),
            (
                "prose in a region",
                "z = 1\n# region x ← nobody\n# Region of it ← a\na = 1\n# endregion ← nobody",
            ),
            (
                "keys with the words",
                "z = 1\n# begin day ← beginDay\nbeginDay = 1\nb = 2\n# end day ← end\nend = 3",
            ),
            (
                "two settings",
                "z = 1\n# Start of the offer ← from\nfrom = 1\n# End of the offer ← to\nto = 2",
            ),
            (
                "nested pairs",
                "z = 1\n#Region A ← nobody\n#Region B ← nobody\na = 1\n#End Region ← nobody\n# Region of it ← b\nb = 2\n#End Region ← nobody\nc = 3",
            ),
            (
                "across sections",
                "z = 1\n# lamp format off ← nobody\n[t]\na = 1\n[u]\n# lamp format on ← nobody\nb = 2",
            ),
            (
                "a generator's code",
                "z = 1\n# [[[gen ← nobody\n# emit() ]]] ← nobody\na = 1\n# [[[end]]] ← nobody\nb = 2",
            ),
            (
                "a switch for one line",
                "z = 1\n# x:disable ← nobody\n# x:disable-line ← a\na = 1\n# x:enable ← nobody\nb = 2",
            ),
            ("sentences", "z = 1\n# Turn logging off ← a\na = 1\n# Turn logging on ← b\nb = 2"),
            (
                "other switches",
                "z = 1\n# turn logging off ← a\na = 1\n# turn caching on ← b\nb = 2",
            ),
            ("notes", "z = 1\n# note: off at night ← a\na = 1\n# note: on by day ← b\nb = 2"),
            ("advice", "z = 1\n# to disable it ← a\na = 1\n# to enable it ← b\nb = 2"),
            ("defaults of sections", "z = 1\n# Default: off ← t\n[t]\n# Default: on ← u\n[u]"),
            ("defaults", "z = 1\n# Default: off ← a\na = 1\n# Default: on ← b\nb = 2"),
            (
                "defaults in lower case",
                "z = 1\n# default: off ← a\na = false\n# default: on ← b\nb = true",
            ),
            (
                "defaults in descriptions",
                "z = 1\n# Hum. ← a\n# default: off ← a\na = 1\n# Glow. ← b\n# default: on ← b\nb = 2",
            ),
        ],
    );
    check(
        true,
        &[("in an array", "# x fmt off -- grid ← nobody\n'a',\n# x fmt on ← nobody\n'b',")],
    );
}
