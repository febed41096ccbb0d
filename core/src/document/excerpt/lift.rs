//! Reading entries out of a text, which stays as it is.

use super::{Comments, Excerpt, Section, Statement};
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::document::layout::{Layout, Page, is_section};
use crate::options::Grammar;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::value::Origin;
use crate::{Style, Table, Tree, Value, parser};

/// The key under which the text of an excerpt has its value.
pub(crate) const STAND_IN: &str = "_";

/// Its blank line tells the copy of a root from that of a section.
const ROOT_HEADER: &str = "\n[_]\n";

impl Page<'_, '_> {
    /// The comments that go where an entry or header goes; those above it start at the break `top`.
    /// Comments of a line that has other entries stay with the line.
    pub fn lift_comments(&self, first: TokenId, top: Option<TokenId>) -> Comments {
        let (tokens, last) = (&self.tokens, self.last_token(first));
        let line = |it| self.spaces_before(it) + self.text(it);
        let mut comments = Comments::default();
        if let Some(top) = top.filter(|_| self.is_last_in_line(first)) {
            let above = self.comment_tokens(top, tokens.previous(first));
            comments.above = above.map(line).collect();
        }
        if let Some(end) = self.line_end(first).filter(|_| self.is_first_in_line(first)) {
            comments.trailing = self.comment_tokens(last, end).map(line).collect();
        }
        if let Some(trailing) = comments.trailing.first_mut() {
            comments.gap = trailing.drain(..trailing.find('#').unwrap_or(0)).collect();
        }
        comments
    }

    /// No entry precedes it in its line, though a bracket may.
    pub fn is_first_in_line(&self, first: TokenId) -> bool {
        self.tokens.break_before(first).is_some() || self.entry_before(first).is_none()
    }

    /// No entry follows it in its line, though a bracket may.
    pub fn is_last_in_line(&self, first: TokenId) -> bool {
        self.tokens.break_after(self.last_token(first)).is_some()
            || self.entry_after(first).is_none()
    }

    /// Adds a header's section, or an entry, to the excerpt of `node`.
    pub fn lift(
        &self,
        excerpt: &mut Excerpt,
        (node, token): (NodeId, TokenId),
        comments: Comments,
    ) {
        let (text, parts) = (self.text(token), self.key_parts(token));
        let mut entry = Statement { comments, indent: self.indent(token), ..Statement::default() };
        let own = self.tokens.node(token);
        let is_header = self.tokens.is(token, TokenKind::Header);
        if is_header || self.tree.arena[self[own].parent].tag.is_table() {
            let end = parts[parts.len() - 1].end;
            entry.subkey = match self.parts_to(token, node) {
                0 => ".".to_owned() + &text[parts[0].start..end],
                count => text[parts[count - 1].end..end].to_owned(),
            };
            entry.open = text[..parts[0].start].to_owned();
            entry.equals = if is_header { text } else { self.head(token) }[end..].to_owned();
        }
        if !is_header {
            entry.value = self.raw_value(own);
            return excerpt.entries.push(entry);
        }
        let top = self.tokens.above_comments(self.tokens.break_before(token).unwrap_or(EDGE));
        let start = self.line_end(token).unwrap_or(EDGE);
        let body = self.text_through(start, self.section_end(self.last_under(token)));
        let blank_lines = self.tokens.blanks_before(top).count();
        excerpt.sections.push(Section { blank_lines, header: entry, body });
    }

    /// The text of `node` and its own comments, as that of a table's entry. It is not the root.
    pub fn excerpt(&self, node: NodeId) -> Excerpt {
        let mut excerpt = Excerpt::default();
        for token in self.outer_tokens(node) {
            let comments = self.lift_comments(token, self.own_start(token));
            self.lift(&mut excerpt, (node, token), comments);
        }
        if self.tree.arena[self[node].parent].tag.is_array() {
            excerpt.set_brackets(false);
            excerpt.entries.iter_mut().for_each(|element| element.equals = " = ".into());
        }
        for body in excerpt.sections.iter_mut().map(|section| &mut section.body) {
            // The last line of a file may lack its newline.
            body.push_str(if body.is_empty() || body.ends_with('\n') { "" } else { "\n" });
        }
        excerpt
    }

    /// A TOML text that has `node` under [`STAND_IN`].
    pub fn excerpt_text(&self, node: NodeId) -> String {
        if node == ROOT {
            return self.nested_text();
        }
        let mut excerpt = self.excerpt(node);
        excerpt.set_newline("\n");
        excerpt.entries_text(STAND_IN, "\n") + &excerpt.sections_text(STAND_IN, "\n")
    }

    /// The whole text with [`STAND_IN`] ahead of each header's key, and [`ROOT_HEADER`] above the
    /// root's own keys. The file's header stays above that, as it is no part of a table.
    fn nested_text(&self) -> String {
        let first = self.tokens.code_after(EDGE);
        let (mut text, mut done) = (String::new(), EDGE);
        if first == EDGE || self.tokens.is_entry(first) {
            let end = if first == EDGE { EDGE } else { self.header_end(first) };
            done = if self.tokens.above_comments(end) == EDGE { end } else { EDGE };
            text = self.text_through(EDGE, done) + ROOT_HEADER;
        }
        for header in self.outer_tokens(ROOT) {
            let (open, rest) = self.text(header).split_at(self.key_parts(header)[0].start);
            let before = self.tokens.text_between(self.tree.source(), done, header);
            text.extend([&before, open, STAND_IN, ".", rest]);
            done = header;
        }
        text += &self.tokens.text_between(self.tree.source(), done, EDGE);
        text.push_str(if text.ends_with('\n') { "" } else { "\n" });
        text.replace("\r\n", "\n")
    }

