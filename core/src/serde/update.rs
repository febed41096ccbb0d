//! `update` from any type that implements `Serialize`.

use std::collections::{HashMap, HashSet};

use serde_core::Serialize;

use super::ser;
use crate::hash::Seeded;
use crate::{
    Data, Datetime, DecodeOptions, Document, EncodeOptions, Input, Item, MAX_DEPTH_CEILING, Result,
    Value,
};

/// [`update`](crate::update) from any type that implements [`Serialize`].
///
/// A date that was decoded into a string, or into a type of jiff or chrono, stays a date. An
/// integer that was decoded into a float stays as it is until it changes. Keys that `value` lacks
/// are removed: a `#[serde(flatten)]` field of the type [`Table`](crate::Table) keeps them.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Oven {
///     heat: f64,
///     cleaned: String,
/// }
///
/// let text = "heat = 180 # Celsius\ncleaned = 2024-03-01\n";
/// let mut oven: Oven = tomlrs::from_str(text)?;
/// oven.cleaned = "2025-01-15".into();
/// assert_eq!(tomlrs::update_from(text, &oven)?, "heat = 180 # Celsius\ncleaned = 2025-01-15\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
pub fn update_from<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
) -> Result<String> {
    update_from_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update_from`] with options for reading `text` and for writing what is new.
pub fn update_from_with<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let mut document = crate::parse_document_with(text, reading)?;
    document.set_encode_options(writing.clone());
    document.update_from(value)?;
    Ok(document.to_string())
}

impl Document {
    /// [`Document::update`] from any type that implements [`Serialize`]; see [`update_from`].
    pub fn update_from<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let mut value = ser::collect(value, MAX_DEPTH_CEILING, false)?.to_value()?;
        let mut habits = Habits::default();
        habits.learn(self.root());
        habits.restore(&mut value);
        self.update(value)
    }
}

/// The types that the text has at one path, where a Rust type may have lost them. All elements of
/// an array count as one place, since they may have moved.
#[derive(Default)]
struct Habits<'a> {
    entries: HashMap<&'a str, Habits<'a>, Seeded>,
    elements: Option<Box<Habits<'a>>>,
    has_datetimes: bool,
    /// Strings that read as a date, and yet have quotes.
    quoted_datetimes: HashSet<Datetime, Seeded>,
    /// By the bits of a whole float, the integer that it was; `None` if it was a float.
    whole_numbers: HashMap<u64, Option<i64>, Seeded>,
}

impl<'a> Habits<'a> {
    fn learn(&mut self, item: Item<'a>) {
        match item.data() {
            Data::Table => {
                for entry in item.children() {
                    self.entries.entry(entry.key()).or_default().learn(entry);
                }
            }
            Data::Array => {
                let elements = self.elements.get_or_insert_default();
                for element in item.children() {
                    elements.learn(element);
                }
            }
            scalar => self.learn_scalar(scalar),
        }
    }

    #[inline(never)] // Its frame stays out of the recursion.
    fn learn_scalar(&mut self, scalar: Data<'_>) {
        match scalar {
            Data::Datetime(_) => self.has_datetimes = true,
            Data::String(text) => self.quoted_datetimes.extend(Datetime::from_text(text).ok()),
            Data::Integer(integer) => {
                self.whole_numbers.entry((integer as f64).to_bits()).or_insert(Some(integer));
            }
            Data::Float(float) if float.fract() == 0.0 => {
                self.whole_numbers.insert(float.to_bits(), None);
            }
            _ => {}
        }
    }

    fn restore(&self, value: &mut Value) {
        match (value.plain_mut(), &self.elements) {
            (Value::Table(table), _) => {
                for (key, entry) in table {
                    if let Some(habits) = self.entries.get(key) {
                        habits.restore(entry);
                    }
                }
            }
            (Value::Array(elements), Some(habits)) => {
                for element in elements {
                    habits.restore(element);
                }
            }
            (scalar, _) => {
                if let Some(restored) = self.restored(scalar) {
                    *scalar = restored;
                }
            }
        }
    }

    fn restored(&self, scalar: &Value) -> Option<Value> {
        match scalar {
            Value::String(text) if self.has_datetimes => {
                let datetime = Datetime::from_text(text).ok()?;
                (!self.quoted_datetimes.contains(&datetime)).then_some(datetime.into())
            }
            Value::Float(float) => self.whole_numbers.get(&float.to_bits())?.map(Value::Integer),
            _ => None,
        }
    }
}
