//! Whether the comment above an entry heads a group of entries.
//!
//! ```toml
//! # Bought in      ← a heading: entries without comments follow, and the next group has one too
//! axle = 1
//! bolt = 2
//!
//! # Made here
//! lid = 4
//! spout = 5
//! ```

use super::kinds::{is_capitalised, is_marked_as_prose, is_title};
use super::{CommentKind, LineId, LineKind, Lines, START};

/// How far the search for a neighbouring group goes.
const LONGEST_GROUP: usize = 48;

pub(super) struct Heading {
    /// The line after it. Comments from there on are the entry's own.
    pub next: LineId,
    /// It is a title among other titles, so a new comment goes below it and does not replace it.
    pub is_certain: bool,
}

/// How far a comment that belongs to no entry reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Title {
    /// A heading: to the next blank line.
    OfParagraph,
    /// A banner, or prose that is set off: to the next title.
    OfPart,
}

/// The first entry of a group.
struct Opening<'t> {
    /// The first of its comment lines.
    comment: Option<&'t str>,
    /// A blank line, a header or a bracket precedes it.
    opens_paragraph: bool,
    /// How many entries without a comment follow directly; two at most.
    followers: usize,
    /// Another entry follows in its paragraph, and has no title of its own.
    has_company: bool,
}

