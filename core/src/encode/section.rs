//! Tables and arrays of tables under their headers.

use super::conventions::HeaderGap;
use super::inline::Lines;
use super::source::{NO_STYLE, Shape, Source};
use super::writer::{Writer, Written};
use crate::{Style, scan};

pub(super) struct Sections<'w, 'a, S> {
    writer: Writer<'w>,
    /// The place in the output where a header needs no blank line above it.
    no_gap_at: Option<usize>,
    /// The dotted key of the current table.
    header: String,
    /// Sub-tables that wait until their parent's plain values are written; one stack for all levels.
    waiting: Vec<(&'a str, S)>,
}

/// The header of a table. Most are written only once the table turns out to need one.
#[derive(Clone, Copy, PartialEq)]
enum Header {
    Due,
    Written,
}

impl<'w, 'a, S: Source<'a>> Sections<'w, 'a, S> {
    pub fn new(writer: Writer<'w>) -> Self {
        // Enough for a small file, which would otherwise spend a twentieth of its time on growing.
        let (header, waiting) = (String::with_capacity(64), Vec::with_capacity(16));
        let is_spaced = writer.options.conventions.header_gap == HeaderGap::Everywhere;
        Sections { no_gap_at: (!is_spaced).then_some(writer.out.len()), writer, header, waiting }
    }

    pub fn root(&mut self, table: S) -> Written {
        let style = table.style();
        if style.has_comment() {
            for comment in [&style.comment, &style.trailing_comment].into_iter().flatten() {
                self.writer.comment_lines(comment);
            }
            // The blank line keeps the file's comment from belonging to the first entry.
            if self.writer.entries(table).any(|(_, value)| !value.is_section()) {
                self.writer.newline();
            }
        }
        self.body(table, Header::Written)
    }

    /// Writes a table or an array of tables under the current header.
    fn section(&mut self, section: S) -> Written {
        let outer_indent = self.writer.indent.len();
        let style = section.style();
        if self.is_empty_section(section) {
            self.gap();
            self.writer.newline();
        } else if section.shape() == Shape::Array {
            for (index, table) in section.elements().enumerate() {
                let array_style = if index == 0 { style } else { &NO_STYLE };
                if array_style.has_comment() || table.style().has_comment() {
                    self.write_header(Some(array_style), table.style());
                } else {
                    self.plain_header(true);
                }
                self.below(|this| this.body(table, Header::Written))
                    .map_err(|stop| stop.at_index(index))?;
                self.writer.indent.truncate(outer_indent);
            }
        } else if style.has_comment() || self.writer.options.all_headers {
            self.write_header(None, style);
            self.body(section, Header::Written)?;
        } else {
            self.body(section, Header::Due)?;
        }
        self.writer.indent.truncate(outer_indent);
        Ok(())
    }

    fn body(&mut self, table: S, header: Header) -> Written {
        let first_waiting = self.waiting.len();
        self.plain_values(table, header)?;
        if self.writer.options.conventions.arrays_last {
            self.put_arrays_last(first_waiting);
        }
        let parent_header = self.header.len();
        for index in first_waiting..self.waiting.len() {
            let (key, section) = self.waiting[index];
            if parent_header > 0 {
                self.header.push('.');
            }
            self.writer.options.conventions.write_key(&mut self.header, key, "");
            self.below(|this| this.section(section)).map_err(|stop| stop.at_key(key))?;
            self.header.truncate(parent_header);
        }
        self.waiting.truncate(first_waiting);
        self.no_gap_at = None;
        Ok(())
    }

    /// Not by sorting, whose code would be large for each kind of source.
    #[cold]
    fn put_arrays_last(&mut self, first: usize) {
        let (arrays, tables): (Vec<_>, Vec<_>) =
            self.waiting.drain(first..).partition(|(_, section)| section.shape() == Shape::Array);
        self.waiting.extend(tables.into_iter().chain(arrays));
    }

