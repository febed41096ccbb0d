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

use super::kinds::{is_capitalised, is_title, mentions};
use crate::document::layout::Layout;
use crate::document::layout::tokens::{TokenId, TokenKind};
use crate::{Item, Tree};

/// How far the search for a neighbouring group goes.
const LONGEST_GROUP: usize = 48;

pub(crate) struct Heading {
    /// The break after it. Comment lines below that are the entry's own.
    pub end: TokenId,
    /// It is a title among other titles, so a new comment goes below it and does not replace it.
    pub is_certain: bool,
}

/// The first entry of a group.
struct Opening<'t> {
    /// The first of its comment lines.
    comment: Option<&'t str>,
    /// A blank line, a header or a bracket precedes it.
    opens_paragraph: bool,
    /// How many entries without a comment follow directly; two at most.
    followers: usize,
}

impl Layout {
    /// The heading among the lines from the break `top` down to `entry`.
    pub(super) fn heading(&self, tree: &Tree<'_>, entry: TokenId, top: TokenId) -> Option<Heading> {
        let start = self.tokens.break_before(entry).filter(|&start| start != top)?;
        let own = self.tokens.is_entry(entry).then(|| self.opening(tree, entry))?;
        if own.followers == 0 {
            return None;
        }
        let lines: Vec<_> = self.comment_tokens(top, start).map(|it| self.text(tree, it)).collect();
        let [item, follower] =
            [entry, self.entry_after(entry)?].map(|it| tree.item(self.tokens.node(it)));
        let names_entry = |lines: &[&str]| {
            lines.iter().any(|line| is_about(line, item) && !is_about(line, follower))
        };
        let neighbours = [self.group_before(tree, entry), self.group_after(tree, entry)];
        let neighbours = || neighbours.iter().flatten();

        // The certain case: the first line is a title, and so is that of a neighbouring group.
        let is_set_off = |other: &Opening<'_>| own.opens_paragraph && other.opens_paragraph;
        let is_titled = is_title(lines[0]) && !names_entry(&lines[..1]);
        let is_among_titles = neighbours().any(|other| match other.comment {
            Some(title) if is_title(title) && is_set_off(other) => true,
            // Without blank lines, only capitals tell titles from notes on every other entry.
            Some(title) if is_title(title) && other.followers > 0 => {
                is_capitalised(title) && is_capitalised(lines[0])
            }
            _ => false,
        });
        // A short line may also be the start of a sentence or a list.
        let stands_alone = lines.get(1).is_none_or(|next| {
            !lines[0].ends_with(':') && (is_capitalised(next) || lines[0].split(' ').count() <= 4)
        });
        if is_titled && is_among_titles && stands_alone {
            return Some(Heading { end: self.tokens.comment_line_after(top)?, is_certain: true });
        }

        // Otherwise any one of four weaker signs will do, unless the comment names the entry.
        let is_like_neighbour =
            neighbours().any(|it| is_set_off(it) && it.comment.is_some() && it.followers > 0);
        // A lone title needs two of three signs.
        let signs = [neighbours().any(is_set_off), own.followers > 1, is_capitalised(lines[0])];
        let is_lone_title =
            is_titled && lines.len() == 1 && signs.iter().filter(|&&sign| sign).count() >= 2;
        // A comment above a paragraph of several keys, or of keys that start alike, is its label.
        let shares_prefix =
            item.key().bytes().zip(follower.key().bytes()).take_while(|(a, b)| a == b).count() > 5;
        let is_label = self.follows_blank(entry)
            && self.entry_before(entry).is_some()
            && (shares_prefix
                || own.followers > 1 && !lines.iter().any(|line| line.ends_with('.')));
        let refers_to_several =
            ["these", "following", "below"].iter().any(|it| mentions(lines[0], it));
        let heads = refers_to_several
            || is_label
            || own.opens_paragraph && (is_like_neighbour || is_lone_title);
        (heads && !names_entry(&lines)).then_some(Heading { end: start, is_certain: false })
    }

    fn opening<'t>(&self, tree: &'t Tree<'_>, entry: TokenId) -> Opening<'t> {
        let start = self.tokens.break_before(entry);
        let top = self.prose_start(tree, entry).filter(|&top| Some(top) != start);
        let next = |&entry: &TokenId| self.entry_after(entry);
        let below = std::iter::successors(next(&entry), next).take(2);
        Opening {
            comment: top.map(|top| self.text(tree, self.tokens.after(top, &[TokenKind::Space]))),
            opens_paragraph: self.entry_before(entry).is_none() || self.follows_blank(entry),
            followers: below.take_while(|&entry| !self.opens_group(tree, entry)).count(),
        }
    }

    /// Whether a blank line precedes `token` and the comment lines directly above it.
    pub fn follows_blank(&self, token: TokenId) -> bool {
        let top = self.tokens.break_before(token).map(|start| self.tokens.above_comments(start));
        top.is_some_and(|top| self.tokens.blank_before(top).is_some())
    }

    /// Whether a blank line or a comment parts an entry from the one before it.
    pub fn opens_group(&self, tree: &Tree<'_>, entry: TokenId) -> bool {
        self.follows_blank(entry)
            || self.prose_start(tree, entry) != self.tokens.break_before(entry)
    }

    fn group_before<'t>(&self, tree: &'t Tree<'_>, entry: TokenId) -> Option<Opening<'t>> {
        let previous = |&entry: &TokenId| self.entry_before(entry);
        let mut earlier = std::iter::successors(previous(&entry), previous).take(LONGEST_GROUP);
        let first = earlier.find(|it| previous(it).is_none() || self.opens_group(tree, *it))?;
        Some(self.opening(tree, first))
    }

    /// The next paragraph, or without one the next entry that has a comment.
    fn group_after<'t>(&self, tree: &'t Tree<'_>, entry: TokenId) -> Option<Opening<'t>> {
        let next = |&entry: &TokenId| self.entry_after(entry);
        let later = || std::iter::successors(next(&entry), next).take(LONGEST_GROUP);
        let paragraph = later().find(|&entry| self.follows_blank(entry));
        let first = paragraph.or_else(|| later().find(|&entry| self.opens_group(tree, entry)))?;
        Some(self.opening(tree, first))
    }
}

/// Whether a comment names an entry: by its key, or an element by how one of its strings starts.
pub(super) fn is_about(comment: &str, entry: Item<'_>) -> bool {
    let strings = entry.children().take(4).chain([entry]).filter_map(Item::as_str);
    let mut names =
        strings.filter_map(|text| text.split([' ', '<', '>', '=', '~', '[', '@']).next());
    match entry.key() {
        "" => names.any(|name| mentions(comment, name)),
        key => mentions(comment, key),
    }
}