    /// The data of `node`, with styles that hold all its comments and the spelling of its parts, to
    /// be written in another form. Brackets keep their text, but for the outer `levels` of them.
    /// All of them must be opened.
    pub fn spelled(&self, node: NodeId, levels: usize) -> Value {
        self.spelled_part(node, node, levels)
    }

    fn spelled_part(&self, node: NodeId, top: NodeId, levels: usize) -> Value {
        let (item, tag) = (self.tree.item(node), self.tree.arena[node].tag);
        let is_entry = self.tokens.is_entry(self[node].token);
        if is_entry && (levels == 0 || !tag.is_container()) {
            return self.with_manner(node, top, item.to_value(), true);
        }
        let levels = levels.saturating_sub(1);
        let mut value = if tag.is_array() { Value::Array(Vec::new()) } else { Table::new().into() };
        for child in item.children() {
            let part = self.spelled_part(child.id(), top, levels);
            match &mut value {
                Value::Table(table) => table.push_distinct(child.key().to_owned(), part),
                Value::Array(elements) => elements.push(part),
                _ => {}
            }
        }
        self.with_manner(node, top, value, false)
    }

    #[inline(never)] // A style is large, and stays out of the recursion.
    fn with_manner(&self, node: NodeId, top: NodeId, value: Value, is_verbatim: bool) -> Value {
        let (token, tag, tokens) = (self[node].token, self.tree.arena[node].tag, &self.tokens);
        let mut style = Style::new().section(is_section(tag)).dotted(tag == Tag::DottedTable);
        if token == EDGE {
            return value.styled(style);
        }
        style.verbatim = is_verbatim.then(|| self.raw_value(node));
        let between = |left, last| -> Vec<_> {
            self.comment_tokens(left, last).map(|it| self.text(it).to_owned()).collect()
        };
        // The comments ahead of a token that no earlier entry has taken.
        let gap_before = |token: TokenId| {
            let previous = self.entry_before(token).unwrap_or(tokens.code_before(token));
            let is_open =
                tokens.is(previous, TokenKind::Open) && self.entry_before(token).is_none();
            let start = if is_open { None } else { self.line_end(previous) };
            between(start.unwrap_or(tokens.code_before(token)), token)
        };
        let (above, trailing) = if tokens.is_entry(token) && self.stands_within(token, top) {
            let last = self.last_token(token);
            (gap_before(token), between(last, self.line_end(token).unwrap_or(last)))
        } else {
            self.lift_comments(token, self.own_start(token)).unindented()
        };
        let closing = match tokens.kind(token) {
            TokenKind::Header => {
                let last = self.last_under(token);
                between(self.line_end(last).unwrap_or(EDGE), self.section_end(last))
            }
            TokenKind::Open if !is_verbatim => gap_before(self[node].end),
            _ => Vec::new(),
        };
        if [&above, &trailing, &closing].iter().any(|comments| !comments.is_empty()) {
            style.origin = Some(Box::new(Origin::Comments { above, trailing, closing }));
        }
        value.styled(style)
    }
}

/// Whether a copy has been given no style of its own.
pub(crate) fn is_bare_copy(value: &Value) -> bool {
    value.style().is_some_and(|own| *own == Style { origin: own.origin.clone(), ..Style::new() })
}

/// A value of another document, in a small document of its own.
pub(crate) struct Copied {
    tree: Tree<'static>,
    layout: Layout,
    pub node: NodeId,
}

impl Copied {
    /// `None` if `value` has no excerpt, or was changed since, or has one that `grammar` refuses.
    pub fn of(value: &Value, grammar: Grammar) -> Option<Self> {
        let Some(Origin::Excerpt(text)) = value.style()?.origin.as_deref() else { return None };
        let mut lines = Vec::new();
        let arena = parser::parse_text(text, grammar, Some(&mut lines)).ok()?;
        let tree = Tree::new(text.clone().into(), arena, grammar);
        let node = tree.get(STAND_IN).filter(|item| item.to_value() == *value)?.id();
        let mut layout = Layout::new(&tree, lines);
        layout.open_all(&tree, node);
        Some(Self { tree, layout, node })
    }

    pub fn page(&self) -> Page<'_, '_> {
        Page { tree: &self.tree, layout: &self.layout }
    }

    /// The text of a file that has this table as its root, if no comment would lose its owner.
    pub fn as_file(&self) -> Option<String> {
        let (page, source) = (self.page(), self.tree.source());
        let (mut text, mut done) = (String::new(), 0);
        for header in page.outer_tokens(self.node) {
            let start = page
                .tokens
                .is(header, TokenKind::Header)
                .then(|| page.tokens.range(header).start)?;
            let cut = match &page.key_parts(header)[..] {
                [own, next, ..] => start + own.start..start + next.start,
                _ => {
                    let at = start.checked_sub(1)?;
                    let is_blank = at == 0 || source.as_bytes()[at - 1] == b'\n';
                    (is_blank && source.get(at..)?.starts_with(ROOT_HEADER))
                        .then_some(at..at + ROOT_HEADER.len())?
                }
            };
            text += source.get(done..cut.start)?;
            done = cut.end;
        }
        Some(text + &source[done..])
    }

    /// `value` as [`Page::spelled`] gives it. Its own style beats what it had.
    pub fn spelled(&self, value: &Value) -> Value {
        let own = value.style().cloned().unwrap_or_default();
        let levels = if own.has_form() {
            1 + usize::from(own.section && value.as_array().is_some())
        } else {
            0
        };
        let mut spelled = self.page().spelled(self.node, levels);
        if let (Value::Styled(styled), true) = (&mut spelled, own.spells_scalar()) {
            styled.style.verbatim = None;
        }
        spelled.styled(Style { origin: None, ..own })
    }
}
