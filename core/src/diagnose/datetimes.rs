//! Dates and times as people write them, and those that do not exist.

use super::cursor::Cursor;
use super::search::{BLANKS, DIGITS, Search};
use super::wording::{not_a, or_quote, write};
use crate::Error;
use crate::parser::read_datetime;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

const YEAR_FIRST: &str = "write the year, the month and the day, in that order, as YYYY-MM-DD";

/// Longer text is no misspelling of a date, and is not copied to try repairs on.
const LONGEST: usize = 64;

/// What is wrong with a date or a time, and what to do.
type Finding = (String, String);

/// Explains `word`, which starts here, if it was meant as a date or a time.
#[cold]
pub(super) fn misspelled(cursor: Cursor<'_>, word: &str) -> Option<Error> {
    if word.len() > LONGEST {
        return None;
    }
    let (what, (problem, hint)) = match date(word).or_else(|| month_in_words(word)) {
        Some(finding) => (if word.has_any(":") { "date-time" } else { "date" }, finding),
        None => ("time", time(word, "", word)?),
    };
    Some(not_a(cursor, word, what, &problem, hint))
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_run(DIGITS)
}

fn two_digits(digits: &str) -> String {
    "00".get(digits.len()..).unwrap_or_default().to_owned() + digits
}

fn is_datetime(text: &str) -> bool {
    read_datetime(text.as_bytes(), 0).is_ok_and(|read| read.end == text.len())
}

/// The name of the month that one or two `digits` stand for.
fn month_name(digits: &str) -> Option<&'static str> {
    let number = digits.bytes().take(3).fold(0, |sum, digit| sum * 10 + usize::from(digit - b'0'));
    MONTHS.get(number.wrapping_sub(1)).copied()
}

/// Advice to write `repaired` if that is a date or a time, and else the `general` advice.
fn write_or(repaired: &str, general: &str) -> String {
    if is_datetime(repaired) { write(repaired) } else { general.into() }
}

fn date(word: &str) -> Option<Finding> {
    let (first, rest) = split_digits(word);
    let separator = rest.chars().next().filter(|_| rest.starts_in("-/."))?;
    let (second, rest) = split_digits(&rest[1..]);
    let is_short = |digits: &str| matches!(digits.len(), 1 | 2);
    let is_month = |digits: &str| is_short(digits) && month_name(digits).is_some();
    let Some((third, rest)) = rest.strip_prefix(separator).map(split_digits) else {
        let lacks_day = separator == '-' && first.len() == 4 && is_month(second) && rest.is_empty();
        return lacks_day
            .then(|| ("it has no day".into(), or_quote("write it as YYYY-MM-DD", word)));
    };
    let ends = rest.is_empty() || rest.starts_in(" Tt");
    if !is_short(second) {
        return None;
    }
    if first.len() != 4 || !is_short(third) {
        // `01/02/2024` is in January or in February, so no repair is offered. `1.2.34` is a version.
        let has_year =
            third.len() == 4 && third.starts_in("12") || third.len() == 2 && separator != '.';
        let is_date = is_short(first) && has_year && ends && (is_month(first) || is_month(second))
            || first.len() == 4 && separator == '-' && is_month(second) && third.len() < 4 && ends;
        return is_date.then(|| misordered(YEAR_FIRST, word));
    }
    let day = format!("{first}-{}-{}", two_digits(second), two_digits(third));
    if !word.starts_with(&day) {
        let remedy = write_or(&format!("{day}{rest}"), YEAR_FIRST);
        let is_date = separator != '.' || ends && second.len() == 2 && third.len() == 2;
        return is_date.then(|| misordered(&remedy, word));
    }
    if !is_datetime(&day) {
        return Some(no_such_day(first, second));
    }
    after_date(word, &day, rest)
}

fn no_such_day(year: &str, month: &str) -> Finding {
    let exists = |day: &&str| is_datetime(&format!("{year}-{month}-{day}"));
    match month_name(month).zip(["31", "30", "29", "28"].into_iter().find(exists)) {
        Some((name, days)) => {
            (format!("{name} {year} has {days} days"), format!("write a day from 01 to {days}"))
        }
        None => ("the month must be from 01 to 12".into(), YEAR_FIRST.into()),
    }
}

