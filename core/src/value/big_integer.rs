//! Integers past TOML's signed 64 bits, from `i128::MIN` to `u128::MAX`.
//!
//! Trees, builders and values all keep one as its decimal digits, without a plus sign or leading
//! zeros, and only if no `i64` can hold it. So equal numbers have equal digits, and every host can
//! make its own type from them.

use std::fmt;

use crate::encode::Source;
use crate::{Data, Error, ErrorKind, Item, Value};

/// An integer that does not fit in an `i64`. [`Value::from_i128`] and [`Value::from_u128`] make
/// one, and so does decoding with the option `big_integers`.
///
/// ```
/// use tomlrs::{DecodeOptions, EncodeOptions};
///
/// let text = "seed = 18446744073709551615\n";
/// let world = tomlrs::decode_with(text, &DecodeOptions::new().big_integers(true))?.to_value();
/// assert_eq!(world["seed"].as_u128(), Some(u64::MAX.into()));
/// assert_eq!(tomlrs::encode_with(&world, &EncodeOptions::new().big_integers(true))?, text);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BigInteger(pub(crate) Box<str>);

impl fmt::Display for BigInteger {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

/// An integer of any size that we hold, to compute with.
#[derive(Clone, Copy)]
pub(crate) struct Wide {
    pub is_negative: bool,
    pub magnitude: u128,
}

impl From<i64> for Wide {
    fn from(integer: i64) -> Self {
        Self { is_negative: integer < 0, magnitude: integer.unsigned_abs().into() }
    }
}

impl Wide {
    /// Reads digits of the radix, with any `-` before and `_` between them. `None` if out of range.
    pub fn parse(text: &str, radix: u32) -> Option<Self> {
        let mut digits = text.bytes().filter_map(|byte| char::from(byte).to_digit(radix));
        let magnitude = digits.try_fold(0u128, |sum, digit| {
            sum.checked_mul(radix.into())?.checked_add(digit.into())
        })?;
        let is_negative = text.starts_with('-');
        (!is_negative || magnitude <= i128::MIN.unsigned_abs())
            .then_some(Self { is_negative, magnitude })
    }

    /// The integer that `value` is, large or small.
    pub fn of<'a>(value: impl Source<'a>) -> Option<Self> {
        match value.data() {
            Data::Integer(integer) => Some(integer.into()),
            Data::String(digits) if value.is_big_integer() => Self::parse(digits, 10),
            _ => None,
        }
    }

    pub fn write_decimal(self, out: &mut String) {
        if self.is_negative {
            out.push('-');
        }
        out.push_str(itoa::Buffer::new().format(self.magnitude));
    }
}

#[cold]
pub(crate) fn past_64_bits(digits: impl fmt::Display) -> Error {
    Error::new(ErrorKind::OutOfRange, format!("{digits} does not fit in TOML's signed 64 bits"))
}

/// The error for a big integer in plain data, where the options allow none.
#[cold]
pub(crate) fn not_allowed(digits: &str) -> Error {
    past_64_bits(digits).with_hint("the option `big_integers` allows up to 128 bits")
}

impl Value {
    /// A [`Value::Integer`] if that can hold the number, and otherwise a [`Value::BigInteger`].
    pub fn from_i128(integer: i128) -> Value {
        i64::try_from(integer).map_or_else(|_| big(integer), Value::Integer)
    }

    /// Like [`Value::from_i128`].
    pub fn from_u128(integer: u128) -> Value {
        i64::try_from(integer).map_or_else(|_| big(integer), Value::Integer)
    }

    /// The number, if this is an integer that an `i128` can hold.
    pub fn as_i128(&self) -> Option<i128> {
        convert(self.as_integer(), self.as_big_integer())
    }

    /// The number, if this is an integer that is not negative.
    pub fn as_u128(&self) -> Option<u128> {
        convert(self.as_integer(), self.as_big_integer())
    }

    /// The decimal digits, if this is an integer past 64 signed bits.
    pub fn as_big_integer(&self) -> Option<&str> {
        if let Value::BigInteger(big) = self.plain() { Some(&big.0) } else { None }
    }
}

impl Item<'_> {
    /// The number, if this is an integer that an `i128` can hold.
    pub fn as_i128(self) -> Option<i128> {
        convert(self.as_integer(), self.as_big_integer())
    }

    /// The number, if this is an integer that is not negative.
    pub fn as_u128(self) -> Option<u128> {
        convert(self.as_integer(), self.as_big_integer())
    }
}

fn big(integer: impl itoa::Integer) -> Value {
    Value::BigInteger(BigInteger(itoa::Buffer::new().format(integer).into()))
}

fn convert<T: TryFrom<i64> + std::str::FromStr>(
    small: Option<i64>,
    big: Option<&str>,
) -> Option<T> {
    small.map_or_else(|| big?.parse().ok(), |small| small.try_into().ok())
}
