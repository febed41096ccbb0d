//! Placing entries in arrays and inline tables, laid out like those that are there.

use super::Editor;
use super::place::Destination;
use crate::Result;
use crate::document::excerpt::Excerpt;
use crate::document::habits::Spot;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

/// An array on one line that grows by one element is spread only beyond this column.
const WIDEST_GROWN_LINE: usize = 120;

/// How far the search for the entry that starts a line goes.
const LONGEST_ROW: usize = 200;

/// Where a new entry goes, and the text around it.
#[derive(Default)]
struct Insertion {
    after: TokenId,
    before_entry: String,
    after_entry: String,
    has_own_line: bool,
    /// An entry's last token, which now needs a comma.
    needs_comma: Option<TokenId>,
    /// The entry that was first, and what now precedes it on its line.
    new_lead: Option<(TokenId, String)>,
}

impl Editor<'_> {
    /// The indentation of the line that an entry at the destination is in, and whether it shares that.
    pub(super) fn line_in_brackets(&mut self, destination: &Destination) -> (String, bool) {
        let previous = self.entry_ahead_of(destination);
        let insertion = self.insertion(destination, previous, 0);
        let indent = match insertion.has_own_line {
            true => {
                insertion.before_entry.rsplit('\n').next().unwrap_or_default().replace(',', " ")
            }
            false => self.page().indent(previous.unwrap_or(self.open_of(destination))),
        };
        (indent, !insertion.has_own_line)
    }

    fn open_of(&self, destination: &Destination) -> TokenId {
        self.layout[self.page().scope_of(destination.parent)].token
    }

    /// What parts a new entry from its neighbour in a line.
    fn separator(&mut self, destination: &Destination) -> String {
        let container = self.page().scope_of(destination.parent);
        self.habits().separator(&destination.voters, container).to_owned()
    }

    fn entry_ahead_of(&mut self, destination: &Destination) -> Option<TokenId> {
        match destination.spot {
            Spot::After(child) => Some(self.last_entry(child)),
            Spot::Before(child) => self.layout.entry_before(self.page().first_token(child)),
            _ if self.tree.arena[destination.parent].tag == Tag::DottedTable => {
                Some(self.last_entry(destination.parent))
            }
            _ => self.layout.entry_before(self.layout[destination.parent].end),
        }
    }

    pub(super) fn place_in_brackets(
        &mut self,
        destination: &Destination,
        key: &str,
        excerpt: &Excerpt,
        keeps_comments: bool,
    ) -> Result<NodeId> {
        let (mut previous, sibling) =
            (self.entry_ahead_of(destination), self.child_ahead_of(destination, false));
        let (mut node, mut tokens) = (None, Vec::new());
        for entry in &excerpt.entries {
            let fragment = self.read_entry(&entry.head(key), &entry.value)?;
            let width = self.tree.source()[fragment.range.clone()].chars().count();
            let mut insertion = self.insertion(destination, previous, width);
            if self.layout.tokens.is(insertion.after, TokenKind::Newline) {
                insertion.after =
                    self.way_out_for_key(destination, insertion.after).unwrap_or(insertion.after);
            }
            // The entry before it may gain a comma.
            let aligned = previous.and_then(|previous| self.aligned_comment(previous));
            let token = self.fill(insertion, &fragment);
            self.realign([aligned]);
            node = Some(self.graft(destination, sibling, &fragment, node));
            previous = Some(token);
            tokens.push(token);
        }
        for (entry, token) in excerpt.entries.iter().zip(tokens) {
            self.add_comments(token, &entry.comments, keeps_comments);
        }
        Ok(node.unwrap_or(destination.parent))
    }

    /// The place after the entry `previous`, or else first, for an entry of this width.
    fn insertion(
        &mut self,
        destination: &Destination,
        previous: Option<TokenId>,
        width: usize,
    ) -> Insertion {
        let open = self.open_of(destination);
        let container = self.layout.tokens.node(open);
        let first = self.layout.tokens.code_after(open);
        if !self.layout.tokens.is_entry(first) {
            return self.only_insertion(container);
        }
        let mut habits = self.habits();
        let blank = if habits.is_spaced(&destination.voters) { self.newline } else { "" };
        let Some(previous) = previous else {
            return self.insertion_before(destination, first, blank);
        };
        let next = self
            .layout
            .entry_after(previous)
            .filter(|_| matches!(destination.spot, Spot::Before(_)));
        match next.filter(|&it| self.page().lead(it).is_some_and(|lead| !lead.contains(','))) {
            Some(next) => self.insertion_before(destination, next, blank),
            None => self.insertion_after(destination, previous, blank, width),
        }
    }

    /// Links the entry of a fragment into the text, and returns its token.
    fn fill(&mut self, insertion: Insertion, fragment: &super::Fragment) -> TokenId {
        let after = self.insert_trivia(insertion.after, &insertion.before_entry);
        let node = fragment.lines[0].node;
        let token =
            self.layout.tokens.insert(after, TokenKind::Entry, fragment.range.clone(), node);
        self.layout[node].token = token;
        self.insert_trivia(token, &insertion.after_entry);
        if let Some(last) = insertion.needs_comma {
            self.insert_trivia(last, ",");
        }
        if let Some((entry, lead)) = insertion.new_lead {
            self.respace(entry, &lead);
        }
        token
    }

    fn only_insertion(&mut self, container: NodeId) -> Insertion {
        let (open, close, tag) = (
            self.layout[container].token,
            self.layout[container].end,
            self.tree.arena[container].tag,
        );
        let voters = self.habits().voters_of(container);
        if let Some(after) = self.layout.tokens.break_before(close) {
            let before_entry = match self.layout.tokens.comment_line_before(after) {
                Some(_) => self.page().spaces_before(self.layout.tokens.previous(after)),
                None => self.page().indent(open) + &self.habits().indent_step(&voters),
            };
            let comma = if self.habits().trailing_comma(&voters) { "," } else { "" };
            let after_entry = [comma, self.newline].concat();
            return Insertion {
                after,
                before_entry,
                after_entry,
                has_own_line: true,
                ..Insertion::default()
            };
        }
        let has_space = self.layout.tokens.next(open) != close;
        let padding =
            if has_space { " " } else { self.habits().punctuation(&voters, tag, false).padding };
        let after_entry = if has_space { "" } else { padding }.to_owned();
        Insertion {
            after: open,
            before_entry: padding.to_owned(),
            after_entry,
            ..Insertion::default()
        }
    }

    fn insertion_before(
        &mut self,
        destination: &Destination,
        first: TokenId,
        blank: &str,
    ) -> Insertion {
        let (tokens, newline) = (&self.layout.tokens, self.newline);
        let second = self.layout.entry_after(first);
        let second_lead = second.and_then(|second| self.page().lead(second));
        let comma =
            if second_lead.as_ref().is_some_and(|lead| lead.contains(',')) { "" } else { "," };
        let page = self.page();
        let region = second.and_then(|_| page.scope_at(first).region_around(first));
        let opens_region =
            region.is_some_and(|it| tokens.precedes(tokens.code_before(first), it.opener));
        let shares_line = second.is_some() && second_lead.is_none() && !opens_region;
        let (after, has_own_line) = (tokens.previous(first), !shares_line);
        match (self.page().lead(first), second_lead) {
            (Some(before_entry), second_lead) if has_own_line => Insertion {
                after: self.own_start(first).unwrap_or(EDGE),
                before_entry,
                after_entry: [comma, newline, blank].concat(),
                has_own_line,
                needs_comma: None,
                new_lead: second_lead.filter(|_| comma.is_empty()).map(|lead| (first, lead)),
            },
            (None, Some(lead)) => Insertion {
                after,
                after_entry: [comma, newline, &lead].concat(),
                ..Insertion::default()
            },
            _ => Insertion {
                after,
                after_entry: self.separator(destination),
                ..Insertion::default()
            },
        }
    }

    fn insertion_after(
        &mut self,
        destination: &Destination,
        previous: TokenId,
        blank: &str,
        width: usize,
    ) -> Insertion {
        let lead = self.lead_after(previous, self.open_of(destination), width);
        let separator = if lead.is_none() { self.separator(destination) } else { String::new() };
        // Only now, since a vote may have opened it.
        let last = self.layout.last_token(previous);
        let Some(lead) = lead else {
            return Insertion { after: last, before_entry: separator, ..Insertion::default() };
        };
        let (tokens, newline) = (&self.layout.tokens, self.newline);
        let insertion = Insertion { has_own_line: true, ..Insertion::default() };
        let comma_leads = lead.contains(',');
        let Some(after) = self.page().line_end(previous) else {
            let before_entry = [if comma_leads { "" } else { "," }, newline, &lead].concat();
            return Insertion { after: last, before_entry, ..insertion };
        };
        if tokens.is(tokens.after(last, &[TokenKind::Space]), TokenKind::Comma) {
            let (before_entry, after_entry) =
                ([blank, &lead.replace(',', " ")].concat(), [",", newline].concat());
            return Insertion { after, before_entry, after_entry, ..insertion };
        }
        let needs_comma = (!comma_leads).then_some(last);
        Insertion {
            after,
            before_entry: [blank, &lead].concat(),
            after_entry: newline.to_owned(),
            needs_comma,
            ..insertion
        }
    }

    /// What starts the line of an entry that follows `previous`, unless it joins that one's line.
    fn lead_after(&mut self, previous: TokenId, open: TokenId, width: usize) -> Option<String> {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let (earlier, next) = (page.entry_before(previous), page.entry_after(previous));
        let starts_line = |entry| tokens.break_before(entry).is_some();
        let is_packed =
            earlier.is_some_and(|it| !starts_line(it) && page.entry_before(it).is_some());
        let model = if earlier.is_some() { previous } else { next.unwrap_or(previous) };
        if !is_packed && next.is_none_or(starts_line) && starts_line(model) {
            return page.lead(model);
        }
        // Several share a line. One more may join, unless that is full, has a comment or ends a region.
        let last = page.last_token(previous);
        let end = tokens.after(last, &[TokenKind::Space, TokenKind::Comma, TokenKind::Comment]);
        let brackets = Some(tokens.node(open));
        let ends_region = || {
            let next = tokens.code_after(last);
            page.scope(brackets)
                .region_around(last)
                .is_some_and(|it| tokens.precedes(it.closer, next))
        };
        let has_comment = tokens.comment_after(last).is_some() || ends_region();
        let column = page.column(end);
        let is_full = column.is_none_or(|it| it + width + 2 > self.options.line_width);
        let ends_brackets = tokens.is(end, TokenKind::Close) && column.is_some();
        if !(tokens.is(end, TokenKind::Newline) || ends_brackets) || !is_full && !has_comment {
            return None;
        }
        let starts = |entry: TokenId| page.lead(entry);
        let earlier = std::iter::successors(Some(previous), |&entry| page.entry_before(entry));
        let lead = earlier.take(LONGEST_ROW).find_map(starts).or_else(|| next.and_then(starts));
        if ends_brackets {
            return lead;
        }
        Some(lead.unwrap_or_else(|| self.inner_indent(open)))
    }

    /// The indentation of the entries in these brackets, where none of them shows it.
    fn inner_indent(&mut self, open: TokenId) -> String {
        let (outer, container) = (self.page().indent(open), self.layout.tokens.node(open));
        let mut habits = self.habits();
        outer + &habits.indent_step(&habits.voters_of(container))
    }

    /// The column at which an array ends, if it is on one line and starts that.
    pub(super) fn width_on_one_line(&mut self, array: NodeId) -> Option<usize> {
        let token = self.layout[array].token;
        let is_free = self.follows_habits && self.tree.arena[array].tag == Tag::Array;
        (is_free && token != EDGE).then(|| self.layout.tokens.break_before(token))??;
        self.page().end_column(token)
    }

    /// Spreads an array that has outgrown its line. It ended at the column `before`, and got
    /// `added` elements. One that was too long already shows that its author does not mind.
    pub(super) fn wrap_if_long(&mut self, array: NodeId, before: usize, added: usize) {
        self.open(array);
        let width = self.width_on_one_line(array).unwrap_or(usize::MAX);
        if width <= self.options.line_width || self.layout.spans_lines(array) {
            return;
        }
        let is_filled =
            added > 1 || added >= self.tree.item(array).len() || self.options.has_own_line_width();
        let mut habits = self.habits();
        let usual = habits.line_width(&habits.voters_of(array), Some(array));
        let widest = if is_filled { usual } else { usual.max(WIDEST_GROWN_LINE) };
        if before <= widest && width > widest {
            self.spread(array);
        }
    }

    /// Gives each entry in the brackets of `container` a line of its own.
    pub(super) fn spread(&mut self, container: NodeId) {
        let (open, close) = (self.layout[container].token, self.layout[container].end);
        let outer = [self.newline, &self.page().indent(open)].concat();
        let mut inner = [self.newline, &self.inner_indent(open)].concat();
        let mut habits = self.habits();
        let has_last_comma = habits.trailing_comma(&habits.voters_of(container));
        let was_one_line = !self.layout.spans_lines(container);
        let mut entry = Some(self.layout.tokens.code_after(open));
        while let Some(token) = entry {
            match self.page().lead(token) {
                Some(lead) => inner = [self.newline, &lead.replace(',', " ")].concat(),
                None => self.respace(token, &inner),
            }
            entry = self.layout.entry_after(token);
        }
        if self.layout.tokens.break_before(close).is_none() {
            let last = self.layout.tokens.before(close, &[TokenKind::Space]);
            if was_one_line && has_last_comma && !self.layout.tokens.is(last, TokenKind::Comma) {
                self.insert_trivia(last, ",");
            }
            self.respace(close, &outer);
        }
    }
}
