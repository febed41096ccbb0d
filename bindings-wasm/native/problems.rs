//! The places in the text of the problems that a schema found in the decoded data.

use std::collections::BinaryHeap;
use std::ops::Range;

use tomlrs::host::Locator;
use tomlrs::host::flat::{Report, Reporter};
use tomlrs::{Error, ErrorKind, Item, Path, Result, Segment, Span};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::arguments::to_path;
use crate::exchange::{Exchange, attempt};

struct Place {
    path: Path,
    is_found: bool,
    range: Range<usize>,
    span: Option<Span>,
    text: Option<String>,
}

impl Report for Place {
    fn report(&self, out: &mut Reporter<'_>) {
        out.table(&[
            ("path", &self.path),
            ("found", &self.is_found),
            ("span", &self.span),
            ("text", &self.text),
        ]);
    }
}

/// The value at `path`, or else the last one on the way there.
fn nearest<'a>(root: Item<'a>, path: &Path) -> Result<Item<'a>, Item<'a>> {
    path.segments().iter().try_fold(root, |item, segment| match segment {
        Segment::Key(key) => item.get(key).ok_or(item),
        Segment::Index(index) => item.at(*index).ok_or(item),
    })
}

/// Takes the current argument as a path, a message and `at_key` for each problem, and replies with
/// their places. The first `shown` also get the text of an error.
#[wasm_bindgen]
pub fn locate(length: usize, shown: usize) -> bool {
    attempt(length, &mut |Exchange { text, argument, options, reply, .. }| {
        let text = text.as_str(length)?;
        let tree = tomlrs::decode_with(text, &options.decode)?;
        let above = options.decode.at.as_ref().map_or(&[][..], Path::segments);
        let mut places = Vec::new();
        let problems = argument.parse()?;
        let mut items = problems.value().children();
        while let (Some(path), Some(message), Some(at_key)) =
            (items.next(), items.next(), items.next())
        {
            let below = to_path(path)?;
            let found = nearest(tree.root(), &below);
            let (Ok(item) | Err(item)) = found;
            let range =
                if at_key.as_bool() == Some(true) { item.key_range() } else { item.range() };
            let path: Path = above.iter().chain(below.segments()).cloned().collect();
            let text = (places.len() < shown).then(|| {
                let error =
                    Error::new(ErrorKind::InvalidValue, message.as_str().unwrap_or_default());
                error.with_path(path.clone()).with_span(text, range.clone()).to_string()
            });
            places.push(Place { path, is_found: found.is_ok(), range, span: None, text });
        }
        add_spans(&mut places, text);
        reply.flat().write_report(&places.as_slice(), text.as_bytes());
        Ok(())
    })
}

/// Replies with an error at the byte `offset` of the text, whose message is the argument.
#[wasm_bindgen]
pub fn error_at(length: usize, offset: usize) {
    attempt(length, &mut |Exchange { text, argument, .. }| {
        let message = argument.parse()?;
        let message = message.value();
        let error = Error::new(ErrorKind::InvalidValue, message.as_str().unwrap_or_default());
        Err(error.with_span(text.as_str(length)?, offset..offset))
    });
}

/// Goes in the order of the text, which counts its lines once however many places there are.
fn add_spans(places: &mut [Place], text: &str) {
    // A heap sorts with a fraction of the code of `sort`, and every page downloads that code.
    let starts: BinaryHeap<_> = places.iter().map(|place| place.range.start).zip(0..).collect();
    let mut locator = Locator::new(text);
    for (_, index) in starts.into_sorted_vec() {
        let place: &mut Place = &mut places[index];
        place.span = Some(locator.span(text, place.range.clone()));
    }
}
