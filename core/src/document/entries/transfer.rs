//! Moving an entry, and copying one from another document: what was detached is placed again.

use super::entry::shifted;
use super::lift::Copied;
use super::place::{Destination, Placement};
use super::{Editor, Excerpt};
use crate::document::habits::Spot;
use crate::document::layout::Layout;
use crate::document::layout::tokens::TokenKind;
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Style, Tree, Value};

/// Whether the text of `node` can stand as it is in a container with this tag, whose scope has
/// `scope`. If not, it is written anew in another form.
fn fits(tree: &Tree<'_>, layout: &mut Layout, node: NodeId, (tag, scope): (Tag, Tag)) -> bool {
    let tokens = layout.outer_tokens(tree, node);
    let mut headers = tokens.iter().filter(|&&token| layout.tokens.is(token, TokenKind::Header));
    match tag {
        Tag::Array => layout.tokens.is_entry(layout[node].token),
        Tag::ArrayOfTables => {
            headers.next() == Some(&layout[node].token)
                && headers.all(|&it| layout.tokens.node(it) != node)
        }
        _ => scope != Tag::InlineTable || headers.next().is_none(),
    }
}

impl Editor<'_> {
    fn tags_of(&self, parent: NodeId) -> (Tag, Tag) {
        (self.tree.arena[parent].tag, self.tree.arena[self.layout.scope_of(self.tree, parent)].tag)
    }

    /// Moves an element ahead of another of its array, or else to the end.
    pub fn move_element(&mut self, element: NodeId, next: Option<NodeId>) -> Result<()> {
        let array = self.layout[element].parent;
        match self.layout.child_before(self.tree, array, next) {
            previous if previous == Some(element) || next == Some(element) => Ok(()),
            previous => self.transfer(element, array, None, Placement::Following(previous)),
        }
    }

    /// Moves `node` into `parent`, which does not have `key`, unless that is the key of `node`.
    pub fn transfer(
        &mut self,
        node: NodeId,
        parent: NodeId,
        key: Option<&str>,
        placement: Placement,
    ) -> Result<()> {
        let (old_parent, tags) = (self.layout[node].parent, self.tags_of(parent));
        self.layout.expose(self.tree, node);
        let keeps_key =
            self.tree.arena[old_parent].tag.is_table() && key == Some(self.tree.item(node).key());
        let spelled = keeps_key.then(|| self.layout.key_spelling(self.tree, node).to_owned());
        let is_as_it_is = fits(self.tree, self.layout, node, tags);
        let levels = usize::from(tags.0 == Tag::ArrayOfTables);
        let converted = (!is_as_it_is).then(|| self.layout.spelled(self.tree, node, levels));
        let was_aligned = {
            let mut habits = self.habits();
            habits.alignment(&habits.voters_of(node).siblings).is_some()
        };
        let name = self.tree.item(node).as_str().unwrap_or_default().to_owned();
        let excerpt = self.detach(node)?;

        // Detaching may have written a parent anew that it left empty.
        let parent = self.current(parent);
        let placement = match placement {
            Placement::Following(previous) => {
                Placement::Following(previous.map(|it| self.current(it)))
            }
            Placement::Exactly(Spot::After(other)) => {
                Placement::Exactly(Spot::After(self.current(other)))
            }
            Placement::Exactly(Spot::Before(other)) => {
                Placement::Exactly(Spot::Before(self.current(other)))
            }
            _ => placement,
        };
        let new = match converted {
            Some(value) => {
                self.write(parent, (key, spelled.as_deref()), &value, placement, true)?
            }
            None => {
                let provenance = Provenance {
                    stays_in_parent: parent == old_parent && keeps_key == key.is_some(),
                    was_aligned,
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
        (mut copied, value): (Copied, &Value),
        placement: Placement,
    ) -> Result<NodeId> {
        let Copied { ref tree, ref mut layout, node } = copied;
        let is_plain = value
            .style()
            .is_some_and(|own| *own == Style { origin: own.origin.clone(), ..Style::new() });
        let tags = self.tags_of(parent);
        if !(is_plain && fits(tree, layout, node, tags)) {
            let value = match tags.0 {
                Tag::ArrayOfTables => {
                    copied.spelled(&value.clone().styled(Style::new().section(true)))
                }
                _ => copied.spelled(value),
            };
            return self.write(parent, (key, None), &value, placement, true);
        }
        let mut excerpt = layout.excerpt(tree, node);
        excerpt.set_newline(self.newline);
        let name = value.as_str().unwrap_or_default().to_owned();
        self.place_excerpt(
            parent,
            key,
            excerpt,
            Provenance { stays_in_parent: false, was_aligned: true, spelled: None, name },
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
        self.layout.open(self.tree, parent);
        let as_section = excerpt.entries.is_empty();
        let spot = self.spot(parent, key.unwrap_or(&provenance.name), as_section, placement);
        let destination = self.destination(parent, key, spot, as_section);
        let spelled = match (key, &provenance.spelled) {
            (Some(key), None) => self.habits().key(&destination.voters, key, as_section),
            _ => provenance.spelled.clone().unwrap_or_default(),
        };
        if key.is_none() {
            excerpt.set_brackets(true);
            excerpt.entries.iter_mut().for_each(|element| element.equals.clear());
        }
        if !provenance.stays_in_parent {
            self.fit(
                &destination,
                key.map(|_| spelled.as_str()),
                &mut excerpt,
                provenance.was_aligned,
            );
        }
        self.place(&destination, &spelled, &excerpt, true)
    }

    /// Gives text from elsewhere the indentation and the columns of the destination.
    fn fit(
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
    /// The spelling of its key, if it keeps that.
    spelled: Option<String>,
    /// Its text, if it is a string.
    name: String,
}
