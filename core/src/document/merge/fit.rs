//! Giving a value back the kind that its host could not keep.
//!
//! JavaScript hands over `2.0` as `2` and a local date as an instant; a Rust type hands over a date as
//! a string. The *models* of a value say what it was: the value that it replaces, or else those in
//! the same place of the elements or tables beside it.

use std::borrow::Cow;

use super::{Base, Plan, instant};
use crate::encode::Source;
use crate::tree::node::{NodeId, ROOT};
use crate::{Data, Datetime, Item, Kind, Value};

/// How many entries are searched for models, and how many are kept, so that an edit takes no time
/// for the size of the file.
const SEARCHED: usize = 256;
const MODELS: usize = 16;

/// How many tables lie between a value and the array whose other elements are its models, at most.
const CLIMBED_LEVELS: usize = 8;

impl<'d, 'v> Plan<'d, 'v> {
    /// A checked `value` as a new element of `array`.
    pub fn fitted_element(&self, array: NodeId, value: &'v Value) -> Cow<'v, Value> {
        self.fit_element(self.document.tree.item(array), Cow::Borrowed(value))
    }

    /// A checked `value` as that of a new key of `table`.
    pub fn fitted_entry(&self, table: NodeId, key: &str, value: &'v Value) -> Cow<'v, Value> {
        self.fit_entry(self.document.tree.item(table), key, Cow::Borrowed(value))
    }

    pub(super) fn fit_element(&self, array: Item<'d>, value: Cow<'v, Value>) -> Cow<'v, Value> {
        if !self.may_need_fitting(&value) {
            return value;
        }
        let arrays = if array.is_empty() { self.peers(array, CLIMBED_LEVELS) } else { vec![array] };
        self.fitted(&value, None, &elements_of(&arrays)).map_or(value, Cow::Owned)
    }

    pub(super) fn fit_entry(
        &self,
        table: Item<'d>,
        key: &str,
        value: Cow<'v, Value>,
    ) -> Cow<'v, Value> {
        if !self.may_need_fitting(&value) {
            return value;
        }
        let mut models = entries_of(&self.peers(table, CLIMBED_LEVELS), key);
        if models.is_empty() && value.kind() == Kind::Table {
            models = sub_tables(table);
        }
        self.fitted(&value, None, &models).map_or(value, Cow::Owned)
    }

