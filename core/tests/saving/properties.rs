//! Random saves.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use tomlrs::{Path, Table, Value};

use crate::rngs;

/// Rows that have a unique string under `key`, anywhere among fields that are often equal.
struct Rows {
    key: &'static str,
    old: Vec<Table>,
    new: Vec<Table>,
    text: String,
}

fn row(rng: &mut Rng, key: &str, name: &str) -> Table {
    let mut entries: Vec<(&str, Value)> = vec![
        (key, name.into()),
        ("port", rng.i64(80..83).into()),
        ("on", rng.bool().into()),
        ("tags", vec!["x"; rng.usize(..2)].into()),
        ("limits", Value::from_iter([("cpu", rng.i64(..).rem_euclid(3))])),
    ];
    entries.extend((rng.u8(..3) == 0).then(|| ("note", "wet".into())));
    rng.shuffle(&mut entries);
    entries.into_iter().collect()
}

fn rows(rng: &mut Rng) -> Rows {
    let key = ["name", "title", "url"][rng.usize(..3)];
    // The only row of an array has rules of its own.
    let count = rng.usize(2..9);
    let old: Vec<_> = (0..count).map(|n| row(rng, key, &format!("old{n}"))).collect();
    let (mut new, mut removed) = (Vec::new(), Vec::new());
    for old in &old {
        match rng.u8(..4) {
            0 => removed.push(old),
            1 => new.push(old.clone()),
            _ => new.push(row(rng, key, old[key].as_str().unwrap())),
        }
    }
    for n in 0..rng.usize(..4) {
        let added = row(rng, key, &format!("new{n}"));
        // With nothing but another name it would be the removed row, renamed.
        if !removed
            .iter()
            .any(|old| old.iter().all(|(k, value)| k == key || added.get(k) == Some(value)))
        {
            new.insert(rng.usize(..=new.len()), added);
        }
    }
    if rng.bool() {
        rng.shuffle(&mut new);
    }
    let is_inline = rng.bool();
    let mut text = String::from(if is_inline { "row = [\n" } else { "" });
    for row in &old {
        let name = row[key].as_str().unwrap();
        let mut lines: Vec<_> = row.iter().map(|(key, value)| format!("{key} = {value}")).collect();
        lines.insert(rng.usize(..=lines.len()), format!("pin = {}", pin_of(name).unwrap()));
        text += &match is_inline {
            true => format!("  # Above {name}.\n  {{ {} }}, # Beside {name}.\n", lines.join(", ")),
            false => format!("\n# Above {name}.\n[[row]] # Beside {name}.\n{}\n", lines.join("\n")),
        };
    }
    text = format!("first = 0\n{text}{}", if is_inline { "]\n" } else { "" });
    Rows { key, old, new, text }
}

fn pin_of(name: &str) -> Option<i64> {
    Some(1000 + name.strip_prefix("old")?.parse::<i64>().unwrap())
}

impl Rows {
    fn file(rows: &[Table]) -> Value {
        Value::from_iter([("first", Value::from(0)), ("row", rows.to_vec().into())])
    }

    fn new_with_pins(&self) -> Value {
        let mut rows = self.new.clone();
        for row in &mut rows {
            row.extend(pin_of(row[self.key].as_str().unwrap()).map(|pin| ("pin", pin)));
        }
        Self::file(&rows)
    }

    #[track_caller]
    fn check(&self, saved: &str) {
        let context = format!("{}\n---- became ----\n{saved}", self.text);
        let document = tomlrs::parse_document(saved).unwrap();
        assert_eq!(document.to_value(), self.new_with_pins(), "{context}");
        let mut comments = 0;
        for (index, row) in self.new.iter().enumerate() {
            let (name, path) =
                (row[self.key].as_str().unwrap(), Path::new().key("row").index(index));
            let comment = |side| pin_of(name).map(|_| format!("{side} {name}."));
            assert_eq!(document.comment_above(&path).unwrap(), comment("Above"), "{context}");
            assert_eq!(document.trailing_comment(&path).unwrap(), comment("Beside"), "{context}");
            comments += 2 * usize::from(pin_of(name).is_some());
        }
        assert_eq!(saved.matches('#').count(), comments, "{context}");
    }
}

#[test]
fn comments_stay_with_their_row_without_a_base() {
    for rows in rngs(500).map(|mut rng| rows(&mut rng)) {
        rows.check(&tomlrs::update(&rows.text, rows.new_with_pins()).unwrap());
    }
}

#[test]
fn comments_and_unknown_keys_stay_with_their_row_with_a_base() {
    for rows in rngs(500).map(|mut rng| rows(&mut rng)) {
        let (base, value) = (Rows::file(&rows.old), Rows::file(&rows.new));
        rows.check(&tomlrs::merge(&rows.text, base, value).unwrap());
    }
}

