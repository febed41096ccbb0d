//! Integers and floats.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::Parser;
use super::fault::{Problem, Step};
use crate::float::nearest;
use crate::tree::node::{NodeId, Tag, bits_payload};
use crate::value::big_integer::Wide;

/// Up to these, digits and powers of ten are exact as floats, so one operation rounds correctly.
const EXACT_DIGITS: u64 = 1 << 53;
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];
/// So many decimal digits always fit in an `i64`.
const SHORT: usize = 18;
/// What makes room in an integer for so many more digits.
const SHIFTS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// Whether `byte` carries on what began as a number, rightly or not.
#[inline(always)]
fn continues_number(byte: u8) -> bool {
    // The first test settles the usual followers: a comma, a space and a line end.
    (byte > b',' || byte == b'+')
        && (byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'+' | b'-'))
}

/// The number that the first digits of `bytes` spell, and how many they are. It has no branch, so
/// numbers of varying length cost no misprediction.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (u64, usize) {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let values = u64::from_le_bytes(bytes) ^ (ONES * u64::from(b'0'));
    // A carry only spoils the bytes after one that is no digit.
    let above_nine = (values.wrapping_add(ONES * (0x80 - 10)) | values) & (ONES * 0x80);
    let count = above_nine.trailing_zeros() / 8;
    // With the last digit in the top byte, neighbours are joined into twos, fours and the whole.
    let digits = values.unbounded_shl(64 - 8 * count);
    let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize)
}

impl Parser<'_> {
    /// integer / float / date-time. Short plain decimals are read here, and the rest handed on.
    #[inline(never)]
    pub(super) fn number_or_datetime(&mut self, start: usize, id: NodeId) -> Step {
        let negative = self.peek(start) == b'-';
        let first = start + usize::from(negative);
        let (whole, point) = self.plain_digits(first, 0);
        let count = point - first;
        let well_begun = count == 1 || (count > 1 && self.peek(first) != b'0');
        match self.peek(point) {
            b'-' | b':' if !negative && count > 0 => return self.datetime(start, id),
            b'.' if well_begun => {
                let (digits, end) = self.plain_digits(point + 1, whole);
                let places = end - point - 1;
                if places > 0 {
                    let digits = if count + places <= SHORT { digits } else { u64::MAX };
                    return self.plain_float(start..end, digits, places, id);
                }
            }
            next if well_begun && count <= SHORT && !continues_number(next) => {
                let bits = if negative { whole.wrapping_neg() } else { whole };
                self.set(id, Tag::Integer, bits_payload(bits));
                return Ok(point);
            }
            _ => {}
        }
        self.any_number(start, id)
    }

    /// The rest of a float, after a `decimal` whose `digits` have `places` behind the point.
    #[inline(always)]
    fn plain_float(
        &mut self,
        decimal: Range<usize>,
        digits: u64,
        places: usize,
        id: NodeId,
    ) -> Step {
        let Range { start, mut end } = decimal;
        let mut exponent = -(places as i64);
        if continues_number(self.peek(end)) {
            let sign = self.peek(end + 1);
            let first = end + 1 + usize::from(matches!(sign, b'+' | b'-'));
            let (size, after) = self.plain_digits(first, 0);
            let is_exponent =
                matches!(self.peek(end), b'e' | b'E') && (1..=3).contains(&(after - first));
            if !is_exponent || continues_number(self.peek(after)) {
                return self.any_number(start, id);
            }
            exponent += if sign == b'-' { -(size as i64) } else { size as i64 };
            end = after;
        }
        let bits = match POWERS_OF_TEN.get(exponent.unsigned_abs() as usize) {
            Some(power) if digits <= EXACT_DIGITS => {
                let digits = digits as i64 as f64;
                let size = if exponent < 0 { digits / power } else { digits * power };
                size.to_bits() | u64::from(self.peek(start) == b'-') << 63
            }
            _ => match nearest(&self.text[start..end]) {
                Some(float) if float.is_finite() => float.to_bits(),
                _ => return self.any_number(start, id),
            },
        };
        self.set(id, Tag::Float, bits_payload(bits));
        Ok(end)
    }

    /// Appends the digits at `at` to `number`, which is only right if they are few.
    #[inline(always)]
    fn plain_digits(&self, mut at: usize, mut number: u64) -> (u64, usize) {
        if let Some(&bytes) = self.window(at) {
            let (digits, count) = leading_digits(bytes);
            number = number.wrapping_mul(SHIFTS[count]).wrapping_add(digits);
            at += count;
            if count < bytes.len() {
                return (number, at);
            }
        }
        while let digit @ 0..=9 = self.peek(at).wrapping_sub(b'0') {
            number = number.wrapping_mul(10).wrapping_add(digit.into());
            at += 1;
        }
        (number, at)
    }

    #[inline(never)]
    fn any_number(&mut self, start: usize, id: NodeId) -> Step {
        let rest = &self.bytes()[start..];
        let mut reader = Reader { rest };
        let number = reader.number(&self.text[start..]);
        let end = self.text.len() - reader.rest.len();
        let problem = match number {
            _ if continues_number(self.peek(end)) => Problem::InvalidNumber,
            Err(Problem::IntegerOutOfRange) if self.big_integer(start..end, id) => return Ok(end),
            Err(problem) => problem,
            Ok((tag, bits)) => {
                self.set(id, tag, bits_payload(bits));
                return Ok(end);
            }
        };
        let size = rest.iter().take_while(|&&byte| continues_number(byte)).count();
        Err(self.stop(problem, start..start + size))
    }

    /// Stores an integer past 64 bits if the options allow that, and tells whether it did.
    #[cold]
    fn big_integer(&mut self, range: Range<usize>, id: NodeId) -> bool {
        let text = &self.text[range];
        let integer = match text.split_at(2) {
            _ if !self.grammar.big_integers => None,
            ("0x", digits) => Wide::parse(digits, 16),
            ("0o", digits) => Wide::parse(digits, 8),
            ("0b", digits) => Wide::parse(digits, 2),
            _ => Wide::parse(text, 10),
        };
        let Some(integer) = integer else { return false };
        let start = self.arena.unescaped.len();
        integer.write_decimal(&mut self.arena.unescaped);
        self.set(id, Tag::BigInteger, [start as u32, (self.arena.unescaped.len() - start) as u32]);
        true
    }
}

