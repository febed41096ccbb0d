//! What saving costs: a typed save, and an update that shuffles rows.

use std::hint::black_box;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tomlrs::Value;

use crate::models::{GradleCatalog, HelixLanguages, PoetryLock, Pyproject, UvLock, cargo};
use crate::timing::{self, median, once};
use crate::works::{Contender, contender};
use crate::{File, Outcome, calls_by_library, changes};

const RUNS: usize = 5;

/// A typed decode, an update and a typed save.
type Job<'a> = Outcome<Vec<Contender<'a>>>;

/// With the first model that fits each file, if any does.
pub fn typed_save(files: &[File]) -> Outcome<()> {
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
        let texts = files.iter().map(|file| file.text.as_str());
        let jobs = texts.filter_map(|text| models.iter().find_map(|model| model(text, changes)));
        let jobs = jobs.collect::<Outcome<Vec<_>>>()?;
        if let [decode, update, save] = &timing::rounds(&calls_by_library(&jobs))[..] {
            let of = |times: &[Vec<f64>], file: usize| median(times[file].clone());
            let cost = |file| of(save, file) / (of(decode, file) + of(update, file));
            let cost = timing::geometric_mean((0..jobs.len()).map(cost));
            let unit = "times a typed decode plus an update";
            println!("figure\ttyped save of {what} in {} files\t{cost}\t{unit}\t3", jobs.len());
        }
    }
    Ok(())
}

fn typed<T: Serialize + DeserializeOwned + 'static>(text: &str, changes: usize) -> Option<Job<'_>> {
    let mut data = tomlrs::to_value(&tomlrs::from_str::<T>(text).ok()?).ok()?;
    let mut strings = Vec::new();
    list_strings(&mut data, &mut strings);
    let count = strings.len();
    for change in 1..=changes {
        **strings.get_mut(count * change / (changes + 1))? = changes::NEW_VALUE.into();
    }
    let value: T = tomlrs::from_value(&data).ok()?;
    Some(job(text, value))
}

fn list_strings<'a>(value: &'a mut Value, strings: &mut Vec<&'a mut String>) {
    match value {
        Value::String(text) => strings.push(text),
        Value::Table(table) => table.iter_mut().for_each(|(_, it)| list_strings(it, strings)),
        Value::Array(elements) => elements.iter_mut().for_each(|it| list_strings(it, strings)),
        _ => {}
    }
}

fn job<T: Serialize + DeserializeOwned + 'static>(text: &str, value: T) -> Job<'_> {
    let saved = tomlrs::update_as(text, &value)?;
    if saved == text
        || tomlrs::to_value(&tomlrs::from_str::<T>(&saved)?)? != tomlrs::to_value(&value)?
    {
        return Err("the save was lost".into());
    }
    let plain: Value = saved.parse()?;
    Ok(vec![
        contender("decode", move || tomlrs::from_str::<T>(black_box(text))),
        contender("update", move || tomlrs::update(black_box(text), &plain)),
        contender("save", move || tomlrs::update_as(black_box(text), &value)),
    ])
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
