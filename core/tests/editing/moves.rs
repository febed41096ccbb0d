//! Moving, sorting, copying and changing forms: the data is right, and no comment is lost.

use fastrand::Rng;
use tomlrs::{Document, ErrorKind, Path, Place, Segment, Style, Value, parse_document};

use crate::properties::{assert_holds, comments, seeds, some_path, texts};

fn sorted_comments(document: &Document) -> Vec<String> {
    // Comments that have to share a line are joined.
    let all = comments(document).join(" ");
    let mut parts: Vec<_> = all.split('#').map(|part| part.trim().to_owned()).collect();
    parts.retain(|part| !part.is_empty());
    parts.sort();
    parts
}

fn at<'v>(data: &'v mut Value, path: &[Segment]) -> &'v mut Value {
    path.iter().fold(data, |data, segment| match segment {
        Segment::Key(key) => &mut data[key.as_str()],
        Segment::Index(index) => &mut data[*index],
    })
}

/// Moves a value in plain data. A null holds its place until the new one is found.
fn move_in_data(data: &mut Value, path: &Path, parent: &Path, last: &Segment) {
    fn drop_nulls(value: &mut Value) {
        match value {
            Value::Table(table) => table.retain(|_, it| (drop_nulls(it), !it.is_null()).1),
            Value::Array(elements) => elements.retain_mut(|it| (drop_nulls(it), !it.is_null()).1),
            _ => {}
        }
    }
    let moved = std::mem::replace(at(data, path.segments()), Value::Null);
    match (at(data, parent.segments()), last) {
        (Value::Array(elements), &Segment::Index(index)) => {
            elements.retain(|it| !it.is_null());
            elements.insert(index, moved);
        }
        (table, Segment::Key(key)) => table[key.as_str()] = moved,
        _ => unreachable!(),
    }
    drop_nulls(data);
}

/// Makes one edit that is to lose no comment, to the document and to `data`.
fn rearrange(rng: &mut Rng, document: &mut Document, data: &mut Value) -> String {
    let (path, choice) = (some_path(rng, data), rng.u8(..8));
    let value = data.get_in(&path).unwrap().clone();
    if choice == 0 && !path.is_empty() {
        let styles = [Style::new().inline(true), Style::new().block(true)];
        let styles =
            styles.into_iter().chain([Style::new().section(true), Style::new().dotted(true)]);
        let style = rng.choice(styles.collect::<Vec<_>>()).unwrap();
        document.set_in(&path, value.styled(style.clone())).unwrap();
        return format!("`{path}` as {style:?}");
    }
    let mut parent = path.segments().to_vec();
    if choice > 4 {
        parent = some_path(rng, data).segments().to_vec();
    }
    while parent == path.segments() && !parent.is_empty()
        || !matches!(at(data, &parent), Value::Table(_) | Value::Array(_))
    {
        parent.pop();
    }
    let parent: Path = parent.into_iter().collect();
    let is_at_home = path.segments().split_last().is_some_and(|it| it.1 == parent.segments());
    let (last, place) = match data.get_in(&parent).unwrap() {
        target if choice == 1 || path.is_empty() => {
            let mut order: Vec<_> = (0..document.get_in(&parent).unwrap().len()).collect();
            rng.shuffle(&mut order);
            if let Some(elements) = target.as_array() {
                *at(data, parent.segments()) =
                    order.iter().map(|&it| elements[it].clone()).collect();
            }
            document.reorder_in(&parent, &order).unwrap();
            return format!("`{parent}` into the order {order:?}");
        }
        Value::Array(all) => {
            (Segment::Index(rng.usize(..=all.len() - usize::from(is_at_home))), None)
        }
        target => {
            let table = target.as_table().unwrap();
            let other = rng.choice(table.keys().collect::<Vec<_>>()).map(str::to_owned);
            let place = other.filter(|_| rng.bool()).map(if rng.bool() {
                Place::Before
            } else {
                Place::After
            });
            let own =
                path.segments().last().filter(|it| matches!(it, Segment::Key(_)) && rng.bool());
            (own.cloned().unwrap_or(format!("m{}", rng.u8(..)).into()), place)
        }
    };
    let mut new_path = parent.clone();
    new_path.push(last.clone());
    let (pin, report) =
        (document.pin(&path).unwrap(), format!("`{path}` to `{new_path}`, {place:?}"));
    let outcome = match &place {
        Some(place) => document.move_in_at(&path, &new_path, place),
        None => document.move_in(&path, &new_path),
    };
    match outcome.map_err(|error| error.kind()) {
        Ok(()) => move_in_data(data, &path, &parent, &last),
        Err(ErrorKind::InvalidPath) => {
            assert!(parent.segments().starts_with(path.segments()), "{report}")
        }
        Err(kind) => {
            assert!(kind == ErrorKind::DuplicateKey && data.get_in(&new_path).is_ok(), "{report}")
        }
    }
    assert_eq!(document.get_in(Path::under(pin)).unwrap().to_value(), value, "{report}");
    report
}

