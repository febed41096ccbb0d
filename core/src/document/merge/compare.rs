//! Whether a value is the one that was there before.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};

use super::instant::milliseconds;
use crate::encode::{self, NO_STYLE, Shape, Source};
use crate::hash::Seeded;
use crate::{Data, Datetime, Item, Style, Table, Value};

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

/// The older side of a comparison: a value of the document, or of the base.
pub(super) trait Old<'a>: Source<'a> {
    /// A null in the text is an entry, even where one in a host's value is none.
    const IS_TEXT: bool;

    /// A short cut for [`Equality::same`]. A no means nothing.
    fn is_surely(self, _new: &Value) -> bool {
        false
    }

    fn child(self, key: &str) -> Option<Self>;

    fn child_count(self) -> usize;

    /// The digits of a float, if it has more to say than its bits.
    fn digits(self) -> Option<&'a str>;
}

#[derive(Clone, Copy)]
pub(super) struct Equality {
    pub precision: Precision,
    /// A key whose value is null counts as absent.
    pub skips_nulls: bool,
    /// An integer equals its float, and a date equals its text.
    pub ignores_kinds: bool,
}

impl Equality {
    /// The recursion is as deep as `old`, at most.
    pub fn same<'a>(self, old: impl Old<'a>, new: &Value) -> bool {
        old.is_surely(new) || self.same_data(old, new)
    }

    fn same_data<'a>(self, old: impl Old<'a>, new: &Value) -> bool {
        match (old.data(), new.data()) {
            (Data::String(left), Data::String(right)) => {
                left == right && old.is_big_integer() == new.is_big_integer()
            }
            (Data::Array, Data::Array) => {
                let new = new.as_array().unwrap_or_default();
                old.child_count() == new.len()
                    && old.elements().zip(new).all(|(old, new)| self.same(old, new))
            }
            (Data::Table, Data::Table) => {
                new.as_table().is_some_and(|new| self.same_table(old, new))
            }
            (Data::Float(float), Data::Float(_)) if new.digits().is_some() => {
                same_decimal(float, old.digits(), new.digits().unwrap_or_default())
            }
            (Data::Datetime(left), Data::Datetime(right))
                if old.style().instant || Source::style(new).instant =>
            {
                milliseconds(left) == milliseconds(right)
            }
            (old, new) => self.same_scalar(old, new),
        }
    }

    fn same_table<'a, O: Old<'a>>(self, old: O, new: &Table) -> bool {
        if old.child_count() != new.len() && !self.skips_nulls {
            return false;
        }
        let (mut entries, mut found) = (old.entries(), 0);
        for (key, new) in new {
            let next = entries.next().filter(|entry| entry.0 == key).map(|entry| entry.1);
            match next.or_else(|| old.child(key)) {
                Some(old) if self.same(old, new) => found += 1,
                None if self.is_absent(new) => {}
                _ => return false,
            }
        }
        found == old.child_count()
            || !O::IS_TEXT
                && old.entries().all(|(key, old)| self.is_absent(old) || new.contains_key(key))
    }

    #[inline]
    pub fn is_absent<'a>(self, entry: impl Source<'a>) -> bool {
        self.skips_nulls && entry.shape() == Shape::Null
    }

    #[inline]
    fn same_scalar(self, old: Data<'_>, new: Data<'_>) -> bool {
        match (old, new) {
            (Data::Float(old), Data::Float(new)) => {
                old.to_bits() == new.to_bits() || old.is_nan() && new.is_nan()
            }
            (Data::Integer(old), Data::Float(new)) if self.ignores_kinds => {
                (old as f64).to_bits() == new.to_bits()
            }
            (Data::Datetime(old), Data::String(new)) if self.ignores_kinds => {
                Datetime::from_text(new) == Ok(old)
            }
            _ => old == new || self.as_host_reads(old) == new,
        }
    }

    fn as_host_reads(self, data: Data<'_>) -> Data<'_> {
        let Precision { whole_floats_as_integers, second_digits } = self.precision;
        match data {
            Data::Float(float) if whole_floats_as_integers && is_whole(float) => {
                Data::Integer(float as i64)
            }
            Data::Datetime(datetime) if second_digits < 9 => {
                let mut time = datetime.time();
                if let Some(time) = &mut time {
                    time.nanosecond -= time.nanosecond % 10u32.pow(9 - second_digits);
                }
                Datetime::new(datetime.date(), time, datetime.offset()).map_or(data, Data::Datetime)
            }
            _ => data,
        }
    }

    /// Whether `base` could have been read from `old`: no key of both has two values. With
    /// `has_defaults`, it may also have keys that `old` lacks.
    pub fn is_view_of(self, old: Item<'_>, base: &Value, has_defaults: bool) -> bool {
        match (old.data(), base.plain()) {
            (Data::Table, Value::Table(table)) => table.iter().all(|(key, base)| {
                let may_lack = has_defaults || self.is_absent(base);
                old.get(key).map_or(may_lack, |old| self.is_view_of(old, base, has_defaults))
            }),
            (Data::Array, Value::Array(elements)) => {
                let mut pairs = old.children().zip(elements);
                old.len() == elements.len()
                    && pairs.all(|(old, base)| self.is_view_of(old, base, has_defaults))
            }
            _ => self.same(old, base),
        }
    }

    /// Values that are the same have the same fingerprint. The reverse holds nearly: the far digits
    /// of a decimal or a second do not count, nor does the kind of a date.
    pub fn fingerprint<'a>(self, value: impl Source<'a>) -> u64 {
        self.hash(value, HASHED_LEVELS)
    }

    fn hash<'a>(self, value: impl Source<'a>, levels: u32) -> u64 {
        let below = |value| if levels == 0 { 0 } else { self.hash(value, levels - 1) };
        match value.data() {
            // A sum, because the order of keys does not count.
            Data::Table => value
                .entries()
                .filter(|&(_, value)| !self.is_absent(value))
                .fold(1, |sum, (key, value)| sum.wrapping_add(keyed(key, below(value)))),
            Data::Array => value
                .elements()
                .fold(2, |hash, element| keyed("[", hash).wrapping_add(below(element))),
            scalar => self.hash_scalar(scalar),
        }
    }

    fn hash_scalar(self, scalar: Data<'_>) -> u64 {
        let joins_numbers = self.ignores_kinds || self.precision.whole_floats_as_integers;
        match scalar {
            Data::String(text) => match self.ignores_kinds.then(|| Datetime::from_text(text)) {
                Some(Ok(datetime)) => self.hash_scalar(Data::Datetime(datetime)),
                _ => keyed(text, 3),
            },
            Data::Float(float) if joins_numbers && is_whole(float) => {
                keyed("integer", float as i64 as u64)
            }
            Data::Integer(integer) => keyed("integer", integer as u64),
            Data::Float(float) => keyed("float", if float.is_nan() { 0 } else { float.to_bits() }),
            Data::Datetime(datetime) => keyed("datetime", milliseconds(datetime) as u64),
            Data::Boolean(truth) => keyed("boolean", truth.into()),
            _ => 4,
        }
    }
}

