//! What only the values of other hosts need: decimals, whole floats, instants and known defaults.

use tomlrs::host::{Precision, Progress, TypedSave};
use tomlrs::{Document, ErrorKind, Style, Value};

fn one(value: impl Into<Value>) -> Value {
    Value::from_iter([("v", value.into())])
}

fn decimal(digits: &str) -> Value {
    Value::Float(digits.parse().unwrap()).styled(Style::new().float_text(digits))
}

#[test]
fn decimals_compare_by_their_digits() {
    let cases = [
        ("3.000000000000000001", "3.000000000000000001", false),
        ("3.000000000000000001", "3.000000000000000005", true),
        ("3.0", "3.000000000000000001", true),
        ("1_500.0e-0_3", "1.5", false),
        ("0.05", "5E-2", false),
        ("+0.0", "0E+3", false),
        ("0.0", "-0.0", true),
        ("inf", "Infinity", false),
        ("nan", "NaN", false),
    ];
    for (old, new, differs) in cases {
        let saved = tomlrs::update(&format!("v = [{old}]\n"), one([decimal(new)])).unwrap();
        assert_eq!(saved, format!("v = [{}]\n", if differs { new } else { old }));
    }
    let (base, value) = (one(decimal("1.00000000000000001")), one(decimal("1.00000000000000002")));
    assert_eq!(tomlrs::merge("v = 5\n", &base, &base).unwrap(), "v = 5\n");
    assert_eq!(tomlrs::merge("v = 5\n", &base, value).unwrap(), "v = 1.00000000000000002\n");
}

#[test]
fn a_finite_decimal_is_never_written_as_infinite() {
    let huge = one(decimal("-1e400"));
    for error in [tomlrs::encode(&huge), tomlrs::update("v = -inf", &huge)].map(Result::unwrap_err)
    {
        assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::OutOfRange, "v".into()));
    }
}

fn in_javascript(text: &str) -> Document {
    let mut document = tomlrs::parse_document(text).unwrap();
    document.set_precision(Precision { whole_floats_as_integers: true, second_digits: 9 });
    document
}

#[test]
fn a_whole_number_among_floats_is_a_float() {
    let cases = [
        ("v = [0.5, 1.0]", "v = [0.5, 1, 2]", "v = [0.5, 1.0, 2.0]"),
        ("v = [0.5, 1]", "v = [0.5, 1, 2]", "v = [0.5, 1, 2]"),
        ("v = [[0.5], []]", "v = [[0.5], [1], [2]]", "v = [[0.5], [1.0], [2.0]]"),
        ("v = [{ a = 1.0 }, {}]", "v = [{ a = 1 }, { a = 2 }]", "v = [{ a = 1.0 }, { a = 2.0 }]"),
        (
            "v = { a = { x = 1.0 } }",
            "v = { a.x = 1, b.x = 2 }",
            "v = { a = { x = 1.0 }, b = { x = 2.0 } }",
        ),
        ("rate = 0.5\n", "rate = 2\nrounds = 3", "rate = 2.0\nrounds = 3\n"),
    ];
    for (text, value, expected) in cases {
        let mut document = in_javascript(text);
        document.update(value.parse::<Value>().unwrap()).unwrap();
        assert_eq!(document.to_string(), expected);
    }
    let mut document = in_javascript("v = [{ id = 1, glow = 1.0 }]");
    document.append_in("v", Value::from_iter([("id", 2), ("glow", 3)])).unwrap();
    assert_eq!(document.to_string(), "v = [{ id = 1, glow = 1.0 }, { id = 2, glow = 3.0 }]");
}

#[test]
fn an_instant_takes_the_kind_and_offset_that_it_fits() {
    let cases = [
        ("2021-06-09", "2021-06-16T00:00:00Z", "2021-06-16"),
        ("2021-06-09", "2021-06-16T00:00:01Z", "2021-06-16T00:00:01Z"),
        ("2021-06-09T08:00:00", "2000-02-29T09:30:00Z", "2000-02-29T09:30:00"),
        ("08:00:00", "0000-01-01T09:30:00Z", "09:30:00"),
        ("08:00:00", "2021-06-16T09:30:00Z", "2021-06-16T09:30:00Z"),
        ("2021-06-09T08:00:00+02:00", "1999-12-31T23:00:00Z", "2000-01-01T01:00:00+02:00"),
        ("2021-06-09T08:00:00-05:30", "2100-03-01T00:00:00Z", "2100-02-28T18:30:00-05:30"),
        ("2021-06-09T08:00:00+02:00", "9999-12-31T23:00:00Z", "9999-12-31T23:00:00Z"),
        (
            "2021-06-09T08:00:00.000000001+02:00",
            "2021-06-09T06:00:00Z",
            "2021-06-09T08:00:00.000000001+02:00",
        ),
    ];
    for (old, new, expected) in cases {
        let (date, mut style) = (Value::Datetime(new.parse().unwrap()), Style::new());
        style.instant = true;
        let save = |value: Value| tomlrs::update(&format!("v = {old}"), one(value)).unwrap();
        assert_eq!(save(date.clone().styled(style)), format!("v = {expected}"));
        assert_eq!(save(date), format!("v = {new}"));
    }
}