/// Reads a number in any form from the front of `rest`.
struct Reader<'a> {
    rest: &'a [u8],
}

impl Reader<'_> {
    /// integer / float. `text` is what `rest` is at first.
    #[inline(always)]
    fn number(&mut self, text: &str) -> Result<(Tag, u64), Problem> {
        if let [b'0', base @ (b'x' | b'o' | b'b'), digits @ ..] = self.rest {
            self.rest = digits;
            let radix = match base {
                b'x' => 16,
                b'o' => 8,
                _ => 2,
            };
            return integer(self.digits(radix)?, false);
        }
        let negative = self.sign();
        let whole = match self.rest {
            [b'i', b'n', b'f', rest @ ..] | [b'n', b'a', b'n', rest @ ..] => {
                let size = if self.rest[0] == b'i' { f64::INFINITY } else { f64::NAN };
                self.rest = rest;
                return Ok((Tag::Float, size.to_bits() | u64::from(negative) << 63));
            }
            [b'0', rest @ ..] => {
                self.rest = rest;
                0
            }
            _ => self.digits(10)?,
        };
        let after_whole = self.rest.len();
        if self.eat(b'.') {
            self.digits(10)?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            self.sign();
            self.digits(10)?;
        }
        if self.rest.len() == after_whole {
            return integer(whole, negative);
        }
        let word = &text[..text.len() - self.rest.len()];
        let float = match word.as_bytes().contains(&b'_') {
            true => {
                nearest(&word.chars().filter(|&character| character != '_').collect::<String>())
            }
            false => nearest(word),
        };
        match float {
            Some(float) if float.is_finite() => Ok((Tag::Float, float.to_bits())),
            Some(_) => Err(Problem::FloatOutOfRange),
            None => Err(Problem::InvalidNumber),
        }
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.rest.first() == Some(&byte);
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    /// Whether it is a minus.
    #[inline(always)]
    fn sign(&mut self) -> bool {
        !self.eat(b'+') && self.eat(b'-')
    }

    /// One or more digits, which single underscores may separate. Their value saturates.
    fn digits(&mut self, radix: u64) -> Result<u64, Problem> {
        let (mut value, mut wants_digit) = (0u64, true);
        while let [byte, rest @ ..] = self.rest {
            // Worked out without a branch: in hexadecimal, letters and digits take turns at random.
            let (digit, letter) = (byte.wrapping_sub(b'0'), (byte | 0x20).wrapping_sub(b'a'));
            let digit =
                u64::from(select_unpredictable(digit < 10, digit, letter.saturating_add(10)));
            if digit < radix {
                value = value.saturating_mul(radix).saturating_add(digit);
            } else if *byte != b'_' || wants_digit {
                break;
            }
            (self.rest, wants_digit) = (rest, digit >= radix);
        }
        if wants_digit { Err(Problem::InvalidNumber) } else { Ok(value) }
    }
}

#[inline(always)]
fn integer(size: u64, negative: bool) -> Result<(Tag, u64), Problem> {
    if size > i64::MAX as u64 + u64::from(negative) {
        return Err(Problem::IntegerOutOfRange);
    }
    Ok((Tag::Integer, if negative { size.wrapping_neg() } else { size }))
}
