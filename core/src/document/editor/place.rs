//! Placing entries: choosing the spot, and putting key lines into the text.
//!
//! The caller asks for a [`Placement`]. The options and habits resolve that to a [`Spot`] among the
//! siblings. A [`Destination`] adds the indentation and alignment that hold at that spot.

use crate::document::excerpt::Copied;
use std::borrow::Cow;

use super::Editor;
use crate::document::changes::Placement;
use crate::document::excerpt::Excerpt;
use crate::document::habits::{Alignment, Spot, TableForm, Voters};
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, TokenId};
use crate::document::render::Surroundings;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{NewKeys, Result, Value};

/// A spot, and what the habits around it mean for the entry that takes it.
pub(super) struct Destination {
    pub parent: NodeId,
    pub spot: Spot,
    pub voters: Voters,
    /// The keys that lead to `parent`, each followed by a dot.
    pub prefix: String,
    pub indent: String,
    pub in_brackets: bool,
    pub shares_line: bool,
    pub alignment: Option<Alignment>,
    /// Whether the entry stays at the spot if that is in a region.
    pub may_enter_region: bool,
}

impl Editor<'_> {
    /// Adds a key to a table, or without one an element to an array of either form.
    pub(super) fn add(
        &mut self,
        parent: NodeId,
        key: Option<&str>,
        value: &Value,
        placement: Placement,
    ) -> Result<NodeId> {
        let joined = key.and_then(|key| self.join_twin(parent, key, value, placement));
        let (value, placement) = joined.as_ref().map_or((value, placement), |it| (&it.0, it.1));
        match Copied::of(value, self.tree.grammar) {
            Some(copied) => self.place_copy(parent, key, (&copied, value), placement),
            None => {
                let value = match key.filter(|_| !matches!(placement, Placement::Exactly(_))) {
                    Some(key) => self.habits().with_headers_of_twins(parent, key, value),
                    None => Cow::Borrowed(value),
                };
                self.write(parent, (key, None), &value, placement, false)
            }
        }
    }

    /// Renders and places a value, under a key that may be spelled already. With `keeps_comments`,
    /// those that have no room at the spot go above the nearest entry that has.
    pub(super) fn write(
        &mut self,
        parent: NodeId,
        (key, spelled): (Option<&str>, Option<&str>),
        value: &Value,
        placement: Placement,
        keeps_comments: bool,
    ) -> Result<NodeId> {
        self.open(parent);
        let shape = self.shape(parent, key, value, placement);
        let string = value.as_str().unwrap_or_default();
        let destination =
            self.destination(parent, key, string, shape == TableForm::Section, placement);
        let spelled = match (key, spelled) {
            (Some(key), None) => {
                &self.habits().key(&destination.voters, key, shape == TableForm::Section)
            }
            _ => spelled.unwrap_or_default(),
        };
        let excerpt = if shape == TableForm::Section {
            let outer = self.habits().outer_indent(parent);
            self.renderer().sections(value, &destination.voters, outer.as_deref(), key.is_none())?
        } else {
            let Destination { ref voters, ref indent, in_brackets, shares_line, alignment, .. } =
                destination;
            let key_width = key.map(|_| destination.prefix.chars().chain(spelled.chars()).count());
            let at =
                Surroundings { voters, indent, key_width, in_brackets, shares_line, alignment };
            let mut excerpt = self.renderer().entries(value, shape, at)?;
            self.align_comments(&destination, &mut excerpt);
            excerpt
        };
        self.place(&destination, spelled, &excerpt, keeps_comments)
    }

    fn shape(
        &mut self,
        parent: NodeId,
        key: Option<&str>,
        value: &Value,
        placement: Placement,
    ) -> TableForm {
        let tag = self.tree.arena[parent].tag;
        if tag.is_array() || !matches!(value.plain(), Value::Table(_) | Value::Array(_)) {
            return if tag == Tag::ArrayOfTables { TableForm::Section } else { TableForm::Inline };
        }
        let asks_for_header = value.style().is_some_and(|style| style.section);
        let scope = self.page().scope_of(parent);
        let allows_header =
            is_section(self.tree.arena[scope].tag) && (scope == parent || asks_for_header);
        let near = match placement {
            Placement::Following(None) => self.tree.arena.children(parent).next(),
            Placement::Following(Some(previous)) | Placement::Exactly(Spot::After(previous)) => {
                self.page().sibling_after(previous)
            }
            Placement::Exactly(spot) => spot.neighbour(),
            Placement::Default | Placement::Next => None,
        };
        let precedes_keys = near.is_some_and(|it| !is_section(self.tree.arena[it].tag));
        // No header can stand between two keys.
        let is_barred =
            precedes_keys && !asks_for_header && matches!(placement, Placement::Exactly(_));
        let mut habits = self.habits();
        let voters = habits.voters_for_key(
            &habits.voters(parent, near, None),
            key.unwrap_or_default(),
            value,
        );
        habits.shape(&voters, value, allows_header && !is_barred, precedes_keys)
    }

    /// The spot nearest to the placement at which a section, or else a key or element, can stand.
    fn spot(&mut self, parent: NodeId, name: &str, as_section: bool, placement: Placement) -> Spot {
        let is_fitted =
            self.options.new_keys == NewKeys::Fitted && self.tree.arena[parent].tag.is_table();
        let mut habits = self.habits();
        let spot = match placement {
            Placement::Exactly(spot) => Some(spot),
            _ if is_fitted => habits.fitted_spot(parent, name, as_section),
            _ => None,
        };
        let spot = spot.unwrap_or_else(|| match placement {
            Placement::Following(previous) => habits.spot_after(parent, previous, name),
            _ => Spot::Last,
        });
        // A new entry next to one that is being removed replaces it, and so joins its group.
        let is_leaving = |node: &NodeId| self.leaving.contains_key(&(*node).into());
        let spot = match spot {
            Spot::After(previous)
                if matches!(placement, Placement::Following(_)) && !is_leaving(&previous) =>
            {
                let next = self.page().sibling_after(previous).filter(is_leaving);
                next.filter(|&it| is_section(self.tree.arena[it].tag) == as_section)
                    .map_or(spot, Spot::Before)
            }
            _ => spot,
        };
        let is_other_kind = |node: &NodeId| is_section(self.tree.arena[*node].tag) != as_section;
        match spot {
            Spot::After(node) | Spot::Before(node) if is_other_kind(&node) => {
                let next = |&node: &NodeId| self.page().sibling_after(node);
                let mut later = std::iter::successors(Some(node).filter(|_| as_section), next);
                later.find(|it| !is_other_kind(it)).map_or(Spot::Last, Spot::Before)
            }
            _ => spot,
        }
    }

    /// `string` is the text of the new value, by which an element is placed.
    pub(super) fn destination(
        &mut self,
        parent: NodeId,
        key: Option<&str>,
        string: &str,
        as_section: bool,
        placement: Placement,
    ) -> Destination {
        let spot = self.spot(parent, key.unwrap_or(string), as_section, placement);
        let may_enter_region = !self.follows_habits
            || matches!(placement, Placement::Exactly(Spot::After(_) | Spot::Before(_)));
        if !as_section {
            self.give_header(parent, may_enter_region);
        }
        let scope = self.page().scope_of(parent);
        let in_brackets = !is_section(self.tree.arena[scope].tag);
        let near = match spot {
            Spot::Last if !as_section && self.tree.arena[parent].tag.is_table() => {
                self.last_keyed_child(parent)
            }
            _ => spot.neighbour(),
        };
        let voters = self.habits().voters(parent, near, key);
        let prefix = match as_section {
            true => self.header_prefix(parent),
            false if scope == parent => String::new(),
            false => self.page().key_to(parent).to_owned() + ".",
        };
        let mut destination = Destination {
            parent,
            spot,
            voters,
            prefix,
            indent: String::new(),
            in_brackets,
            shares_line: false,
            alignment: None,
            may_enter_region,
        };
        if in_brackets {
            (destination.indent, destination.shares_line) = self.line_in_brackets(&destination);
        } else if !as_section {
            let header = (scope != ROOT).then(|| self.habits().outer_indent(scope)).flatten();
            destination.indent = self.habits().key_indent(&destination.voters, header.as_deref());
        }
        if key.is_some() && !as_section && !destination.shares_line {
            // Dotted keys line up with the other keys of their section.
            let top = self
                .layout
                .lineage(parent)
                .find(|&it| it != scope && self.layout[it].parent == scope);
            let mut habits = self.habits();
            let outer = top.map(|top| habits.voters_of(top).siblings).unwrap_or_default();
            destination.alignment =
                habits.alignment_among(&destination.voters).or_else(|| habits.alignment(&outer));
        }
        destination
    }

    /// The child of a table that has its last key line.
    pub(super) fn last_keyed_child(&mut self, table: NodeId) -> Option<NodeId> {
        let last = self.layout[table].last_key;
        let owner = self.layout.tokens.is_entry(last).then(|| self.layout.tokens.node(last))?;
        self.layout.lineage(owner).find(|&node| self.layout[node].parent == table)
    }

    /// The last key line of a child that has no header.
    pub(super) fn last_entry(&self, child: NodeId) -> TokenId {
        match self.layout[child].token {
            EDGE => self.layout[child].last_key,
            token => token,
        }
    }

    /// Gives trailing comments the column of those around the destination.
    pub(super) fn align_comments(&mut self, destination: &Destination, excerpt: &mut Excerpt) {
        let mut commented =
            excerpt.entries.iter_mut().filter(|it| !it.comments.trailing.is_empty()).peekable();
        if commented.peek().is_some() {
            let neighbours =
                destination.voters.siblings.iter().take(4).map(|&it| self.layout[it].token);
            let neighbours: Vec<_> = neighbours.collect();
            let column = neighbours.into_iter().find_map(|it| self.habits().comment_column(it));
            commented.for_each(|entry| entry.comments.column = column);
        }
    }

    /// Puts an excerpt into the text and the tree, under a key that is spelled, and returns its node.
    pub(super) fn place(
        &mut self,
        destination: &Destination,
        key: &str,
        excerpt: &Excerpt,
        keeps_comments: bool,
    ) -> Result<NodeId> {
        if excerpt.entries.is_empty() {
            return self.place_sections(destination, key, excerpt, None);
        }
        let whole_key = destination.prefix.clone() + key;
        let node = match destination.in_brackets {
            true => self.place_in_brackets(destination, &whole_key, excerpt, keeps_comments)?,
            false => {
                self.place_lines(destination, &excerpt.entries_text(&whole_key, self.newline))?
            }
        };
        if !excerpt.sections.is_empty() {
            let destination = self.destination(
                destination.parent,
                None,
                "",
                true,
                Placement::Exactly(Spot::Last),
            );
            self.place_sections(&destination, key, excerpt, Some(node))?;
        }
        Ok(node)
    }

    fn place_lines(&mut self, destination: &Destination, lines: &str) -> Result<NodeId> {
        let (after, text) = self.among_lines(destination, lines);
        let previous = self.child_ahead_of(destination, false);
        let fragment = self.read(&text)?;
        self.layout.lay_lines(self.tree, after, fragment.range.clone(), &fragment.lines);
        Ok(self.graft(destination, previous, &fragment, None))
    }

    /// The break that key lines follow, and their text with the blank lines that set them off.
    pub(super) fn among_lines(
        &mut self,
        destination: &Destination,
        lines: &str,
    ) -> (TokenId, String) {
        let blank = if self.habits().is_spaced(&destination.voters) { self.newline } else { "" };
        let last_key = self.layout[destination.parent].last_key;
        let (after, above, below) = match destination.spot {
            Spot::Last if last_key == EDGE => self.start_of_root_keys(&destination.voters),
            Spot::Last => (self.line_end(last_key), blank, String::new()),
            Spot::After(child) => (self.line_end(self.last_entry(child)), blank, String::new()),
            Spot::Before(child) => (
                self.own_start(self.page().first_token(child)).unwrap_or(EDGE),
                "",
                blank.to_owned(),
            ),
            Spot::Below(end, _) => (end, "", String::new()),
        };
        match self.way_out_for_key(destination, after) {
            Some(after) if last_key != EDGE => (after, [blank, lines].concat()),
            other => (other.unwrap_or(after), [above, lines, &below].concat()),
        }
    }

    /// The child that one at the destination most likely follows in the tree.
    pub(super) fn child_ahead_of(
        &mut self,
        destination: &Destination,
        as_section: bool,
    ) -> Option<NodeId> {
        match destination.spot {
            Spot::Last if !as_section && !destination.in_brackets => {
                self.last_keyed_child(destination.parent)
            }
            Spot::Last => self.page().child_before(destination.parent, None),
            Spot::Before(child) => self.page().sibling_before(child),
            Spot::After(_) | Spot::Below(..) => destination.spot.neighbour(),
        }
    }

    /// Where the root's first key goes, and the blank lines above and below it: under the file's
    /// header and any commented-out keys, and above the comments of the first section.
    fn start_of_root_keys(&mut self, voters: &Voters) -> (TokenId, &'static str, String) {
        let header = self.layout.tokens.code_after(EDGE);
        if header == EDGE {
            let last = self.layout.tokens.previous(EDGE);
            // The comment is about the file, and must not come to belong to the key.
            let follows_comment = self.layout.tokens.comment_line_before(last).is_some();
            return (last, if follows_comment { self.newline } else { "" }, String::new());
        }
        let (top, keys) = (self.page().header_end(header), self.page().section_end(EDGE));
        let after = if self.layout.tokens.precedes(top, keys) { keys } else { top };
        (after, "", self.newline.repeat(self.habits().section_gap(voters)))
    }
}
