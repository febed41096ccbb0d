//! Keeping new entries out of regions, and the markers of a region together.
//!
//! ```toml
//! [features]
//! # >>> lamp >>>
//! lamp = true      ← a new key would follow this one,
//! # <<< lamp <<<
//! mine = true      ← and takes the way out
//! ```

use super::Editor;
use super::place::Destination;
use crate::comments::{CommentKind, Region};
use crate::document::habits::Spot;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

/// How many regions an entry leaves at most. Those that overlap could send it to and fro.
const DEEPEST: usize = 16;

impl Editor<'_> {
    /// The break that a key or element follows instead of `after`, if that is in a region.
    pub(super) fn way_out_for_key(
        &self,
        destination: &Destination,
        after: TokenId,
    ) -> Option<TokenId> {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let holder = page.scope_of(destination.parent);
        let brackets = destination.in_brackets.then_some(holder);
        let step = |&at: &TokenId| {
            let region = self.foreign_region(destination.parent, brackets, at)?;
            let [is_first, is_last] = self.touches_markers(region, at);
            let ends_here = || self.headers_between(at, region.closer).next().is_none();
            let leads = is_first && (matches!(destination.spot, Spot::Before(_)) || !is_last);
            match destination.in_brackets {
                true if leads => Some(self.above(region, brackets)),
                // The commas and the order of entries depend on the place, so only comments are passed.
                true => is_last.then(|| self.below(region, brackets)),
                false if !leads && ends_here() => Some(self.below(region, None)),
                false => {
                    let top = self.above(region, None);
                    let joined = tokens.blanks_before(top).last();
                    Some(
                        joined
                            .filter(|&it| it != EDGE && tokens.comment_line_before(it).is_none())
                            .unwrap_or(top),
                    )
                }
            }
        };
        let first = (!destination.may_enter_region).then(|| step(&after))?;
        std::iter::successors(first, step).take(DEEPEST).last()
    }

    /// The same for a section of `parent`, and whether it is to precede what is there.
    pub(super) fn way_out_for_section(
        &self,
        parent: NodeId,
        after: TokenId,
    ) -> Option<(TokenId, bool)> {
        let step = |&(at, _): &(TokenId, bool)| {
            let region = self.foreign_region(parent, None, at)?;
            if self.touches_markers(region, at) == [true, false] {
                return Some((self.above(region, None), true));
            }
            // Behind another element, it would be out of order or in the wrong table.
            let starts_element = |header| {
                let array = self.layout[self.layout.tokens.node(header)].parent;
                self.tree.arena[array].tag == Tag::ArrayOfTables
                    && self.layout.is_within(parent, array)
            };
            if self.headers_between(at, region.closer).any(starts_element) {
                return None;
            }
            let next = self.layout.tokens.code_after(region.closer);
            Some(match self.layout.tokens.is_entry(next) {
                true => (self.page().section_end(self.layout.last_under(next)), false),
                false => (self.below(region, None), false),
            })
        };
        std::iter::successors(step(&(after, false)), step).take(DEEPEST).last()
    }

    /// The region around a place, unless `parent` lies in that.
    pub(super) fn foreign_region(
        &self,
        parent: NodeId,
        brackets: Option<NodeId>,
        at: TokenId,
    ) -> Option<Region> {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let region = page.scope(brackets).region_around(at)?;
        let holds =
            |token| tokens.precedes(region.opener, token) && tokens.precedes(token, region.closer);
        let header = page.lineage(parent).map(|it| page[it].token).find(|&it| it != EDGE);
        let is_dotted = self.tree.arena[parent].tag == Tag::DottedTable;
        let lies_within = header.is_some_and(holds)
            || is_dotted && holds(page.first_token(parent)) && holds(page[parent].last_key);
        (!lies_within).then_some(region)
    }

    /// Whether no entry or header stands between a place and the opener, and the closer.
    fn touches_markers(&self, region: Region, at: TokenId) -> [bool; 2] {
        let tokens = &self.layout.tokens;
        let before = if tokens.is_trivia(at) { tokens.code_before(at) } else { at };
        let after = tokens.code_after(at);
        [
            tokens.precedes(before, region.opener),
            after == EDGE || tokens.precedes(region.closer, after),
        ]
    }

    fn headers_between(&self, left: TokenId, right: TokenId) -> impl Iterator<Item = TokenId> {
        let tokens = &self.layout.tokens;
        let between =
            std::iter::successors(Some(left), |&it| Some(tokens.next(self.layout.last_token(it))));
        between.take_while(move |&it| it != right).filter(|&it| tokens.is(it, TokenKind::Header))
    }

    /// The break above a region and the comments that introduce it.
    fn above(&self, region: Region, brackets: Option<NodeId>) -> TokenId {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let mut top = region.opener;
        while let Some(start) =
            tokens.break_before(top).and_then(|it| tokens.comment_line_before(it))
            && let line = tokens.after(start, &[TokenKind::Space])
            && page.scope(brackets).comment_kind(line) == CommentKind::Divider
        {
            top = line;
        }
        tokens.break_before(page.scope(brackets).prose_start(top)).unwrap_or(EDGE)
    }

    /// The break below a region and any ruled lines that close it.
    fn below(&self, region: Region, brackets: Option<NodeId>) -> TokenId {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let is_ruled = |&end: &TokenId| {
            page.scope(brackets).comment_kind(tokens.previous(end)) == CommentKind::Divider
        };
        let ends = std::iter::successors(Some(tokens.next(region.closer)), |&end| {
            tokens.comment_line_after(end).filter(is_ruled)
        });
        ends.last().unwrap_or(EDGE)
    }

    /// The markers in the section of a header whose partners are outside it.
    pub(super) fn markers_reaching_out(&self, header: TokenId) -> Vec<(TokenId, Region)> {
        let page = self.page();
        match page.scope(None).markers() {
            [] => Vec::new(),
            _ => page
                .scope(None)
                .markers_that_reach_out(header, page.section_end(page.last_under(header))),
        }
    }

    /// Before `node` goes elsewhere: moves those markers out of its sections, so that they stay.
    pub(super) fn leave_markers_behind(&mut self, node: NodeId) {
        self.expose(node);
        for header in self.page().outer_tokens(node) {
            if !self.layout.tokens.is(header, TokenKind::Header) {
                continue;
            }
            for (marker, region) in self.markers_reaching_out(header).into_iter().rev() {
                let (page, tokens) = (self.page(), &self.layout.tokens);
                let (first, last) =
                    (tokens.next(tokens.before(marker, &[TokenKind::Space])), tokens.next(marker));
                let after = match marker == region.opener {
                    true => page.section_end(page.last_under(header)),
                    false => self.own_start(header).unwrap_or(EDGE),
                };
                self.layout.tokens.shift(first, last, after);
            }
        }
    }
}
