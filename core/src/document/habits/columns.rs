//! The spaces around `=` and before comments, and the columns that they line up.

use super::Circle::{Cousins, File, Siblings};
use super::{ALL, Habits, Voters};
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

/// A column that entries pad up to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Column {
    pub at: usize,
    /// The spaces that remain where a text reaches past it.
    least: usize,
}

impl Column {
    /// The spaces that lead to it from the column `from`.
    pub fn padding(self, from: usize) -> String {
        " ".repeat(if from < self.at { self.at - from } else { self.least })
    }

    /// The column of the first of `gaps` that another shares, if padding made it so. A gap is the
    /// column at which it ends, and its width.
    fn shared(gaps: &[(usize, usize)], candidates: usize, widest_usual: usize) -> Option<Self> {
        gaps.iter().take(candidates).find_map(|&(at, width)| {
            let sharers = || gaps.iter().filter(move |gap| gap.0 == at).map(|gap| gap.1);
            let least = sharers().min()?;
            let is_padded = sharers().any(|other| other != width) || least > widest_usual;
            (sharers().count() > 1 && is_padded)
                .then_some(Self { at, least: least.min(widest_usual) })
        })
    }
}

/// Where the `=` or the values of some keys line up.
#[derive(Clone, Copy)]
pub(crate) enum Alignment {
    Equals(Column),
    Values(Column),
}

impl Alignment {
    /// The text between a key that ends at this column and its value.
    pub fn equals(self, key_end: usize) -> String {
        match self {
            Self::Equals(column) => column.padding(key_end) + "= ",
            Self::Values(column) => " =".to_owned() + &column.padding(key_end + 2),
        }
    }

    /// The same habit in a table whose longest key ends at this column.
    pub fn after(self, key_end: usize) -> Self {
        match self {
            Self::Equals(_) => Self::Equals(Column { at: key_end + 1, least: 1 }),
            Self::Values(_) => Self::Values(Column { at: key_end + 3, least: 1 }),
        }
    }
}

