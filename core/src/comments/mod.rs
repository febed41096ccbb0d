//! Who owns a comment. An edit takes only an entry's own comments; in doubt, a comment stays.
//!
//! ```toml
//! #:schema oven.json    ← the file's header
//! heat = 180  # more    ← the entry's trailing comment
//!             # burns   ← its continuation
//! # timer = 90          ← a commented-out entry
//! # BEGIN extras        ← a marker, since it has a partner
//! # Noisy.              ← the entry's own
//! fan = true
//! # END extras
//! ```
//!
//! The rules see nothing but the [`Lines`] of one *scope*: the top level of a file, or the inside
//! of one pair of brackets. Each looks only near the line that it is asked about, so the editor can
//! ask about one entry of a large file. [`owners`] asks about all.

mod headings;
mod kinds;
mod markers;
mod owners;
mod regions;
#[cfg(test)]
mod tests;

pub(crate) use headings::Title;
pub(crate) use kinds::{
    CommentKind, commented_header, commented_key, is_directive, kind_of, mark_as_prose, unclosed,
    without_mark,
};
pub(crate) use markers::Marker;
pub(crate) use owners::{Line, Owner, owners};
pub(crate) use regions::Region;

/// Names a line to its [`Lines`].
pub(crate) type LineId = u32;

/// What precedes the first line of a file.
pub(crate) const START: LineId = 0;

/// How many blank and comment lines a search for a neighbour passes.
const LONGEST_GAP: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum LineKind {
    #[default]
    Blank,
    /// A trailing comment counts as a line too, after its entry.
    Comment,
    /// A key with its value or an element, however many lines that takes.
    Entry,
    Header,
}

/// The lines of one scope. [`Line`] says what each method gives.
pub(crate) trait Lines {
    fn in_brackets(&self) -> bool;
    fn previous(&self, line: LineId) -> Option<LineId>;
    fn next(&self, line: LineId) -> Option<LineId>;
    fn precedes(&self, first: LineId, second: LineId) -> bool;

    fn kind(&self, line: LineId) -> LineKind;
    fn text(&self, line: LineId) -> &str;
    fn starts_line(&self, line: LineId) -> bool;
    fn indent(&self, line: LineId) -> String;
    fn column(&self, line: LineId) -> Option<usize>;

    /// The comment lines that read as a [`Marker`], in order. Some may be of other scopes.
    fn markers(&self) -> &[(LineId, Marker)];
    fn has(&self, marker: LineId) -> bool;
}

