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
    if let Some(cost) = models.iter().find_map(|model| model(&file.text)) {
        let unit = "times a typed decode plus an update";
        println!("figure\ttyped save of one value in {}\t{}\t{unit}\t3", file.name, cost?);
    }
    Ok(())
}

fn typed<T: Serialize + DeserializeOwned>(text: &str) -> Option<Outcome<f64>> {
    let read = tomlrs::to_value(&tomlrs::from_str::<T>(text).ok()?).ok()?;
    let mut changed = read.clone();
    change_middle_string(&mut changed).then_some(())?;
    let value: T = tomlrs::from_value(&changed).ok()?;
    Some(cost_of_saving(text, &value))
}

fn change_middle_string(value: &mut Value) -> bool {
    let mut children: Vec<_> = match value {
        Value::String(text) => {
            *text = edits::NEW_VALUE.into();
            return true;
        }
        Value::Table(table) => table.iter_mut().map(|(_, entry)| entry).collect(),
        Value::Array(elements) => elements.iter_mut().collect(),
        _ => return false,
    };
    let middle = children.len() / 2;
    children.rotate_left(middle);
    children.into_iter().any(change_middle_string)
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
