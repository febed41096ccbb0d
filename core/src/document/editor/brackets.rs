//! New entries of arrays and inline tables, laid out like those that are there.

use super::{Editor, Fragment};
use crate::document::layout::tokens::{EDGE, Sort, TRIVIA, TokenId};
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Style, Value};

/// Where a new entry goes, and the text around it.
#[derive(Default)]
struct Slot {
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
    /// Adds an element to an array of either form: ahead of the element `next`, or else last.
    pub fn insert_element(
        &mut self,
        array: NodeId,
        next: Option<NodeId>,
        value: &Value,
    ) -> Result<NodeId> {
        if self.tree.arena[array].tag == Tag::ArrayOfTables {
            return self.add_table_element(array, next, value);
        }
        self.layout.open(self.tree, array);
        let previous = self.child_before(array, next);
        let model = previous.or(next).map(|model| self.layout[model].token);
        let quoted = model.and_then(|model| self.quoted_like(model, value));
        let after = previous.map(|previous| self.layout[previous].token);
        let (fragment, _) =
            self.insert_in_brackets(array, after, "", quoted.as_ref().unwrap_or(value))?;
        let node = self.descend(&fragment, 1);
        self.attach(array, previous, node);
        if let Some(model) =
            model.filter(|_| value.style().is_none_or(|style| style.verbatim.is_none()))
        {
            self.pad_like(model, node);
        }
        self.comment_new_entry(node, value);
        Ok(node)
    }

    /// Adds a copy of `element` to its array, with the same text and comments.
    pub fn copy_element(&mut self, next: Option<NodeId>, element: NodeId) -> Result<NodeId> {
        let array = self.layout[element].parent;
        if self.tree.arena[array].tag == Tag::ArrayOfTables {
            return self.copy_table_element(next, element);
        }
        let comments = self.layout.comments(self.tree, element);
        let token = self.layout[element].token;
        // A comment beside several elements stays with its line.
        let has_own_line = self.layout.tokens.break_before(token).is_some()
            && self.layout.tokens.break_after(self.layout.last_token(token)).is_some();
        let text = Style::new().verbatim(self.layout.raw_value(self.tree, element));
        let copy = self.insert_element(array, next, &Value::Null.styled(text))?;
        if has_own_line {
            self.restore_comments(copy, &comments);
        }
        Ok(copy)
    }

    /// Writes an entry after the entry `previous`, or else first. The caller attaches its node.
    pub(super) fn insert_in_brackets(
        &mut self,
        container: NodeId,
        previous: Option<TokenId>,
        head: &str,
        value: &Value,
    ) -> Result<(Fragment, TokenId)> {
        let open = self.layout[container].token;
        let first = self.layout.tokens.after(open, TRIVIA);
        let slot = match previous {
            Some(previous) => self.slot_after(previous, open),
            None if self.layout.tokens.is_entry(first) => self.slot_before(first),
            None => self.only_slot(container),
        };
        let indent = match slot.has_own_line {
            true => slot.before_entry.rsplit('\n').next().unwrap_or_default().replace(',', " "),
            false => self.indent(previous.unwrap_or(open)),
        };
        let text = self.render(value, head, &indent, !slot.has_own_line)?;
        let fragment = self.read_entry(head, &text)?;
        let after = self.insert_trivia(slot.after, &slot.before_entry);
        let node = fragment.lines[0].node;
        let token = self.layout.tokens.insert(after, Sort::Entry, fragment.range.clone(), node);
        self.layout[node].token = token;
        self.insert_trivia(token, &slot.after_entry);
        if let Some(last) = slot.needs_comma {
            self.insert_trivia(last, ",");
        }
        if let Some((entry, lead)) = slot.new_lead {
            let start = self.layout.tokens.before(entry, &[Sort::Space]);
            self.layout.tokens.cut_between(start, entry);
            self.insert_trivia(start, &lead);
        }
        Ok((fragment, token))
    }

    fn only_slot(&self, container: NodeId) -> Slot {
        let (tokens, open, close) =
            (&self.layout.tokens, self.layout[container].token, self.layout[container].end);
        if let Some(after) = tokens.break_before(close) {
            let before_entry = match tokens.comment_line_before(after) {
                Some(start) => {
                    tokens.text_between(self.tree.source(), start, tokens.previous(after))
                }
                None => self.indent(open) + &self.options.indent,
            };
            let after_entry = [",", self.newline()].concat();
            return Slot {
                after,
                before_entry,
                after_entry,
                has_own_line: true,
                ..Slot::default()
            };
        }
        let has_space = tokens.next(open) != close;
        let is_padded = has_space || self.tree.arena[container].tag == Tag::InlineTable;
        let padding = if is_padded { " " } else { "" };
        let after_entry = if has_space { "" } else { padding }.to_owned();
        Slot { after: open, before_entry: padding.to_owned(), after_entry, ..Slot::default() }
    }

    fn slot_before(&self, first: TokenId) -> Slot {
        let (tokens, newline) = (&self.layout.tokens, self.newline());
        let second = self.layout.entry_after(first);
        let second_lead = second.and_then(|second| self.lead(second));
        let comma =
            if second_lead.as_ref().is_some_and(|lead| lead.contains(',')) { "" } else { "," };
        let shares_line = second.is_some() && second_lead.is_none();
        let (after, has_own_line) = (tokens.previous(first), !shares_line);
        match (self.lead(first), second_lead) {
            (Some(before_entry), second_lead) if has_own_line => Slot {
                after: tokens.block_start(first).unwrap_or(EDGE),
                before_entry,
                after_entry: [comma, newline].concat(),
                has_own_line,
                needs_comma: None,
                new_lead: second_lead.filter(|_| comma.is_empty()).map(|lead| (first, lead)),
            },
            (None, Some(lead)) => {
                Slot { after, after_entry: [comma, newline, &lead].concat(), ..Slot::default() }
            }
            _ => {
                Slot { after, after_entry: self.separator(Some(first), second), ..Slot::default() }
            }
        }
    }