#[test]
fn comments_and_unknown_keys_stay_with_their_row_in_a_typed_save() {
    #[derive(Serialize, Deserialize)]
    struct File {
        row: Vec<Row>,
    }
    #[derive(Serialize, Deserialize)]
    struct Row {
        on: bool,
        port: u16,
        tags: Vec<String>,
        name: Option<String>,
        title: Option<String>,
        url: Option<String>,
        note: Option<String>,
        limits: BTreeMap<String, u8>,
    }
    for rows in rngs(500).map(|mut rng| rows(&mut rng)) {
        let file: File = tomlrs::from_value(&Rows::file(&rows.new)).unwrap();
        rows.check(&tomlrs::update_as(&rows.text, &file).unwrap());
    }
}

#[test]
fn rows_that_somebody_else_has_changed_added_removed_or_moved_stay_so() {
    let names = |rows: &[Value], key: &str| -> Vec<String> {
        rows.iter().map(|row| row[key].as_str().unwrap().to_owned()).collect()
    };
    for mut rng in rngs(300) {
        let rows = rows(&mut rng);
        let theirs = tomlrs::update(&rows.text, rows.new_with_pins()).unwrap();
        let (base, mut expected) = (rows.text.parse::<Value>().unwrap(), rows.new_with_pins());
        let mut ours = base.clone();
        let present = names(expected["row"].as_array().unwrap(), rows.key);
        for row in ours["row"].as_array_mut().unwrap() {
            let place = present.iter().position(|name| row[rows.key] == name.as_str());
            if let Some(place) = place.filter(|_| rng.bool()) {
                row["mine"] = row["pin"].clone();
                expected["row"][place]["mine"] = row["pin"].clone();
            }
        }
        let saved = tomlrs::merge(&theirs, base, ours).unwrap();
        assert_eq!(saved.parse::<Value>().unwrap(), expected, "{}\n----\n{theirs}", rows.text);
    }
}

fn value(rng: &mut Rng, depth: u8) -> Value {
    match rng.u8(..if depth == 0 { 5 } else { 9 }) {
        0 => rng.i64(0..4).into(),
        1 => [0.5, 1.0, f64::NAN, -0.0][rng.usize(..4)].into(),
        2 => rng.bool().into(),
        3 => ["a", "b>=1", "b>=2", ""][rng.usize(..4)].into(),
        4 => Value::Datetime(["2024-03-01", "07:30:00"][rng.usize(..2)].parse().unwrap()),
        5 => (0..rng.usize(..4)).map(|_| value(rng, depth - 1)).collect(),
        6 => (0..rng.usize(..4)).map(|_| table(rng, depth - 1)).collect(),
        _ => table(rng, depth - 1),
    }
}

fn table(rng: &mut Rng, depth: u8) -> Value {
    let key = |rng: &mut Rng| ["a", "b", "c", "name", "e f"][rng.usize(..5)];
    (0..rng.usize(..6)).map(|_| (key(rng), value(rng, depth))).collect()
}

fn mutate(rng: &mut Rng, old: &mut Value) {
    match old {
        Value::Table(entries) => {
            entries.retain(|_, _| rng.u8(..6) > 0);
            entries.iter_mut().for_each(|(_, entry)| mutate(rng, entry));
            if rng.u8(..3) == 0 {
                entries.insert(["a", "x", "y"][rng.usize(..3)], value(rng, 2));
            }
        }
        Value::Array(elements) if rng.bool() => {
            elements.retain(|_| rng.u8(..5) > 0);
            elements.iter_mut().for_each(|element| mutate(rng, element));
            match rng.u8(..4) {
                0 => elements.insert(rng.usize(..=elements.len()), value(rng, 1)),
                1 => rng.shuffle(elements),
                _ => {}
            }
        }
        _ if rng.u8(..4) == 0 => *old = value(rng, 1),
        _ => {}
    }
}

#[test]
fn a_value_that_equals_its_base_changes_no_text() {
    for mut rng in rngs(1000) {
        let data = table(&mut rng, 3);
        let text = tomlrs::encode(&data).unwrap();
        let mut near = data.clone();
        mutate(&mut rng, &mut near);
        for mut value in [data, near, table(&mut rng, 3)] {
            value["none"] = [Value::Null].into();
            assert_eq!(tomlrs::merge(&text, &value, &value).unwrap(), text);
        }
    }
}

#[test]
fn the_data_of_the_text_as_the_base_gives_the_value() {
    for mut rng in rngs(1000) {
        let base = table(&mut rng, 3);
        let (text, mut value) = (tomlrs::encode(&base).unwrap(), base.clone());
        mutate(&mut rng, &mut value);
        let saved = tomlrs::merge(&text, &base, &value).unwrap();
        assert_eq!(saved.parse::<Value>().unwrap(), value, "{text}");
    }
}

