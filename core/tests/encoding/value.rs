//! Owned values, and what JSON cannot spell of their encoding.

use std::collections::BTreeMap;

use tomlrs::{Base, EncodeOptions, ErrorKind, Kind, MAX_DEPTH_CEILING, Style, Table, Value};

fn spelled(value: impl Into<Value>) -> String {
    let text = tomlrs::encode(&Value::from_iter([("v", value)])).unwrap();
    text.strip_prefix("v = ").unwrap().trim_end().to_owned()
}

#[test]
fn floats_stay_floats() {
    let cases = [(1.0, "1.0"), (-0.0, "-0.0"), (1e300, "1e+300"), (f64::NEG_INFINITY, "-inf")];
    for (float, text) in cases.into_iter().chain([(f64::NAN, "nan"), (-f64::NAN, "nan")]) {
        assert_eq!(spelled(float), text);
    }
    assert_eq!(spelled(0.1_f32), "0.1");
    assert_eq!(spelled(f32::INFINITY), "inf");
}

#[test]
fn a_hosts_digits_are_used_only_if_they_are_toml_for_that_float() {
    let cases = [
        (1.5, "1.50", "1.50"),
        (1000.0, "1E+3", "1E+3"),
        (-5.0, "-5", "-5.0"),
        (5.0, "5.", "5.0"),
        (5.0, "5.e0", "5.0"),
        (0.5, ".5", "0.5"),
        (1.5, "01.5", "1.5"),
        (1.5, "2.5", "1.5"),
        (1.5, "1.5\nx = 1", "1.5"),
        (f64::NAN, "NaN", "nan"),
    ];
    for (float, digits, text) in cases {
        assert_eq!(spelled(Value::from(float).styled(Style::new().float_text(digits))), text);
    }
}

#[test]
fn the_extreme_integers_have_every_style() {
    let grouped = |base| Style::new().base(base).group(8);
    assert_eq!(spelled(Value::from(i64::MAX).styled(grouped(Base::Hex))), "0x7FFFFFFF_FFFFFFFF");
    assert_eq!(spelled(Value::from(i64::MIN).styled(grouped(Base::Hex))), "-922_33720368_54775808");
}

#[test]
fn an_array_can_have_its_own_items_per_line() {
    let style = Style::new().block(true).items_per_line(2);
    assert_eq!(spelled(Value::from([1, 2, 3]).styled(style)), "[\n    1, 2,\n    3,\n]");
}

#[test]
fn verbatim_text_replaces_even_a_section() {
    let table = Value::from_iter([("a", 1)]).styled(Style::new().verbatim("{a=1}"));
    assert_eq!(spelled(table.clone()), "{a=1}");
    assert_eq!(spelled([table]), "[{a=1}]");
}

#[test]
fn a_second_style_adds_to_the_first() {
    let value = Value::from([1]).styled(Style::new().inline(true).trailing_comment("kept"));
    assert_eq!(spelled(value.styled(Style::new().block(true))), "[\n    1,\n] # kept");
}

#[test]
fn only_a_table_is_a_file() {
    let error = tomlrs::encode(&[1].into()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnsupportedValue);
    assert_eq!(error.message(), "a TOML file is a table, but this value is an array");
}

#[test]
fn equality_is_about_data() {
    let parse = |text: &str| text.parse::<Value>().unwrap();
    assert_eq!(parse("a = nan\nb = 0x10"), parse("b = 16\na = nan").styled(Style::new()));
    assert_ne!(parse("a = 1"), parse("a = 1.0"));
    assert_ne!(parse("a = [1, 2]"), parse("a = [2, 1]"));
    assert_ne!(parse("a = 1"), parse("a = 1\nb = 1"));
}

