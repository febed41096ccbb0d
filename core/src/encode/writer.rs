//! The state that the two halves of the encoder share, and how they stop.

use super::conventions::Escapes;
use super::source::{Shape, Source};
use super::{Conventions, EncodeOptions, Newline, text};
use crate::{Error, ErrorKind, Segment, Style};

/// A longer string is measured before it is written on trial, or each level of nested arrays would
/// write it in vain.
const USUAL_LENGTH: usize = 512;

pub(super) struct Writer<'w> {
    pub out: &'w mut String,
    pub options: &'w EncodeOptions,
    /// The indentation of the current line.
    pub indent: String,
    /// Where the current line starts in `out`.
    pub line_start: usize,
    /// How many more levels may lie below the current value.
    levels_left: usize,
    /// The lines of tables have no indentation, end in a line feed, and follow our conventions.
    pub has_usual_lines: bool,
    /// No option bears on a string.
    has_usual_strings: bool,
}

/// Why writing ended early.
pub(super) enum Stop {
    /// An array has to be written again, over several lines.
    NeedsLines,
    Failed(Box<Failure>),
}

/// An error whose path is gathered on the way out, so that success pays nothing for paths.
pub(super) struct Failure {
    error: Error,
    reversed_path: Vec<Segment>,
}

pub(super) type Written = Result<(), Stop>;

impl Stop {
    #[cold]
    pub fn new(error: Error) -> Stop {
        Stop::Failed(Box::new(Failure { error, reversed_path: Vec::new() }))
    }

    #[cold]
    pub fn at_key(mut self, key: &str) -> Stop {
        if let Stop::Failed(failure) = &mut self {
            failure.reversed_path.push(Segment::Key(key.to_owned()));
        }
        self
    }

    pub fn at_index(mut self, index: usize) -> Stop {
        if let Stop::Failed(failure) = &mut self {
            if failure.reversed_path.is_empty() {
                failure.error = in_array(failure.error.clone());
            }
            failure.reversed_path.push(Segment::Index(index));
        }
        self
    }

    pub fn into_error(self) -> Error {
        match self {
            Stop::Failed(failure) => {
                failure.error.with_path(failure.reversed_path.into_iter().rev().collect())
            }
            Stop::NeedsLines => Error::new(ErrorKind::Internal, "an array was left unwritten"),
        }
    }
}

/// The error about a value that is an element. No option skips a null there.
#[cold]
pub(crate) fn in_array(error: Error) -> Error {
    match error.kind() {
        ErrorKind::UnsupportedValue => error.with_hint("take the null out of its array"),
        _ => error,
    }
}

impl<'w> Writer<'w> {
    pub fn new(out: &'w mut String, options: &'w EncodeOptions) -> Self {
        let (line_start, levels_left) = (out.len(), options.depth_limit());
        let has_usual_lines = !options.indent_tables
            && options.newline == Newline::Lf
            && options.conventions == Conventions::OURS;
        let has_usual_strings =
            !options.multiline_strings && options.conventions.escapes == Escapes::Ours;
        let indent = String::new();
        Writer { out, options, indent, line_start, levels_left, has_usual_lines, has_usual_strings }
    }

    /// Runs `write` for a value that lies one level below the current one.
    #[inline]
    pub fn below(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        self.descend()?;
        let written = write(self);
        self.ascend();
        written
    }

    #[inline]
    pub fn descend(&mut self) -> Written {
        self.levels_left = self.levels_left.checked_sub(1).ok_or_else(|| self.too_deep())?;
        Ok(())
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.levels_left += 1;
    }

    #[cold]
    fn too_deep(&self) -> Stop {
        Stop::new(crate::diagnose::too_deep(self.options.depth_limit()))
    }

    /// The entries of a table that are to be written, in the order of writing.
    #[inline(always)]
    pub fn entries<'a, S: Source<'a>>(
        &self,
        table: S,
    ) -> Entries<impl Iterator<Item = (&'a str, S)> + use<'a, S>> {
        let sorted = self.options.sort_keys.then(|| sorted_entries(table));
        Entries { unsorted: table.entries(), sorted, skip_nulls: self.options.skip_nulls }
    }

    /// The text of `value` if it is a string that no style, option or limit bears on, as most
    /// values are.
    #[inline(always)]
    pub fn usual_string<'a>(&self, value: impl Source<'a>) -> Option<&'a str> {
        let is_usual = self.levels_left > 0 && self.has_usual_strings;
        value.unstyled_str().filter(|text| is_usual && text.len() <= USUAL_LENGTH)
    }

    /// Whether no option or limit bears on the line of a key and its string.
    #[inline(always)]
    pub fn takes_usual_lines(&self) -> bool {
        self.has_usual_lines && self.levels_left > 0
    }

    /// Starts the line of an entry, after the comment above it.
    #[inline]
    pub fn start_line(&mut self, style: &Style) {
        if let Some(comment) = &style.comment {
            self.comment_lines(comment);
        }
        self.line_start = self.out.len();
        if !self.indent.is_empty() {
            self.out.push_str(&self.indent);
        }
    }

    /// Ends the line of an entry, with its trailing comment.
    #[inline(always)]
    pub fn end_line(&mut self, style: &Style) {
        self.trailing_comment(style);
        self.newline();
    }

    #[inline]
    pub fn trailing_comment(&mut self, style: &Style) {
        if let Some(comment) = &style.trailing_comment {
            self.comment_after_space(comment);
        }
    }

    #[cold]
    fn comment_after_space(&mut self, comment: &str) {
        self.out.push(' ');
        text::write_trailing_comment(self.out, comment);
    }

    #[cold]
    pub fn comment_lines(&mut self, comment: &str) {
        for line in text::lines(comment) {
            self.out.push_str(&self.indent);
            text::write_trailing_comment(self.out, line);
            if line.is_empty() && self.options.conventions.padded_comments {
                self.out.push(' ');
            }
            self.newline();
        }
    }

    #[inline]
    pub fn newline(&mut self) {
        if self.options.newline == Newline::CrLf {
            self.out.push('\r');
        }
        self.out.push('\n');
    }
}

/// See [`Writer::entries`].
pub(super) struct Entries<I: Iterator> {
    unsorted: I,
    sorted: Option<std::vec::IntoIter<I::Item>>,
    skip_nulls: bool,
}

impl<'a, S: Source<'a>, I: Iterator<Item = (&'a str, S)>> Iterator for Entries<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        loop {
            let (key, value) = match &mut self.sorted {
                None => self.unsorted.next(),
                Some(sorted) => sorted.next(),
            }?;
            if !(self.skip_nulls && value.shape() == Shape::Null) {
                return Some((key, value));
            }
        }
    }
}

#[inline(never)]
fn sorted_entries<'a, S: Source<'a>>(table: S) -> std::vec::IntoIter<(&'a str, S)> {
    let mut entries: Vec<_> = table.entries().collect();
    entries.sort_unstable_by_key(|(key, _)| *key);
    entries.into_iter()
}
