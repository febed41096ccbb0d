//! Edits of plain data, which say what a document must hold after the same edits.

use tomlrs::{Segment, Style, Value};

use crate::choices::Choices;
use crate::values;

pub fn get<'a>(data: &'a Value, path: &[Segment]) -> Option<&'a Value> {
    path.iter().try_fold(data, |value, segment| match segment {
        Segment::Key(key) => value.get(key),
        Segment::Index(index) => value.at(*index),
    })
}

fn get_mut<'a>(data: &'a mut Value, path: &[Segment]) -> Option<&'a mut Value> {
    path.iter().try_fold(data, |value, segment| match segment {
        Segment::Key(key) => value.get_mut(key),
        Segment::Index(index) => value.at_mut(*index),
    })
}

pub fn children(value: &Value) -> Vec<(Segment, &Value)> {
    let entries = value.as_table().into_iter().flat_map(|table| table.iter());
    let elements = value.as_array().into_iter().flatten().enumerate();
    let entries = entries.map(|(key, child)| (key.into(), child));
    entries.chain(elements.map(|(index, child)| (index.into(), child))).collect()
}

/// The path of every value, parents first, from the root's own.
pub fn paths(data: &Value) -> Vec<Vec<Segment>> {
    let mut all = vec![Vec::new()];
    for (segment, child) in children(data) {
        all.extend(paths(child).into_iter().map(|rest| [vec![segment.clone()], rest].concat()));
    }
    all
}

pub fn holds_null(value: &Value) -> bool {
    value.is_null() || children(value).iter().any(|(_, child)| holds_null(child))
}

/// An edit of the data. Any of them may be one that must be refused.
#[derive(Clone, Debug)]
pub enum Edit {
    Set(Value),
    Remove { keep_comments: bool },
    Append(Value),
    Insert(Value),
    Rename(String),
}

impl Edit {
    /// An edit and its path, which most often suits it.
    pub fn choose(
        choices: &mut Choices<'_>,
        data: &Value,
        recipe: values::Recipe,
    ) -> (Self, Vec<Segment>) {
        let all = paths(data);
        let arrays: Vec<_> =
            all.iter().filter(|it| get(data, it).unwrap().as_array().is_some()).collect();
        let operation = choices.below(8);
        let mut path = match operation {
            5 | 6 if !arrays.is_empty() => arrays[choices.below(arrays.len())].clone(),
            _ => all[choices.below(all.len())].clone(),
        };
        let length = children(get(data, &path).unwrap()).len();
        if operation == 6 || choices.one_in(32) {
            path.push(choices.below(length + 2).into());
        }
        if operation < 2 || choices.one_in(32) {
            path.extend((0..choices.pick(&[1, 1, 1, 2, 3])).map(|_| values::key(choices).into()));
        }
        let value = |choices: &mut Choices<'_>| match choices.below(4) {
            // Much like what is there, so that the edit has to find the differences.
            2 => get(data, &path).map_or(1.into(), |old| changed(choices, old, recipe)),
            3 if recipe.styles => recipe.table(choices).styled(Style::new().section(true)),
            3 => recipe.table(choices),
            _ => recipe.value(choices),
        };
        let edit = match operation {
            0..=2 => Self::Set(value(choices)),
            3 | 4 => Self::Remove { keep_comments: choices.one_in(4) },
            5 => Self::Append(value(choices)),
            6 => Self::Insert(value(choices)),
            _ => Self::Rename(values::key(choices)),
        };
        (edit, path)
    }

    /// The data after the edit, or nothing if it is impossible.
    pub fn apply(&self, data: &Value, path: &[Segment]) -> Option<Value> {
        let mut data = data.clone();
        let parent = path.split_last().map(|(last, parent)| (parent, last));
        match (self, parent) {
            (Self::Set(value), _) => set(&mut data, path, value)?,
            (Self::Append(value), _) => {
                get_mut(&mut data, path)?.as_array_mut()?.push(value.clone())
            }
            (Self::Insert(value), Some((parent, &Segment::Index(index)))) => {
                let array = get_mut(&mut data, parent)?.as_array_mut()?;
                (index <= array.len()).then(|| array.insert(index, value.clone()))?;
            }
            (Self::Remove { .. }, Some((parent, &Segment::Index(index)))) => {
                let array = get_mut(&mut data, parent)?.as_array_mut()?;
                (index < array.len()).then(|| array.remove(index))?;
            }
            (Self::Remove { .. }, Some((parent, Segment::Key(key)))) => {
                get_mut(&mut data, parent)?.as_table_mut()?.remove(key)?;
            }
            (Self::Rename(new), Some((parent, Segment::Key(key)))) => {
                let table = get_mut(&mut data, parent)?.as_table_mut()?;
                let value = table.remove(key)?;
                table.insert(new, value).is_none().then_some(())?;
            }
            _ => return None,
        }
        Some(data)
    }
}

fn set(data: &mut Value, path: &[Segment], value: &Value) -> Option<()> {
    match path {
        [] => *data = value.clone(),
        [Segment::Index(index), rest @ ..] => set(data.at_mut(*index)?, rest, value)?,
        [Segment::Key(key), rest @ ..] => {
            let table = data.as_table_mut()?;
            if !table.contains_key(key) {
                table.insert(key, Value::default());
            }
            set(table.get_mut(key)?, rest, value)?;
        }
    }
    Some(())
}

/// `data` after a few edits, and perhaps with two elements of an array swapped.
pub fn changed(choices: &mut Choices<'_>, data: &Value, recipe: values::Recipe) -> Value {
    let mut data = data.clone();
    for _ in 0..choices.pick(&[0, 1, 1, 2, 3, 6]) {
        let (edit, path) = Edit::choose(choices, &data, recipe);
        data = edit.apply(&data, &path).unwrap_or(data);
        if let Some(array) = get_mut(&mut data, &path).and_then(Value::as_array_mut)
            && array.len() > 1
            && choices.one_in(4)
        {
            let other = choices.below(array.len());
            array.swap(0, other);
        }
    }
    data
}