#[test]
fn rearranging_loses_no_comment_and_depends_on_the_text_alone() {
    for (mut rng, text) in texts() {
        let mut document = parse_document(&text).unwrap();
        let (mut data, all) = (document.to_value(), sorted_comments(&document));
        for _ in 0..8 {
            let before = document.to_string();
            let mut fresh = parse_document(&before).unwrap();
            rearrange(&mut rng.clone(), &mut fresh, &mut data.clone());
            let story = format!("{before}\n--- {}", rearrange(&mut rng, &mut document, &mut data));
            assert_holds(&document, &data, &story);
            assert_eq!(sorted_comments(&document), all, "{story}\n--- gave\n{document}");
            assert_eq!(document.to_string(), fresh.to_string(), "{story}");
        }
    }
}

#[test]
fn a_copy_brings_the_comments_that_a_removal_takes() {
    let targets = ["", "[t]\n", "t.a = 1\n", "t = { a = 1 }\r\n", "t = []\n", "[[t]]\n"];
    for (mut rng, text) in texts() {
        let source = parse_document(&text).unwrap();
        let (path, target) =
            (some_path(&mut rng, &source.to_value()), rng.choice(targets).unwrap());
        let (copy, mut document) =
            (source.copy_of(&path).unwrap(), parse_document(target).unwrap());
        let mut data = document.to_value();
        match data.get_in("t").map(|it| it.as_array().is_some()) {
            Ok(true) => {
                data["t"].as_array_mut().unwrap().push(copy.plain().clone());
                document.append_in("t", copy).unwrap();
            }
            _ => {
                data["t"]["new"] = copy.plain().clone();
                document.set_in("t.new", copy).unwrap();
            }
        }
        let story = format!("{text}\n--- `{path}` into {target:?}");
        assert_holds(&document, &data, &story);
        let mut rest = source.clone();
        if rest.remove_in(&path).is_ok() {
            let mut both = [sorted_comments(&rest), sorted_comments(&document)].concat();
            both.sort();
            assert_eq!(
                both,
                sorted_comments(&source),
                "{story}\n--- gave\n{document}\n--- left\n{rest}"
            );
        }
    }
}

