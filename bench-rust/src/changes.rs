//! The small changes that people make, each in the middle of the file.

use tomlrs::{Item, Kind, Path, Segment, Value};

use crate::Outcome;

pub const NEW_VALUE: &str = "changed by the benchmark";
const NEW_KEY: &str = "added-by-the-benchmark";

#[derive(Clone, Copy)]
pub enum Change {
    Value,
    AddKey,
    Append,
    RemoveKey,
}

impl Change {
    /// The path to set, append to or remove, and the data after that. `None` if there is no place.
    pub fn plan(self, text: &str) -> Outcome<Option<(Path, Value)>> {
        let tree = tomlrs::decode(text)?;
        let mut places = Vec::new();
        self.list_places(tree.root(), &mut places);
        let Some(path) = places.get(places.len() / 2).map(|item| item.path()) else {
            return Ok(None);
        };
        let path = if matches!(self, Self::AddKey) { path.key(NEW_KEY) } else { path };
        let mut root = tree.to_value();
        let (last, parents) = path.segments().split_last().ok_or("no path")?;
        let parent = parents.iter().fold(&mut root, child);
        match (self, parent, last) {
            (Self::RemoveKey, Value::Table(table), Segment::Key(key)) => drop(table.remove(key)),
            (Self::Append, parent, _) => {
                child(parent, last).as_array_mut().ok_or("no array")?.push(NEW_VALUE.into());
            }
            (_, parent, _) => *child(parent, last) = NEW_VALUE.into(),
        }
        Ok(Some((path, root)))
    }

    fn list_places<'a>(self, parent: Item<'a>, places: &mut Vec<Item<'a>>) {
        let in_table = parent.kind() == Kind::Table;
        for item in parent.children() {
            let is_plain = item.kind() != Kind::Table
                && item.children().all(|element| element.kind() != Kind::Table);
            places.extend(match self {
                Self::Value if item.kind() == Kind::String => Some(item),
                Self::AddKey if is_plain && in_table => Some(parent),
                Self::Append if is_plain && item.kind() == Kind::Array => Some(item),
                Self::RemoveKey if is_plain && in_table && parent.len() > 1 => Some(item),
                _ => None,
            });
            self.list_places(item, places);
        }
    }
}

fn child<'a>(parent: &'a mut Value, segment: &Segment) -> &'a mut Value {
    match segment {
        Segment::Key(key) => &mut parent[key.as_str()],
        Segment::Index(index) => &mut parent[*index],
    }
}