/// Asserts the rule of the merge for every key, and looks into no array that both have changed.
fn assert_merged(
    saved: Option<&Value>,
    file: Option<&Value>,
    base: Option<&Value>,
    value: Option<&Value>,
) {
    let [file_table, base_table, table] =
        [file, base, value].map(|it| it.and_then(Value::as_table));
    let is_array = |value: Option<&Value>| value.is_some_and(|it| it.as_array().is_some());
    match table {
        // `==` takes -0.0 for 0.0, which `value` never makes.
        _ if base == value => assert_eq!(saved, file),
        Some(table) if file_table.is_some() || file.is_none() && base_table.is_some() => {
            let all =
                [file_table, base_table, Some(table)].into_iter().flatten().flat_map(Table::keys);
            for key in all {
                let [saved, file, base] =
                    [saved, file, base].map(|it| it.and_then(|it| it.get(key)));
                assert_merged(saved, file, base, table.get(key));
            }
        }
        None if value.is_none() && file_table.is_some() && base_table.is_some() => {
            for key in file_table.into_iter().flat_map(Table::keys) {
                let [saved, file, base] =
                    [saved, file, base].map(|it| it.and_then(|it| it.get(key)));
                assert_merged(saved, file, base, None);
            }
        }
        None if value.is_none() && is_array(file) && is_array(base) && file != base => {}
        _ if is_array(file) && is_array(value) && file != base => assert!(is_array(saved)),
        _ => assert_eq!(saved, value),
    }
}

#[test]
fn a_change_that_was_made_to_the_file_meanwhile_survives() {
    for mut rng in rngs(1500) {
        let base = table(&mut rng, 3);
        let (mut file, mut value) = (base.clone(), base.clone());
        mutate(&mut rng, &mut file);
        mutate(&mut rng, &mut value);
        let saved = tomlrs::merge(&tomlrs::encode(&file).unwrap(), &base, &value).unwrap();
        assert_merged(Some(&saved.parse().unwrap()), Some(&file), Some(&base), Some(&value));
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Settings {
    #[serde(alias = "litres")]
    liters: u8,
    cups: u8,
    ratio: f32,
    label: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<f64>,
    tags: BTreeSet<String>,
    rooms: BTreeMap<u8, bool>,
    store: Store,
    size: Size,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Store {
    #[default]
    Memory,
    Disk {
        dir: String,
    },
    Cloud {
        region: Option<String>,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Size {
    width: u8,
    height: u8,
}

fn settings(rng: &mut Rng) -> Settings {
    let word = |rng: &mut Rng| ["a", "b", "c"][rng.usize(..3)].to_owned();
    Settings {
        liters: rng.u8(..3),
        cups: rng.u8(..3),
        ratio: [0.0, 1.0, 0.1][rng.usize(..3)],
        label: rng.bool().then(|| word(rng)),
        steps: (0..rng.usize(..3)).map(|_| f64::from(rng.u8(..3))).collect(),
        tags: (0..rng.usize(..3)).map(|_| word(rng)).collect(),
        rooms: (0..rng.usize(..3)).map(|_| (rng.u8(6..9), rng.bool())).collect(),
        store: match rng.u8(..3) {
            0 => Store::Memory,
            1 => Store::Disk { dir: word(rng) },
            _ => Store::Cloud { region: rng.bool().then(|| word(rng)) },
        },
        size: Size { width: rng.u8(..2), height: rng.u8(..2) },
    }
}

#[test]
fn a_typed_save_reads_back_as_the_value_and_keeps_what_the_type_does_not_know() {
    // One line of each group, or none. Some do not fit the type.
    const LINES: &[&[&str]] = &[
        &["litres = 1", "liters = 2", "litres = 0"],
        &["cups = 1", "cups = 0"],
        &["ratio = 1", "ratio = 0.1000000001"],
        &["label = 'a'", "label = 'b'"],
        &["steps = []", "steps = [1, 1.0, 2]"],
        &["tags = ['c', 'a', 'a']", "tags = ['b']", "tags = ['c', 'b', 'a']"],
        &["rooms = { 007 = true, 8 = false }", "rooms.06 = true"],
        &["store = { type = 'Disk', dir = 'a', region = 'stale' }", "store.type = 'Cloud'"],
        &["size = { width = 1, height = 0, depth = 1 }"],
    ];
    const UNFIT: &[&str] = &["label = 5", "rooms.attic = true", "size.width = 1", "store = 3"];
    const UNKNOWN: &str =
        "zero = 0 # Mine.\none = 1\nnone = []\nother = { width = 0, height = 0 }\n";
    for mut rng in rngs(600) {
        let unfit = rng.choice(UNFIT).filter(|_| rng.u8(..4) == 0);
        let mut lines: Vec<_> =
            LINES.iter().filter_map(|it| rng.choice(*it).filter(|_| rng.bool())).collect();
        if let Some(unfit) = unfit {
            lines.retain(|line| line[..4] != unfit[..4]);
            lines.push(unfit);
        }
        let text = UNKNOWN.to_owned() + &lines.iter().flat_map(|it| [it, "\n"]).collect::<String>();
        if let Ok(unchanged) = tomlrs::from_str::<Settings>(&text) {
            assert_eq!(tomlrs::update_as(&text, &unchanged).unwrap(), text);
        }
        let value = settings(&mut rng);
        let saved = tomlrs::update_as(&text, &value).unwrap();
        assert_eq!(tomlrs::from_str::<Settings>(&saved).unwrap(), value, "{text}\n----\n{saved}");
        let mut lines = UNKNOWN.lines();
        assert!(lines.all(|line| saved.contains(line)), "{text}\n----\n{saved}");
    }
}
