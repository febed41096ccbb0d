//! Numbers as people and other languages write them.

use std::ops::Range;

use super::scene::Scene;
use super::values::bare_text;
use super::wording::{code, or_quote, with_example};
use crate::{Error, ErrorKind};

/// What is wrong with a number, and what to do.
type Finding = (&'static str, String);

/// Longer text is no misspelling of a number, and is not copied to try repairs on.
const LONGEST: usize = 64;

/// Explains `word`, which starts here, if it was meant as a number or begins like one.
pub(super) fn misspelled(scene: Scene<'_>, word: &str) -> Option<Error> {
    if word.len() > LONGEST {
        return None;
    }
    if word.starts_with('0')
        && let Some(error) = split_by_comma(scene)
    {
        return Some(error);
    }
    let checks = [special_float, prefixed, separators, leading_zero, point, several_points, other];
    let (problem, hint) = checks.iter().find_map(|check| check(scene, word))?;
    let message = format!("{} is not a number: {problem}", code(word));
    Some(scene.error(ErrorKind::InvalidNumber, word.len(), message).with_hint(hint))
}

/// The digits here follow a comma inside a number, which the parser took for a separator.
pub(super) fn split_by_comma(scene: Scene<'_>) -> Option<Error> {
    let is_numeric = |it: char| it.is_ascii_digit() || ",.".contains(it);
    let behind = scene.behind();
    let before = behind.trim_end_matches(is_numeric);
    let before = before.strip_suffix(['+', '-']).unwrap_or(before);
    let digits = scene.ahead().len() - scene.ahead().trim_start_matches(is_numeric).len();
    let start = scene.moved_to(scene.at - (behind.len() - before.len()));
    let word = scene.text[start.at..scene.at + digits].trim_end_matches(',');
    let is_whole = bare_text(scene).len() <= digits && start.at + word.len() > scene.at;
    // In `[1,2,03]` the commas do separate.
    let is_list = scene.in_array() && word.matches(',').count() > 1 && !is_grouped(word, ',');
    if !is_whole || is_list || word.len() > LONGEST || !word.contains(',') {
        return None;
    }
    let (problem, hint) = separators(start, word)?;
    let message = format!("{} is not a number: {problem}", code(word));
    Some(start.error(ErrorKind::InvalidNumber, word.len(), message).with_hint(hint))
}

fn split_sign(word: &str) -> (&str, &str) {
    word.split_at(usize::from(word.starts_with(['+', '-'])))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` is digits in groups of three, as in `1,234,567`.
fn is_grouped(word: &str, separator: char) -> bool {
    split_sign(word).1.split_once(separator).is_some_and(|(first, rest)| {
        is_digits(first)
            && first.len() <= 3
            && !first.starts_with('0')
            && rest.split(separator).all(|group| group.len() == 3 && is_digits(group))
    })
}

/// The finding, if `repaired` is a value.
fn repair(scene: Scene<'_>, problem: &'static str, repaired: &str) -> Option<Finding> {
    scene.accepts(repaired).then(|| (problem, format!("write `{repaired}`")))
}

fn special_float(scene: Scene<'_>, word: &str) -> Option<Finding> {
    let (sign, name) = split_sign(word);
    let name = name.trim_start_matches('.').to_ascii_lowercase();
    let name = ["inf", "nan"].into_iter().find(|it| *it == name.trim_end_matches("inity"))?;
    repair(scene, "the special floats are `inf` and `nan`", &format!("{sign}{name}"))
}

fn prefixed(scene: Scene<'_>, word: &str) -> Option<Finding> {
    let (sign, unsigned) = split_sign(word);
    let (prefix, digits) = unsigned.split_at_checked(2)?;
    let lower = prefix.to_ascii_lowercase();
    let (radix, allowed) = match lower.as_str() {
        "0x" => (16, "`0x` must be followed by the digits 0 to 9 and a to f"),
        "0o" => (8, "`0o` must be followed by the digits 0 to 7"),
        "0b" => (2, "`0b` must be followed by the digits 0 and 1"),
        _ => return None,
    };
    let Ok(size) = i128::from_str_radix(&digits.replace('_', ""), radix) else {
        return Some((allowed, or_quote("correct the digits", word)));
    };
    if !sign.is_empty() {
        repair(scene, "only a decimal number can have a sign", &format!("{sign}{size}"))
    } else if prefix != lower {
        repair(scene, "its prefix must be lower case", &format!("{lower}{digits}"))
    } else {
        None
    }
}

/// Commas, points, spaces and apostrophes between digits, as the world's locales place them.
fn separators(scene: Scene<'_>, word: &str) -> Option<Finding> {
    const DECIMAL: &str = "the decimal separator is a point, not a comma";
    const GROUPS: &str = "only `_` may group digits";
    if is_grouped(word, ',') && word.matches(',').count() == 1 {
        let (whole, fraction) = (word.replace(',', "_"), word.replace(',', "."));
        let hint = format!("write `{whole}` for thousands, or `{fraction}` for a decimal comma");
        return Some(("a number cannot hold a comma", hint));
    }
    for (group, decimal) in
        [(',', '.'), (' ', '.'), ('\'', '.'), ('\u{2019}', '.'), (' ', ','), ('.', ',')]
    {
        let (whole, fraction) = word.split_once(decimal).unwrap_or((word, "0"));
        // Without a decimal comma, several points more likely make a version or an address.
        if is_grouped(whole, group) && is_digits(fraction) && (group != '.' || whole != word) {
            let repaired = whole.replace(group, "_") + &word[whole.len()..].replace(',', ".");
            return repair(
                scene,
                if word[whole.len()..].starts_with(',') { DECIMAL } else { GROUPS },
                &repaired,
            );
        }
    }
    let (whole, fraction) = word.split_once(',')?;
    let is_fraction = fraction.starts_with(|it: char| it.is_ascii_digit());
    let zero = if split_sign(whole).1.is_empty() { "0" } else { "" };
    let digits = fraction.trim_end_matches(|it: char| !it.is_ascii_digit());
    let (problem, remedy) =
        repair(scene, DECIMAL, &format!("{whole}{zero}.{digits}")).filter(|_| is_fraction)?;
    let hint = if digits != fraction {
        or_quote(&remedy, word)
    } else if scene.accepts(whole) && scene.accepts(fraction) {
        format!("{remedy}; a list goes in brackets: `[{whole}, {fraction}]`")
    } else {
        remedy
    };
    Some((problem, hint))
}

fn leading_zero(scene: Scene<'_>, word: &str) -> Option<Finding> {
    let (sign, unsigned) = split_sign(word);
    let digits = unsigned.strip_prefix('0')?.trim_start_matches(['0', '_']);
    let zero = if digits.starts_with(|it: char| it.is_ascii_digit()) { "" } else { "0" };
    let repaired = format!("{sign}{zero}{digits}");
    const PROBLEM: &str = "it has a leading zero";
    let Some((problem, mut remedy)) =
        repair(scene, PROBLEM, &repaired).filter(|_| repaired != word)
    else {
        return is_digits(word).then(|| (PROBLEM, with_example("put it in quotes", word)));
    };
    let octal = format!("0o{digits}");
    if word.len() == 4 && digits.len() == 3 && scene.accepts(&octal) {
        remedy += &format!(", or `{octal}` for octal");
    }
    Some((problem, with_example(&format!("{remedy}; to keep the zeros, put it in quotes"), word)))
}

fn point(scene: Scene<'_>, word: &str) -> Option<Finding> {
    let (before, after) = word.split_once('.')?;
    if split_sign(before).1.is_empty() && !after.is_empty() {
        repair(scene, "a digit must come before the point", &format!("{before}0.{after}"))
    } else if after.is_empty() || after.starts_with(['e', 'E']) {
        repair(scene, "a digit must follow the point", &format!("{before}.0{after}"))
    } else {
        None
    }
}

fn several_points(_: Scene<'_>, word: &str) -> Option<Finding> {
    let mut parts = word.split('.');
    let starts_with_digit =
        |part: &str| part.starts_with(|it: char| it.is_ascii_digit() || "x*".contains(it));
    if !(is_digits(parts.next()?) && is_digits(parts.next()?) && starts_with_digit(parts.next()?)) {
        return None;
    }
    let mut hint = with_example("a version or an address is a string, so put it in quotes", word);
    if is_grouped(word, '.') && parts.next().is_none() {
        hint += &format!("; for thousands, write `{}`", word.replace('.', "_"));
    }
    Some(("it has more than one point", hint))
}

fn other(scene: Scene<'_>, word: &str) -> Option<Finding> {
    let number = word.trim_end_matches(|it: char| it.is_alphabetic() || "%\u{B0}".contains(it));
    let suffix = &word[number.len()..];
    let is_arithmetic = |it: char| it.is_ascii_digit() || " _.+-*/()".contains(it);
    let unsigned = split_sign(word).1;
    if word.contains('_')
        && scene.accepts(&word.replace('_', ""))
        && !unsigned.starts_with(char::is_alphabetic)
    {
        repair(scene, "each `_` must stand between two digits", &word.replace('_', ""))
    } else if unsigned.starts_with(' ') && unsigned.len() < word.len() {
        repair(scene, "the sign must touch the digits", &word.replacen(' ', "", 1))
    } else if !unsigned.starts_with(|it: char| it.is_ascii_digit()) {
        None
    } else if word
        .trim_end_matches(['+', '-'])
        .strip_suffix(['e', 'E'])
        .is_some_and(|it| scene.accepts(it))
    {
        Some(("its exponent has no digits", or_quote("add them, as in `1e6`", word)))
    } else if (1..=7).contains(&suffix.chars().count()) && is_plain_number(scene, number.trim_end())
    {
        let remedy = format!("write `{}` alone", number.trim_end());
        Some(("a number cannot have a unit or a suffix", or_quote(&remedy, word)))
    } else if word.chars().all(is_arithmetic)
        && [" + ", " - ", "*", " / "].iter().any(|it| word.contains(it))
    {
        Some(("TOML does no arithmetic", or_quote("write the result", word)))
    } else {
        None
    }
}

fn is_plain_number(scene: Scene<'_>, word: &str) -> bool {
    scene.accepts(word)
        && split_sign(word).1.bytes().all(|byte| byte.is_ascii_digit() || b"._".contains(&byte))
}

pub(super) fn integer_out_of_range(scene: Scene<'_>, range: Range<usize>) -> Error {
    let message = format!("the integer {} is out of range", code(&scene.text[range.clone()]));
    let hint = format!(
        "an integer has 64 bits, from {} to {}; write a larger one as a float, or in quotes",
        i64::MIN,
        i64::MAX
    );
    scene.error_in(ErrorKind::OutOfRange, range, message).with_hint(hint)
}

pub(super) fn float_out_of_range(scene: Scene<'_>, range: Range<usize>) -> Error {
    let word = &scene.text[range.clone()];
    let message = format!("the float {} is out of range", code(word));
    let hint = or_quote("a float reaches about 1.8e308, and infinity is written `inf`", word);
    scene.error_in(ErrorKind::OutOfRange, range, message).with_hint(hint)
}