fn is_whole(float: f64) -> bool {
    float.abs() < 9e18 && ((float as i64) as f64).to_bits() == float.to_bits()
}

/// Compares by value, so `1.50` is `15e-1`.
#[cold]
fn same_decimal(old: f64, old_digits: Option<&str>, new_digits: &str) -> bool {
    let old_digits = old_digits.map_or_else(
        || {
            let mut shortest = String::new();
            encode::write_float(&mut shortest, old);
            Cow::Owned(shortest)
        },
        Cow::Borrowed,
    );
    match (normalised(&old_digits), normalised(new_digits)) {
        (None, None) => {
            let is_negative = new_digits.starts_with('-');
            old.is_nan() == new_digits.contains(['a', 'A'])
                && (old.is_nan() || is_negative == (old < 0.0))
        }
        (old, new) => old == new,
    }
}

/// The sign, the significant digits, and the power of ten of the last one. `None` for `inf` and `nan`.
fn normalised(decimal: &str) -> Option<(bool, Vec<u8>, i64)> {
    let unsigned = decimal.trim_start_matches(['+', '-']);
    if !unsigned.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return None;
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, ""));
    let digits_of = |text: &str| text.bytes().filter(u8::is_ascii_digit).collect::<Vec<_>>();
    let size = digits_of(exponent)
        .into_iter()
        .fold(0, |size: i64, digit| (size * 10 + i64::from(digit - b'0')).min(1 << 50));
    let fraction = mantissa.split_once('.').map_or(0, |(_, fraction)| digits_of(fraction).len());
    let mut power = if exponent.starts_with('-') { -size } else { size } - fraction as i64;
    let mut digits = digits_of(mantissa.trim_start_matches(['0', '.', '_']));
    while digits.pop_if(|digit| *digit == b'0').is_some() {
        power += 1;
    }
    let power = if digits.is_empty() { 0 } else { power };
    Some((decimal.starts_with('-'), digits, power))
}

pub(super) fn keyed(key: &str, number: u64) -> u64 {
    let mut hasher = Seeded::default().build_hasher();
    hasher.write(key.as_bytes());
    hasher.write_u64(number);
    hasher.finish()
}

impl<'a> Source<'a> for Item<'a> {
    #[inline]
    fn data(self) -> Data<'a> {
        Item::data(self)
    }

    fn is_big_integer(self) -> bool {
        self.as_big_integer().is_some()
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

impl<'a> Old<'a> for Item<'a> {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn is_surely(self, new: &Value) -> bool {
        Item::is_surely(self, new)
    }

    fn child(self, key: &str) -> Option<Self> {
        self.get(key)
    }

    fn child_count(self) -> usize {
        self.len()
    }

    fn digits(self) -> Option<&'a str> {
        Some(self.raw())
    }
}

impl<'a> Old<'a> for &'a Value {
    const IS_TEXT: bool = false;

    fn child(self, key: &str) -> Option<Self> {
        self.get(key)
    }

    fn child_count(self) -> usize {
        self.as_table().map_or_else(|| self.as_array().map_or(0, <[Value]>::len), Table::len)
    }

    fn digits(self) -> Option<&'a str> {
        Value::style(self)?.float_text.as_deref()
    }
}