/// `rest` follows a sound date.
fn after_date(word: &str, day: &str, rest: &str) -> Option<Finding> {
    let clock = rest.skip_any("Tt \t_-:,/@");
    let joint = &rest[..rest.len() - clock.len()];
    if matches!(joint, "T" | "t" | " ") {
        let start = &word[..word.len() - clock.len()];
        let is_time = joint != " " || clock.starts_in(DIGITS);
        let general =
            || ("its time must be HH:MM:SS".into(), format!("write it like `{day}T09:30:00`"));
        time(word, start, clock).or_else(|| is_time.then(general))
    } else if rest == "Z" || rest.starts_in("+") {
        Some((
            "an offset needs a time".into(),
            write_or(&format!("{day}T00:00:00{rest}"), "add one"),
        ))
    } else {
        let repaired = format!("{day}T{clock}");
        let problem = "`T` or one space must join the date and the time";
        is_datetime(&repaired).then(|| (problem.into(), write(&repaired)))
    }
}

/// `clock` is the end of `word`, after `date` and its `T` or after nothing.
fn time(word: &str, date: &str, clock: &str) -> Option<Finding> {
    let (hour, rest) = split_digits(clock);
    let (minute, rest) = split_digits(rest.strip_prefix(':')?);

    let is_address = clock.count_any(":") > 2 && clock.has_only("0123456789abcdefABCDEF:");
    if !matches!(hour.len(), 1 | 2)
        || minute.len() != 2 && date.is_empty() && !rest.starts_in(":")
        || is_address
    {
        return None;
    }
    let zone = rest.skip_any("0123456789:.,");
    let seconds = &rest[..rest.len() - zone.len()];
    let with = |seconds: &str, zone: &str| {
        format!("{date}{}:{}{seconds}{zone}", two_digits(hour), two_digits(minute))
    };
    let (problem, remedy) = if zone.skip_any(BLANKS).is_among("am pm") {
        ("TOML has no AM or PM", "use the 24-hour clock, as in `19:30:00`".into())
    } else if hour.len() != 2 || minute.len() != 2 || seconds.len() == 2 {
        let seconds = if seconds.len() == 2 { seconds.swap(':', ":0") } else { seconds.into() };
        let repaired = with(&seconds, zone);
        (
            "hour, minute and second have two digits each",
            write_or(&repaired, "write it as HH:MM:SS"),
        )
    } else if seconds.len() > 4 && seconds[3..].starts_in(",:") {
        let repaired = with(&format!("{}.{}", &seconds[..3], &seconds[4..]), zone);
        (
            "a point must come before the fraction of a second",
            write_or(&repaired, "write it as HH:MM:SS.fff"),
        )
    } else if !zone.is_empty()
        && !date.is_empty()
        && is_datetime(&with(seconds, ""))
        && !is_offset(zone)
    {
        let general = "write `Z` for UTC, or an offset such as `+01:00`, right after the time";
        (
            "its offset must be `Z`, `+HH:MM` or `-HH:MM`",
            write_or(&with(seconds, &as_offset(zone)), general),
        )
    } else {
        let why = read_datetime(word.as_bytes(), 0).err()?;
        let forms = "write a time from `00:00:00` to `23:59:59`; after a date, `Z` or an offset such as `+01:00` may follow";
        (why, forms.into())
    };
    Some((problem.into(), if date.is_empty() { or_quote(&remedy, word) } else { remedy }))
}

fn is_offset(zone: &str) -> bool {
    matches!(zone.as_bytes(), [b'Z' | b'z'] | [b'+' | b'-', _, _, b':', _, _])
}

/// The offset that ` UTC`, `+0100` or ` +01` stands for.
fn as_offset(zone: &str) -> String {
    let zone = zone.skip_any(BLANKS);
    match zone.split_at_checked(3) {
        Some(("UTC" | "GMT", "")) => "Z".into(),
        Some((hours, minutes)) if !zone.has_any(":") => format!("{hours}:{}", two_digits(minutes)),
        _ => zone.into(),
    }
}

/// `1 March 2024`, `Mar 1, 2024` or `01-Mar-2024`.
fn month_in_words(word: &str) -> Option<Finding> {
    const JOINTS: &str = " -,/.";
    let (mut rest, mut day, mut month, mut year) = (word, false, false, false);
    for _ in 0..3 {
        let part = rest.up_to(JOINTS);
        let digits = split_digits(part).0.len();
        day |= matches!(digits, 1 | 2);
        year |= digits == 4;
        month |= MONTHS.iter().any(|name| part.is_among(name) || part.is_among(&name[..3]));
        rest = rest[part.len()..].skip_any(JOINTS);
    }
    (day && month && year && rest.is_empty()).then(|| misordered(YEAR_FIRST, word))
}

fn misordered(remedy: &str, word: &str) -> Finding {
    ("TOML writes dates as YYYY-MM-DD".into(), or_quote(remedy, word))
}
