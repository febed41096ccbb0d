//! `update_as`: only what differs from what the type reads is written.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tomlrs::{DecodeOptions, EncodeOptions, ErrorKind};

#[track_caller]
fn saves<T>(text: &str, change: impl FnOnce(&mut T), expected: &str)
where
    T: Debug + PartialEq + Serialize + DeserializeOwned,
{
    let mut value: T = tomlrs::from_str(text).unwrap();
    assert_eq!(tomlrs::update_as(text, &value).unwrap(), text);
    change(&mut value);
    assert_eq!(tomlrs::update_as(text, &value).unwrap(), expected);
    assert_eq!(tomlrs::from_str::<T>(expected).unwrap(), value);
    let mut document = tomlrs::parse_document(text).unwrap();
    document.update_as(&value).unwrap();
    assert_eq!(document.to_string(), expected);
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct One<T> {
    v: T,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Kettle {
    #[serde(alias = "litres")]
    liters: u8,
    cups: u8,
    label: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    teas: Vec<String>,
    lid: Lid,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Lid {
    open: bool,
    colour: String,
}

#[test]
fn unknown_keys_stay_and_absent_defaults_stay_absent() {
    let text = "cups = 4 # at most\nwatts = 9\nteas = [] # on purpose\n\n[toaster]\nslots = 2\n";
    saves(text, |kettle: &mut Kettle| kettle.cups = 0, &text.replace('4', "0"));
    saves("", |kettle: &mut Kettle| kettle.lid.open = true, "[lid]\nopen = true\n");
    saves("label = 'a' # goes\nx = 1\n", |kettle: &mut Kettle| kettle.label = None, "x = 1\n");
}

#[test]
fn a_changed_alias_keeps_its_line() {
    let text = "watts = 2\n# To the brim.\nlitres = 2\n";
    saves(text, |it: &mut Kettle| it.liters = 3, "watts = 2\n# To the brim.\nlitres = 3\n");
}

#[test]
fn an_unknown_key_that_equals_a_default_is_no_alias() {
    saves("watts = 0\n", |kettle: &mut Kettle| kettle.cups = 3, "watts = 0\ncups = 3\n");
    saves("Cups = 7\n", |kettle: &mut Kettle| kettle.cups = 3, "Cups = 7\ncups = 3\n");
}

#[test]
fn an_alias_is_found_even_if_the_type_normalises_its_value() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Hub {
        #[serde(alias = "ip")]
        address: std::net::Ipv6Addr,
    }
    let change = |hub: &mut Hub| hub.address = std::net::Ipv6Addr::LOCALHOST;
    saves("name = 'a'\nip = 'FD00:0::1' # ours\n", change, "name = 'a'\nip = '::1' # ours\n");
}

#[test]
fn a_table_whose_keys_are_required_is_written_whole() {
    #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
    struct Size {
        width: u8,
        height: u8,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Window {
        #[serde(default)]
        size: Size,
    }
    let expected = "x = 1\n\n[size]\nwidth = 0\nheight = 2\n";
    saves("x = 1\n", |window: &mut Window| window.size.height = 2, expected);
}

#[test]
fn number_keys_keep_their_padding() {
    type Rooms = One<BTreeMap<u8, bool>>;
    let text = "[v]\n007 = true # by the lift\n012 = true\n";
    saves(text, |it: &mut Rooms| _ = it.v.insert(7, false), &text.replacen("true", "false", 1));
    saves(text, |it: &mut Rooms| _ = it.v.remove(&7), "[v]\n012 = true\n");
}

#[test]
fn a_set_keeps_the_order_of_the_file() {
    let text = "v = [\n  5, # five\n  1,\n  9,\n  3, # three\n]\n";
    let expected = "v = [\n  5, # five\n  1,\n  3, # three\n  2,\n]\n";
    saves(text, |it: &mut One<BTreeSet<u8>>| it.v = [1, 2, 3, 5].into(), expected);
    for _ in 0..20 {
        saves(text, |it: &mut One<HashSet<u8>>| it.v = [1, 2, 3, 5].into(), expected);
    }
    saves("v = [1, 1, 2]\n", |it: &mut One<BTreeSet<u8>>| _ = it.v.remove(&1), "v = [2]\n");
}

#[test]
fn one_change_in_a_set_of_tables_reaches_the_right_one() {
    type Rows = One<BTreeSet<BTreeMap<String, u8>>>;
    let change = |rows: &mut Rows| {
        let mut first = rows.v.pop_first().unwrap();
        first.insert("b".into(), 7);
        rows.v.insert(first);
    };
    let text = "v = [\n  { a = 2, b = 0 }, # two\n  { a = 1, b = 0 }, # one\n]\n";
    saves(text, change, &text.replace("1, b = 0", "1, b = 7"));
}

#[test]
fn a_key_of_the_old_variant_does_not_fill_the_new_one() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Store {
        Disk { dir: String },
        Cloud { region: Option<String> },
    }
    let text = "type = 'Disk' # where\ndir = '/b'\nregion = 'stale'\nnote = 1\n";
    let change = |store: &mut Store| *store = Store::Cloud { region: None };
    saves(text, change, "type = 'Cloud' # where\nnote = 1\n");
}

#[test]
fn numbers_and_dates_keep_their_kind() {
    saves("v = [1, 1.0]\n", |it: &mut One<Vec<f64>>| it.v.push(0.5), "v = [1, 1.0, 0.5]\n");
    let day = jiff::civil::date(2025, 1, 15);
    saves("v = 2024-03-01\n", |it: &mut One<_>| it.v = day, "v = 2025-01-15\n");
    saves("v = '2024-03-01'\n", |it: &mut One<_>| it.v = day, "v = '2025-01-15'\n");
    saves(
        "v = [2024-03-01]\n",
        |it: &mut One<Vec<_>>| it.v.push(day),
        "v = [2024-03-01, 2025-01-15]\n",
    );

    let later = |it: &mut One<jiff::Timestamp>| it.v += jiff::SignedDuration::from_hours(1);
    saves("v = 2024-02-29T23:30:00+02:00\n", later, "v = 2024-03-01T00:30:00+02:00\n");
    // As a date, this would be read back with seconds.
    saves(
        "v = 07:30:00\nx = 1\n",
        |it: &mut One<String>| it.v = "08:15".into(),
        "v = \"08:15\"\nx = 1\n",
    );
}

#[test]
fn update_from_leaves_a_whole_number_beside_its_float() {
    let text = "v = [1, 1.0]\n";
    assert_eq!(tomlrs::update_from(text, &One { v: [1.0, 1.0] }).unwrap(), text);
}

#[test]
fn a_text_that_does_not_fit_is_mended_where_it_must_be() {
    #[derive(Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        a: u8,
    }
    #[derive(Serialize, Deserialize)]
    enum Shape {
        Dot { x: u8 },
    }
    assert_eq!(tomlrs::update_as("", &One { v: 1 }).unwrap(), "v = 1\n");
    assert_eq!(
        tomlrs::update_as("v = 'a' # ?\nx = 1\n", &One { v: 1 }).unwrap(),
        "v = 1 # ?\nx = 1\n"
    );
    let saved = tomlrs::update_as("x = 1\nv = { a = 1, b = 2 }\n", &One { v: Strict { a: 1 } });
    assert_eq!(saved.unwrap(), "x = 1\nv = { a = 1, b = 2 }\n");
    let saved = tomlrs::update_as("x = 1\nv = { Line = 1 }\n", &One { v: Shape::Dot { x: 1 } });
    assert_eq!(saved.unwrap(), "x = 1\nv = { Dot = { x = 1 } }\n");
}

#[test]
fn a_type_that_cannot_read_what_it_writes_is_an_error() {
    #[derive(Serialize, Deserialize)]
    struct Login {
        #[serde(skip_serializing, rename = "password")]
        _password: String,
        user: String,
    }
    let login = Login { _password: "secret".into(), user: "b".into() };
    assert_eq!(tomlrs::update_as("", &login).unwrap_err().kind(), ErrorKind::MissingKey);
    let saved = tomlrs::update_as("password = 'x'\nuser = 'a'\n", &login).unwrap();
    assert_eq!(saved, "password = 'x'\nuser = 'b'\n");
}

#[test]
fn a_value_that_the_type_refuses_is_not_dropped_in_silence() {
    #[derive(Serialize, Deserialize)]
    struct Fan {
        #[serde(default, deserialize_with = "small")]
        speed: u16,
    }
    fn small<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u16, D::Error> {
        u8::deserialize(from).map(Into::into)
    }
    for text in ["", "speed = 1", "x = 0"] {
        let error = tomlrs::update_as(text, &Fan { speed: 300 }).unwrap_err();
        assert_eq!(
            (error.kind(), error.path().to_string()),
            (ErrorKind::OutOfRange, "speed".into())
        );
    }
}

#[test]
fn a_field_that_never_reads_back_costs_no_unknown_key() {
    #[derive(Serialize, Deserialize)]
    struct Cache {
        #[serde(skip_deserializing)]
        hits: u8,
    }
    assert_eq!(tomlrs::update_as("x = 1\n", &Cache { hits: 2 }).unwrap(), "x = 1\nhits = 2\n");
}

#[test]
fn at_confines_a_save_to_one_table_and_makes_it() {
    let reading = DecodeOptions::new().at("tool.limits".parse().unwrap());
    let save = |text| tomlrs::update_as_with(text, &One { v: 3 }, &reading, &EncodeOptions::new());
    assert_eq!(
        save("v = 1\n[tool.limits]\nv = 2 # full\n").unwrap(),
        "v = 1\n[tool.limits]\nv = 3 # full\n"
    );
    assert_eq!(save("v = 1\n").unwrap(), "v = 1\n\n[tool.limits]\nv = 3\n");
    assert_eq!(save("tool = 1\n").unwrap_err().kind(), ErrorKind::WrongType);
}

#[test]
fn missing_keys_are_added_on_request_but_not_beside_their_alias() {
    let (reading, writing) = (DecodeOptions::new(), EncodeOptions::new().add_missing_keys(true));
    let text = "litres = 2 # mine\nwatts = 0\n";
    let kettle: Kettle = tomlrs::from_str(text).unwrap();
    let saved = tomlrs::update_as_with(text, &kettle, &reading, &writing).unwrap();
    assert_eq!(saved, format!("{text}cups = 0\n\n[lid]\nopen = false\ncolour = \"\"\n"));
    assert_eq!(tomlrs::update_as_with(&saved, &kettle, &reading, &writing).unwrap(), saved);
}

#[test]
fn a_type_with_positions_is_saved() {
    type Ports = One<Vec<tomlrs::Spanned<u16>>>;
    let change = |ports: &mut Ports| ports.v.insert(0, tomlrs::Spanned::new(0..0, 22));
    saves("v = [80] # web\n", change, "v = [22, 80] # web\n");
}

#[test]
fn a_document_follows_its_write_nulls() {
    let reading = DecodeOptions::new().allow_null(true);
    for (write_nulls, expected) in [(true, "v = null\n"), (false, "")] {
        let mut document = tomlrs::parse_document_with("v = 5\n", &reading).unwrap();
        document.set_encode_options(EncodeOptions::new().write_nulls(write_nulls));
        document.update_as(&One { v: None::<u8> }).unwrap();
        assert_eq!(document.to_string(), expected);
    }
}

#[test]
fn with_a_base_nulls_and_the_rows_of_others_stay() {
    type Rows = One<Vec<BTreeMap<String, Option<u8>>>>;
    let (reading, writing) =
        (DecodeOptions::new().allow_null(true), EncodeOptions::new().write_nulls(true));
    let read = |text| tomlrs::from_str_with::<Rows>(text, &reading).unwrap();
    let (base, value) =
        (read("v = [{ id = 1, n = null }]"), read("v = [{ id = 1, n = null, m = 2 }]"));
    let saved = tomlrs::merge_as_with(
        "v = [{ id = 7 }, { id = 1, n = null }]",
        &base,
        &value,
        &reading,
        &writing,
    );
    assert_eq!(saved.unwrap(), "v = [{ id = 7 }, { id = 1, m = 2, n = null }]");
}

#[test]
fn an_alias_with_its_default_is_no_missing_key() {
    let (reading, writing) = (DecodeOptions::new(), EncodeOptions::new().add_missing_keys(true));
    let saved = tomlrs::update_as_with("litres = 0\n", &Kettle::default(), &reading, &writing);
    assert!(saved.unwrap().starts_with("litres = 0\ncups = 0\n\n[lid]"));
}

#[test]
fn a_comment_that_names_a_replaced_string_goes() {
    let change = |it: &mut One<Vec<String>>| it.v[0] = "lantern".into();
    saves("v = [\n  'gear', # gear is old\n]\n", change, "v = [\n  'lantern',\n]\n");
}

#[test]
fn a_row_that_may_be_renamed_loses_no_unknown_key_if_conflicts_fail() {
    #[derive(Serialize, Deserialize)]
    struct Job {
        name: String,
        size: u8,
    }
    let (text, jobs) =
        ("v = [{ name = 'a', size = 1, pin = 7 }]", One { v: [Job { name: "b".into(), size: 2 }] });
    assert_eq!(tomlrs::update_as(text, &jobs).unwrap(), "v = [{ name = 'b', size = 2 }]");
    let writing = EncodeOptions::new().on_conflict(tomlrs::OnConflict::Fail);
    let error = tomlrs::update_as_with(text, &jobs, &DecodeOptions::new(), &writing).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::Conflict, "v[0].pin".into()));
}

#[test]
fn another_order_is_a_change() {
    saves("v = [3, 1]\n", |it: &mut One<Vec<u8>>| it.v.reverse(), "v = [1, 3]\n");
    let (base, value) = (One { v: vec![3, 1] }, One { v: vec![1, 3] });
    assert_eq!(tomlrs::merge_as("v = [3, 1, 5]", &base, &value).unwrap(), "v = [1, 3, 5]");
}

#[test]
fn with_a_base_a_random_default_stays_absent() {
    #[derive(Serialize, Deserialize)]
    struct Session {
        #[serde(default = "next_id")]
        id: u32,
        size: u8,
    }
    fn next_id() -> u32 {
        static LAST: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(1);
        LAST.fetch_add(1, std::sync::atomic::Ordering::Relaxed)
    }
    let [base, value] = [1, 2].map(|size| Session { id: 0, size });
    assert_eq!(tomlrs::merge_as("size = 1\n", &base, &value).unwrap(), "size = 2\n");
}
