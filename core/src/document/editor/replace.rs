//! Putting another value in the place of one, and writing a table or an array in another form.

use super::Editor;
use crate::document::changes::Placement;
use crate::document::excerpt::Comments;
use crate::document::habits::{Spot, TableForm};
use crate::document::layout::is_section;
use crate::document::layout::tokens::{TokenId, TokenKind};
use crate::document::render::{LineContext, scalar_like};
use crate::tree::node::{NodeId, Tag};
use crate::value::Origin;
use crate::{Result, Style, Value, encode};

impl Editor<'_> {
    /// Writes `value` for `old`, which keeps its comments. With `restyle`, the style of `value`
    /// counts for more than the manner of `old`.
    pub(super) fn replace(&mut self, old: NodeId, value: &Value, restyle: bool) -> Result<()> {
        self.expose(old);
        let is_same_kind = self.tree.item(old).kind() == value.kind();
        let (tag, has_form) =
            (self.tree.arena[old].tag, value.style().is_some_and(Style::has_form));
        let is_dotted = !has_form && !is_section(tag) && self.is_dotted_by_habit(old, value);
        let new = if !is_dotted && self.stays_in_place(old, value, restyle) {
            self.replace_in_place(old, value, restyle)?
        } else {
            // A section gives way to a section, and a line to a line.
            let mut style = Style::new().dotted(is_dotted).section(!has_form && is_section(tag));
            style.inline = !has_form && !is_dotted && !is_section(tag) && encode::is_section(value);
            style.origin = self.own_comments(old);
            self.rewrite(old, &value.clone().styled(style))?
        };
        if is_same_kind && new != old {
            self.succeed(old, new);
        }
        Ok(())
    }

    /// Whether the siblings of `old` would have a table like `value` in dotted keys.
    fn is_dotted_by_habit(&mut self, old: NodeId, value: &Value) -> bool {
        value.as_table().is_some() && self.tree.arena[self.layout[old].parent].tag.is_table() && {
            let mut habits = self.habits();
            habits.shape(&habits.voters_of(old), value, false, false) == TableForm::Dotted
        }
    }

    fn own_comments(&self, node: NodeId) -> Option<Box<Origin>> {
        let first = self.page().first_token(node);
        let own = self.page().lift_comments(first, self.own_start(first));
        let has_own = self.tree.arena[node].tag != Tag::ImplicitTable
            && !(own.above.is_empty() && own.trailing.is_empty());
        let (above, trailing) = own.unindented();
        has_own.then(|| Box::new(Origin::Comments { above, trailing, closing: Vec::new() }))
    }

    /// Whether `old` is one entry, and `value` is to be one too.
    fn stays_in_place(&self, old: NodeId, value: &Value, restyle: bool) -> bool {
        let is_keyed = self.tree.arena[self.layout[old].parent].tag.is_table();
        let spreads = |style: &Style| match style.dotted {
            true => !style.refuses_header() && value.as_table().is_some_and(|it| !it.is_empty()),
            false => {
                style.section
                    && encode::is_section(value)
                    && self.page().brackets_around(old).is_none()
            }
        };
        self.layout.tokens.is_entry(self.layout[old].token)
            && !(restyle && is_keyed && value.style().is_some_and(spreads))
    }

    /// Writes a table or an array in the form that `style` asks for, with all its comments and the
    /// spelling of its parts. Returns its node.
    pub(super) fn reshape(&mut self, old: NodeId, style: Style) -> Result<NodeId> {
        let levels = if style.section && self.tree.arena[old].tag.is_array() { 2 } else { 1 };
        let value = self.spelled(old, levels).styled(style);
        let new = match self.stays_in_place(old, &value, true) {
            true => self.replace_in_place(old, &value, true)?,
            false => self.rewrite(old, &value)?,
        };
        self.succeed_throughout(old, new);
        Ok(new)
    }

    /// The data of `node` with its comments and spelling, to be written in another form.
    pub(super) fn spelled(&mut self, node: NodeId, levels: usize) -> Value {
        self.leave_markers_behind(node);
        self.layout.open_all(self.tree, node);
        self.page().spelled(node, levels)
    }

    /// Places `value` beside `old`, and takes that out with its comments, which `value` has.
    fn rewrite(&mut self, old: NodeId, value: &Value) -> Result<NodeId> {
        self.leave_markers_behind(old);
        let (parent, pieces) = (self.layout[old].parent, self.pieces(old));
        let is_keyed = self.tree.arena[parent].tag.is_table();
        let key = is_keyed.then(|| self.tree.item(old).key().to_owned());
        let spelled = is_keyed.then(|| self.page().key_spelling(old).to_owned());
        let becomes_section =
            value.style().is_some_and(|it| it.section) && encode::is_section(value);
        let spot = match is_section(self.tree.arena[old].tag) || !becomes_section {
            true => Spot::Before(old),
            false => Spot::Last,
        };
        let new = self.write(
            parent,
            (key.as_deref(), spelled.as_deref()),
            value,
            Placement::Exactly(spot),
            true,
        )?;
        self.erase(old, &pieces);
        Ok(new)
    }

    fn replace_in_place(&mut self, old: NodeId, value: &Value, restyle: bool) -> Result<NodeId> {
        let token = self.layout[old].token;
        let mut head = self.page().head(token).to_owned();
        let was_empty = self.text(token).len() == head.len();
        let (text, displaced) = self.render_for(old, value, restyle)?;
        if was_empty && head.ends_with(" =") {
            head.push(' ');
        }
        let new = self.overwrite(token, &head, &text)?;
        if was_empty && self.layout.tokens.is(self.layout.tokens.next(token), TokenKind::Comment) {
            self.insert_trivia(token, " ");
        }
        let arena = &mut self.tree.arena;
        let written = arena[new];
        if arena[old].tag.is_container() || written.tag.is_container() {
            self.exchange(old, new);
            self.add_comments(token, &Comments { above: displaced, ..Comments::default() }, true);
            return Ok(new);
        }
        // The node stays, so that no index has to change.
        let node = &mut arena[old];
        (node.tag, node.payload, node.start) = (written.tag, written.payload, written.start);
        self.layout.tokens.edit(token).node = old;
        Ok(old)
    }

    /// The text of `value` in the place of the entry `old`, and the comments that it has no room for.
    fn render_for(
        &mut self,
        old: NodeId,
        value: &Value,
        restyle: bool,
    ) -> Result<(String, Vec<String>)> {
        let mut renderer = self.renderer();
        let (tree, page) = (renderer.habits.tree, renderer.habits.page());
        let token = page[old].token;
        let (head, text) = page.text(token).split_at(page.head(token).len());
        let has_own_spelling = value
            .style()
            .is_some_and(|style| style.verbatim.is_some() || restyle && style.spells_scalar());
        let (options, newline) = (renderer.habits.options, renderer.newline);
        if !has_own_spelling
            && let Some(text) =
                scalar_like(tree.item(old), text, value, options, newline, tree.grammar)
        {
            return Ok((text, Vec::new()));
        }
        let indent = &page.indent(token);
        let context = LineContext {
            depth: 0,
            indent,
            column: indent.len() + head.chars().count(),
            shares_line: page.tokens.break_before(token).is_none(),
            is_element: head.is_empty(),
        };
        let (mut text, voters) = (String::new(), renderer.habits.voters_of(old));
        let displaced = renderer.value(&mut text, value, &voters, context)?;
        Ok((text, displaced))
    }

    /// Gives an entry a new text, and returns the node of the value in it.
    fn overwrite(&mut self, token: TokenId, head: &str, value: &str) -> Result<NodeId> {
        let fragment = self.read_entry(head, value)?;
        let (new, last) = (fragment.lines[0].node, self.layout.last_token(token));
        self.layout[new].token = token;
        let tokens = &mut self.layout.tokens;
        tokens.cut_through(token, last);
        tokens.point(token, fragment.range);
        let entry = tokens.edit(token);
        (entry.kind, entry.node) = (TokenKind::Entry, new);
        Ok(new)
    }
}
