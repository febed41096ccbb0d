//! Gives each node its place in the data, and so makes the data.
//!
//! The parser's own tree would do for a valid text. After a mistake it also has what was read in
//! vain, and keeps the keys of a broken header apart. So the data is put together from the nodes.
//! What has no value, or a name that is in doubt or taken, still gets a place and with it a path,
//! but that place is *detached*: its parent does not list it.

use super::SyntaxKind;
use super::nodes::{NONE, Node};
use crate::options::Grammar;
use crate::parser::marks::{Mark, Piece};
use crate::tree::arena::Arena;
use crate::tree::node::{self as data, Key, NodeId, ROOT, Tag};
use crate::{Result, diagnose};

/// How a node of the data is reached.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub parent: NodeId,
    pub step: Step,
    /// The syntax node that stands for it, unless it is detached.
    pub node: u32,
    depth: u32,
}

/// What a place adds to the path of its parent.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    None,
    /// The name of this key part.
    Key(u32),
    Index(u32),
}

/// `arena` has the scalars and keys of the marks. It comes back with the data.
pub(super) fn assign(
    text: &str,
    grammar: Grammar,
    mut arena: Arena,
    marks: &[Mark],
    nodes: &mut [Node],
) -> Result<(Arena, Vec<Place>)> {
    let read = arena.take_nodes();
    arena.nodes.reserve(read.len());
    arena.push_root(Tag::HeaderTable, 0);
    let mut places = Vec::with_capacity(read.len());
    places.push(Place { parent: NONE, step: Step::None, node: 0, depth: 0 });
    let mut placer = Placer { text, marks, read, nodes, arena, places };
    for id in 1..placer.nodes.len() {
        let place = placer.place_of(id);
        placer.nodes[id].place = place;
        // After a mistake the parser does not know how deep it is.
        if placer.places[place as usize].depth > grammar.max_depth {
            let error = diagnose::too_deep(grammar.max_depth as usize);
            return Err(error.with_span(text, placer.nodes[id].range()));
        }
    }
    Ok((placer.arena, placer.places))
}

struct Placer<'p> {
    text: &'p str,
    marks: &'p [Mark],
    /// The parser's nodes.
    read: Vec<data::Node>,
    nodes: &'p mut [Node],
    arena: Arena,
    places: Vec<Place>,
}