impl Habits<'_> {
    /// The first entry of a voter that has a key.
    fn keyed_entry(&mut self, voter: NodeId) -> Option<TokenId> {
        self.tag(self.layout[voter].parent).is_table().then(|| self.expose(voter))?;
        Some(self.page().first_token(voter)).filter(|&first| self.layout.tokens.is_entry(first))
    }

    /// Those of some siblings that are in the paragraph of the first, if it has company there.
    fn in_paragraph(&self, siblings: &[NodeId]) -> Vec<NodeId> {
        let page = self.page();
        let is_joined = |node: &NodeId| !page.follows_blank(page.first_token(*node));
        let earlier = |node: &NodeId| page.sibling_before(*node).filter(|_| is_joined(node));
        let later = |node: &NodeId| page.sibling_after(*node).filter(is_joined);
        let first = siblings.first().copied();
        let mut paragraph: Vec<_> = std::iter::successors(first, earlier).take(8).collect();
        paragraph.extend(std::iter::successors(first, later).skip(1).take(8));
        siblings
            .iter()
            .copied()
            .filter(|it| paragraph.len() == 1 || paragraph.contains(it))
            .collect()
    }

    /// How a new key lines up with its siblings. One sibling alone cannot show that, but tables
    /// like its own can.
    pub fn alignment_among(&mut self, voters: &Voters) -> Option<Alignment> {
        let [only] = voters.siblings[..] else { return self.alignment(&voters.siblings) };
        let entry = self.keyed_entry(only)?;
        let (key, equals) = self.page().key_and_equals(entry);
        let key_end = self.page().column(entry)? + key.chars().count();
        Some(self.alignment_inside(voters)?.after(key_end + equals.len().checked_sub(3)?))
    }

    /// How these keys, the nearest first, line up.
    pub fn alignment(&mut self, keys: &[NodeId]) -> Option<Alignment> {
        // Most keys are not padded, and that is quickly seen.
        let is_padded = |habits: &mut Self, key| {
            let entry = habits.keyed_entry(key);
            entry.is_some_and(|it| habits.page().key_and_equals(it).1.len() > 3)
        };
        keys.iter().find(|&&key| is_padded(self, key))?;
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for key in self.in_paragraph(keys).into_iter().take(8) {
            let Some(entry) = self.keyed_entry(key) else { continue };
            let (key, equals) = self.page().key_and_equals(entry);
            let starts_line = self.layout.tokens.break_before(entry).is_some();
            let Some((left, right)) = equals.split_once('=').filter(|_| starts_line) else {
                continue;
            };
            if !equals.contains('\t') {
                let end = self.page().column(entry)? + key.chars().count();
                before.push((end + left.len(), left.len()));
                after.push((end + equals.len(), right.len()));
            }
        }
        let is_padded = |gaps: &[(usize, usize)]| gaps.iter().any(|gap| gap.1 > 1);
        let column = |gaps: &[_]| Column::shared(gaps, 2, 1).filter(|_| is_padded(gaps));
        column(&before).map(Alignment::Equals).or(column(&after).map(Alignment::Values))
    }

    /// How the keys of the tables like a new one line up, if most do.
    pub fn alignment_inside(&mut self, voters: &Voters) -> Option<Alignment> {
        let (mut lead, mut found) = (0, None);
        for &table in voters.alike.iter().take(4) {
            let keys: Vec<_> = self.tree.arena.children(table).take(8).collect();
            let alignment = self.alignment(&keys);
            lead += if alignment.is_some() { 1 } else { -isize::from(keys.len() > 1) };
            found = found.or(alignment);
        }
        found.filter(|_| lead > 0)
    }

    /// The `=` with its spaces, where keys do not line up. It takes two voters to make an odd one.
    pub fn equals(&mut self, voters: &Voters, in_braces: bool) -> String {
        let equals = |habits: &mut Self, voter| {
            let is_in_braces = habits.page().brackets_around(voter).is_some();
            let votes = is_in_braces == in_braces || voters.siblings.contains(&voter);
            let entry = votes.then(|| habits.keyed_entry(voter))??;
            let equals = habits.page().key_and_equals(entry).1;
            let usual =
                if equals.starts_with("  ") || equals.ends_with("  ") { " = " } else { equals };
            Some(usual)
        };
        // Spacing differs between the parts of a file more than between keys.
        let circles = if voters.are_twins_far { &[Siblings, Cousins, File] } else { ALL };
        match self.vote(voters, circles, &equals) {
            Some(vote) if vote.votes > 1 || vote.winner == "=" => vote.winner.to_owned(),
            None if in_braces => self.equals(voters, false),
            _ => " = ".to_owned(),
        }
    }

    /// The column of the trailing comment of an entry, and the width of the gap before it.
    fn comment_gap_of(&self, entry: TokenId) -> Option<(usize, usize)> {
        let comment = self.layout.tokens.comment_after(self.layout.last_token(entry))?;
        let gap = self.page().spaces_before(comment);
        Some((self.page().column(comment)?, gap.len())).filter(|_| !gap.contains('\t'))
    }

    /// The column in which the trailing comments around `entry` line up. If it has one itself, that
    /// must be in the column.
    pub fn comment_column(&self, entry: TokenId) -> Option<Column> {
        let (page, own) = (self.page(), self.comment_gap_of(entry));
        if !self.is_followed || !page.tokens.is_entry(entry) {
            return None;
        }
        let mut gaps = Vec::from_iter(own);
        let (mut before, mut after) = (Some(entry), Some(entry));
        for _ in 0..6 {
            before = before.and_then(|it| page.entry_before(it));
            after = after.and_then(|it| page.entry_after(it));
            gaps.extend(before.into_iter().chain(after).filter_map(|it| self.comment_gap_of(it)));
        }
        let line = page.tokens.break_after(page.last_token(entry));
        let is_continued = page.line_end(entry) != line;
        Column::shared(&gaps, if own.is_some() { 1 } else { 2 }, 2)
            .or(own.filter(|_| is_continued).map(|(at, width)| Column { at, least: width.min(2) }))
    }

    /// The spaces before a trailing comment, where comments do not line up.
    pub fn comment_gap(&mut self, voters: &Voters) -> &'static str {
        let is_wide = |habits: &mut Self, voter: NodeId| {
            habits.expose(voter);
            let token = Some(habits.layout[voter].token).filter(|&token| token != EDGE)?;
            Some(habits.comment_gap_of(token)?.1).filter(|&width| width <= 2).map(|it| it == 2)
        };
        if self.winner(voters, &[Siblings, Cousins, File], &is_wide) == Some(true) {
            "  "
        } else {
            " "
        }
    }

    /// In inline tables that stand below each other like the rows of a table: where the entry with
    /// this index starts, counted from the brace.
    pub fn cell_column(&mut self, rows: &[NodeId], index: usize) -> Option<Column> {
        let mut gaps = Vec::new();
        for row in self.in_paragraph(rows).into_iter().take(6) {
            if self.is_followed && self.tag(row) == Tag::InlineTable {
                self.open(row);
                gaps.extend(self.cell_gap(row, index));
            }
        }
        Column::shared(&gaps, 2, 1).filter(|_| gaps.iter().any(|gap| gap.1 > 1))
    }

    fn cell_gap(&self, row: NodeId, index: usize) -> Option<(usize, usize)> {
        let (page, open) = (self.page(), self.layout[row].token);
        let first = Some(page.tokens.after(open, &[TokenKind::Space]))
            .filter(|&it| page.tokens.is_entry(it));
        let cell = std::iter::successors(first, |&it| page.entry_after(it)).take(8).nth(index)?;
        page.tokens.break_before(open).filter(|_| page.tokens.break_before(cell).is_none())?;
        let brace = page.column(page.tokens.next(open))? - 1;
        let at = page.column(cell)?.checked_sub(brace)?;
        Some((at, page.spaces_before(cell).len()))
    }
}
