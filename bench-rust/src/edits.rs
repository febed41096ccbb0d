//! What edits cost: many of one document, and `update` beside `decode`.

use std::hint::black_box;

use tomlrs::{Document, Path, Value};

use crate::timing::{self, median, once};
use crate::{File, Outcome};

pub const NEW_VALUE: &str = "changed by the benchmark";
const RUNS: usize = 5;

/// Linear cost gives 10. The limit leaves room for the larger document outgrowing the caches.
pub fn growth() -> Outcome<()> {
    let (mut few, mut many) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        few.push(time_edits(10_000)?);
        many.push(time_edits(100_000)?);
    }
    let (few, many) = (median(few), median(many));
    println!("figure\t10,000 edits of one document\t{}\tms", few / 1e6);
    println!("figure\t100,000 edits of one document\t{}\tms", many / 1e6);
    println!("figure\t100,000 edits cost\t{}\ttimes 10,000\t15", many / few);
    Ok(())
}

/// Every kind of edit in turn, on a document that grows with them, and its printing.
fn time_edits(count: usize) -> Outcome<f64> {
    let mut document: Document = "# Jobs.\nqueue = [\n    0,\n]\n\n[jobs]\nfirst = 0\n".parse()?;
    let rounds = count / 8;
    let (text, nanoseconds) = once(|| {
        for n in 0..rounds as i64 {
            let job = |name: &str, n: i64| Path::new().key("jobs").key(format!("{name}{n}"));
            document.set_in(job("job", n), n)?;
            document.set_in(job("job", n / 2), "done")?;
            document.set_trailing_comment(job("job", n), Some("new"))?;
            document.set_in(job("draft", n), true)?;
            document.rename_in(job("draft", n), &format!("old{n}"))?;
            document.remove_in(job("old", n))?;
            document.append_in("queue", n)?;
            document.set_in(format!("host{n}"), Value::from_iter([("port", n)]))?;
        }
        Ok::<_, tomlrs::Error>(document.to_string())
    });
    let text = text?;
    let tree = tomlrs::decode(&text)?;
    let sizes = [tree.get_in("jobs")?.len(), tree.get_in("queue")?.len(), tree.root().len() - 1];
    if sizes == [rounds + 1; 3] { Ok(nanoseconds) } else { Err("edits were lost".into()) }
}

/// `update` as a caller who keeps the value writes it: from `&Value` to the new text.
pub fn update_in_decodes(file: &File) -> Outcome<()> {
    let text = &file.text;
    let value = with_one_change(text)?;
    if tomlrs::update(text, &value)?.parse::<Value>()? != value {
        return Err("the update was lost".into());
    }
    let decode = || drop(black_box(tomlrs::decode(black_box(text))));
    let update = || drop(black_box(tomlrs::update(black_box(text), &value)));
    let medians = timing::medians(&[&decode, &update]);
    let cost = medians[1] / medians[0];
    println!("figure\tupdate of one value in {}\t{cost}\tdecodes\t10", file.name);
    Ok(())
}

/// The data of `text`, with the value in its middle replaced.
pub fn with_one_change(text: &str) -> Outcome<Value> {
    let mut root: Value = text.parse()?;
    change_middle(&mut root);
    Ok(root)
}

fn change_middle(value: &mut Value) {
    match value {
        Value::Table(table) => {
            // The entry with the most children leads to the bulk of the file.
            let size = |value: &Value| match value {
                Value::Table(table) => table.len(),
                other => other.as_array().map_or(0, <[Value]>::len),
            };
            match table.iter_mut().map(|(_, entry)| entry).max_by_key(|entry| size(entry)) {
                Some(largest) => change_middle(largest),
                None => drop(table.insert("new", NEW_VALUE)),
            }
        }
        Value::Array(elements) if !elements.is_empty() => {
            let middle = elements.len() / 2;
            change_middle(&mut elements[middle]);
        }
        other => *other = NEW_VALUE.into(),
    }
}