    #[inline]
    fn is_empty_section(&self, value: S) -> bool {
        self.writer.options.conventions.empty_sections
            && value.style().section
            && value.shape() == Shape::Array
            && value.elements().next().is_none()
    }

    /// Writes the `key = value` lines of a table, and leaves its sections in `waiting`.
    #[inline(never)] // Its large frame stays out of the recursion.
    fn plain_values(&mut self, table: S, mut header: Header) -> Written {
        let (first_waiting, start) = (self.waiting.len(), self.writer.out.len());
        let conventions = &self.writer.options.conventions;
        let (has_usual_lines, mut follows_block) = (self.writer.takes_usual_lines(), false);
        for (key, value) in self.writer.entries(table) {
            let string = value.unstyled_str();
            if string.is_none() && (value.is_section() || self.is_empty_section(value)) {
                self.waiting.push((key, value));
                continue;
            }
            if header == Header::Due {
                self.plain_header(false);
                header = Header::Written;
            }
            let writer = &mut self.writer;
            if has_usual_lines
                && string.is_some_and(|it| scan::append_plain_line(writer.out, key, it))
            {
                continue;
            }
            let style = value.style();
            if conventions.spacious_blocks && std::mem::replace(&mut follows_block, style.block) {
                writer.newline();
            }
            if style.dotted && writer.spreads(value) {
                writer.dotted_lines(key, value)?;
                continue;
            }
            writer.start_line(style);
            conventions.write_key(writer.out, key, " = ");
            writer
                .below(|writer| writer.value(value, &mut Lines::Any))
                .map_err(|stop| stop.at_key(key))?;
            writer.end_line(style);
        }
        if self.waiting.len() == first_waiting {
            if header == Header::Due {
                self.plain_header(false);
            } else if conventions.header_gap == HeaderGap::Everywhere
                && self.writer.out.len() == start
            {
                self.writer.newline();
            }
        }
        Ok(())
    }

    /// The blank line above a header.
    fn gap(&mut self) {
        if self.no_gap_at != Some(self.writer.out.len()) {
            self.writer.newline();
        }
    }

    /// Writes `[header]` or `[[header]]`, which has no comments.
    #[inline(never)]
    fn plain_header(&mut self, is_array: bool) {
        let writer = &mut self.writer;
        if !writer.has_usual_lines {
            return self.write_header(is_array.then_some(&NO_STYLE), &NO_STYLE);
        }
        if self.no_gap_at != Some(writer.out.len()) {
            writer.out.push('\n');
        }
        let out = &mut *writer.out;
        if is_array {
            out.push('[');
        }
        out.push('[');
        out.push_str(&self.header);
        if is_array {
            out.push(']');
        }
        out.push_str("]\n");
    }

    /// Writes `[header]`, or `[[header]]` with the comments of the array too.
    #[inline(never)]
    fn write_header(&mut self, array_style: Option<&Style>, style: &Style) {
        self.gap();
        let writer = &mut self.writer;
        let header_gap = writer.options.conventions.header_gap;
        for comment in array_style.into_iter().chain([style]).flat_map(|style| &style.comment) {
            writer.comment_lines(comment);
            if header_gap == HeaderGap::Everywhere {
                writer.newline();
            }
        }
        writer.start_line(&NO_STYLE);
        if let Some(array_style) = array_style {
            writer.out.push_str("[[");
            writer.out.push_str(&self.header);
            writer.out.push_str("]]");
            writer.trailing_comment(array_style);
        } else {
            writer.out.push('[');
            writer.out.push_str(&self.header);
            writer.out.push(']');
        }
        writer.end_line(style);
        if header_gap == HeaderGap::BetweenSiblings {
            self.no_gap_at = Some(writer.out.len());
        }
        if writer.options.indent_tables {
            writer.indent.push_str(&writer.options.indent);
        }
    }

    #[inline]
    fn below(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        self.writer.descend()?;
        let written = write(self);
        self.writer.ascend();
        written
    }
}
