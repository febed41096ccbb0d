//! Which comments could open or close a region, by their text alone, and which of them pair.

use std::ops::Range;

use super::kinds::{self, words_of};
use super::{commented_header, commented_key};

/// A longer comment is no marker.
const LONGEST_MARKER: usize = 200;

/// The signs that pair with each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    /// `BEGIN x` and `END x`, `x:start` and `x:stop`.
    Begin,
    /// `region` and `endregion`.
    Region,
    /// `x: off` and `x: on`.
    Switch,
    /// `>>> x` and `<<< x`.
    Arrows,
    /// `{{{` and `}}}`.
    Folds,
    /// `[[[x` and `[[[end]]]`.
    Brackets,
    /// `<x>` and `</x>`.
    Tags,
}

/// A comment that would open or close a region, if it had a partner.
#[derive(Clone, Debug)]
pub(crate) struct Marker {
    pub(super) family: Family,
    pub(super) opens: bool,
    /// The word that opens or closes, as it is written. Empty for a symbol.
    pub(super) word: String,
    /// The word stands as it would in a sentence.
    pub(super) is_ordinary: bool,
    /// The other words that its partner may repeat, in lower case, each followed by a space.
    pub(super) name: String,
}

impl Marker {
    pub fn of(comment: &str) -> Option<Self> {
        let text = words_of(comment);
        if text.len() > LONGEST_MARKER || matches!(text.as_bytes(), [b'"' | b'\'' | b'|', ..]) {
            return None;
        }
        let (family, opens, at) =
            symbol(text).map(|it| (it.0, it.1, 0..0)).or_else(|| word(text))?;
        if commented_key(comment).or(commented_header(comment)).is_some() {
            return None;
        }
        let (before, word, after) = (&text[..at.start], &text[at.clone()], &text[at.end..]);
        let is_ordinary = word.ends_with(char::is_lowercase)
            && !word.eq_ignore_ascii_case("endregion")
            && text.starts_with(char::is_alphabetic)
            && (before.is_empty() || before.ends_with(' '))
            && (after.is_empty() || after.starts_with([' ', '.', ',']));
        let mut name = match family {
            Family::Brackets => String::new(),
            Family::Switch => kinds::spaced_words(before),
            _ => kinds::spaced_words(before) + &kinds::spaced_words(after),
        };
        name.drain(..if name.starts_with("of ") { "of ".len() } else { 0 });
        Some(Self { family, opens, word: word.to_owned(), is_ordinary, name })
    }

    /// Whether both speak of the same region. One of them may say more than the other.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self.family, other.family) {
            // `Region x` and `End Region`, or `beginRegion` and `endRegion`.
            (Family::Region, Family::Begin) => {
                return self.opens != other.opens && other.name.starts_with("region ");
            }
            (Family::Begin, Family::Region) => return other.is_like(self),
            (Family::Switch, Family::Switch) => return self.name == other.name,
            (own, others) if own != others => return false,
            _ => {}
        }
        let (short, long) = match self.name.len() < other.name.len() {
            true => (&self.name, &other.name),
            false => (&other.name, &self.name),
        };
        let case = |it: &Self| it.word.bytes().take(2).filter(u8::is_ascii_uppercase).count();
        match (self.is_ordinary && other.is_ordinary, short.is_empty()) {
            (true, true) => long.is_empty(),
            (true, false) => long.starts_with(short),
            (false, true) => case(self) == case(other),
            (false, false) => short.split(' ').all(|word| long.split(' ').any(|it| it == word)),
        }
    }
}

/// The family of a marker that is made of symbols, and whether it opens.
fn symbol(text: &str) -> Option<(Family, bool)> {
    let of = |bytes: &[u8]| match bytes {
        b">>>" => Some((Family::Arrows, true)),
        b"<<<" => Some((Family::Arrows, false)),
        b"{{{" => Some((Family::Folds, true)),
        b"}}}" => Some((Family::Folds, false)),
        _ => None,
    };
    let mut bytes = text.as_bytes();
    while let [b'-' | b'=' | b'*' | b'#' | b' ', rest @ ..]
    | [rest @ .., b'-' | b'=' | b'*' | b'#' | b' '] = bytes
    {
        bytes = rest;
    }
    match bytes {
        [b'[', b'[', b'[', rest @ ..] => {
            let rest = rest.trim_ascii_start();
            let closes = rest.get(..4).is_some_and(|it| it.eq_ignore_ascii_case(b"end]"));
            rest.first()?.is_ascii_alphabetic().then_some((Family::Brackets, !closes))
        }
        [b'<', b'/', .., b'>'] => Some((Family::Tags, false)),
        [b'<', first, .., b'>'] if first.is_ascii_alphabetic() => Some((Family::Tags, true)),
        bytes => of(bytes.first_chunk::<3>()?).or_else(|| of(bytes.last_chunk::<3>()?)),
    }
}

/// The family of a word that opens or closes, whether it opens, and its place.
type Sign = (Family, bool, Range<usize>);

