//! Dates and times as people write them, and those that do not exist.

use super::scene::Scene;
use super::wording::{code, or_quote};
use crate::parser::read_datetime;
use crate::{Datetime, Error, ErrorKind};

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
pub(super) fn misspelled(scene: Scene<'_>, word: &str) -> Option<Error> {
    if word.len() > LONGEST {
        return None;
    }
    let (what, (problem, hint)) = match date(word).or_else(|| month_in_words(word)) {
        Some(finding) => (if word.contains(':') { "date-time" } else { "date" }, finding),
        None => ("time", time(word, "", word)?),
    };
    let message = format!("{} is not a {what}: {problem}", code(word));
    Some(scene.error(ErrorKind::InvalidDatetime, word.len(), message).with_hint(hint))
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Advice to write `repaired` if that is a date or a time, and else the `general` advice.
fn write_or(repaired: &str, general: &str) -> String {
    repaired
        .parse::<Datetime>()
        .map_or_else(|_| general.to_owned(), |_| format!("write `{repaired}`"))
}

fn date(word: &str) -> Option<Finding> {
    let (first, rest) = split_digits(word);
    let separator = rest.chars().next().filter(|it| "-/.".contains(*it))?;
    let (second, rest) = split_digits(&rest[1..]);
    let is_short = |digits: &str| matches!(digits.len(), 1 | 2);
    let is_month = |digits: &str| is_short(digits) && matches!(digits.parse(), Ok(1..=12u8));
    let Some((third, rest)) = rest.strip_prefix(separator).map(split_digits) else {
        let lacks_day = separator == '-' && first.len() == 4 && is_month(second) && rest.is_empty();
        return lacks_day
            .then(|| ("it has no day".into(), or_quote("write it as YYYY-MM-DD", word)));
    };
    let ends = rest.is_empty() || rest.starts_with([' ', 'T', 't']);
    if !is_short(second) {
        return None;
    }
    if first.len() != 4 || !is_short(third) {
        // `01/02/2024` is in January or in February, so no repair is offered. `1.2.34` is a version.
        let has_year = third.len() == 4 && third.starts_with(['1', '2'])
            || third.len() == 2 && separator != '.';
        let is_date = is_short(first) && has_year && ends && (is_month(first) || is_month(second))
            || first.len() == 4 && separator == '-' && is_month(second) && third.len() < 4 && ends;
        return is_date
            .then(|| ("TOML writes dates as YYYY-MM-DD".into(), or_quote(YEAR_FIRST, word)));
    }
    let day = format!("{first}-{second:0>2}-{third:0>2}");
    if !word.starts_with(&day) {
        let remedy = write_or(&format!("{day}{rest}"), YEAR_FIRST);
        let is_date = separator != '.' || ends && second.len() == 2 && third.len() == 2;
        return is_date
            .then(|| ("TOML writes dates as YYYY-MM-DD".into(), or_quote(&remedy, word)));
    }
    if day.parse::<Datetime>().is_err() {
        return Some(no_such_day(first, second));
    }
    after_date(word, &day, rest)
}

fn no_such_day(year: &str, month: &str) -> Finding {
    let exists = |day: &u8| format!("{year}-{month}-{day}").parse::<Datetime>().is_ok();
    let name = month.parse::<usize>().ok().and_then(|number| MONTHS.get(number.checked_sub(1)?));
    match name.zip((28..=31).rfind(exists)) {
        Some((name, days)) => {
            (format!("{name} {year} has {days} days"), format!("write a day from 01 to {days}"))
        }
        None => ("the month must be from 01 to 12".into(), YEAR_FIRST.into()),
    }
}

/// `rest` follows a sound date.
fn after_date(word: &str, day: &str, rest: &str) -> Option<Finding> {
    let clock =
        rest.trim_start_matches(|it: char| !it.is_ascii_alphanumeric() || "Tt".contains(it));
    let joint = &rest[..rest.len() - clock.len()];
    if matches!(joint, "T" | "t" | " ") {
        let start = &word[..word.len() - clock.len()];
        let is_time = joint != " " || clock.starts_with(|it: char| it.is_ascii_digit());
        let general =
            || ("its time must be HH:MM:SS".into(), format!("write it like `{day}T09:30:00`"));
        time(word, start, clock).or_else(|| is_time.then(general))
    } else if rest == "Z" || rest.starts_with('+') {
        Some((
            "an offset needs a time".into(),
            write_or(&format!("{day}T00:00:00{rest}"), "add one"),
        ))
    } else {
        let repaired = format!("{day}T{clock}");
        let problem = "`T` or one space must join the date and the time";
        repaired.parse::<Datetime>().ok().map(|_| (problem.into(), format!("write `{repaired}`")))
    }
}

/// `clock` is the end of `word`, after `date` and its `T` or after nothing.
fn time(word: &str, date: &str, clock: &str) -> Option<Finding> {
    let (hour, rest) = split_digits(clock);
    let (minute, rest) = split_digits(rest.strip_prefix(':')?);
    let is_hex = |it: char| it.is_ascii_hexdigit() || it == ':';
    let is_address = clock.matches(':').count() > 2 && clock.chars().all(is_hex);
    if !matches!(hour.len(), 1 | 2)
        || minute.len() != 2 && date.is_empty() && !rest.starts_with(':')
        || is_address
    {
        return None;
    }
    let zone = rest.trim_start_matches(|it: char| it.is_ascii_digit() || ":.,".contains(it));
    let seconds = &rest[..rest.len() - zone.len()];
    let with_zone = |zone: &str| format!("{date}{hour:0>2}:{minute:0>2}{seconds}{zone}");
    let (problem, remedy) = if ["am", "pm"].iter().any(|it| zone.trim().eq_ignore_ascii_case(it)) {
        ("TOML has no AM or PM", "use the 24-hour clock, as in `19:30:00`".into())
    } else if hour.len() != 2 || minute.len() != 2 || seconds.len() == 2 {
        let seconds = if seconds.len() == 2 { seconds.replace(':', ":0") } else { seconds.into() };
        let repaired = format!("{date}{hour:0>2}:{minute:0>2}{seconds}{zone}");
        (
            "hour, minute and second have two digits each",
            write_or(&repaired, "write it as HH:MM:SS"),
        )
    } else if seconds.len() > 4 && seconds[3..].starts_with([',', ':']) {
        let repaired = format!("{date}{hour}:{minute}{}.{}{zone}", &seconds[..3], &seconds[4..]);
        (
            "a point must come before the fraction of a second",
            write_or(&repaired, "write it as HH:MM:SS.fff"),
        )
    } else if !zone.is_empty()
        && !date.is_empty()
        && with_zone("").parse::<Datetime>().is_ok()
        && !is_offset(zone)
    {
        let general = "write `Z` for UTC, or an offset such as `+01:00`, right after the time";
        (
            "its offset must be `Z`, `+HH:MM` or `-HH:MM`",
            write_or(&with_zone(&as_offset(zone)), general),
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
    let zone = zone.trim();
    match zone.split_at_checked(3) {
        Some(("UTC" | "GMT", "")) => "Z".into(),
        Some((hours, minutes)) if !zone.contains(':') => format!("{hours}:{minutes:0>2}"),
        _ => zone.into(),
    }
}

/// `1 March 2024`, `Mar 1, 2024` or `01-Mar-2024`.
fn month_in_words(word: &str) -> Option<Finding> {
    let parts: Vec<_> =
        word.split([' ', '-', ',', '/', '.']).filter(|part| !part.is_empty()).collect();
    let is_month = |part: &str| {
        MONTHS
            .iter()
            .any(|name| part.eq_ignore_ascii_case(name) || part.eq_ignore_ascii_case(&name[..3]))
    };
    let has_digits =
        |counts: &[usize]| parts.iter().any(|part| counts.contains(&split_digits(part).0.len()));
    let is_date = parts.len() == 3
        && parts.iter().any(|part| is_month(part))
        && has_digits(&[4])
        && has_digits(&[1, 2]);
    is_date.then(|| ("TOML writes dates as YYYY-MM-DD".into(), or_quote(YEAR_FIRST, word)))
}
