//! Numbers as people and other languages write them.

use std::ops::Range;

use super::cursor::Cursor;
use super::search::{BLANKS, DIGITS, LETTERS, Search};
use super::values::bare_text;
use super::wording::{code, not_a, or_quote, with_example, write};
use crate::{Error, ErrorKind};

/// What is wrong with a number, and what to do.
type Finding = (&'static str, String);

/// Longer text is no misspelling of a number, and is not copied to try repairs on.
const LONGEST: usize = 64;

/// Explains `word`, which starts here, if it was meant as a number or begins like one.
#[cold]
pub(super) fn misspelled(cursor: Cursor<'_>, word: &str) -> Option<Error> {
    if word.len() > LONGEST {
        return None;
    }
    if word.starts_in("0")
        && let Some(error) = split_by_comma(cursor)
    {
        return Some(error);
    }
    let checks = [special_float, prefixed, separators, leading_zero, point, several_points, other];
    let (problem, hint) = checks.iter().find_map(|check| check(cursor, word))?;
    Some(not_a(cursor, word, "number", problem, hint))
}

/// The digits here follow a comma inside a number, which the parser took for a separator.
pub(super) fn split_by_comma(cursor: Cursor<'_>) -> Option<Error> {
    const NUMERIC: &str = "0123456789,.";
    let behind = cursor.behind();
    let before = behind.drop_any(NUMERIC);
    let before = before.len() - usize::from(before.ends_in("+-"));
    let digits = cursor.ahead().split_run(NUMERIC).0.len();
    let start = cursor.moved_to(cursor.at - (behind.len() - before));
    let word = start.until(cursor.at + digits).drop_any(",");
    let is_whole = bare_text(cursor).len() <= digits && start.at + word.len() > cursor.at;
    // In `[1,2,03]` the commas do separate.
    let is_list = cursor.in_array() && word.count_any(",") > 1 && !is_grouped(word, ',');
    if !is_whole || is_list || word.len() > LONGEST || !word.has_any(",") {
        return None;
    }
    let (problem, hint) = separators(start, word)?;
    Some(not_a(start, word, "number", problem, hint))
}

fn split_sign(word: &str) -> (&str, &str) {
    word.split_at(usize::from(word.starts_in("+-")))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.has_only(DIGITS)
}

/// Whether `word` is digits in groups of three, as in `1,234,567`.
fn is_grouped(word: &str, separator: char) -> bool {
    split_sign(word).1.cut(separator).is_some_and(|(first, rest)| {
        is_digits(first)
            && first.len() <= 3
            && !first.starts_in("0")
            && rest.split(separator).all(|group| group.len() == 3 && is_digits(group))
    })
}

/// The finding, if `repaired` is a value.
fn repair(cursor: Cursor<'_>, problem: &'static str, repaired: &str) -> Option<Finding> {
    cursor.accepts(repaired).then(|| (problem, write(repaired)))
}

fn special_float(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    let (sign, name) = split_sign(word);
    let given = name.skip_any(".");
    let name = given
        .is_among("inf infinity")
        .then_some("inf")
        .or(given.is_among("nan").then_some("nan"))?;
    repair(cursor, "the special floats are `inf` and `nan`", &format!("{sign}{name}"))
}

fn prefixed(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    let (sign, unsigned) = split_sign(word);
    let (prefix, digits) = unsigned.split_at_checked(2)?;
    let (lower, allowed) = match prefix {
        "0x" | "0X" => ("0x", "`0x` must be followed by the digits 0 to 9 and a to f"),
        "0o" | "0O" => ("0o", "`0o` must be followed by the digits 0 to 7"),
        "0b" | "0B" => ("0b", "`0b` must be followed by the digits 0 and 1"),
        _ => return None,
    };
    if !cursor.accepts(&format!("{lower}{}", digits.swap('_', ""))) {
        Some((allowed, or_quote("correct the digits", word)))
    } else if !sign.is_empty() {
        Some((
            "only a decimal number can have a sign",
            "leave it out, or write the number in decimal".into(),
        ))
    } else if prefix != lower {
        repair(cursor, "its prefix must be lower case", &format!("{lower}{digits}"))
    } else {
        None
    }
}

/// Commas, points, spaces and apostrophes between digits, as the world's locales place them.
fn separators(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    const DECIMAL: &str = "the decimal separator is a point, not a comma";
    const GROUPS: &str = "only `_` may group digits";
    if is_grouped(word, ',') && word.count_any(",") == 1 {
        let (whole, fraction) = (word.swap(',', "_"), word.swap(',', "."));
        let hint = format!("write `{whole}` for thousands, or `{fraction}` for a decimal comma");
        return Some(("a number cannot hold a comma", hint));
    }
    for (group, decimal) in
        [(',', '.'), (' ', '.'), ('\'', '.'), ('\u{2019}', '.'), (' ', ','), ('.', ',')]
    {
        let (whole, fraction) = word.cut(decimal).unwrap_or((word, "0"));
        // Without a decimal comma, several points more likely make a version or an address.
        if is_grouped(whole, group) && is_digits(fraction) && (group != '.' || whole != word) {
            let repaired = whole.swap(group, "_") + &word[whole.len()..].swap(',', ".");
            return repair(
                cursor,
                if word[whole.len()..].starts_in(",") { DECIMAL } else { GROUPS },
                &repaired,
            );
        }
    }
    let (whole, fraction) = word.cut(',')?;
    let is_fraction = fraction.starts_in(DIGITS);
    let zero = if split_sign(whole).1.is_empty() { "0" } else { "" };
    let digits = &fraction[..fraction.len() - fraction.after_last(DIGITS).len()];
    let (problem, remedy) =
        repair(cursor, DECIMAL, &format!("{whole}{zero}.{digits}")).filter(|_| is_fraction)?;
    let hint = if digits != fraction {
        or_quote(&remedy, word)
    } else if cursor.accepts(whole) && cursor.accepts(fraction) {
        format!("{remedy}; a list goes in brackets: `[{whole}, {fraction}]`")
    } else {
        remedy
    };
    Some((problem, hint))
}

fn leading_zero(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    let (sign, unsigned) = split_sign(word);
    let digits = unsigned.strip_prefix('0')?.skip_any("0_");
    let zero = if digits.starts_in(DIGITS) { "" } else { "0" };
    let repaired = format!("{sign}{zero}{digits}");
    const PROBLEM: &str = "it has a leading zero";
    let Some((problem, mut remedy)) =
        repair(cursor, PROBLEM, &repaired).filter(|_| repaired != word)
    else {
        return is_digits(word).then(|| (PROBLEM, with_example("put it in quotes", word)));
    };
    let octal = format!("0o{digits}");
    if word.len() == 4 && digits.len() == 3 && cursor.accepts(&octal) {
        remedy += &format!(", or `{octal}` for octal");
    }
    Some((problem, with_example(&format!("{remedy}; to keep the zeros, put it in quotes"), word)))
}

fn point(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    let (before, after) = word.cut('.')?;
    if split_sign(before).1.is_empty() && !after.is_empty() {
        repair(cursor, "a digit must come before the point", &format!("{before}0.{after}"))
    } else if after.is_empty() || after.starts_in("eE") {
        repair(cursor, "a digit must follow the point", &format!("{before}.0{after}"))
    } else {
        None
    }
}

fn several_points(_: Cursor<'_>, word: &str) -> Option<Finding> {
    let mut parts = word.split('.');
    let starts_with_digit = |part: &str| part.starts_in("0123456789x*");
    if !(is_digits(parts.next()?) && is_digits(parts.next()?) && starts_with_digit(parts.next()?)) {
        return None;
    }
    let mut hint = with_example("a version or an address is a string, so put it in quotes", word);
    if is_grouped(word, '.') && parts.next().is_none() {
        hint += &format!("; for thousands, write `{}`", word.swap('.', "_"));
    }
    Some(("it has more than one point", hint))
}

fn other(cursor: Cursor<'_>, word: &str) -> Option<Finding> {
    let (number, suffix) = word.split_run("0123456789+-._");
    let suffix = suffix.skip_any(BLANKS);
    let is_unit = (1..=7).contains(&suffix.len())
        && (suffix.has_only(LETTERS)
            || !suffix.has_any(DIGITS) && !suffix.is_ascii()
            || suffix == "%");
    let unsigned = split_sign(word).1;
    if word.has_any("_") && cursor.accepts(&word.swap('_', "")) && !unsigned.starts_in(LETTERS) {
        repair(cursor, "each `_` must stand between two digits", &word.swap('_', ""))
    } else if unsigned.starts_in(" ") && unsigned.len() < word.len() {
        repair(cursor, "the sign must touch the digits", &word.swap(' ', ""))
    } else if !unsigned.starts_in(DIGITS) {
        None
    } else if suffix.drop_any("+-").is_among("e") && cursor.accepts(number) {
        Some(("its exponent has no digits", or_quote("add them, as in `1e6`", word)))
    } else if is_unit && !split_sign(number).1.has_any("-") && cursor.accepts(number) {
        let remedy = write(number) + " alone";
        Some(("a number cannot have a unit or a suffix", or_quote(&remedy, word)))
    } else if word.has_only("0123456789 _.+-*/()")
        && [" + ", " - ", "*", " / "].iter().any(|it| word.has_word(it))
    {
        Some(("TOML does no arithmetic", or_quote("write the result", word)))
    } else {
        None
    }
}

pub(super) fn integer_out_of_range(cursor: Cursor<'_>, range: Range<usize>) -> Error {
    let message = format!("the integer {} is out of range", code(&cursor.text[range.clone()]));
    let hint = match cursor.grammar.big_integers {
        true => "a big integer has 128 bits; write a larger one as a float, or in quotes",
        false => {
            "an integer has 64 bits, from -9223372036854775808 to 9223372036854775807; write a larger one as a float, or in quotes"
        }
    };
    cursor.error_in(ErrorKind::OutOfRange, range, message).with_hint(hint)
}

pub(super) fn float_out_of_range(cursor: Cursor<'_>, range: Range<usize>) -> Error {
    let word = &cursor.text[range.clone()];
    let message = format!("the float {} is out of range", code(word));
    let hint = or_quote("a float reaches about 1.8e308, and infinity is written `inf`", word);
    cursor.error_in(ErrorKind::OutOfRange, range, message).with_hint(hint)
}