impl Placer<'_> {
    fn place_of(&mut self, id: usize) -> NodeId {
        let node = &self.nodes[id];
        let parent = &self.nodes[node.parent as usize];
        let around = parent.place;
        match node.kind {
            SyntaxKind::Section => self.section(id),
            SyntaxKind::KeyValue => self.key_value(id, around),
            SyntaxKind::KeyPart => node.place,
            _ if parent.kind == SyntaxKind::KeyValue => around,
            kind if kind.is_scalar() || kind.is_container() => match self.value(id) {
                Some(value) => self.element(around, value, id),
                None => self.unnamed(around, kind),
            },
            _ => around,
        }
    }

    /// The data of a node, if it is a value that was read from its start.
    fn value(&self, id: usize) -> Option<data::Node> {
        let node = &self.nodes[id];
        match self.marks.get(node.mark as usize)?.piece {
            Piece::Scalar(scalar) => Some(self.read[scalar as usize]),
            Piece::Opener => Some(container(node.kind, node.start)),
            _ => None,
        }
    }

    fn key_value(&mut self, id: usize, table: NodeId) -> NodeId {
        let value_id = self.nodes[id + 1].after as usize;
        let (value, last) = (self.value(value_id), value_id - 1);
        let table = self.parents(table, id + 2..last, Tag::DottedTable, value.is_some());
        let is_new = value.is_some() && self.find(table, last).is_none();
        let value = value.unwrap_or(data::Node::new(Key::default(), Tag::Null, 0));
        self.entry(table, last, value, is_new.then_some(value_id))
    }

    fn section(&mut self, id: usize) -> NodeId {
        let (header, key) = (self.nodes[id + 1], self.nodes[id + 2]);
        if key.kind != SyntaxKind::Key {
            return self.unnamed(ROOT, SyntaxKind::InlineTable);
        }
        // The name is whole if nothing but brackets can be wrong.
        let rest = self.text[key.end as usize..header.end as usize].trim_start_matches([' ', '\t']);
        let is_whole = rest.is_empty() || rest.starts_with([']', '#']);
        let is_array = self.text[header.range()].starts_with("[[") || rest.starts_with("]]");
        let last = key.after as usize - 1;
        let parent = self.parents(ROOT, id + 3..last, Tag::ImplicitTable, is_whole);
        let table = data::Node::new(Key::default(), Tag::HeaderTable, header.start as usize);
        let own = data::Node::new(Key::default(), Tag::ArrayOfTables, header.start as usize);
        let found = self.find(parent, last).filter(|_| is_whole);
        let named = match found.map(|found| (found, self.arena[found].tag)) {
            Some((found, Tag::ArrayOfTables)) if is_array => found,
            Some((found, Tag::HeaderTable | Tag::DottedTable)) if !is_array => found,
            Some((found, Tag::ImplicitTable)) if !is_array => {
                let key = self.key(last);
                let node = &mut self.arena[found];
                (node.tag, node.start) = (Tag::HeaderTable, header.start);
                node.set_key(key);
                self.places[found as usize].node = id as u32;
                found
            }
            _ => {
                let (value, node) = if is_array { (own, last) } else { (table, id) };
                self.entry(parent, last, value, (is_whole && found.is_none()).then_some(node))
            }
        };
        self.nodes[last].place = named;
        if is_array { self.element(named, table, id) } else { named }
    }

    /// The table that some `parts` of a key lead to. Those that are missing are made with `tag`.
    fn parents(
        &mut self,
        mut table: NodeId,
        parts: std::ops::Range<usize>,
        tag: Tag,
        attaches: bool,
    ) -> NodeId {
        for part in parts {
            let found = self.find(table, part);
            let takes_keys = |&found: &NodeId| match self.arena[found].tag {
                Tag::ArrayOfTables => tag == Tag::ImplicitTable,
                other => other.is_table() && other != Tag::InlineTable,
            };
            table = found.filter(takes_keys).unwrap_or_else(|| {
                let new = data::Node::new(Key::default(), tag, self.nodes[part].start as usize);
                self.entry(table, part, new, (attaches && found.is_none()).then_some(part))
            });
            self.nodes[part].place = table;
            if self.arena[table].tag == Tag::ArrayOfTables {
                table = self.arena[table].last_child();
            }
        }
        table
    }

    fn key(&self, part: usize) -> Key {
        match self.marks[self.nodes[part].mark as usize].piece {
            Piece::KeyPart(key) => key,
            _ => unreachable!("a key part is made from the mark of one"),
        }
    }

    fn find(&self, table: NodeId, part: usize) -> Option<NodeId> {
        self.arena.find(self.text, table, self.arena.key_bytes(self.text, self.key(part)))
    }

    /// Adds `value` under the name of `part`. Without a syntax `node` for it, it is detached.
    fn entry(
        &mut self,
        table: NodeId,
        part: usize,
        mut value: data::Node,
        node: Option<usize>,
    ) -> NodeId {
        value.set_key(self.key(part));
        let id = self.add(table, Step::Key(part as u32), value, node);
        if node.is_some() {
            self.arena.index_key(self.text, table, id);
        }
        self.nodes[part].place = id;
        id
    }

    fn element(&mut self, array: NodeId, value: data::Node, node: usize) -> NodeId {
        let index = self.arena[array].child_count() as u32;
        self.add(array, Step::Index(index), value, Some(node))
    }

    /// A table or an array whose name could not be read.
    fn unnamed(&mut self, parent: NodeId, kind: SyntaxKind) -> NodeId {
        self.add(parent, Step::None, container(kind, 0), None)
    }

    fn add(
        &mut self,
        parent: NodeId,
        step: Step,
        value: data::Node,
        node: Option<usize>,
    ) -> NodeId {
        let depth = self.places[parent as usize].depth + u32::from(!matches!(step, Step::None));
        self.places.push(Place { parent, step, node: node.map_or(NONE, |id| id as u32), depth });
        match node {
            Some(_) => _ = self.arena.push_child(parent, value),
            None => self.arena.nodes.push(value),
        }
        self.places.len() as NodeId - 1
    }
}

fn container(kind: SyntaxKind, start: u32) -> data::Node {
    let tag = if kind == SyntaxKind::Array { Tag::Array } else { Tag::InlineTable };
    data::Node::new(Key::default(), tag, start as usize)
}