impl dyn Lines + '_ {
    fn earlier(&self, line: LineId) -> impl Iterator<Item = LineId> {
        std::iter::successors(self.previous(line), |&line| self.previous(line))
    }

    fn later(&self, line: LineId) -> impl Iterator<Item = LineId> {
        std::iter::successors(self.next(line), |&line| self.next(line))
    }

    fn is_code(&self, line: LineId) -> bool {
        matches!(self.kind(line), LineKind::Entry | LineKind::Header)
    }

    fn is_comment_line(&self, line: LineId) -> bool {
        self.kind(line) == LineKind::Comment && self.starts_line(line)
    }

    /// The entry or header before a line, or else `START`. `None` if that is far away.
    fn code_before(&self, line: LineId) -> Option<LineId> {
        let mut earlier = self.earlier(line).chain([START]).take(LONGEST_GAP);
        earlier.find(|&it| it == START || self.is_code(it))
    }

    fn code_after(&self, line: LineId) -> Option<LineId> {
        self.later(line).take(LONGEST_GAP).find(|&it| self.is_code(it))
    }

    /// The first of the comment lines directly above a line, or else that line.
    fn run_start(&self, line: LineId) -> LineId {
        let above = self.earlier(line).take(LONGEST_GAP);
        above.take_while(|&it| self.is_comment_line(it)).last().unwrap_or(line)
    }

    /// Whether a blank line precedes a line and the comment lines directly above it.
    pub fn follows_blank(&self, line: LineId) -> bool {
        self.starts_line(line)
            && self
                .previous(self.run_start(line))
                .is_some_and(|it| self.kind(it) == LineKind::Blank)
    }

    pub fn comment_kind(&self, comment: LineId) -> CommentKind {
        match self.region_of(comment) {
            Some(_) => CommentKind::Marker,
            None => kind_of(self.text(comment), self.in_brackets()),
        }
    }

    /// The first of the comment lines above an entry or header that are its own, or else itself.
    pub fn own_start(&self, code: LineId) -> LineId {
        let top = self.prose_start(code);
        self.heading(code, top).map_or(top, |heading| heading.next)
    }

    /// The same for the lines that a new comment replaces.
    pub fn replaced_start(&self, code: LineId) -> LineId {
        let top = self.prose_start(code);
        self.heading(code, top).filter(|it| it.is_certain).map_or(top, |heading| heading.next)
    }

    /// The same for the lines that are its own or a heading.
    pub fn prose_start(&self, line: LineId) -> LineId {
        self.prose_above(line).last().unwrap_or(line)
    }

    /// Those lines, the nearest first.
    fn prose_above(&self, line: LineId) -> impl Iterator<Item = LineId> {
        let has_comment = self.previous(line).is_some_and(|it| self.is_comment_line(it))
            && self.starts_line(line);
        let floor = match has_comment.then(|| self.code_before(line)).flatten() {
            Some(START) if !self.in_brackets() => self.file_header_end(line),
            Some(START) | None => None,
            Some(code) => Some(self.continuation_end(code)),
        };
        self.earlier(line).take_while(move |&it| {
            has_comment
                && Some(it) != floor
                && self.is_comment_line(it)
                && self.comment_kind(it) == CommentKind::Prose
        })
    }

    /// The last line of the trailing comment of an entry or header, or else itself.
    pub fn continuation_end(&self, code: LineId) -> LineId {
        let is_trailing =
            |&it: &LineId| self.kind(it) == LineKind::Comment && !self.starts_line(it);
        let Some(trailing) = self.next(code).filter(is_trailing) else { return code };
        let continues =
            |&it: &LineId| self.is_comment_line(it) && self.continues(code, trailing, it);
        self.later(trailing).take_while(continues).last().unwrap_or(trailing)
    }

    /// A continuation is indented to the trailing comment, or far deeper than the entries around it.
    fn continues(&self, code: LineId, trailing: LineId, line: LineId) -> bool {
        let (indent, own) = (self.indent(line), self.indent(code).len());
        let is_aligned = || self.column(trailing).is_some_and(|it| it <= indent.len() + 2);
        let is_deep = match indent.contains('\t') {
            true => indent.len() >= own + 2,
            false => indent.len() >= own + 8 || indent.len() >= own + 4 && is_aligned(),
        };
        let is_deeper_than =
            |next| self.kind(next) != LineKind::Entry || self.indent(next).len() < indent.len();
        is_deep
            && self.code_after(line).is_none_or(is_deeper_than)
            && self.region_of(line).is_none()
    }

    /// The last line of the file's header, among the comment lines directly above its first entry or
    /// header: a directive, a licence, or words about the file that do not name the entry.
    pub fn file_header_end(&self, first: LineId) -> Option<LineId> {
        let top = self.run_start(first);
        let opens_file = self.previous(top).is_none();
        let (mut end, mut goes_on) = (None, false);
        for line in [top].into_iter().chain(self.later(top)).take_while(|&it| it != first) {
            let comment = self.text(line);
            if kinds::is_marked_as_prose(comment) {
                break;
            }
            let is_about_file = goes_on
                || kinds::is_notice(comment)
                || opens_file && kinds::may_describe_file(comment) && !self.names(comment, first)
                || end.is_some() && kinds::is_fine_print(comment);
            goes_on = is_about_file && kinds::is_wrapped(comment);
            if is_about_file || is_directive(comment) {
                end = Some(line);
            }
        }
        end
    }

    /// The last line of the section whose last key, or else header, is `last`. A section holds the
    /// comments directly below that, and all up to its last commented-out key or its own last marker.
    pub fn section_end(&self, last: LineId) -> LineId {
        let mut end = if last == START { START } else { self.continuation_end(last) };
        let (mut last_key, mut previous, mut limit) = (end, end, None);
        let mut opens_run = true;
        for line in self.later(end).take_while(|&it| !self.is_code(it)) {
            let is_comment = self.kind(line) == LineKind::Comment;
            if is_comment && opens_run {
                limit = self.introduction_start(line);
            }
            if Some(line) == limit {
                break;
            }
            match is_comment.then(|| self.comment_kind(line)) {
                // Prose directly above a commented-out header is about that.
                Some(CommentKind::Header) => return if end == previous { last_key } else { end },
                Some(CommentKind::Marker) if !self.closes_within_section(line) => break,
                Some(CommentKind::Entry | CommentKind::Marker) => (last_key, end) = (line, line),
                Some(CommentKind::Prose) if end == previous => end = line,
                _ => {}
            }
            (previous, opens_run) = (line, !is_comment);
        }
        end
    }

    /// If the comment lines from `first` on stand directly on a header: the first that introduces it.
    fn introduction_start(&self, first: LineId) -> Option<LineId> {
        let mut below = self.later(first).take(LONGEST_GAP);
        let header = below.find(|&it| !self.is_comment_line(it)).filter(|&it| self.is_code(it))?;
        // A paragraph of prose may hold an example that looks like a commented-out key.
        let is_paragraph =
            self.follows_blank(first) && self.comment_kind(first) != CommentKind::Entry;
        Some(if is_paragraph { first } else { self.prose_start(header) })
    }

    /// Whether a comment names an entry: by a part of its key, or by how an element starts.
    fn names(&self, comment: &str, code: LineId) -> bool {
        let name = self.text(code).split(['<', '>', '=', '~', '[', '@']).next().unwrap_or_default();
        match self.in_brackets() {
            true => kinds::mentions(comment, name.split(' ').next().unwrap_or_default()),
            false => name.split('.').any(|part| kinds::mentions(comment, part)),
        }
    }
}
