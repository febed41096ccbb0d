//! Integers and floats.

use super::Parser;
use super::fault::{Problem, Step};
use crate::float::nearest;
use crate::tree::node::{NodeId, Tag, bits_payload};

/// With no more digits than this, a float's digits and its power of ten are both exact, so one
/// division rounds correctly.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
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
    #[cfg_attr(small_build, optimize(speed))]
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
                if places > 0 && count + places <= EXACT_DIGITS && !continues_number(self.peek(end))
                {
                    let size = digits as i64 as f64 / POWERS_OF_TEN[places];
                    let bits = size.to_bits() | u64::from(negative) << 63;
                    self.set(id, Tag::Float, bits_payload(bits));
                    return Ok(end);
                }
            }
            next if well_begun && count <= 18 && !continues_number(next) => {
                let bits = if negative { whole.wrapping_neg() } else { whole };
                self.set(id, Tag::Integer, bits_payload(bits));
                return Ok(point);
            }
            _ => {}
        }
        self.any_number(start, id)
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
        let mut end = start;
        while continues_number(self.peek(end)) {
            end += 1;
        }
        let (tag, bits) = read_number(&self.text[start..end])
            .map_err(|problem| self.stop(problem, start..end))?;
        self.set(id, tag, bits_payload(bits));
        Ok(end)
    }
}

/// integer / float, as the whole of `word`.
fn read_number(word: &str) -> Result<(Tag, u64), Problem> {
    let (negative, unsigned) = match word.as_bytes() {
        [b'0', b'x', digits @ ..] => return integer(digits, 16, false),
        [b'0', b'o', digits @ ..] => return integer(digits, 8, false),
        [b'0', b'b', digits @ ..] => return integer(digits, 2, false),
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        all => (false, all),
    };
    let signed = |size: f64| Ok((Tag::Float, size.to_bits() | u64::from(negative) << 63));
    let mut rest = match unsigned {
        b"inf" => return signed(f64::INFINITY),
        b"nan" => return signed(f64::NAN),
        [b'0', rest @ ..] => rest,
        _ => after_digits(unsigned, 10)?,
    };
    if rest.is_empty() {
        return integer(unsigned, 10, negative);
    }
    if let [b'.', fraction @ ..] = rest {
        rest = after_digits(fraction, 10)?;
    }
    if let [b'e' | b'E', b'+' | b'-', exponent @ ..] | [b'e' | b'E', exponent @ ..] = rest {
        rest = after_digits(exponent, 10)?;
    }
    let parsed = if word.contains('_') { nearest(&word.replace('_', "")) } else { nearest(word) };
    match parsed {
        Some(number) if rest.is_empty() && number.is_finite() => Ok((Tag::Float, number.to_bits())),
        Some(_) if rest.is_empty() => Err(Problem::FloatOutOfRange),
        _ => Err(Problem::InvalidNumber),
    }
}

/// What follows one or more digits, which single underscores may separate.
fn after_digits(mut bytes: &[u8], radix: u32) -> Result<&[u8], Problem> {
    loop {
        let count = bytes.iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count();
        match &bytes[count..] {
            _ if count == 0 => return Err(Problem::InvalidNumber),
            [b'_', more @ ..] => bytes = more,
            rest => return Ok(rest),
        }
    }
}

#[inline(always)]
fn integer(digits: &[u8], radix: u32, negative: bool) -> Result<(Tag, u64), Problem> {
    if !after_digits(digits, radix)?.is_empty() {
        return Err(Problem::InvalidNumber);
    }
    let size = digits
        .iter()
        .filter_map(|&byte| char::from(byte).to_digit(radix))
        .try_fold(0u64, |size, digit| size.checked_mul(radix.into())?.checked_add(digit.into()))
        .filter(|&size| size <= i64::MAX as u64 + u64::from(negative))
        .ok_or(Problem::IntegerOutOfRange)?;
    Ok((Tag::Integer, if negative { size.wrapping_neg() } else { size }))
}
