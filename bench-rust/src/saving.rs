//! What saving costs: a typed save, and an update that shuffles rows.

use std::hint::black_box;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tomlrs::Value;

use crate::models::{GradleCatalog, HelixLanguages, PoetryLock, Pyproject, UvLock, cargo};
use crate::timing::{self, median, once};
use crate::{File, Outcome, edits};

const RUNS: usize = 5;

/// With the first model that fits the file, if any does.
pub fn typed_save(file: &File) -> Outcome<()> {
    let models = [
        typed::<cargo::Lock>,
        typed::<cargo::Manifest>,
        typed::<PoetryLock>,
        typed::<UvLock>,
        typed::<Pyproject>,
        typed::<GradleCatalog>,
        typed::<HelixLanguages>,
    ];
    // One change takes a short cut, which two in different places cannot.
    for (changes, what) in [(1, "one value"), (2, "two values")] {
        if let Some(cost) = models.iter().find_map(|model| model(&file.text, changes)) {
            let unit = "times a typed decode plus an update";
            println!("figure\ttyped save of {what} in {}\t{}\t{unit}\t3", file.name, cost?);
        }
    }
    Ok(())
}

fn typed<T: Serialize + DeserializeOwned>(text: &str, changes: usize) -> Option<Outcome<f64>> {
    let mut data = tomlrs::to_value(&tomlrs::from_str::<T>(text).ok()?).ok()?;
    let mut strings = Vec::new();
    list_strings(&mut data, &mut strings);
    let count = strings.len();
    for change in 1..=changes {
        **strings.get_mut(count * change / (changes + 1))? = edits::NEW_VALUE.into();
    }
    let value: T = tomlrs::from_value(&data).ok()?;
    Some(cost_of_saving(text, &value))
}

fn list_strings<'a>(value: &'a mut Value, strings: &mut Vec<&'a mut String>) {
    match value {
        Value::String(text) => strings.push(text),
        Value::Table(table) => table.iter_mut().for_each(|(_, it)| list_strings(it, strings)),
        Value::Array(elements) => elements.iter_mut().for_each(|it| list_strings(it, strings)),
        _ => {}
    }
}

fn cost_of_saving<T: Serialize + DeserializeOwned>(text: &str, value: &T) -> Outcome<f64> {
    let saved = tomlrs::update_as(text, value)?;
    if saved == text
        || tomlrs::to_value(&tomlrs::from_str::<T>(&saved)?)? != tomlrs::to_value(value)?
    {
        return Err("the save was lost".into());
    }
    let plain: Value = saved.parse()?;
    let decode = || drop(black_box(tomlrs::from_str::<T>(black_box(text))));
    let update = || drop(black_box(tomlrs::update(black_box(text), &plain)));
    let save = || drop(black_box(tomlrs::update_as(black_box(text), value)));
    let medians = timing::medians(&[&decode, &update, &save]);
    Ok(medians[2] / (medians[0] + medians[1]))
}

/// Linear cost gives 10.
pub fn shuffle_growth() -> Outcome<()> {
    let time = |rows| Ok(median((0..RUNS).map(|_| time_shuffle(rows)).collect::<Outcome<_>>()?));
    let (few, many): (Outcome<f64>, Outcome<f64>) = (time(2_000), time(20_000));
    let (few, many) = (few?, many?);
    println!("figure\tupdate that shuffles and changes 20,000 rows\t{}\tms", many / 1e6);
    println!("figure\tshuffling 20,000 rows costs\t{}\ttimes 2,000\t20", many / few);
    Ok(())
}

/// Every row moves, and every other one changes too.
fn time_shuffle(count: usize) -> Outcome<f64> {
    // A prime that divides no count, so that its multiples visit every row.
    const STRIDE: usize = 7919;
    let row = |n: usize, port: usize| {
        format!("# Row {n}.\n[[row]]\nname = \"row{n}\"\nport = {port}\n\n")
    };
    let text: String = (0..count).map(|n| row(n, 80)).collect();
    let order = (0..count).map(|n| n * STRIDE % count);
    let value: Value = order.map(|n| row(n, 80 + n % 2)).collect::<String>().parse()?;
    let (saved, nanoseconds) = once(|| tomlrs::update(&text, &value));
    if saved?.parse::<Value>()? == value { Ok(nanoseconds) } else { Err("rows were lost".into()) }
}
