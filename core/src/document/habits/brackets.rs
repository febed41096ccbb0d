//! The layout of arrays and inline tables.

use super::Circle::{Cousins, File, Siblings, Twins};
use super::{Habits, TWINS_FIRST, Vote, Voters};
use crate::document::layout::tokens::{TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

/// The text between the entries of brackets on one line.
pub(crate) struct Punctuation {
    /// Inside each bracket.
    pub padding: &'static str,
    pub separator: &'static str,
}

impl Habits<'_> {
    /// The brackets of a voter with this tag, and its first entry if it has one.
    fn opened(&mut self, voter: NodeId, tag: Tag) -> Option<(TokenId, Option<TokenId>, TokenId)> {
        (self.tag(voter) == tag).then(|| self.open(voter))?;
        let (links, tokens) = (self.layout[voter], &self.layout.tokens);
        let first = Some(tokens.code_after(links.token)).filter(|&it| tokens.is_entry(it));
        Some((links.token, first, links.end))
    }

    /// Whether a line break directly follows the opening bracket of a voter with this tag. Most votes
    /// concern only one kind of brackets, and this spares them opening the others.
    fn breaks_at_once(&self, voter: NodeId, tag: Tag) -> Option<bool> {
        let (tokens, token) = (&self.layout.tokens, self.layout[voter].token);
        (self.tag(voter) == tag).then(|| match tokens.is(token, TokenKind::Open) {
            true => tokens.is(tokens.next(token), TokenKind::Newline),
            false => {
                let inside = self.tree.arena[voter].start as usize + 1;
                matches!(self.tree.source().as_bytes()[inside], b'\r' | b'\n')
            }
        })
    }

    /// `opened`, for brackets whose first line may hold entries.
    fn opened_on_line(
        &mut self,
        voter: NodeId,
        tag: Tag,
    ) -> Option<(TokenId, Option<TokenId>, TokenId)> {
        if self.breaks_at_once(voter, tag)? { None } else { self.opened(voter, tag) }
    }

    pub fn punctuation(&mut self, voters: &Voters, tag: Tag, is_empty: bool) -> Punctuation {
        let is_padded = |habits: &mut Self, voter| {
            ((habits.tree.arena[voter].child_count() == 0) == is_empty).then_some(())?;
            let (open, first, close) = habits.opened_on_line(voter, tag)?;
            let tokens = &habits.layout.tokens;
            let is_on_line = tokens.after(open, &[TokenKind::Space]) == first.unwrap_or(close);
            let sides = [tokens.next(open), tokens.previous(close)]
                .map(|it| tokens.is(it, TokenKind::Space));
            (is_on_line && sides[0] == sides[1]).then_some(sides[0])
        };
        let by_default = tag == Tag::InlineTable && !is_empty;
        let is_padded = self.winner(voters, TWINS_FIRST, &is_padded).unwrap_or(by_default);
        let separator = |habits: &mut Self, voter| {
            (habits.tree.arena[voter].child_count() > 1).then_some(())?;
            let second =
                habits.opened_on_line(voter, tag)?.1.and_then(|it| habits.layout.entry_after(it));
            habits.separator_before(second?)
        };
        Punctuation {
            padding: if is_padded { " " } else { "" },
            separator: self.winner(voters, TWINS_FIRST, &separator).unwrap_or(", "),
        }
    }

    /// What parts an entry from the one before it in its line. A stray space is no habit.
    fn separator_before(&self, entry: TokenId) -> Option<&'static str> {
        let tokens = &self.layout.tokens;
        self.layout.entry_before(entry).filter(|_| tokens.break_before(entry).is_none())?;
        Some(if tokens.is(tokens.previous(entry), TokenKind::Comma) { "," } else { ", " })
    }

    /// What parts a new entry from its neighbour in the line.
    pub fn separator(&mut self, voters: &Voters, container: NodeId) -> &'static str {
        let before =
            |habits: &mut Self, voter| habits.separator_before(habits.page().first_token(voter));
        self.winner(voters, &[Siblings], &before).unwrap_or_else(|| {
            let outer = self.voters_of(container);
            self.punctuation(&outer, self.tag(container), false).separator
        })
    }

    /// The voters for an entry that exists.
    pub fn voters_of(&self, node: NodeId) -> Voters {
        let parent = self.layout[node].parent;
        let key = self.tag(parent).is_table().then(|| self.tree.item(node).key());
        self.voters(parent, Some(node), key)
    }

    /// By how much the elements of an array over several lines are indented.
    pub fn indent_step(&mut self, voters: &Voters) -> String {
        let step = |habits: &mut Self, voter| {
            let (open, first, _) = habits.opened(voter, Tag::Array)?;
            let page = habits.page();
            let lead = page.lead(first?)?;
            Some(lead.strip_prefix(&page.indent(open))?.to_owned())
        };
        let is_free = !self.options.has_own_indent();
        let usual = is_free.then(|| self.winner(voters, TWINS_FIRST, &step));
        usual.flatten().unwrap_or_else(|| self.options.indent.clone())
    }

    /// Whether the last element of an array over several lines gets a comma.
    pub fn trailing_comma(&mut self, voters: &Voters) -> bool {
        let has_comma = |habits: &mut Self, voter| {
            let (_, first, close) = habits.opened(voter, Tag::Array)?;
            let tokens = &habits.layout.tokens;
            first.and(tokens.break_before(close))?;
            let last =
                tokens.before(close, &[TokenKind::Space, TokenKind::Newline, TokenKind::Comment]);
            Some(tokens.is(last, TokenKind::Comma))
        };
        self.winner(voters, TWINS_FIRST, &has_comma).unwrap_or(true)
    }

    /// Whether an array of `length` elements gets a line for each, though it would fit on one.
    pub fn is_block(&mut self, voters: &Voters, length: usize) -> bool {
        let starts_block = |habits: &mut Self, voter| {
            let first = habits.opened(voter, Tag::Array)?.1?;
            Some(habits.layout.tokens.break_before(first).is_some())
        };
        // Only an array that had the choice says something about it.
        let by_choice = |habits: &mut Self, voter: NodeId| {
            let (is_block, own) = (starts_block(habits, voter)?, habits.tree.item(voter).len());
            let votes = match is_block {
                true => (length > 1 || own == 1) && habits.would_fit_on_line(voter),
                false => own > 1 || length == 1,
            };
            votes.then_some(is_block)
        };
        let like_twin = |habits: &mut Self, voter| {
            starts_block(habits, voter)
                .filter(|&is_block| !is_block || habits.would_fit_on_line(voter))
        };
        let by_force =
            |habits: &mut Self, voter| starts_block(habits, voter).filter(|&it| it && length > 2);
        let by_several = |vote: Vote<bool>| vote.winner && vote.votes > 1;
        self.winner(voters, &[Twins], &like_twin)
            .or_else(|| self.winner(voters, &[Siblings], &by_choice))
            .or_else(|| self.vote(voters, &[Siblings], &by_force).map(by_several))
            .or_else(|| self.vote(voters, &[Cousins], &by_choice).map(by_several))
            .unwrap_or(false)
    }

    /// For an opened array: it is short, and holds no comment.
    fn would_fit_on_line(&self, array: NodeId) -> bool {
        let (page, open) = (self.page(), self.layout[array].token);
        let (mut token, mut width) = (open, page.indent(open).len());
        while token != page[array].end && width <= self.options.line_width {
            width += match page.tokens.kind(token) {
                TokenKind::Comment => return false,
                TokenKind::Space | TokenKind::Newline => 0,
                TokenKind::Comma => 2,
                _ => page.tokens.range(token).len(),
            };
            token = page.tokens.next(token);
        }
        width <= self.options.line_width
    }

    /// The column up to which an array stays on one line: the option's, or further where the file's
    /// own arrays go further, `but` for one.
    pub fn line_width(&mut self, voters: &Voters, but: Option<NodeId>) -> usize {
        let mut widest = self.options.line_width;
        if !self.options.has_own_line_width() {
            for circle in [Twins, Siblings, Cousins, File] {
                for &voter in self.members(voters, circle).iter() {
                    let token = self.layout[voter].token;
                    if self.tag(voter) == Tag::Array
                        && Some(voter) != but
                        && self.tree.item(voter).len() > 1
                        && self.page().brackets_around(voter).is_none()
                    {
                        widest = widest.max(self.page().end_column(token).unwrap_or(0));
                    }
                }
            }
        }
        widest
    }
}
