//! Peak memory, in a program of its own: counting would slow the libraries that allocate most.

use std::error::Error;

use peak_alloc::PeakAlloc;
use tomlrs::{Data, Item, Path, Value};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The most bytes that are allocated at once. A buffer that grows counts with both its sizes.
fn peak<T>(make: impl FnOnce() -> tomlrs::Result<T>) -> tomlrs::Result<usize> {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    std::hint::black_box(make()?);
    Ok(HEAP.peak_usage() - before)
}

/// The path of the first string or integer, and another value of its type.
fn first_change(item: Item<'_>) -> Option<(Path, Value)> {
    match item.data() {
        Data::String(_) => Some((item.path(), "a new value".into())),
        Data::Integer(_) => Some((item.path(), 1_000_003.into())),
        _ => item.children().find_map(first_change),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for file in std::env::args_os().skip(1).map(std::path::PathBuf::from) {
        let text = std::fs::read_to_string(&file)?;
        let name = file.file_name().unwrap_or_default().display();
        let added = (Path::new().key("added"), Value::from(1));
        let changed = first_change(tomlrs::decode(&text)?.root()).unwrap_or_else(|| added.clone());
        let edit =
            |(path, value): &(Path, Value)| tomlrs::parse_document(&text)?.set_in(path, value);
        for (product, bytes, limit) in [
            ("Tree", peak(|| tomlrs::decode(&text))?, 3),
            ("Document", peak(|| tomlrs::parse_document(&text))?, 6),
            ("Document with a changed value", peak(|| edit(&changed))?, 6),
            ("Document with a new key", peak(|| edit(&added))?, 6),
        ] {
            let share = bytes as f64 / text.len().max(1) as f64;
            println!(
                "figure\tpeak memory of a {product}, {name}\t{share}\ttimes the input\t{limit}"
            );
        }
    }
    Ok(())
}
