//! What the bindings build on: pinned entries, a host's precision, and lines added by themselves.

use tomlrs::host::Precision;
use tomlrs::{Document, ErrorKind, Path, Value, parse_document};

#[test]
fn a_pin_follows_its_entry_until_that_is_removed() {
    let mut document = parse_document("[[j]]\nn = 0\n[[j]]\nn = 1\nd.x = 1\n").unwrap();
    let (job, dotted) = (document.pin("j[1]").unwrap(), document.pin("j[1].d").unwrap());
    document.remove_in("j[0]").unwrap();
    document.rename_in("j", "k").unwrap();
    document.remove_in(Path::under(dotted).key("x")).unwrap();
    document.set_in(Path::under(dotted).key("y"), 2).unwrap();
    assert_eq!(document.path_of(job).unwrap().to_string(), "k[0]");
    assert_eq!(document.to_string(), "[[k]]\nn = 1\nd = { y = 2 }\n");

    document.set_in("k", 0).unwrap();
    document.set_in("k", [Value::default()]).unwrap();
    for gone in [job, dotted] {
        assert_eq!(document.get_in(Path::under(gone)).unwrap_err().kind(), ErrorKind::Removed);
    }
}

#[test]
fn pins_and_text_outlast_many_edits() {
    let mut document = parse_document("# c\r\nl = [[0], [1]]\r\n[gone]\r\n[t]\r\nn = 0").unwrap();
    let [list, gone, table] = ["l[1]", "gone", "t"].map(|path| document.pin(path).unwrap());
    document.remove_in("gone").unwrap();
    for n in 0..10_000 {
        document.set_in(Path::under(table).key("n"), n).unwrap();
    }
    document.append_in(Path::under(list), 2).unwrap();
    document.set_in("t.m", 1).unwrap();
    assert_eq!(document.to_string(), "# c\r\nl = [[0], [1, 2]]\r\n[t]\r\nn = 9999\r\nm = 1");
    assert_eq!(document.path_of(gone).unwrap_err().kind(), ErrorKind::Removed);
}

#[test]
fn what_a_host_cannot_hold_is_no_change() {
    let text = "a = [1.0, nan, -0.0]\nb = 2.0\nt = 2024-01-01 00:00:00.123456789+00:00\n";
    let mut document = parse_document(text).unwrap();
    document.set_precision(Precision { whole_floats_as_integers: true, second_digits: 6 });
    let handed_back = "a = [1, -nan, -0.0]\nb = 2\nt = 2024-01-01T00:00:00.123456Z";
    document.update(handed_back.parse::<Value>().unwrap()).unwrap();
    assert_eq!(document.to_string(), text);
    document.set_in("b", 3).unwrap();
    assert_eq!(document.raw_in("b").unwrap(), "3.0");
}

#[test]
fn later_keys_follow_added_lines() {
    let mut document = Document::new();
    document.append_comment_line("", "Settings.").unwrap();
    document.append_blank_line("").unwrap();
    document.set_in("a", 1).unwrap();
    document.set_in("t", Value::default()).unwrap();
    document.set_in("t.u.b", 2).unwrap();
    document.append_comment_line("t.u", "last").unwrap();
    document.set_in("t.u.c", 3).unwrap();
    document.drop_needless_header("t").unwrap();
    assert_eq!(document.to_string(), "# Settings.\n\na = 1\n\n[t.u]\nb = 2\n# last\nc = 3\n");
}

#[test]
fn a_key_does_not_follow_an_added_line_into_another_section() {
    let mut document = tomlrs::parse_document("[s]\nk = 0\n[t.u]\n").unwrap();
    document.append_comment_line("s", "note").unwrap();
    document.set_in("t.b", 1).unwrap();
    document.set_in("s.a", 2).unwrap();
    assert_eq!(document.to_string(), "[s]\nk = 0\na = 2\n[t]\nb = 1\n# note\n[t.u]\n");
}

#[test]
fn an_added_line_stays_when_a_section_with_a_comment_becomes_a_key_below_it() {
    let mut document = tomlrs::parse_document("a = 1\n\n# own\n[t]\n").unwrap();
    document.append_comment_line("", "added").unwrap();
    document.set_in("t", 2).unwrap();
    assert_eq!(document.to_string(), "a = 1\n# added\n# own\nt = 2\n");
}

#[test]
fn an_added_line_is_no_key_of_a_dotted_table() {
    let mut document = tomlrs::parse_document("z.y = 1\n").unwrap();
    document.append_comment_line("z", "note").unwrap();
    document.set_in("z.w", 0).unwrap();
    document.set_in("z.y", Value::default().styled(tomlrs::Style::new().section(true))).unwrap();
    document.remove_in_with("z.w", &tomlrs::RemoveOptions::default().keep_comments(true)).unwrap();
    document.set_in("z", "a").unwrap();
    assert_eq!(document.to_string(), "# note\n\nz = \"a\"\n");
}

#[test]
fn added_lines_pass_the_indentation_on() {
    for last in ["a = 1 # own", "a = [\n1,\n] # own", "[t]"] {
        let mut document = tomlrs::parse_document(&format!("  {last}\n")).unwrap();
        let table = if last == "[t]" { "t" } else { "" };
        document.append_blank_line(table).unwrap();
        document.append_comment_line(table, "one").unwrap();
        document.append_comment_line(table, "two").unwrap();
        document.set_in(table.parse::<tomlrs::Path>().unwrap().key("b"), 2).unwrap();
        assert_eq!(document.to_string(), format!("  {last}\n\n  # one\n  # two\n  b = 2\n"));
    }
}

#[test]
fn a_section_below_dotted_keys_stays_with_its_element() {
    let mut document = tomlrs::parse_document("[[job]]\nrun.every = 1\nname = 'a'\n").unwrap();
    let limits = Value::from_iter([("minutes", 5)]).styled(tomlrs::Style::new().section(true));
    document.set_in("job[0].run.limits", limits).unwrap();
    document.append_in("job", Value::default()).unwrap();
    let first = "[[job]]\nrun.every = 1\nname = 'a'\n\n[job.run.limits]\nminutes = 5\n";
    assert_eq!(document.to_string(), format!("{first}\n[[job]]\n"));
}

#[test]
fn dotted_keys_have_the_comments_of_the_line_that_is_first_now() {
    let text = "t.a.x = 1 # one\nt.b = 2 # two\nt.a.y = 3 # three\n";
    let mut document = tomlrs::parse_document(text).unwrap();
    document.remove_in("t.a.x").unwrap();
    assert_eq!(document.trailing_comment("t").unwrap().as_deref(), Some("two"));
}
