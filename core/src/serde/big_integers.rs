//! Integers past 64 signed bits, for the types that can hold them.

use serde_core::de::Visitor;

use super::failure::Failure;
use super::reader::Read;
use crate::{DecodeOptions, ErrorKind, Result, Tree};

/// Decodes `text` for a type, which may take big integers though the options allow none.
#[inline]
pub(super) fn decode_for_type<'s>(
    text: &'s str,
    options: &DecodeOptions,
    decode: fn(&'s str, &DecodeOptions) -> Result<Tree<'s>>,
) -> Result<Tree<'s>> {
    match decode(text, options) {
        Err(error) if error.kind() == ErrorKind::OutOfRange && !options.big_integers => {
            let mut tree = decode(text, &options.clone().big_integers(true))?;
            tree.has_big_integers_only_for_types = true;
            Ok(tree)
        }
        decoded => decoded,
    }
}

/// A big integer in the smallest of serde's types that holds it.
pub(super) enum Primitive {
    U64(u64),
    U128(u128),
    I128(i128),
}

impl Primitive {
    pub fn of(digits: &str) -> Self {
        let unsigned = digits.parse().map(Self::U64).or_else(|_| digits.parse().map(Self::U128));
        unsigned.unwrap_or_else(|_| Self::I128(digits.parse().expect("a big integer has 128 bits")))
    }
}

#[cold]
pub(super) fn visit<'de, V: Visitor<'de>>(digits: &str, visitor: V) -> Read<V::Value> {
    let visited: Result<_, Failure> = match Primitive::of(digits) {
        Primitive::U64(integer) => visitor.visit_u64(integer),
        Primitive::U128(integer) => visitor.visit_u128(integer),
        Primitive::I128(integer) => visitor.visit_i128(integer),
    };
    visited.map_err(|failure| failure.found_big_integer(digits))
}
