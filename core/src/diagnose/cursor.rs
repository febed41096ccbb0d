//! A position in a faulty text, at first where the parser stopped, and ways to look around it.
//!
//! These are called from hundreds of cold places, where inlining them would only add size.

use std::ops::{Deref, Range};

use super::characters;
use super::search::{BLANKS, Search, first_where, is_wordy};
use super::wording::code;
use crate::options::Grammar;
use crate::parser::fault::Fault;
use crate::parser::resume::Bracket;
use crate::span::Locator;
use crate::{Error, ErrorKind, parser};

/// The text, and what the parser knew when it stopped.
pub(super) struct Context<'a> {
    pub text: &'a str,
    pub grammar: Grammar,
    /// The `[` or `{` of the innermost array or inline table around the fault.
    pub container: Option<usize>,
    /// Whether the text is one value, not a document.
    pub is_value: bool,
    /// Where reading went on after the last fault. Nothing before it needs another look.
    pub resumed: usize,
    /// What was open there.
    pub open: &'a [Bracket],
    /// The start of each line but the first, or none. It saves counting lines from the top.
    pub line_starts: &'a [u32],
}

impl<'a> Context<'a> {
    /// For the first fault of a document.
    pub fn new(text: &'a str, grammar: Grammar, fault: &Fault) -> Self {
        let container = fault.container;
        Self { text, grammar, container, is_value: false, resumed: 0, open: &[], line_starts: &[] }
    }

    /// A locator that is not past `offset`.
    #[inline(never)]
    pub fn locator(&self, offset: usize) -> Locator {
        match self.line_starts.partition_point(|&start| start as usize <= offset) {
            0 => Locator::new(self.text),
            breaks => Locator::at_line(self.line_starts[breaks - 1] as usize, breaks + 1),
        }
    }
}

/// Two words, so that it is passed in registers.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub context: &'a Context<'a>,
    pub at: usize,
}

impl<'a> Deref for Cursor<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Self::Target {
        self.context
    }
}

impl<'a> Cursor<'a> {
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    /// Everything from here on.
    #[inline(never)]
    pub fn rest(self) -> &'a str {
        &self.text[self.at..]
    }

    /// Everything up to here.
    fn before(self) -> &'a str {
        &self.text[..self.at]
    }

    /// The text from here to `end`.
    #[inline(never)]
    pub fn until(self, end: usize) -> &'a str {
        &self.text[self.at..end]
    }

    #[inline(never)]
    pub fn character(self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The line from here on, without its line end.
    #[inline(never)]
    pub fn ahead(self) -> &'a str {
        // Asked for often, and a line may be huge: a search for one character is the fast one.
        ['\n', '\r'].iter().fold(self.rest(), |line, &end| line.cut(end).map_or(line, |it| it.0))
    }

    /// The line up to here.
    #[inline(never)]
    pub fn behind(self) -> &'a str {
        self.moved_to(self.line_start().min(self.at)).until(self.at)
    }

    /// The offset after any byte-order mark.
    pub fn text_start(self) -> usize {
        crate::input::text_start(self.text)
    }

    #[inline(never)]
    pub fn line_start(self) -> usize {
        self.before().rfind('\n').map_or(self.text_start(), |newline| newline + 1)
    }

    #[inline(never)]
    pub fn line_number(self) -> usize {
        self.locator(self.at).span(self.text, self.at..self.at).line
    }

    /// The first character of this line that is no blank.
    #[inline(never)]
    pub fn line_content(self) -> Self {
        let line = self.moved_to(self.line_start());
        line.moved_to(self.text.len() - line.rest().skip_any(BLANKS).len())
    }

    #[inline(never)]
    pub fn begins_line(self) -> bool {
        self.behind().skip_any(BLANKS).is_empty()
    }

    /// Whether at most a comment is left of the line.
    pub fn ends_line(self) -> bool {
        matches!(self.character(), None | Some('\n' | '\r' | '#'))
    }

    /// Whether the last thing on the line before here, blanks aside, is `mark`.
    #[inline(never)]
    pub fn follows(self, mark: &str) -> bool {
        self.behind().drop_any(BLANKS).ends_in(mark)
    }

    /// Whether no blank or line break comes between here and the text before.
    #[inline(never)]
    pub fn is_attached(self) -> bool {
        !self.begins_line() && !self.behind().ends_in(BLANKS)
    }

    #[inline(never)]
    pub fn in_array(self) -> bool {
        self.container.is_some_and(|open| self.moved_to(open).rest().starts_in("["))
    }

    pub fn in_inline_table(self) -> bool {
        self.container.is_some() && !self.in_array()
    }

    /// The word or the one other character here, or nothing at the end of a line.
    #[inline(never)]
    pub fn token(self) -> &'a str {
        let line = self.ahead();
        let word = first_where(line, |it| !is_wordy(it) && !matches!(it, '_' | '-' | '.'));
        let one = line.chars().next().map_or(0, char::len_utf8);
        &line[..word.unwrap_or(line.len()).max(one)]
    }

    /// What is here, to end "expected this, found ...".
    pub fn found(self) -> String {
        match self.character() {
            None => "the end of the text".into(),
            Some('\n' | '\r') => "the end of the line".into(),
            Some('#') => "a comment".into(),
            Some(other) if is_wordy(other) || other.is_ascii_graphic() && other != '`' => {
                code(self.token())
            }
            Some(other) => characters::describe(other),
        }
    }

    /// Whether `word` is one TOML value. Advice is checked with this before it is given.
    #[inline(never)]
    pub fn accepts(self, word: &str) -> bool {
        const LONGEST: usize = 100;
        let grammar = Grammar { max_depth: 0, ..self.grammar };
        (1..=LONGEST).contains(&word.len()) && parser::value_end(word, 0, grammar) == word.len()
    }

    /// An error about the `length` bytes from here.
    pub fn error(self, kind: ErrorKind, length: usize, message: impl Into<String>) -> Error {
        self.error_in(kind, self.at..self.at + length, message)
    }

    pub fn error_in(
        self,
        kind: ErrorKind,
        range: Range<usize>,
        message: impl Into<String>,
    ) -> Error {
        let near = self.locator(range.start);
        Error::new(kind, message).with_span_from(self.text, range, near)
    }

    pub fn syntax(self, length: usize, message: impl Into<String>) -> Error {
        self.error(ErrorKind::Syntax, length, message)
    }

    /// The plain error, for when no cause is known.
    pub fn expected(self, what: &str) -> Error {
        self.syntax(self.token().len(), format!("expected {what}, found {}", self.found()))
    }
}
