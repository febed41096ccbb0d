//! Whether a value in a document is the one that a host hands back.

use std::hash::{BuildHasher, Hasher};

use crate::encode::{NO_STYLE, Source};
use crate::hash::Seeded;
use crate::{Data, Datetime, Item, Style, Value};

/// What a host's values lose of TOML's. Handing back what was read then counts as no change.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// The host cannot tell `2.0` from `2`, and passes both as an integer.
    pub whole_floats_as_integers: bool,
    /// How many digits of a second's fraction the host keeps.
    pub second_digits: u32,
}

impl Default for Precision {
    fn default() -> Self {
        Self { whole_floats_as_integers: false, second_digits: 9 }
    }
}

/// Levels below this one do not count in a fingerprint, which bounds its recursion.
const HASHED_LEVELS: u32 = 16;

/// Which parts of a table or an array count as its traits.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parts {
    All,
    Strings,
}

impl Precision {
    /// False for any table or array.
    pub(super) fn same_scalar(self, old: Data<'_>, new: Data<'_>) -> bool {
        match (old, new) {
            (Data::Table | Data::Array, _) => false,
            (Data::Float(old), Data::Float(new)) => {
                old.to_bits() == new.to_bits() || old.is_nan() && new.is_nan()
            }
            _ => old == new || self.as_host_reads(old) == new,
        }
    }

    pub(super) fn same(self, old: Item<'_>, new: &Value) -> bool {
        match (old.data(), new.plain()) {
            (Data::Array, Value::Array(new)) => {
                old.len() == new.len()
                    && old.children().zip(new).all(|(old, new)| self.same(old, new))
            }
            (Data::Table, Value::Table(table)) => {
                old.len() == table.len()
                    && old.children().zip(table.iter()).all(|(old, (key, new))| {
                        let new = if key == old.key() { Some(new) } else { table.get(old.key()) };
                        new.is_some_and(|new| self.same(old, new))
                    })
            }
            (old, new) => self.same_scalar(old, new.data()),
        }
    }

    fn as_host_reads(self, data: Data<'_>) -> Data<'_> {
        match data {
            Data::Float(float) if self.whole_floats_as_integers && is_whole(float) => {
                Data::Integer(float as i64)
            }
            Data::Datetime(datetime) if self.second_digits < 9 => {
                let mut time = datetime.time();
                if let Some(time) = &mut time {
                    time.nanosecond -= time.nanosecond % 10u32.pow(9 - self.second_digits);
                }
                Datetime::new(datetime.date(), time, datetime.offset()).map_or(data, Data::Datetime)
            }
            _ => data,
        }
    }

    /// Values that are the same have the same fingerprint.
    pub(super) fn fingerprint<'a>(self, value: impl Source<'a>) -> u64 {
        self.hash(value, HASHED_LEVELS)
    }

    /// Fingerprints of the parts by which a value can be known again after a change.
    pub(super) fn traits<'a, S: Source<'a>>(self, value: S, parts: Parts) -> Vec<u64> {
        let print = |part: S| {
            let counts = parts == Parts::All || matches!(part.data(), Data::String(_));
            counts.then(|| self.fingerprint(part))
        };
        match value.data() {
            Data::Table => {
                value.entries().filter_map(|(key, part)| Some(keyed(key, print(part)?))).collect()
            }
            Data::Array => value.elements().filter_map(print).collect(),
            Data::String(text) => {
                // The name in `numpy>=2` or `left-pad@1`.
                let in_name =
                    |c: char| c.is_ascii_alphanumeric() || !c.is_ascii() || c == '-' || c == '_';
                vec![keyed(text.split(|c| !in_name(c)).next().unwrap_or_default(), 0)]
            }
            _ => Vec::new(),
        }
    }

    fn hash<'a>(self, value: impl Source<'a>, levels: u32) -> u64 {
        let below = |value| if levels == 0 { 0 } else { self.hash(value, levels - 1) };
        match self.as_host_reads(value.data()) {
            // A sum, because the order of keys does not count.
            Data::Table => value
                .entries()
                .fold(1, |sum, (key, value)| sum.wrapping_add(keyed(key, below(value)))),
            Data::Array => value
                .elements()
                .fold(2, |hash, element| keyed("[", hash).wrapping_add(below(element))),
            Data::String(text) => keyed(text, 3),
            Data::Integer(integer) => keyed("integer", integer as u64),
            Data::Float(float) => keyed("float", if float.is_nan() { 0 } else { float.to_bits() }),
            Data::Datetime(datetime) => Seeded::default().hash_one(datetime),
            Data::Boolean(truth) => keyed("boolean", truth.into()),
            Data::Null => 4,
        }
    }
}

fn is_whole(float: f64) -> bool {
    float.abs() < 9e18 && ((float as i64) as f64).to_bits() == float.to_bits()
}

fn keyed(key: &str, number: u64) -> u64 {
    let mut hasher = Seeded::default().build_hasher();
    hasher.write(key.as_bytes());
    hasher.write_u64(number);
    hasher.finish()
}

impl<'a> Source<'a> for Item<'a> {
    fn data(self) -> Data<'a> {
        Item::data(self)
    }

    fn style(self) -> &'a Style {
        &NO_STYLE
    }

    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.children().map(|child| (child.key(), child))
    }

    fn elements(self) -> impl Iterator<Item = Self> {
        self.children()
    }
}
