//! What the bindings build on: pinned entries, and the precision of a host.

use tomlrs::host::Precision;
use tomlrs::{ErrorKind, Path, Value, parse_document};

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