    pub(super) fn fitted_replacement(
        &self,
        old: Item<'d>,
        base: Base<'_>,
        value: Cow<'v, Value>,
    ) -> Cow<'v, Value> {
        let base = if let Base::Known(base) = base { Some(base) } else { None };
        let read = base.filter(|_| self.rules.has_lost_kinds);
        self.fitted(&value, read, &[old]).map_or(value, Cow::Owned)
    }

    fn may_need_fitting(&self, value: &Value) -> bool {
        match value.data() {
            Data::Table => value.entries().any(|(_, entry)| self.may_need_fitting(entry)),
            Data::Array => value.elements().any(|element| self.may_need_fitting(element)),
            Data::Integer(_) => self.document.precision.whole_floats_as_integers,
            Data::Datetime(_) => Source::style(value).instant,
            Data::String(text) => self.rules.has_lost_kinds && Datetime::from_text(text).is_ok(),
            _ => false,
        }
    }

    /// The values in the same place as `item` in other elements of an array, or else the tables
    /// beside it.
    fn peers(&self, item: Item<'d>, levels: usize) -> Vec<Item<'d>> {
        let parent = self.document.parent_and_depth(item.id()).0.filter(|_| levels > 0);
        let Some(parent) = parent.map(|id| self.document.tree.item(id)) else { return Vec::new() };
        if parent.kind() == Kind::Array {
            return elements_of(&[parent]);
        }
        let peers = entries_of(&self.peers(parent, levels - 1), item.key());
        let has_others = peers.iter().any(|peer| peer.id() != item.id());
        if has_others || item.kind() != Kind::Table { peers } else { sub_tables(parent) }
    }

    /// `None` if `value` fits already. `read` is what a type has read from the only model.
    fn fitted(&self, value: &Value, read: Option<&Value>, models: &[Item<'_>]) -> Option<Value> {
        if models.is_empty() || Source::style(value).verbatim.is_some() {
            return None;
        }
        let mut fitted = None;
        match value.plain() {
            Value::Table(table) => {
                for (key, entry) in table {
                    if let Some(entry) = self.fitted(entry, None, &entries_of(models, key)) {
                        fitted.get_or_insert_with(|| value.clone())[key] = entry;
                    }
                }
            }
            Value::Array(elements) => {
                let models = elements_of(models);
                for (index, element) in elements.iter().enumerate() {
                    if let Some(element) = self.fitted(element, None, &models) {
                        fitted.get_or_insert_with(|| value.clone())[index] = element;
                    }
                }
            }
            _ => fitted = self.fitted_scalar(value, read, models),
        }
        fitted
    }

    #[inline(never)] // Its frame stays out of the recursion.
    fn fitted_scalar(
        &self,
        value: &Value,
        read: Option<&Value>,
        models: &[Item<'_>],
    ) -> Option<Value> {
        let style = Source::style(value);
        let has = |kind: Kind| models.iter().any(|model| model.kind() == kind);
        let date_model = || models.iter().find_map(|model| model.as_datetime());
        let scalar = match (value.data(), read.map(Value::data)) {
            _ if self.restyle && style.spells_scalar() => return None,
            (new, Some(old)) if has(Kind::String) && !matches!(new, Data::String(_)) => {
                Value::String(quoted(value, old, models[0].as_str()?)?)
            }
            (Data::Integer(integer), _) => {
                let may_be_float = self.document.precision.whole_floats_as_integers
                    && integer.unsigned_abs() < 1 << 53;
                (may_be_float && !has(Kind::Integer) && has(Kind::Float))
                    .then_some(Value::Float(integer as f64))?
            }
            (Data::Datetime(datetime), _) if style.instant => {
                instant::like(datetime, date_model()?)?.into()
            }
            (Data::Datetime(datetime), Some(Data::Datetime(read))) => {
                as_before_reading(datetime, read, date_model()?)?.into()
            }
            (Data::String(text), read) if self.rules.has_lost_kinds => match (date_model(), read) {
                (Some(model), read) => {
                    let datetime = Datetime::from_text(text).ok()?;
                    let read = match read {
                        Some(Data::String(read)) => Datetime::from_text(read).ok(),
                        _ => None,
                    };
                    read.and_then(|it| as_before_reading(datetime, it, model))
                        .unwrap_or(datetime)
                        .into()
                }
                (None, Some(Data::String(_))) if has(Kind::Float) || has(Kind::Integer) => {
                    return number(text);
                }
                _ => return None,
            },
            _ => return None,
        };
        Some(super::tables::styled_as(value.style(), scalar))
    }
}

/// Undoes a type's conversion. If it read `model` as `read`, say in UTC, and `datetime` is in UTC
/// too, this gives `datetime` the kind and offset of `model`.
fn as_before_reading(datetime: Datetime, read: Datetime, model: Datetime) -> Option<Datetime> {
    let form = |datetime: Datetime| (datetime.kind(), datetime.offset());
    (form(datetime) == form(read) && form(read) != form(model))
        .then(|| instant::like(datetime, model))?
}

/// The text of `value`, if a type has parsed `read` from the string `old`.
fn quoted(value: &Value, read: Data<'_>, old: &str) -> Option<String> {
    let is_number = crate::float::nearest(old).is_some();
    match (value.data(), read) {
        (Data::Datetime(new), Data::Datetime(read)) => {
            let as_before = as_before_reading(new, read, Datetime::from_text(old).ok()?);
            Some(as_before.unwrap_or(new).to_string())
        }
        (Data::Integer(_) | Data::Float(_), Data::Integer(_) | Data::Float(_)) if is_number => {
            let digits = Source::style(value).float_text.clone();
            Some(digits.unwrap_or_else(|| value.plain().to_string()))
        }
        (Data::Boolean(new), Data::Boolean(read)) if old == read.to_string() => {
            Some(new.to_string())
        }
        _ => None,
    }
}

/// A decimal type that reads numbers may hand them over as strings.
fn number(text: &str) -> Option<Value> {
    if let Ok(integer) = text.parse::<i64>() {
        return Some(integer.into());
    }
    let float = crate::float::nearest(text).filter(|float| float.is_finite())?;
    Some(Value::Float(float).styled(crate::Style::new().float_text(text)))
}

fn elements_of<'a>(arrays: &[Item<'a>]) -> Vec<Item<'a>> {
    let arrays = arrays.iter().filter(|array| array.kind() == Kind::Array);
    arrays.flat_map(|array| array.children()).take(SEARCHED).collect()
}

fn entries_of<'a>(tables: &[Item<'a>], key: &str) -> Vec<Item<'a>> {
    tables.iter().filter_map(|table| table.get(key)).take(MODELS).collect()
}

/// None for the root, whose sub-tables are too unrelated to be models for each other.
fn sub_tables(table: Item<'_>) -> Vec<Item<'_>> {
    let children = table.children().take(if table.id() == ROOT { 0 } else { SEARCHED });
    children.filter(|child| child.kind() == Kind::Table).collect()
}
