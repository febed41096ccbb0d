//! Regions: the lines between two markers, which often belong to another program.
//!
//! ```toml
//! # >>> lamp >>>     ← opens a region, since a later line closes it alike
//! lamp = true
//! # <<< lamp <<<
//! # End of the day   ← prose: nothing opens it
//! until = 18:00:00
//! ```

use std::ops::Range;

use super::kinds::{self, words_of};
use super::{LineId, LineKind, Lines, commented_header, commented_key};

/// How many markers a search for a partner passes.
const SEARCHED: usize = 256;

/// A longer comment is no marker.
const LONGEST_MARKER: usize = 200;

/// The comments that open and close a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub opener: LineId,
    pub closer: LineId,
}

/// The signs that pair with each other.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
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
    /// `<x>` and `</x>`.
    Tags,
}

/// A comment that would open or close a region, if it had a partner.
#[derive(Clone, Debug)]
pub(crate) struct Marker {
    family: Family,
    opens: bool,
    /// The word that opens or closes, as it is written. Empty for a symbol.
    word: String,
    /// The word stands as it would in a sentence.
    is_ordinary: bool,
    /// The other words in lower case, each followed by a space.
    name: String,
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
        let mut name = kinds::spaced_words(before) + &kinds::spaced_words(after);
        name.drain(..if name.starts_with("of ") { "of ".len() } else { 0 });
        Some(Self { family, opens, word: word.to_owned(), is_ordinary, name })
    }

    /// Whether both speak of the same region. One of them may say more than the other.
    fn is_like(&self, other: &Self) -> bool {
        if self.family != other.family {
            return false;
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
    match text.trim_matches(['-', '=', '*', '#', ' ']).as_bytes() {
        [b'<', b'/', .., b'>'] => Some((Family::Tags, false)),
        [b'<', first, .., b'>'] if first.is_ascii_alphabetic() => Some((Family::Tags, true)),
        bytes => of(bytes.first_chunk::<3>()?).or_else(|| of(bytes.last_chunk::<3>()?)),
    }
}

/// The same for a word that opens or closes, and its place.
fn word(text: &str) -> Option<(Family, bool, Range<usize>)> {
    let bytes = text.as_bytes();
    // `camelCase` is two words.
    let parts_words = |at: usize| match (bytes.get(at.wrapping_sub(1)), bytes.get(at)) {
        (Some(a), Some(b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => {
            a.is_ascii_lowercase() && b.is_ascii_uppercase()
        }
        _ => true,
    };
    let word_at = |start: usize, word: &str| {
        let at = start..start.wrapping_add(word.len());
        let is_there = bytes.get(at.clone())?.eq_ignore_ascii_case(word.as_bytes());
        (is_there && parts_words(at.start) && parts_words(at.end)).then_some(at)
    };
    let region = match bytes.first()? | 0x20 {
        b'r' => word_at(0, "region").map(|at| (Family::Region, true, at)),
        b'e' => word_at(0, "endregion").map(|at| (Family::Region, false, at)),
        _ => None,
    };
    // A switch follows a name of one word, and ends the comment.
    let switch = || {
        let end = text.len();
        let (word, opens) = match bytes.last_chunk::<3>()?.map(|it| it | 0x20) {
            [b'o', b'f', b'f'] => ("off", true),
            [_, b'o', b'n'] => ("on", false),
            [b'b', b'l', b'e'] if word_at(end.wrapping_sub(7), "disable").is_some() => {
                ("disable", true)
            }
            [b'b', b'l', b'e'] => ("enable", false),
            _ => return None,
        };
        let at = word_at(end.wrapping_sub(word.len()), word)?;
        let name = text[..at.start].trim_end();
        (!name.is_empty() && !name.contains(' ')).then_some((Family::Switch, opens, at))
    };
    let bound = |start: usize| {
        let (word, opens) = match bytes[start..].first_chunk::<3>()?.map(|it| it | 0x20) {
            [b'b', b'e', b'g'] => ("begin", true),
            [b's', b't', b'a'] => ("start", true),
            [b'e', b'n', b'd'] => ("end", false),
            [b's', b't', b'o'] => ("stop", false),
            _ => return None,
        };
        Some((Family::Begin, opens, word_at(start, word)?))
    };
    region.or_else(switch).or_else(|| likely_starts(bytes).find_map(bound))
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

impl dyn Lines + '_ {
    /// The region that a comment opens or closes.
    pub fn region_of(&self, comment: LineId) -> Option<Region> {
        Marker::of(self.text(comment))?;
        let (markers, index) = (self.markers(), self.markers_before(comment));
        let (_, own) = markers.get(index).filter(|marker| marker.0 == comment)?;
        if !own.opens {
            return self.region_closed_by(index);
        }
        let closers = (index + 1..markers.len()).take(SEARCHED);
        closers
            .filter(|&at| markers[at].1.is_like(own))
            .filter_map(|at| self.region_closed_by(at))
            .find(|region| region.opener == comment)
    }

    /// The innermost region around a place, which may be any that `precedes` knows.
    pub fn region_around(&self, place: LineId) -> Option<Region> {
        (self.markers_before(place)..self.markers().len())
            .take(SEARCHED)
            .filter_map(|index| self.region_closed_by(index))
            .find(|region| self.precedes(region.opener, place))
    }

    /// The markers from `first` to `last` whose partners are not among them.
    pub fn markers_that_reach_out(&self, first: LineId, last: LineId) -> Vec<(LineId, Region)> {
        let is_inside = |line| !self.precedes(line, first) && !self.precedes(last, line);
        let markers = self.markers()[self.markers_before(first)..].iter().map(|marker| marker.0);
        markers
            .take_while(|&line| is_inside(line))
            .filter_map(|line| Some((line, self.region_of(line)?)))
            .filter(|(_, region)| !is_inside(region.opener) || !is_inside(region.closer))
            .collect()
    }

    /// Whether a marker closes a region that has no header in it.
    pub(super) fn closes_within_section(&self, marker: LineId) -> bool {
        self.region_of(marker).filter(|region| region.closer == marker).is_some_and(|region| {
            let mut inside = self.earlier(marker).take_while(|&line| line != region.opener);
            inside.all(|line| self.kind(line) != LineKind::Header)
        })
    }

    fn markers_before(&self, place: LineId) -> usize {
        self.markers().partition_point(|marker| self.precedes(marker.0, place))
    }

    /// Markers of one name nest like brackets.
    fn region_closed_by(&self, index: usize) -> Option<Region> {
        let markers = self.markers();
        let (closer, own) = Some(&markers[index]).filter(|it| !it.1.opens && self.has(it.0))?;
        let mut depth = 1;
        let earlier = markers[..index].iter().rev().take(SEARCHED);
        let mut alike = earlier.filter(|(line, other)| other.is_like(own) && self.has(*line));
        let (opener, other) = alike.find(|(_, other)| {
            depth += if other.opens { -1 } else { 1 };
            depth == 0
        })?;
        let region = Region { opener: *opener, closer: *closer };
        (!self.describe_settings(region, [other, own])).then_some(region)
    }

    /// Whether two comments that pair by their words are rather about the keys below them, as with
    /// `# Start of the offer` and `# End of the offer`, or `# default: off` and `# default: on`.
    fn describe_settings(&self, Region { opener, closer }: Region, markers: [&Marker; 2]) -> bool {
        let entry_below = |line| {
            let below = self.later(line).take(8).find(|&it| !self.is_comment_line(it));
            below.filter(|&it| self.kind(it) == LineKind::Entry)
        };
        let (Some(first), Some(second)) = (entry_below(opener), entry_below(closer)) else {
            return false;
        };
        let is_capitalised = kinds::is_capitalised(self.text(opener));
        if markers[0].family == Family::Switch {
            let ends_description =
                |line| self.previous(line).is_some_and(|it| self.is_comment_line(it));
            return is_capitalised
                || markers[0].name.starts_with("default")
                || ends_description(opener) && ends_description(closer);
        }
        let is_in_key = |marker: &Marker, entry| {
            marker.word.ends_with(char::is_lowercase)
                && kinds::mentions(self.text(entry), &marker.word)
        };
        let are_neighbours = self.code_after(first) == Some(second);
        let is_sentence =
            is_capitalised && markers.iter().all(|it| it.is_ordinary && it.name == markers[0].name);
        is_in_key(markers[0], first) && is_in_key(markers[1], second)
            || is_sentence && are_neighbours && markers[0].word.eq_ignore_ascii_case("start")
    }
}
