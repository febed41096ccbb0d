//! Integers and floats.

use crate::Base;
use crate::value::big_integer::Wide;

#[inline]
pub(crate) fn write_integer(out: &mut String, integer: i64, base: Base, group: u8) {
    if base == Base::Decimal && group == 0 {
        out.push_str(itoa::Buffer::new().format(integer));
    } else {
        write_wide_integer(out, integer.into(), base, group);
    }
}

/// TOML has no sign for the other bases, so a negative integer is decimal.
pub(crate) fn write_wide_integer(out: &mut String, integer: Wide, base: Base, group: u8) {
    let base = if integer.is_negative { Base::Decimal } else { base };
    out.push_str(match base {
        Base::Decimal if integer.is_negative => "-",
        Base::Decimal => "",
        Base::Hex => "0x",
        Base::Octal => "0o",
        Base::Binary => "0b",
    });
    let (magnitude, radix) = (integer.magnitude, u128::from(base.radix()));
    for place in (0..=magnitude.checked_ilog(radix).unwrap_or(0)).rev() {
        out.push(digit((magnitude / radix.pow(place) % radix) as u8));
        if place > 0 && place.is_multiple_of(group.into()) {
            out.push('_');
        }
    }
}

pub(super) fn digit(value: u8) -> char {
    char::from(b"0123456789ABCDEF"[usize::from(value)])
}

/// Writes the shortest digits that read back as `float`.
pub(crate) fn write_float(out: &mut String, float: f64) {
    if float.is_finite() {
        out.push_str(zmij::Buffer::new().format_finite(float));
    } else if float.is_nan() {
        // The sign of a NaN depends on the CPU and the host that made it, so it is not written.
        out.push_str("nan");
    } else {
        out.push_str(if float < 0.0 { "-inf" } else { "inf" });
    }
}

/// Writes a host's own digits for `float` if they are a decimal number with that value, and
/// otherwise the shortest ones.
pub(super) fn write_float_as(out: &mut String, float: f64, digits: &str) {
    let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits).as_bytes();
    let whole = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
    // Rust's grammar is TOML's but for `01`, `.5`, `5.`, `inf` and `nan`.
    let is_toml = (whole == 1 || (whole > 1 && unsigned[0] != b'0'))
        && !matches!(unsigned[whole..], [b'.'] | [b'.', b'e' | b'E', ..]);
    if !(is_toml && float.is_finite() && crate::float::nearest(digits) == Some(float)) {
        return write_float(out, float);
    }
    out.push_str(digits);
    if whole == unsigned.len() {
        out.push_str(".0");
    }
}
