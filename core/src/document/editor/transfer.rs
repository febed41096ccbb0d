//! Moving an entry, and copying one from another document: what was detached is placed again.

use super::Editor;
use super::place::Destination;
use crate::document::changes::Placement;
use crate::document::excerpt::{Copied, Excerpt, is_bare_copy, shifted};
use crate::document::layout::Page;
use crate::document::layout::tokens::TokenKind;
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Segment, Style, Value};

/// Whether the text of `node` can stand as it is in a container with this tag, whose scope has
/// `scope`. If not, it is written anew in another form.
fn keeps_form(page: Page<'_, '_>, node: NodeId, (tag, scope): (Tag, Tag)) -> bool {
    let tokens = page.outer_tokens(node);
    let mut headers = tokens.iter().filter(|&&token| page.tokens.is(token, TokenKind::Header));
    match tag {
        Tag::Array => page.tokens.is_entry(page[node].token),
        Tag::ArrayOfTables => {
            headers.next() == Some(&page[node].token)
                && headers.all(|&it| page.tokens.node(it) != node)
        }
        _ => scope != Tag::InlineTable || headers.next().is_none(),
    }
}

impl Editor<'_> {
    fn tags_of(&self, parent: NodeId) -> (Tag, Tag) {
        (self.tree.arena[parent].tag, self.tree.arena[self.page().scope_of(parent)].tag)
    }

    /// Moves an element ahead of another of its array, or else to the end.
    pub(super) fn move_element(&mut self, element: NodeId, next: Option<NodeId>) -> Result<()> {
        let array = self.layout[element].parent;
        match self.page().child_before(array, next) {
            previous if previous == Some(element) || next == Some(element) => Ok(()),
            previous => self.transfer(element, array, None, Placement::Following(previous)),
        }
    }

    /// Moves `node` to the end of `rest` below `parent`, and makes the tables on the way.
    pub(super) fn move_below(
        &mut self,
        node: NodeId,
        mut parent: NodeId,
        rest: &[Segment],
        placement: Placement,
    ) -> Result<()> {
        let mut keys: Vec<_> = rest
            .iter()
            .map(|it| if let Segment::Key(key) = it { Some(&**key) } else { None })
            .collect();
        let (key, mut made) = (keys.pop().flatten(), Vec::new());
        for key in keys {
            parent = self.add(
                parent,
                key,
                &Value::default().styled(Style::new().section(true)),
                Placement::Default,
            )?;
            made.push(parent);
        }
        self.transfer(node, parent, key, placement)?;
        made.into_iter().for_each(|table| self.drop_needless_header(table));
        Ok(())
    }

    /// Moves `node` into `parent`, which does not have `key`, unless that is the key of `node`.
    fn transfer(
        &mut self,
        node: NodeId,
        parent: NodeId,
        key: Option<&str>,
        placement: Placement,
    ) -> Result<()> {
        let (old_parent, tags) = (self.layout[node].parent, self.tags_of(parent));
        self.leave_markers_behind(node);
        let first = self.page().first_token(node);
        let was_in_region = self.page().scope_at(first).region_around(first).is_some();
        let keeps_key =
            self.tree.arena[old_parent].tag.is_table() && key == Some(self.tree.item(node).key());
        let spelled = keeps_key.then(|| self.page().key_spelling(node).to_owned());
        let is_as_it_is = keeps_form(self.page(), node, tags);
        let levels = usize::from(tags.0 == Tag::ArrayOfTables);
        let converted = (!is_as_it_is).then(|| self.spelled(node, levels));
        let was_aligned = {
            let mut habits = self.habits();
            habits.alignment(&habits.voters_of(node).siblings).is_some()
        };
        let name = self.tree.item(node).as_str().unwrap_or_default().to_owned();
        let excerpt = self.detach(node)?;

        // Detaching may have written a parent anew that it left empty.
        let parent = self.current(parent);
        let placement = self.current_placement(placement);
        let new = match converted {
            Some(value) => {
                self.write(parent, (key, spelled.as_deref()), &value, placement, true)?
            }
            None => {
                let provenance = Provenance {
                    stays_in_parent: parent == old_parent && keeps_key == key.is_some(),
                    was_aligned,
                    was_in_region,
                    spelled,
                    name,
                };
                self.place_excerpt(parent, key, excerpt, provenance, placement)?
            }
        };
        self.succeed_throughout(node, new);
        Ok(())
    }

    /// Places a value of another document with its text, unless it has a style of its own too.
    pub(super) fn place_copy(
        &mut self,
        parent: NodeId,
        key: Option<&str>,
        (copied, value): (&Copied, &Value),
        placement: Placement,
    ) -> Result<NodeId> {
        let (page, node) = (copied.page(), copied.node);
        let tags = self.tags_of(parent);
        if !(is_bare_copy(value) && keeps_form(page, node, tags)) {
            let value = match tags.0 {
                Tag::ArrayOfTables => {
                    copied.spelled(&value.clone().styled(Style::new().section(true)))
                }
                _ => copied.spelled(value),
            };
            return self.write(parent, (key, None), &value, placement, true);
        }
        let mut excerpt = page.excerpt(node);
        excerpt.set_newline(self.newline);
        let name = value.as_str().unwrap_or_default().to_owned();
        self.place_excerpt(
            parent,
            key,
            excerpt,
            Provenance {
                stays_in_parent: false,
                was_aligned: true,
                was_in_region: false,
                spelled: None,
                name,
            },
            placement,
        )
    }

    fn place_excerpt(
        &mut self,
        parent: NodeId,
        key: Option<&str>,
        mut excerpt: Excerpt,
        provenance: Provenance,
        placement: Placement,
    ) -> Result<NodeId> {
        self.open(parent);
        let as_section = excerpt.entries.is_empty();
        let mut destination =
            self.destination(parent, key, &provenance.name, as_section, placement);
        destination.may_enter_region |= provenance.was_in_region && provenance.stays_in_parent;
        let spelled = match (key, &provenance.spelled) {
            (Some(key), None) => self.habits().key(&destination.voters, key, as_section),
            _ => provenance.spelled.clone().unwrap_or_default(),
        };
        if key.is_none() {
            excerpt.set_brackets(true);
            excerpt.entries.iter_mut().for_each(|element| element.equals.clear());
        }
        if !provenance.stays_in_parent {
            self.adapt(
                &destination,
                key.map(|_| spelled.as_str()),
                &mut excerpt,
                provenance.was_aligned,
            );
        }
        self.place(&destination, &spelled, &excerpt, true)
    }

    /// Gives text from elsewhere the indentation and the columns of the destination.
    fn adapt(
        &mut self,
        destination: &Destination,
        key: Option<&str>,
        excerpt: &mut Excerpt,
        was_aligned: bool,
    ) {
        for entry in &mut excerpt.entries {
            entry.reindent(&destination.indent);
            if let Some(key) = key {
                let whole = [&destination.indent, &destination.prefix, key, &entry.subkey].concat();
                match destination.alignment {
                    Some(alignment) => entry.equals = alignment.equals(whole.chars().count()),
                    None if was_aligned || entry.equals.is_empty() => {
                        entry.equals =
                            self.habits().equals(&destination.voters, destination.in_brackets);
                    }
                    None => {}
                }
            }
            if entry.comments.column.take().is_some() {
                entry.comments.gap = self.habits().comment_gap(&destination.voters).to_owned();
            }
        }
        self.align_comments(destination, excerpt);
        if let Some(old) = excerpt.sections.first().map(|first| first.header.indent.clone()) {
            let mut habits = self.habits();
            let new = habits.header_indent(
                &destination.voters,
                habits.outer_indent(destination.parent).as_deref(),
            );
            for section in excerpt.sections.iter_mut().filter(|_| new != old) {
                let own =
                    new.clone() + section.header.indent.strip_prefix(&old).unwrap_or_default();
                section.header.reindent(&own);
                section.body = shifted(std::mem::take(&mut section.body), &old, &new);
            }
        }
    }
}

/// What an excerpt's old place says about how to write it in its new one.
struct Provenance {
    /// It stays in its table or array, under its key, and so keeps all its spacing.
    stays_in_parent: bool,
    /// Its `=` was padded to a column, so its spacing is not worth keeping.
    was_aligned: bool,
    was_in_region: bool,
    /// The spelling of its key, if it keeps that.
    spelled: Option<String>,
    /// Its text, if it is a string.
    name: String,
}
