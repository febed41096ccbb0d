//! Errors, nodes and edits, written as ordinary values so that a host needs only one reader.

use super::utf16::Utf16Index;
use super::{Flat, Tag, halves};
use crate::{Error, Node, Path, Segment, Span, TextEdit};

/// Something that can be shown to a host as plain data.
pub trait Report {
    /// Writes exactly one value.
    fn report(&self, out: &mut Reporter<'_>);
}

/// Writes a [`Report`]. All text goes to the side text.
pub struct Reporter<'a> {
    flat: &'a mut Flat,
    text: Utf16Index,
    names: Vec<&'static str>,
    /// The key index of the next value.
    key: u32,
}

impl Flat {
    /// Writes `report`, whose spans index `text`.
    pub fn write_report(&mut self, report: &dyn Report, text: &[u8]) {
        self.start();
        report.report(&mut Reporter {
            flat: self,
            text: Utf16Index::new(text),
            names: Vec::new(),
            key: 0,
        });
        self.finish();
    }
}

impl Reporter<'_> {
    /// Writes a table.
    pub fn table(&mut self, fields: &[(&'static str, &dyn Report)]) {
        let record = self.push(Tag::Table, [fields.len() as u32, 0]);
        for &(name, value) in fields {
            self.key = self.key_index(name);
            value.report(self);
        }
        self.flat.close(record);
    }

    fn key_index(&mut self, name: &'static str) -> u32 {
        let index = self.names.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.flat.add_side_key(name);
            self.names.push(name);
            self.names.len() - 1
        });
        index as u32
    }

    fn push(&mut self, tag: Tag, words: [u32; 2]) -> usize {
        let record = self.flat.words.len();
        self.flat.push(tag, self.key, words);
        record
    }
}

impl Report for bool {
    fn report(&self, out: &mut Reporter<'_>) {
        out.push(Tag::Boolean, [(*self).into(), 0]);
    }
}

impl Report for usize {
    fn report(&self, out: &mut Reporter<'_>) {
        out.push(Tag::Integer, halves(*self as u64));
    }
}

impl Report for &str {
    fn report(&self, out: &mut Reporter<'_>) {
        let range = out.flat.add_side_text(self);
        out.push(Tag::SideString, range);
    }
}

impl Report for String {
    fn report(&self, out: &mut Reporter<'_>) {
        self.as_str().report(out);
    }
}

impl<T: Report> Report for Option<T> {
    fn report(&self, out: &mut Reporter<'_>) {
        match self {
            Some(value) => value.report(out),
            None => _ = out.push(Tag::Null, [0, 0]),
        }
    }
}

impl<T: Report> Report for &[T] {
    fn report(&self, out: &mut Reporter<'_>) {
        let record = out.push(Tag::Array, [self.len() as u32, 0]);
        self.iter().for_each(|element| element.report(out));
        out.flat.close(record);
    }
}

impl Report for Segment {
    fn report(&self, out: &mut Reporter<'_>) {
        match self {
            Segment::Key(key) => key.report(out),
            Segment::Index(index) => index.report(out),
        }
    }
}

impl Report for Path {
    fn report(&self, out: &mut Reporter<'_>) {
        self.segments().report(out);
    }
}

impl Report for Span {
    fn report(&self, out: &mut Reporter<'_>) {
        let [start, end] = [self.start, self.end].map(|offset| out.text.convert(offset) as usize);
        out.table(&[
            ("start", &start),
            ("end", &end),
            ("line", &self.line),
            ("column", &self.column),
            ("endLine", &self.end_line),
            ("endColumn", &self.end_column),
        ]);
    }
}

impl Report for Error {
    fn report(&self, out: &mut Reporter<'_>) {
        out.table(&[
            ("kind", &self.kind().as_str()),
            ("message", &self.message()),
            ("hint", &self.hint()),
            ("text", &self.to_string()),
            ("span", &self.span()),
            ("firstDefinition", &self.first_definition()),
            ("path", self.path()),
            ("paths", &self.paths()),
            ("pathText", &self.path().to_string()),
        ]);
    }
}

impl Report for Node {
    fn report(&self, out: &mut Reporter<'_>) {
        out.table(&[
            ("kind", &self.kind.as_str()),
            ("raw", &self.raw),
            ("style", &self.style.as_str()),
            ("commentAbove", &self.comment_above),
            ("trailingComment", &self.trailing_comment),
            ("keySpan", &self.key_span),
            ("valueSpan", &self.value_span),
        ]);
    }
}

impl Report for TextEdit {
    fn report(&self, out: &mut Reporter<'_>) {
        let [start, end] = [self.start, self.end].map(|offset| out.text.convert(offset) as usize);
        out.table(&[("start", &start), ("end", &end), ("text", &self.text)]);
    }
}