/// A file with the same habits throughout: three tables of keys, an array, and an array of tables.
fn tidy_text(rng: &mut Rng) -> String {
    let (indent, gap) = (rng.choice(["", "  ", "\t"]).unwrap(), "\n".repeat(rng.usize(..3)));
    let (is_aligned, mut count) = (rng.bool(), 0);
    let mut line = |indent: &str, content: &str| {
        count += 1;
        let above =
            if rng.u8(..3) == 0 { format!("{indent}## Note {count}.\n") } else { String::new() };
        let trailing = if rng.u8(..3) == 0 { format!("  #{count}") } else { String::new() };
        format!("{above}{indent}{content}{trailing}\n")
    };
    let mut sections = Vec::new();
    for header in ["[a]", "[b]", "[c]", "[[d]]", "[[d]]", "[[d]]"] {
        let mut section = line("", header);
        let name = &header.trim_start_matches('[')[..1];
        for (key, value) in [("1", "0x1F"), ("22", "'x'"), ("333", "{x=1}"), ("4444", "1e3")] {
            let key = format!("{name}{key}");
            section +=
                &line(indent, &format!("{key:0$} = {value}", if is_aligned { 5 } else { 0 }));
        }
        if name == "c" {
            let elements =
                ["1,", "\"two\",", "[ 3 ],"].map(|it| line(&format!("{indent}    "), it));
            section += &format!("{indent}items = [\n{}{indent}]\n", elements.concat());
        }
        sections.push(section);
    }
    let text = sections.join(&gap);
    if rng.bool() { text.replace('\n', "\r\n") } else { text }
}

#[test]
fn moving_an_entry_and_moving_it_back_restores_the_text() {
    for seed in seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let text = tidy_text(rng);
        let (from, to) = (rng.usize(..3), rng.usize(..3));
        let after = |key: &str| Some(Place::After(key.into()));
        let before = |key: &str| Some(Place::Before(key.into()));
        for (path, new_path, there, back) in [
            (format!("c.items[{from}]"), format!("c.items[{to}]"), None, None),
            (format!("d[{from}]"), format!("d[{to}]"), None, None),
            ("a.a1".into(), "a.a1".into(), after("a333"), before("a22")),
            ("a.a22".into(), "b.a22".into(), before("b1"), after("a1")),
            ("b.b4444".into(), "d[1].b4444".into(), None, None),
            ("a".into(), "a".into(), after("c"), before("b")),
            ("b".into(), "c.b".into(), None, after("a")),
            ("d".into(), "d".into(), before("a"), after("c")),
        ] {
            let mut document = parse_document(&text).unwrap();
            for (path, new_path, place) in [(&path, &new_path, there), (&new_path, &path, back)] {
                match place {
                    Some(place) => document.move_in_at(path, new_path, &place).unwrap(),
                    None => document.move_in(path, new_path).unwrap(),
                }
            }
            assert_eq!(document.to_string(), text, "{path} to {new_path}");
        }
    }
}

#[test]
fn a_removal_takes_its_own_lines_and_no_others() {
    for seed in seeds(50) {
        let text = tidy_text(&mut Rng::with_seed(seed));
        let lines: Vec<_> = text.split_inclusive('\n').collect();
        for path in ["a.a1", "b.b22", "c.c4444", "c.items[0]", "c.items[2]", "d[2].d333"] {
            let mut document = parse_document(&text).unwrap();
            let line = document.node(path).unwrap().value_span.line - 1;
            let top = line - usize::from(lines[line - 1].contains("## Note"));
            document.remove_in(path).unwrap();
            let expected = [&lines[..top], &lines[line + 1..]].concat().concat();
            assert_eq!(document.to_string(), expected, "{path}");
        }
    }
}

#[test]
fn a_copy_that_was_changed_is_plain_data() {
    let mut copy = parse_document("[t]\nn = 0x10 # old\n").unwrap().copy_of("t").unwrap();
    copy.plain_mut()["n"] = 2.into();
    let mut document = Document::new();
    document.set_in("t", copy).unwrap();
    assert_eq!(document.to_string(), "[t]\nn = 2\n");
}

#[test]
fn an_order_must_name_each_entry_once() {
    let mut document = parse_document("a = [1, 2]\n").unwrap();
    for order in [&[0][..], &[0, 0], &[0, 2], &[1, 0, 1]] {
        assert_eq!(document.reorder_in("a", order).unwrap_err().kind(), ErrorKind::InvalidOption);
    }
    document.sort_in_by("a", |a, b| b.as_integer().cmp(&a.as_integer())).unwrap();
    assert_eq!(document.to_string(), "a = [2, 1]\n");
}
