//! Numbers and dates in the manner of another's text.

use crate::value::big_integer::Wide;
use crate::{Base, Datetime, encode};

/// Keeps the base, the grouping, a plus sign, the case of hex digits and a padding with zeros.
pub(super) fn integer_like(model: &str, integer: Wide) -> String {
    let base = match model.get(..2) {
        _ if integer.is_negative => Base::Decimal,
        Some("0x") => Base::Hex,
        Some("0o") => Base::Octal,
        Some("0b") => Base::Binary,
        _ => Base::Decimal,
    };
    let mut text =
        String::from(if model.starts_with('+') && !integer.is_negative { "+" } else { "" });
    encode::write_wide_integer(&mut text, integer, base, 0);
    let digits_start =
        if base == Base::Decimal { usize::from(text.starts_with(['+', '-'])) } else { 2 };
    let mut digits = text.split_off(digits_start);
    if base != Base::Decimal {
        let width = model[2..].bytes().filter(|&byte| byte != b'_').count();
        if model[2..].starts_with('0') {
            digits.insert_str(0, &"0".repeat(width.saturating_sub(digits.len())));
        }
        if model[2..].contains(|digit: char| digit.is_ascii_lowercase()) {
            digits.make_ascii_lowercase();
        }
    }
    text + &grouped_like(model, &digits)
}

fn grouped_like(model: &str, digits: &str) -> String {
    let group = model.rsplit_once('_').map_or(usize::MAX, |(_, group)| group.len());
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(group) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}

/// Keeps an exponent or the lack of one, a plus sign, the grouping, and a padding with zeros.
pub(super) fn float_like(model: &str, float: f64) -> String {
    let mut shortest = String::new();
    encode::write_float(&mut shortest, float.abs());
    let sign = if float.is_sign_negative() {
        "-"
    } else if model.starts_with('+') {
        "+"
    } else {
        ""
    };
    if float.is_nan() {
        return shortest;
    } else if float.is_infinite() || model.ends_with(['f', 'n']) {
        return sign.to_owned() + &shortest;
    }
    let (digits, point) = digits_and_point(&shortest);
    let (mantissa, exponent) = model.split_at(model.find(['e', 'E']).unwrap_or(model.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // Zeros at the end of a longer fraction are there for the width.
    let places = if fraction.ends_with('0') { fraction.len() } else { 0 };
    let zeros = |count: isize| "0".repeat(count.max(0) as usize);
    let padded =
        |fraction: &str| fraction.to_owned() + &zeros(places as isize - fraction.len() as isize);

    if !exponent.is_empty() && !digits.is_empty() {
        let (fraction, power) = (padded(&digits[1..]), point - 1);
        let written = exponent[1..].trim_start_matches(['+', '-']);
        let power_sign = if power < 0 {
            "-"
        } else if exponent.contains('+') {
            "+"
        } else {
            ""
        };
        let mut magnitude = String::new();
        encode::write_integer(&mut magnitude, power.abs() as i64, Base::Decimal, 0);
        let width = if written.starts_with('0') { written.len() } else { 0 };
        let padding = zeros(width as isize - magnitude.len() as isize);
        let dot = if fraction.is_empty() { "" } else { "." };
        return [
            sign,
            &digits[..1],
            dot,
            &fraction,
            &exponent[..1],
            power_sign,
            &padding,
            &magnitude,
        ]
        .concat();
    }
    if !(-9..=16).contains(&point) {
        return sign.to_owned() + &shortest;
    }
    let all = zeros(1 - point) + &digits + &zeros(point - digits.len() as isize);
    let (before, after) = all.split_at(point.max(1) as usize);
    [sign, &grouped_like(whole, before), ".", &padded(if after.is_empty() { "0" } else { after })]
        .concat()
}

/// The significant digits of a positive float, and how many of them precede the decimal point.
fn digits_and_point(text: &str) -> (String, isize) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole, fraction].concat();
    let leading_zeros = all.len() - all.trim_start_matches('0').len();
    let point = whole.len() as isize - leading_zeros as isize + exponent.parse().unwrap_or(0);
    let digits = all.trim_matches('0');
    (digits.to_owned(), if digits.is_empty() { 0 } else { point })
}

/// Keeps a space or a `t` after the date, and the spelling of the offset zero.
pub(super) fn datetime_like(model: &str, datetime: Datetime) -> String {
    let mut text = String::new();
    datetime.write(&mut text);
    for (usual, own) in [("T", " "), ("T", "t"), ("Z", "z"), ("Z", "+00:00"), ("+00:00", "Z")] {
        if model.contains(own) {
            text = text.replace(usual, own);
        }
    }
    text
}
