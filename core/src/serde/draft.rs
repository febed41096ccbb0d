//! A copy of a tree in which [`check_as`](crate::check_as) hides and replaces values, and notes what
//! the type does with each.

use std::cell::Cell;

use super::failure::Subject;
use super::node::{InText, Node};
use crate::{Data, Item, Path, Segment};

/// Tried in turn in the place of a refused value. The strings are for addresses, URLs and dates.
const STAND_INS: [Data<'static>; 10] = [
    Data::Integer(1),
    Data::String("1"),
    Data::Boolean(false),
    Data::Array,
    Data::Table,
    Data::String("0.0.0.0"),
    Data::String("0.0.0.0:1"),
    Data::String("file:///1"),
    Data::String("2000-01-01"),
    Data::String("2000-01-01T00:00:00Z"),
];

/// How many levels of tables a stand-in may have. A type that holds itself would never have enough.
const STAND_IN_LEVELS: usize = 4;

/// Handed to a type in the place of a value, to see whether it reads that value. It is not UTF-8.
pub(super) const PROBE: &[u8] = b"\xFFtomlrs";

thread_local! {
    static IS_PROBE_NOTICED: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn note_refused_probe() {
    IS_PROBE_NOTICED.set(true);
}

/// Whether a type has refused the [`PROBE`] since the last call. It may have swallowed the error.
pub(super) fn is_probe_noticed() -> bool {
    IS_PROBE_NOTICED.take()
}

/// What a type has done with a value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Use {
    #[default]
    Other,
    Ignored,
    /// serde has copied it, to read it later.
    Buffered,
    /// It was read as a struct with these keys.
    Struct(&'static [&'static str]),
}

#[derive(Default)]
pub(super) struct Draft<'de, 't> {
    pub key: &'t str,
    /// `None` for a key that the text lacks.
    original: Option<InText<'de, 't>>,
    /// Those of the text, and after them the stand-ins for missing keys.
    children: Vec<Self>,
    stand_in: Option<StandIn<'de, 't>>,
    pub is_hidden: bool,
    pub is_probe: bool,
    /// It is or holds a stand-in, so a complaint about it may only follow from that.
    pub has_changed: bool,
    /// The same for what serde reads from its buffer, where any table inside may lack a key.
    pub has_changed_buffer: bool,
    pub usage: Cell<Use>,
}

struct StandIn<'de, 't> {
    data: Data<'static>,
    /// What to try next, from the end.
    untried: Vec<Data<'static>>,
    knows_variants: bool,
    entries: Vec<Draft<'de, 't>>,
}

impl<'de, 't> Draft<'de, 't> {
    pub fn new(item: Item<'t>, text: &'de str) -> Self {
        let mut children = Vec::with_capacity(item.len());
        item.children().for_each(|child| children.push(Self::new(child, text)));
        Self { key: item.key(), original: Some(InText { item, text }), children, ..Self::default() }
    }

    /// What the text has here, unless that was set aside.
    fn kept(&self) -> Option<InText<'de, 't>> {
        self.original.filter(|_| self.stand_in.is_none())
    }

    pub fn is_in_text(&self) -> bool {
        self.kept().is_some()
    }

    pub fn is_table_in_text(&self) -> bool {
        self.original.is_some_and(|original| original.item.is_table())
    }

    pub fn len_in_text(&self) -> usize {
        self.original.map_or(0, Node::len)
    }

