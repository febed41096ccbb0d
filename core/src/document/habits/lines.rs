//! Indentation and blank lines.

use super::Circle::{Cousins, File, Siblings, Twins};
use super::{ALL, Habits, Voters};
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};

impl Habits<'_> {
    /// The first line of a voter that is a key outside brackets.
    fn key_line(&self, voter: NodeId) -> Option<TokenId> {
        let is_line = !is_section(self.tag(voter)) && self.page().brackets_around(voter).is_none();
        is_line.then(|| self.page().first_token(voter))
    }

    /// The indentation of a key under a header that has `header_indent`; of the root's with `None`.
    pub fn key_indent(&mut self, voters: &Voters, header_indent: Option<&str>) -> String {
        let own = |habits: &mut Self, voter| Some(habits.page().indent(habits.key_line(voter)?));
        let step = |habits: &mut Self, voter: NodeId| {
            let scope = habits.page().scope_of(habits.layout[voter].parent);
            let indent = own(habits, voter).filter(|_| scope != ROOT)?;
            let outer = habits.page().indent(habits.layout[scope].token);
            Some(indent.strip_prefix(&outer)?.to_owned())
        };
        if let Some(indent) = self.winner(voters, &[Siblings], &own) {
            return indent;
        }
        let Some(outer) = header_indent else { return String::new() };
        let step = match self.options.indent_tables {
            true => Some(self.options.indent.clone()),
            false => self.winner(voters, &[Twins, Cousins, File], &step),
        };
        outer.to_owned() + &step.unwrap_or_default()
    }

    /// The indentation of the nearest header at or above `table`, unless that is the root.
    pub fn outer_indent(&self, table: NodeId) -> Option<String> {
        let mut tokens = self.layout.lineage(table).map(|node| self.layout[node].token);
        let header = tokens.find(|&token| self.layout.tokens.is(token, TokenKind::Header))?;
        self.is_followed.then(|| self.page().indent(header))
    }

    /// The indentation of a header, below one that has `outer`, or else below none.
    pub fn header_indent(&mut self, voters: &Voters, outer: Option<&str>) -> String {
        let step = |habits: &mut Self, voter: NodeId| {
            let header = habits.header_of(voter)?;
            let its_outer = habits.outer_indent(habits.layout[voter].parent);
            let indent = habits.page().indent(header);
            (its_outer.is_some() == outer.is_some())
                .then(|| Some(indent.strip_prefix(&its_outer.unwrap_or_default())?.to_owned()))?
        };
        let step = match outer {
            Some(_) if self.options.indent_tables => Some(self.options.indent.clone()),
            _ => self.winner(voters, ALL, &step),
        };
        outer.unwrap_or_default().to_owned() + &step.unwrap_or_default()
    }

    fn header_of(&self, voter: NodeId) -> Option<TokenId> {
        is_section(self.tag(voter)).then(|| self.page().first_token(voter))
    }

    /// How many blank lines precede a header.
    pub fn section_gap(&mut self, voters: &Voters) -> usize {
        let gap = |habits: &mut Self, voter: NodeId, must_follow_sibling: bool| {
            let (header, page) = (habits.header_of(voter)?, habits.page());
            let previous = page.tokens.code_before(header);
            let follows_sibling =
                page.sibling_before(voter).is_some_and(|it| is_section(habits.tag(it)));
            let follows_parent = page.tokens.is(previous, TokenKind::Header)
                && page.is_within(voter, page.tokens.node(previous));
            let top = page.tokens.above_comments(page.tokens.break_before(header)?);
            (previous != EDGE && !follows_parent && (follows_sibling || !must_follow_sibling))
                .then(|| page.tokens.blanks_before(top).take(3).count())
        };
        self.winner(voters, &[Siblings], &|habits, voter| gap(habits, voter, true))
            .or_else(|| {
                self.winner(voters, &[Twins, Siblings, Cousins, File], &|habits, voter| {
                    gap(habits, voter, false)
                })
            })
            .unwrap_or(1)
    }

    /// Whether each key or element has a paragraph of its own.
    pub fn is_spaced(&mut self, voters: &Voters) -> bool {
        let follows_blank = |habits: &mut Self, voter| {
            let first = habits.page().first_token(voter);
            habits.layout.entry_before(first).filter(|_| habits.layout.tokens.is_entry(first))?;
            // Dotted keys may open paragraphs that they share with others.
            let is_dotted = habits.tag(habits.layout[voter].parent) == Tag::DottedTable;
            let next = is_dotted.then(|| habits.layout.entry_after(first)).flatten();
            Some([first].into_iter().chain(next).all(|entry| habits.page().follows_blank(entry)))
        };
        let vote = self.vote(voters, &[Siblings], &follows_blank);
        vote.is_some_and(|vote| vote.winner && vote.votes > 1 && vote.votes * 5 >= vote.ballots * 4)
    }
}