impl dyn Lines + '_ {
    /// The title between an entry or header and the one before it.
    pub fn title_above(&self, code: LineId) -> Option<Title> {
        self.earlier(code)
            .take_while(|&it| !self.is_code(it))
            .find(|&it| self.is_comment_line(it))?;
        let top = self.prose_start(code);
        let floor =
            self.earlier(top).find(|&it| self.is_code(it)).map(|last| match self.kind(code) {
                LineKind::Header => self.section_end(last),
                _ => self.continuation_end(last),
            });
        let (mut title, mut is_above_code) =
            (self.heading(code, top).map(|_| Title::OfParagraph), false);
        for line in self.earlier(top).take_while(|&it| Some(it) != floor) {
            match self.is_comment_line(line).then(|| self.comment_kind(line)) {
                None => is_above_code = false,
                Some(CommentKind::Entry | CommentKind::Header) => is_above_code = true,
                // It describes the commented-out entry below it, unless it looks like a heading.
                Some(CommentKind::Prose) if is_above_code => {
                    let text = self.text(line);
                    if is_title(text) && is_capitalised(text) && self.run_start(line) == line {
                        title = Some(Title::OfParagraph);
                    }
                }
                Some(_) => return Some(Title::OfPart),
            }
        }
        title
    }

    /// The heading among the lines of prose from `top` down to `entry`.
    pub(super) fn heading(&self, entry: LineId, top: LineId) -> Option<Heading> {
        if top == entry || self.kind(entry) != LineKind::Entry || is_marked_as_prose(self.text(top))
        {
            return None;
        }
        let follower = self.entry_after(entry).filter(|&it| !self.follows_blank(it))?;
        let own = self.opening(entry, top);
        let lines = [top].into_iter().chain(self.later(top)).take_while(|&it| it != entry);
        let lines: Vec<_> = lines.map(|it| self.text(it)).collect();
        let names_entry = |lines: &[&str]| {
            lines.iter().any(|line| self.names(line, entry) && !self.names(line, follower))
        };
        let is_titled = is_title(lines[0]) && !names_entry(&lines[..1]);
        // A title needs one of these signs, and any other heading both.
        let signs = usize::from(own.followers > 0) + usize::from(own.opens_paragraph);
        if signs + usize::from(is_titled) < 2 {
            return None;
        }
        let neighbours = [self.group_before(entry), self.group_after(entry)];
        let neighbours = || neighbours.iter().flatten();

        // The certain case: the first line is a title, and so is that of a neighbouring group.
        let is_set_off = |other: &Opening<'_>| own.opens_paragraph && other.opens_paragraph;
        let is_among_titles = neighbours().any(|other| {
            let Some(title) = other.comment.filter(|it| is_title(it)) else { return false };
            // Where a sign is missing, only capitals tell titles from notes on single entries.
            let are_capitalised = is_capitalised(title) && is_capitalised(lines[0]);
            match (is_set_off(other), own.followers > 0) {
                (true, true) => true,
                (false, false) => false,
                (true, false) => are_capitalised && own.has_company && other.has_company,
                (false, true) => are_capitalised && other.followers > 0,
            }
        });
        // A short line may also be the start of a sentence or a list.
        let stands_alone = lines.get(1).is_none_or(|next| {
            let is_short = lines[0].split(' ').count() <= 4;
            is_marked_as_prose(next)
                || !lines[0].ends_with(':') && (is_capitalised(next) || is_short)
        });
        if is_titled && is_among_titles && stands_alone {
            return Some(Heading { next: self.next(top)?, is_certain: true });
        }

        // Otherwise it must open a paragraph, and any one of three weaker signs will do.
        let is_like_neighbour =
            neighbours().any(|it| is_set_off(it) && it.comment.is_some() && it.followers > 0);
        // A lone title needs two of three signs.
        let signs = [neighbours().any(is_set_off), own.followers > 1, is_capitalised(lines[0])];
        let is_lone_title =
            is_titled && lines.len() == 1 && signs.iter().filter(|&&sign| sign).count() >= 2;
        // Below other entries, a title labels its paragraph. So does any comment above several keys,
        // or above keys that start alike.
        let letters = self.text(entry).bytes().zip(self.text(follower).bytes());
        let start_alike = !self.in_brackets() && letters.take_while(|(a, b)| a == b).count() > 5;
        let is_label = self.entry_before(entry).is_some()
            && (start_alike
                || is_titled && lines.len() == 1
                || own.followers > 1 && !lines.iter().any(|line| line.ends_with('.')));
        let heads = own.opens_paragraph
            && own.followers > 0
            && (is_like_neighbour || is_lone_title || is_label);
        (heads && !names_entry(&lines)).then_some(Heading { next: entry, is_certain: false })
    }

    /// Whether an entry's own comment might as well head a group. Sorting then leaves the entry
    /// first in that group, which is right under both readings.
    pub fn may_head_group(&self, entry: LineId) -> bool {
        let Some(above) = self.previous(entry).filter(|&it| self.is_comment_line(it)) else {
            return false;
        };
        let is_titled = |comment: &str| is_title(comment) && is_capitalised(comment);
        let follower = self.entry_after(entry).filter(|&it| !self.opens_group(it));
        if follower.is_none() && !is_titled(self.text(above)) {
            return false;
        }
        let top = self.prose_start(entry);
        if top == entry || self.heading(entry, top).is_some() {
            return false;
        }
        let neighbours = [self.group_before(entry), self.group_after(entry)];
        let is_like = |other: &Opening<'_>| match follower {
            Some(_) if other.opens_paragraph && self.opens_paragraph(entry) => true,
            None if other.followers == 0 => false,
            _ => is_titled(self.text(top)) && other.comment.is_some_and(is_titled),
        };
        let mut lines = [top].into_iter().chain(self.later(top)).take_while(|&it| it != entry);
        neighbours.iter().flatten().any(is_like)
            && !lines
                .any(|it| is_marked_as_prose(self.text(it)) || self.names(self.text(it), entry))
    }

    fn entry_before(&self, line: LineId) -> Option<LineId> {
        self.code_before(line).filter(|&it| it != START && self.kind(it) == LineKind::Entry)
    }

    fn entry_after(&self, line: LineId) -> Option<LineId> {
        self.code_after(line).filter(|&it| self.kind(it) == LineKind::Entry)
    }

    fn opens_paragraph(&self, entry: LineId) -> bool {
        match self.previous(entry).map(|it| self.kind(it)) {
            Some(LineKind::Comment) => {
                self.follows_blank(entry) || self.entry_before(entry).is_none()
            }
            above => above != Some(LineKind::Entry),
        }
    }

    /// Whether a blank line or a comment parts an entry from the one before it.
    fn opens_group(&self, entry: LineId) -> bool {
        self.opens_paragraph(entry) || self.prose_above(entry).next().is_some()
    }

    fn opening(&self, entry: LineId, top: LineId) -> Opening<'_> {
        let is_titled = |entry| {
            let first =
                Some(self.run_start(entry)).filter(|&it| it != entry).map(|it| self.text(it));
            first.is_some_and(|text| is_title(text) && is_capitalised(text))
        };
        let below = std::iter::successors(self.entry_after(entry), |&it| self.entry_after(it));
        Opening {
            comment: (top != entry).then(|| self.text(top)),
            opens_paragraph: self.opens_paragraph(entry),
            has_company: self
                .entry_after(entry)
                .is_some_and(|it| !self.follows_blank(it) && !is_titled(it)),
            followers: below.take(2).take_while(|&it| !self.opens_group(it)).count(),
        }
    }

    fn group_before(&self, entry: LineId) -> Option<Opening<'_>> {
        self.neighbour(entry, &|it| self.entry_before(it), self.opens_paragraph(entry))
    }

    fn group_after(&self, entry: LineId) -> Option<Opening<'_>> {
        self.neighbour(entry, &|it| self.entry_after(it), true)
    }

    /// The nearest group in one direction; with `prefers_paragraph`, one that opens a paragraph.
    fn neighbour(
        &self,
        entry: LineId,
        step: &dyn Fn(LineId) -> Option<LineId>,
        prefers_paragraph: bool,
    ) -> Option<Opening<'_>> {
        let others = || std::iter::successors(step(entry), |&it| step(it)).take(LONGEST_GROUP);
        let paragraph =
            others().take_while(|_| prefers_paragraph).find(|&it| self.opens_paragraph(it));
        let first = paragraph.or_else(|| others().find(|&it| self.opens_group(it)))?;
        Some(self.opening(first, self.prose_start(first)))
    }
}
