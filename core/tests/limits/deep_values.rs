//! Values and paths that a program has built, and that no limit has checked yet.

use tomlrs::{Path, Style, Value};

use crate::{MILLION, assert_too_deep, on_a_small_stack};

const TEXT: &str = "a = 1 # one\nlist = [1]\n\n[[jobs]]\n";

const WRAPPERS: [fn(Value) -> Value; 3] = [
    |inner| Value::Array(vec![inner]),
    |inner| Value::from_iter([("a", inner)]),
    |inner| Value::Array(vec![inner]).styled(Style::new().inline(true)),
];

fn nested(wrap: fn(Value) -> Value, levels: usize) -> Value {
    (0..levels).fold(Value::from(1), |inner, _| wrap(inner))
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
