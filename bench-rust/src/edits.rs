//! What many edits of one document cost.

use tomlrs::{Document, Path, Value};

use crate::Outcome;
use crate::timing::{median, once};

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