    fn slot_after(&self, previous: TokenId, open: TokenId) -> Slot {
        let (layout, tokens, newline) = (&*self.layout, &self.layout.tokens, self.newline());
        let last = layout.last_token(previous);
        let Some(lead) = self.lead_after(previous, open) else {
            let before_entry = match layout.entry_before(previous) {
                Some(earlier) => self.separator(Some(earlier), Some(previous)),
                None => self.separator(Some(previous), layout.entry_after(previous)),
            };
            return Slot { after: last, before_entry, ..Slot::default() };
        };
        let slot = Slot { has_own_line: true, ..Slot::default() };
        let comma_leads = lead.contains(',');
        let Some(after) = tokens.break_after(last) else {
            let before_entry = [if comma_leads { "" } else { "," }, newline, &lead].concat();
            return Slot { after: last, before_entry, ..slot };
        };
        if tokens.is(tokens.after(last, &[Sort::Space]), Sort::Comma) {
            let (before_entry, after_entry) = (lead.replace(',', " "), [",", newline].concat());
            return Slot { after, before_entry, after_entry, ..slot };
        }
        let needs_comma = (!comma_leads).then_some(last);
        Slot { after, before_entry: lead, after_entry: newline.to_owned(), needs_comma, ..slot }
    }

    /// What starts the line of an entry that follows `previous`, unless it joins that one's line.
    fn lead_after(&self, previous: TokenId, open: TokenId) -> Option<String> {
        let (layout, tokens) = (&*self.layout, &self.layout.tokens);
        let (earlier, next) = (layout.entry_before(previous), layout.entry_after(previous));
        let starts_line = |entry| tokens.break_before(entry).is_some();
        let is_packed =
            earlier.is_some_and(|it| !starts_line(it) && layout.entry_before(it).is_some());
        let model = if earlier.is_some() { previous } else { next.unwrap_or(previous) };
        if !is_packed && next.is_none_or(starts_line) && starts_line(model) {
            return self.lead(model);
        }
        // Several share a line. One more may join, unless that is full or it would take the comment.
        let last = layout.last_token(previous);
        tokens.break_after(last)?;
        let (mut first, mut width) = (previous, 2 * tokens[previous].range().len() + 3);
        while !starts_line(first) {
            let Some(before) = layout.entry_before(first) else { break };
            (first, width) = (before, width + tokens[before].range().len() + 2);
        }
        let lead = self.lead(first).unwrap_or_else(|| self.indent(open) + &self.options.indent);
        let is_full = lead.len() + width > self.options.line_width;
        (is_full || tokens.comment_after(last).is_some()).then_some(lead)
    }

    /// What stands between two entries if they share a line, or else the usual comma and space.
    fn separator(&self, left: Option<TokenId>, right: Option<TokenId>) -> String {
        let tokens = &self.layout.tokens;
        match (left, right.filter(|&right| tokens.break_before(right).is_none())) {
            (Some(left), Some(right)) => {
                tokens.text_between(self.tree.source(), self.layout.last_token(left), right)
            }
            _ => ", ".to_owned(),
        }
    }

    /// Takes the spaces out of the braces of a new element, if its neighbour has none there.
    fn pad_like(&mut self, model: TokenId, node: NodeId) {
        let inside = match self.layout.tokens[model].sort {
            Sort::Open => self.text(self.layout.tokens.next(model)),
            _ => self.text(model).get(1..).unwrap_or_default(),
        };
        let is_padded = inside.starts_with([' ', '\t', '\r', '\n', '#', '}']);
        let is_table = |id: NodeId| self.tree.arena[id].tag == Tag::InlineTable;
        if !is_padded && is_table(node) && is_table(self.layout.tokens[model].node) {
            self.layout.open(self.tree, node);
            let (open, close) = (self.layout[node].token, self.layout[node].end);
            let tokens = &mut self.layout.tokens;
            tokens.cut_between(open, tokens.after(open, &[Sort::Space]));
            tokens.cut_between(tokens.before(close, &[Sort::Space]), close);
        }
    }

    /// Gives each entry in the brackets of `container` a line of its own.
    pub(super) fn spread(&mut self, container: NodeId) {
        let (open, close) = (self.layout[container].token, self.layout[container].end);
        let outer = [self.newline(), &self.indent(open)].concat();
        let mut inner = outer.clone() + &self.options.indent;
        let was_one_line = !self.layout.spans_lines(container);
        let mut entry = Some(self.layout.tokens.after(open, TRIVIA));
        while let Some(token) = entry {
            match self.lead(token) {
                Some(lead) => inner = [self.newline(), &lead.replace(',', " ")].concat(),
                None => self.break_line_before(token, &inner),
            }
            entry = self.layout.entry_after(token);
        }
        if self.lead(close).is_none() {
            let last = self.layout.tokens.before(close, &[Sort::Space]);
            if was_one_line && !self.layout.tokens.is(last, Sort::Comma) {
                self.insert_trivia(last, ",");
            }
            self.break_line_before(close, &outer);
        }
    }

    fn break_line_before(&mut self, token: TokenId, newline_and_indent: &str) {
        let left = self.layout.tokens.before(token, &[Sort::Space]);
        self.layout.tokens.cut_between(left, token);
        self.insert_trivia(left, newline_and_indent);
    }
}