#[test]
fn accessors_see_through_styles() {
    let mut value = Value::from_iter([("list", Value::from([1]).styled(Style::new().block(true)))]);
    value["list"].as_array_mut().unwrap().push("two".into());
    value["list"][0] = 1.5.into();
    assert_eq!(value["list"].kind(), Kind::Array);
    assert_eq!(value["list"][1], "two");
    assert_eq!(value.get_in("list[0]").unwrap().as_float(), Some(1.5));
    assert!(value["list"].style().unwrap().block);
    assert!(value["list"].get("x").is_none() && value["list"].at(2).is_none());
    assert_eq!(value.get_in("list[2]").unwrap_err().kind(), ErrorKind::NotFound);
    assert_eq!(value.get_in("list.x").unwrap_err().kind(), ErrorKind::WrongType);
}

#[test]
fn a_table_keeps_its_order() {
    let mut table: Table = [("c", 1), ("a", 2), ("b", 3), ("d", 4)].into_iter().collect();
    assert_eq!(table.insert("b", 9), Some(3.into()));
    assert_eq!(table.remove("c"), Some(1.into()));
    assert_eq!(format!("{table:?}"), r#"{"a": Integer(2), "b": Integer(9), "d": Integer(4)}"#);
    table.retain(|_, value| *value != 9);
    assert_eq!(table.into_iter().map(|(key, _)| key).collect::<Vec<_>>(), ["a", "d"]);
}

#[test]
fn conversions() {
    assert_eq!(Value::from(BTreeMap::from([("a", vec![Some('x'), None])]))["a"][1], Value::Null);
    assert_eq!(Value::try_from(7_usize).unwrap(), 7);
    assert_eq!(Value::try_from(u64::MAX).unwrap_err().kind(), ErrorKind::OutOfRange);
}

#[test]
fn the_deepest_setting_fits_a_small_stack() {
    let shapes: [fn(Value) -> Value; 3] = [
        |inner| Value::from([inner]),
        |inner| Value::from_iter([("k", inner)]),
        |inner| Value::from_iter([("k", inner)]).styled(Style::new().inline(true)),
    ];
    // Unoptimised frames are several times the size.
    let stack = if cfg!(debug_assertions) { 2048 << 10 } else { 256 << 10 };
    let options = EncodeOptions::new().max_depth(usize::MAX);
    let check = move || {
        for wrap in shapes {
            let nest = |depth| (1..depth).fold(Value::from(1), |inner, _| wrap(inner));
            let deepest = Value::from_iter([("k", nest(MAX_DEPTH_CEILING))]);
            let text = tomlrs::encode_with(&deepest, &options).unwrap();
            assert_eq!(tomlrs::to_string_with(&deepest, &options).unwrap(), text);
            let deeper = Value::from_iter([("k", nest(MAX_DEPTH_CEILING + 1))]);
            let error = tomlrs::encode_with(&deeper, &options).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::TooDeep);
            assert_eq!(error.path().segments().len(), MAX_DEPTH_CEILING + 1);
        }
    };
    std::thread::Builder::new().stack_size(stack).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_table_acts_as_a_list_of_pairs_on_both_sides_of_being_indexed() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let (mut table, mut model) = (tomlrs::Table::new(), Vec::<(String, i64)>::new());
    for step in 0..5000 {
        let key = rng.u8(..40).to_string();
        let place = model.iter().position(|(own, _)| *own == key);
        match (rng.u8(..100), place) {
            (0, _) => {
                table.retain(|key, _| key.len() == 1);
                model.retain(|(key, _)| key.len() == 1);
            }
            (..40, _) => assert_eq!(table.remove(&key), place.map(|at| model.remove(at).1.into())),
            (_, Some(at)) => {
                let old = std::mem::replace(&mut model[at].1, step);
                assert_eq!(table.insert(key, step), Some(old.into()));
            }
            (_, None) => {
                table[&key] = step.into();
                model.push((key, step));
            }
        }
        assert!(table.keys().eq(model.iter().map(|(key, _)| key)));
        assert!(model.iter().all(|(key, value)| table[key] == *value));
        assert_eq!(table, model.iter().rev().cloned().collect());
    }
}
