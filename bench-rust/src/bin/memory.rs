//! Peak memory, in a program of its own: counting would slow the libraries that allocate most.

use std::error::Error;

use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The most bytes that are allocated at once. A buffer that grows counts with both its sizes.
fn peak<T>(make: impl FnOnce() -> tomlrs::Result<T>) -> tomlrs::Result<usize> {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    std::hint::black_box(make()?);
    Ok(HEAP.peak_usage() - before)
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut tree, mut document, mut edited) = (Vec::new(), Vec::new(), Vec::new());
    for file in std::env::args_os().skip(1).map(std::path::PathBuf::from) {
        let text = std::fs::read_to_string(&file)?;
        let name = file.file_name().unwrap_or_default().display().to_string();
        let share = |bytes: usize| (name.clone(), bytes as f64 / text.len().max(1) as f64);
        tree.push(share(peak(|| tomlrs::decode(&text))?));
        document.push(share(peak(|| tomlrs::parse_document(&text))?));
        edited.push(share(peak(|| tomlrs::parse_document(&text)?.set_in("added", 1))?));
    }
    let products =
        [("Tree", tree, 3), ("Document", document, 6), ("Document with an edit", edited, 6)];
    for (product, shares, limit) in products {
        for (name, share) in shares {
            println!(
                "figure\tpeak memory of a {product}, {name}\t{share}\ttimes the input\t{limit}"
            );
        }
    }
    Ok(())
}