    pub fn content(&self) -> Data<'t> {
        let stand_in = || self.stand_in.as_ref().map_or(Data::Null, |stand_in| stand_in.data);
        self.kept().map_or_else(stand_in, |kept| kept.item.data())
    }

    /// The children with their positions. Those of a stand-in count on from the ones that it replaces.
    fn visible(&self) -> impl Iterator<Item = (usize, &Self)> {
        let entries = self.stand_in.iter().flat_map(|stand_in| &stand_in.entries);
        let replaced = if self.stand_in.is_some() { self.children.len() } else { 0 };
        let all = self.children.iter().chain(entries).enumerate();
        all.skip(replaced).filter(|(_, child)| !child.is_hidden)
    }

    fn child(&self, position: usize) -> &Self {
        match (position.checked_sub(self.children.len()), &self.stand_in) {
            (Some(position), Some(stand_in)) => &stand_in.entries[position],
            _ => &self.children[position],
        }
    }

    fn child_mut(&mut self, position: usize) -> &mut Self {
        match (position.checked_sub(self.children.len()), &mut self.stand_in) {
            (Some(position), Some(stand_in)) => &mut stand_in.entries[position],
            _ => &mut self.children[position],
        }
    }

    pub fn at(&self, place: &[usize]) -> &Self {
        place.iter().fold(self, |parent, &position| parent.child(position))
    }

    pub fn at_mut(&mut self, place: &[usize]) -> &mut Self {
        place.iter().fold(self, |parent, &position| parent.child_mut(position))
    }

    /// The values on the way to `place`, from the root's child to the value itself.
    fn along(&self, place: &[usize]) -> impl Iterator<Item = &Self> {
        place.iter().scan(self, |draft, &position| {
            *draft = draft.child(position);
            Some(*draft)
        })
    }

    /// The place that a path among the visible values leads to, and whether it gets to its end.
    pub fn follow<'p>(&self, path: impl Iterator<Item = &'p Segment>) -> (Vec<usize>, bool) {
        let (mut place, mut draft) = (Vec::new(), self);
        for segment in path {
            let found = match segment {
                Segment::Key(key) => draft.visible().find(|(_, child)| child.key == key),
                Segment::Index(index) => draft.visible().nth(*index),
            };
            let Some((position, child)) = found else { return (place, false) };
            place.push(position);
            draft = child;
        }
        (place, true)
    }

    /// The path in the text of a value that it has.
    pub fn path_of(&self, place: &[usize]) -> Path {
        let parents = std::iter::once(self).chain(self.along(place));
        let step = |(parent, &position): (&Self, _)| match parent.is_table_in_text() {
            true => parent.child(position).key.into(),
            false => Segment::Index(position),
        };
        parents.zip(place).map(step).collect()
    }

    fn entry(&self, key: &str) -> Option<&Self> {
        let entries = self.stand_in.as_ref().map_or(&self.children, |stand_in| &stand_in.entries);
        entries.iter().find(|entry| entry.key == key)
    }

    /// Whether `key` is missing in the text itself, and not because it was set aside. If this table
    /// has the key, one in its buffer lacks it.
    pub fn is_first_to_lack(&self, key: &str) -> bool {
        let is_kept = |entry: &Self| entry.is_in_text() && !entry.is_hidden;
        self.entry(key).is_none_or(is_kept) && !self.has_changed_buffer
    }

    /// Gives the table at `place` the key that it lacks, unless that has been tried.
    pub fn add_stand_in(&mut self, place: &[usize], key: &'static str) -> bool {
        let levels = self.along(place).filter(|draft| draft.stand_in.is_some()).count();
        let table = self.at_mut(place);
        if levels > STAND_IN_LEVELS || table.entry(key).is_some() || table.content() != Data::Table
        {
            return false;
        }
        let replaced = if table.stand_in.is_some() { table.children.len() } else { 0 };
        let entries = table.stand_in.as_mut().map_or(&mut table.children, |it| &mut it.entries);
        let place = [place, &[replaced + entries.len()]].concat();
        entries.push(Self { key, ..Self::default() });
        self.replace(&place, &Subject::Value);
        true
    }

    /// Puts the next stand-in at `place`, or hides the value when none is left.
    pub fn replace(&mut self, place: &[usize], refused: &Subject) {
        // Another variant under an enum's tag would make faults of the keys beside it. An adjacently
        // tagged enum shows as a struct with the tag as the first of two keys.
        let may_be_tag = match self.at(&place[..place.len() - 1]).usage.get() {
            Use::Struct([first, _]) => *first == self.at(place).key,
            Use::Struct(_) => false,
            _ => true,
        };
        let mut draft = self;
        for &position in place {
            draft.has_changed = true;
            draft = draft.child_mut(position);
        }
        draft.has_changed = true;
        let stand_in = draft.stand_in.get_or_insert_with(|| StandIn {
            data: Data::Null,
            untried: STAND_INS.into_iter().rev().collect(),
            knows_variants: false,
            entries: Vec::new(),
        });
        if let Subject::UnknownVariant(_, variants) = refused
            && !std::mem::replace(&mut stand_in.knows_variants, true)
        {
            let variants = if may_be_tag { &[] } else { *variants };
            stand_in.untried = variants.iter().rev().map(|name| Data::String(name)).collect();
        }
        stand_in.entries.clear();
        match stand_in.untried.pop() {
            Some(data) => stand_in.data = data,
            None => draft.is_hidden = true,
        }
    }

    /// Visits what lies in serde's buffer below this value, whose place is `place`.
    pub fn find_buffered(
        &self,
        place: &mut Vec<usize>,
        is_inside: bool,
        visit: &mut dyn FnMut(&[usize], &Self),
    ) {
        for (position, child) in self.visible() {
            if is_inside || child.usage.get() == Use::Buffered {
                place.push(position);
                visit(place, child);
                child.find_buffered(place, true, visit);
                place.pop();
            }
        }
    }

    /// Whether the value at `place` gets into serde's buffer, and nothing around it was set aside.
    pub fn is_buffered_as_in_text(&self, place: &[usize]) -> bool {
        self.at(place).usage.get() == Use::Buffered
            && self.along(place).all(|draft| draft.is_in_text() && !draft.is_hidden)
    }
}

impl<'de> Node<'de> for &Draft<'de, '_> {
    fn data(&self) -> Data<'_> {
        if self.is_probe { Data::Null } else { self.content() }
    }

    fn key(&self) -> &str {
        self.key
    }

    fn children(self) -> impl Iterator<Item = Self> {
        self.visible().map(|(_, child)| child)
    }

    fn len(self) -> usize {
        self.visible().count()
    }

    fn borrowed_str(self) -> Option<&'de str> {
        match self.stand_in {
            Some(StandIn { data: Data::String(text), .. }) => Some(text),
            _ => self.kept()?.borrowed_str(),
        }
    }

    fn borrowed_key(self) -> Option<&'de str> {
        self.original?.borrowed_key()
    }

    fn item(&self) -> Option<Item<'_>> {
        self.kept().map(|kept| kept.item)
    }

    fn range(self, of_key: bool) -> Option<std::ops::Range<usize>> {
        self.original.map_or(Some(0..0), |original| original.range(of_key))
    }

    fn is_probe(&self) -> bool {
        self.is_probe
    }

    fn note(&self, usage: impl FnOnce() -> Use) {
        match usage() {
            Use::Other => {}
            usage => self.usage.set(usage),
        }
    }
}
