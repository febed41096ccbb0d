//! Values and paths that a program has built, and that no limit has checked yet.

use tomlrs::{EncodeOptions, Path, Style, Value};

use crate::{MILLION, assert_too_deep, on_a_small_stack};

/// Far more levels than any stack has room for.
const ABYSS: usize = 50_000;

const TEXT: &str = "a = 1 # one\nlist = [1]\n\n[[jobs]]\n";

const WRAPPERS: [fn(Value) -> Value; 3] = [
    |inner| Value::Array(vec![inner]),
    |inner| Value::from_iter([("a", inner)]),
    |inner| Value::Array(vec![inner]).styled(Style::new().inline(true)),
];

fn nested(wrap: fn(Value) -> Value, levels: usize) -> Value {
    (0..levels).fold(Value::from(1), |inner, _| wrap(inner))
}

fn file_of(value: Value) -> Value {
    Value::from_iter([("a", value)])
}

#[test]
fn a_value_of_any_depth_is_refused_by_writers_and_can_be_dropped() {
    on_a_small_stack(|| {
        for wrap in WRAPPERS {
            let file = file_of(nested(wrap, ABYSS));
            assert_too_deep(tomlrs::encode(&file));
            assert_too_deep(tomlrs::encode_with(
                &file,
                &EncodeOptions::new().max_depth(usize::MAX),
            ));
            assert_too_deep(tomlrs::to_string(&file));
            assert_too_deep(tomlrs::to_value(&file));
            assert_too_deep(tomlrs::from_value::<Value>(&file));
            assert_too_deep(tomlrs::update(TEXT, &file));
            assert_too_deep(tomlrs::update(TEXT, file));
        }
    });
}

#[test]
fn a_value_of_any_depth_is_refused_by_edits() {
    on_a_small_stack(|| {
        let mut document = tomlrs::parse_document(TEXT).unwrap();
        for wrap in WRAPPERS {
            assert_too_deep(document.set_in("a", nested(wrap, ABYSS)));
            assert_too_deep(document.set_in("new", nested(wrap, ABYSS)));
            assert_too_deep(document.append_in("jobs", nested(wrap, ABYSS)));
            assert_too_deep(document.insert_in("list[0]", nested(wrap, ABYSS)));
            assert!(document.set_in("no path", nested(wrap, ABYSS)).is_err());
            let file = file_of(nested(wrap, ABYSS));
            assert_too_deep(document.set_in("a", &file["a"]));
            assert_too_deep(document.update(file));
        }
        assert_eq!(document.to_string(), TEXT);
    });
}

#[test]
fn a_deep_value_is_copied_with_its_styles() {
    let sibling =
        |inner| Value::from_iter([("before", 1.into()), ("a", inner), ("after", 2.into())]);
    let value = file_of((0..100).fold(Value::from(1), |inner, level| match level % 4 {
        3 => sibling(inner),
        other => WRAPPERS[other](inner),
    }));
    assert_eq!(format!("{:?}", Value::from(&value)), format!("{value:?}"));
}

#[test]
fn the_path_and_the_value_of_an_edit_count_together() {
    on_a_small_stack(|| {
        for wrap in WRAPPERS {
            let path: Path = ["new"; 100].into_iter().collect();
            let mut document = tomlrs::parse_document(TEXT).unwrap();
            assert_too_deep(document.set_in(&path, nested(wrap, 29)));
            assert_too_deep(document.append_in("list", nested(wrap, 127)));
            assert_eq!(document.to_string(), TEXT);
            document.set_in(&path, nested(wrap, 28)).unwrap();
            document.append_in("list", nested(wrap, 126)).unwrap();
            assert!(
                tomlrs::decode(&document.to_string()).unwrap().to_value() == document.to_value()
            );
        }
    });
}

#[test]
fn a_path_of_a_million_parts_is_refused() {
    on_a_small_stack(|| {
        let mut document = tomlrs::parse_document(TEXT).unwrap();
        let path: Path = ("new.".repeat(MILLION) + "new").parse().unwrap();
        assert_too_deep(document.set_in(&path, 1));
        for error in [document.get_in(&path).err(), document.clone().remove_in(&path).err()] {
            assert!(error.unwrap().to_string().len() < 600);
        }
        assert_eq!(document.to_string(), TEXT);
    });
}