fn answer(save: &mut TypedSave, reading: Option<Value>) -> Progress {
    match reading {
        Some(reading) => save.accept(reading).unwrap(),
        None => save.refuse(&[]).unwrap(),
    }
}

/// Saves through a type whose `high` is by default `low + 10`, and counts the readings.
fn save_range(text: &str, low: i64, high: i64) -> (String, usize) {
    let full = |low: i64, high: i64| Value::from_iter([("low", low), ("high", high)]);
    let mut save = TypedSave::new(text.parse().unwrap(), full(low, high), None);
    save.set_lean(if high == low + 10 {
        Value::from_iter([("low", low)])
    } else {
        full(low, high)
    });
    for readings in 1.. {
        let data: Value = save.text().parse().unwrap();
        let get = |key| data.get(key).and_then(Value::as_integer);
        let reading = get("low").map(|low| full(low, get("high").unwrap_or(low + 10)));
        if answer(&mut save, reading) != Progress::Read {
            return (save.text().to_owned(), readings);
        }
    }
    unreachable!()
}

#[test]
fn a_default_that_depends_on_another_field_is_pinned_only_when_it_must_be() {
    assert_eq!(save_range("low = 1\n", 1, 11), ("low = 1\n".into(), 1));
    assert_eq!(save_range("low = 1\n", 2, 12), ("low = 2\n".into(), 2));
    assert_eq!(save_range("low = 1\nx = 11\n", 2, 12), ("low = 2\nx = 11\n".into(), 3));
    assert_eq!(save_range("low = 1\n", 2, 11), ("low = 2\nhigh = 11\n".into(), 3));
    assert_eq!(save_range("", 2, 12), ("low = 2\n".into(), 6));
}

#[test]
fn what_a_type_has_parsed_from_a_string_stays_a_string() {
    let date = |text: &str| Value::Datetime(text.parse().unwrap());
    let cases = [
        ("1.10", decimal("1.10"), decimal("1.20"), "'1.20'"),
        ("80", 80.into(), 81.into(), "'81'"),
        ("true", true.into(), false.into(), "'false'"),
        ("2020-01-02", date("2020-01-02T00:00:00Z"), date("2020-01-03T00:00:00Z"), "'2020-01-03'"),
        ("auto", 4.into(), 8.into(), "8"),
    ];
    for (old, read, value, expected) in cases {
        let mut save = TypedSave::new(format!("v = '{old}'").parse().unwrap(), one(value), None);
        assert_eq!(save.accept(one(read)).unwrap(), Progress::Read);
        assert_eq!(save.text(), format!("v = {expected}"));
    }
}

#[test]
fn a_type_that_changes_what_it_reads_gets_the_closest_text() {
    let mut save = TypedSave::new("v = 'a'\nx = 1".parse().unwrap(), one("B"), None);
    let lowered = |text: &str| one(text.to_lowercase().parse::<Value>().unwrap()["v"].clone());
    while save.accept(lowered(save.text())).unwrap() == Progress::Read {}
    assert_eq!(save.text(), "v = 'B'\nx = 1");
}

#[test]
fn a_set_moves_no_element() {
    let mut style = Style::new();
    style.unordered = true;
    let set = one(Value::from([22, 80, 443]).styled(style));
    assert_eq!(tomlrs::update("v = [443, 80]", set).unwrap(), "v = [443, 80, 22]");
}

#[test]
fn a_base_or_a_value_of_any_depth_is_refused() {
    let deep = (0..100_000).fold(Value::default(), |inner, _| one(inner));
    assert_eq!(tomlrs::merge("", &deep, &deep).unwrap_err().kind(), ErrorKind::TooDeep);
    let shallow = Value::default();
    assert_eq!(tomlrs::merge("", shallow, &deep).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_conversion_can_be_refused_where_a_normalisation_is_not() {
    let save = |convert: fn(i64) -> i64| {
        let mut save = TypedSave::new("v = 1".parse().unwrap(), one(-7), None);
        save.set_refuses_conversions(true);
        loop {
            let read = save.document().get_in("v").unwrap().as_integer().unwrap();
            if save.accept(one(convert(read))).map_err(|error| error.kind())? != Progress::Read {
                return Ok(save.into_text());
            }
        }
    };
    assert_eq!(save(i64::abs), Ok("v = -7".into()));
    assert_eq!(save(|seconds| seconds * 1000), Err(ErrorKind::InvalidValue));
}

#[test]
fn a_missing_table_gets_nothing_that_only_the_base_has() {
    let login =
        |port: i64| Value::from_iter([("token", Value::from("secret")), ("port", port.into())]);
    let mut save = TypedSave::new("x = 1\n".parse().unwrap(), login(2), Some("a".parse().unwrap()));
    save.set_lean(login(2));
    save.set_base(login(1));
    loop {
        let table = save.document().get_in("a").ok().map(|table| table.to_value());
        let reading = table.filter(|it| it.get("token").is_some() && it.get("port").is_some());
        if answer(&mut save, reading) != Progress::Read {
            break assert_eq!(save.text(), "x = 1\n\n[a]\nport = 2\n");
        }
    }
}