fn word(text: &str) -> Option<Sign> {
    let bytes = text.as_bytes();
    let bound = likely_starts(bytes).find_map(|start| bound(bytes, start));
    let Some(other) = region(text).or_else(|| switch(text)) else { return bound };
    // In `BEGIN add-on` and `region:start`, the other word is a part of the name.
    let decides = |(_, _, at): &Sign| match text.get(other.2.end..at.start) {
        Some(gap) => at.end == text.len() && !gap.contains(char::is_alphanumeric),
        None => true,
    };
    bound.filter(decides).or(Some(other))
}

/// The place of `word`, if it stands at `start` in any case. `camelCase` is two words.
fn word_at(bytes: &[u8], start: usize, word: &str) -> Option<Range<usize>> {
    let parts_words = |at: usize| match (bytes.get(at.wrapping_sub(1)), bytes.get(at)) {
        (Some(a), Some(b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => {
            a.is_ascii_lowercase() && b.is_ascii_uppercase()
        }
        _ => true,
    };
    let at = start..start + word.len();
    let is_there = bytes.get(at.clone())?.eq_ignore_ascii_case(word.as_bytes());
    (is_there && parts_words(at.start) && parts_words(at.end)).then_some(at)
}

fn bound(bytes: &[u8], start: usize) -> Option<Sign> {
    let (word, opens) = match bytes[start..].first_chunk::<3>()?.map(|it| it | 0x20) {
        [b'b', b'e', b'g'] => ("begin", true),
        [b's', b't', b'a'] => ("start", true),
        [b'e', b'n', b'd'] => ("end", false),
        [b's', b't', b'o'] => ("stop", false),
        _ => return None,
    };
    Some((Family::Begin, opens, word_at(bytes, start, word)?))
}

fn region(text: &str) -> Option<Sign> {
    let (word, opens) = match text.as_bytes().first()? | 0x20 {
        b'r' => ("region", true),
        b'e' => ("endregion", false),
        _ => return None,
    };
    let at = word_at(text.as_bytes(), 0, word)?;
    let links = [" of ", " to ", " in ", " where "];
    let is_sentence =
        text.starts_with("Re") && links.iter().any(|link| text[at.end..].starts_with(link));
    (!is_sentence).then_some((Family::Region, opens, at))
}

/// A switch follows a name of up to three words, or of one if that starts like a sentence.
fn switch(text: &str) -> Option<Sign> {
    let bytes = text.as_bytes();
    let is_sentence = matches!(bytes, [b'A'..=b'Z', b'a'..=b'z', ..]);
    let mut spaces_left = if is_sentence { 1 } else { 3 };
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'a'..=b'z' | b'0'..=b'9' => continue,
            b' ' if spaces_left > 0 => spaces_left -= 1,
            b'A'..=b'Z' | b':' | b'-' | b'_' | b'.' | b'@' | b'/' => {}
            _ => break,
        }
        let start = at + usize::from(!byte.is_ascii_uppercase());
        let (word, opens) = match bytes[start..].first_chunk::<2>()?.map(|it| it | 0x20) {
            [b'o', b'f'] => ("off", true),
            [b'o', b'n'] => ("on", false),
            [b'd', b'i'] => ("disable", true),
            [b'e', b'n'] => ("enable", false),
            _ => continue,
        };
        let found = word_at(bytes, start, word).filter(|at| {
            start > 0 && may_follow_switch(&text[at.end..], &text[..start], word, is_sentence)
        });
        if let Some(at) = found {
            return Some((Family::Switch, opens, at));
        }
    }
    None
}

/// Whether `rest` is at most a reason or a list of rules, and does not go on with a sentence.
fn may_follow_switch(rest: &str, name: &str, word: &str, is_sentence: bool) -> bool {
    match rest.as_bytes() {
        [] | [b'=' | b':' | b',' | b';' | b'(', ..] => true,
        [b' ', next, ..] if !next.is_ascii_alphanumeric() => true,
        [b' ', ..] if !is_sentence => match word {
            "off" => name.trim_end().ends_with(':'),
            "on" => name.ends_with(':'),
            _ => !name.ends_with(' '),
        },
        _ => false,
    }
}

/// The places where `begin`, `start`, `end` or `stop` may start. Every comment of a file is searched
/// for them, so stretches with none are passed over by a test without a branch, which is vectorised.
fn likely_starts(text: &[u8]) -> impl Iterator<Item = usize> {
    let has_one = |bytes: &[u8; 18]| {
        let mut found = [0; 16];
        for at in 0..16 {
            let [a, b, c] = [bytes[at] | 0x20, bytes[at + 1] | 0x20, bytes[at + 2] | 0x20];
            let is = |word: &[u8; 3]| (a == word[0]) & (b == word[1]) & (c == word[2]);
            found[at] = u8::from(is(b"beg") | is(b"sta") | is(b"end") | is(b"sto"));
        }
        found != [0; 16]
    };
    let is_likely =
        move |&at: &usize| text[at..].first_chunk().or(text.last_chunk()).is_none_or(has_one);
    (0..text.len()).step_by(16).filter(is_likely).flat_map(|at| at..text.len().min(at + 16))
}
