//! Reading a text, and describing the faults that a host finds in its data.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::Action::Plain;
use super::Table;
use crate::host::Locator;
use crate::host::boundary::arguments::Arguments;
use crate::host::boundary::call::{Call, Reply};
use crate::host::boundary::known_keys;
use crate::host::flat::{Report, Reporter};
use crate::{Error, ErrorKind, Item, Path, Result, Span};

pub(super) const TABLE: Table = &[
    ("Decode", Plain(decode)),
    ("DecodeWithKnownKeys", Plain(decode_with_known_keys)),
    ("ParseDatetime", Plain(parse_datetime)),
    ("DescribeError", Plain(describe_error)),
    ("Locate", Plain(locate)),
];

fn decode(call: &mut Call<'_>) -> Result<Reply> {
    let tree = call.decode()?;
    call.out.item(tree.root(), Some(tree.source()))
}

fn decode_with_known_keys(call: &mut Call<'_>) -> Result<Reply> {
    let tree = call.decode()?;
    let (layout, held) = (call.out.layout(Some(tree.source())), call.request.handle as usize);
    let number = known_keys::write_item(&mut call.out.flat, tree.root(), &layout, held)?;
    Ok(Reply::Flat(number as i64))
}

fn parse_datetime(call: &mut Call<'_>) -> Result<Reply> {
    let datetime = call.source()?.parse()?;
    if let Some(reason) = (call.out.refuse_datetime)(datetime) {
        return Err(Error::new(ErrorKind::OutOfRange, reason));
    }
    call.out.flat.write_datetime(datetime);
    Ok(Reply::Flat(0))
}

/// Fails with the host's error, which lies at the byte `offset` of the source if that is given.
fn describe_error(call: &mut Call<'_>) -> Result<Reply> {
    let path = call.arguments.get("path").optional(|path| path.to_path())?;
    let error = error_of(call.arguments, ErrorKind::InvalidValue, path.unwrap_or_default())?;
    Err(match call.arguments.get("offset").optional(|offset| offset.to_count())? {
        Some(offset) => error.with_span(call.source()?, offset..offset),
        None => error,
    })
}

pub(super) fn error_of(fault: Arguments<'_>, usual_kind: ErrorKind, path: Path) -> Result<Error> {
    let kind = fault.get("kind").optional(|kind| kind.to_error_kind())?.unwrap_or(usual_kind);
    let error = Error::new(kind, fault.get("message").to_text()?).with_path(path);
    Ok(match fault.text("hint")? {
        Some(hint) => error.with_hint(hint),
        None => error,
    })
}

/// Where a fault lies: at its value, or for a missing key at the last one on the way there. Any other
/// fault that the text lacks is about a default, and lies nowhere.
struct Location {
    path: Path,
    range: Option<Range<usize>>,
    span: Option<Span>,
    error: Option<Error>,
}

impl Report for Location {
    fn report(&self, out: &mut Reporter<'_>) {
        out.table(&[("path", &self.path), ("span", &self.span), ("error", &self.error)]);
    }
}

/// Replies with the location of each of the `faults`, whose paths start at the option `at`. Only the
/// first `shown` get a whole error, which takes a pass over the text.
fn locate(call: &mut Call<'_>) -> Result<Reply> {
    let tree = call.decode()?;
    let (text, above) = (tree.source(), call.arguments.decode_options()?.at.unwrap_or_default());
    let mut shown = 0..call.arguments.get("shown").to_count()?;
    let mut locations = call.arguments.get("faults").to_list(|fault| {
        let fault = fault.to_table();
        let below = fault.get("path").to_path()?;
        let path = above.clone().join(below.segments());
        let error = error_of(fault, ErrorKind::InvalidValue, path.clone())?;
        let range = match tree.root().descend(below.segments()) {
            Ok(item) => Some(range_of(item, fault.flag("atKey")?)),
            Err((table, _)) => (error.kind() == ErrorKind::MissingKey).then(|| table.range()),
        };
        let error = shown.next().map(|_| match range.clone() {
            Some(range) => error.with_span(text, range),
            None => error,
        });
        Ok(Location { path, range, span: None, error })
    })?;
    add_spans(&mut locations, text);
    call.out.report(&locations.as_slice(), text.as_bytes())
}

fn range_of(item: Item<'_>, at_key: bool) -> Range<usize> {
    Some(item.key_range()).filter(|key| at_key && !key.is_empty()).unwrap_or_else(|| item.range())
}

/// Goes in the order of the text, which counts its lines once however many locations there are.
fn add_spans(locations: &mut [Location], text: &str) {
    // A heap sorts with a fraction of the code of `sort`, and every page downloads that code.
    let starts = locations.iter().map(|it| it.range.as_ref().map(|range| range.start));
    let starts: BinaryHeap<_> = starts.zip(0..).collect();
    let mut locator = Locator::new(text);
    for (_, index) in starts.into_sorted_vec() {
        let location: &mut Location = &mut locations[index];
        location.span = location.range.clone().map(|range| locator.span(text, range));
    }
}
