//! A changed string in the manner of the old one: its quotes, and the escapes and line
//! continuations of the parts that did not change.

use std::ops::Range;

use crate::options::Grammar;
use crate::{Tree, encode, parser};

/// The most cells that a comparison of two strings may fill.
const MOST_CELLS: usize = 1 << 20;

/// Keeping escapes takes about 35 bytes of memory for each byte, so a longer string is written anew.
const LONGEST_RESPELLED: usize = 4 << 20;

/// `old_text` is how `old` is written.
pub(super) fn string_like(
    old_text: &str,
    old: &str,
    new: &str,
    newline: &str,
    grammar: Grammar,
) -> String {
    let literal = old_text.starts_with('\'');
    let multiline = old_text.starts_with("'''") || old_text.starts_with("\"\"\"");
    if !literal && old.len().max(new.len()) <= LONGEST_RESPELLED && old_text.contains('\\') {
        let text = Spelling::read(old_text, old, multiline).respell(new, newline);
        // Kept quotes could meet and end the string, for one.
        if reads_as(&text, new, grammar) {
            return text;
        }
    }
    let mut text = String::new();
    encode::write_string(&mut text, new, literal, multiline, newline);
    // A line break right after the quotes is no part of the value, so it is a matter of habit.
    if multiline && old_text[3..].starts_with(['\r', '\n']) {
        if !new.contains('\n') {
            text.insert_str(3, newline);
        }
    } else if multiline && old_text.contains('\n') && new.find('\n').is_some_and(|at| at > 0) {
        text.replace_range(3..3 + newline.len(), "");
    }
    text
}

fn reads_as(text: &str, string: &str, grammar: Grammar) -> bool {
    let line = ["_=", text].concat();
    parser::parse_text(&line, grammar, None).is_ok_and(|arena| {
        let tree = Tree::new(line.as_str().into(), arena, grammar);
        tree.root().len() == 1 && tree.get("_").and_then(|it| it.as_str()) == Some(string)
    })
}

/// How each character of a basic string is written.
struct Spelling<'t> {
    text: &'t str,
    string: &'t str,
    multiline: bool,
    /// Where the content starts, after the quotes and a line break that follows them.
    start: usize,
    /// For each character, its offset in `string` and its place in `text`; then the same for the
    /// closing quotes. What lies between two places is a line continuation.
    places: Vec<(usize, Range<usize>)>,
}

impl<'t> Spelling<'t> {
    fn read(text: &'t str, string: &'t str, multiline: bool) -> Self {
        let quotes = if multiline { 3 } else { 1 };
        let content = &text[quotes..];
        let after_break = content.strip_prefix('\n').or(content.strip_prefix("\r\n"));
        let start = text.len() - after_break.unwrap_or(content).len();
        let (mut at, mut places) = (start, Vec::new());
        for (offset, character) in string.char_indices().chain([(string.len(), '"')]) {
            while let [b'\\', b' ' | b'\t' | b'\r' | b'\n', ..] = text.as_bytes()[at..] {
                at = text.len() - text[at + 1..].trim_start_matches([' ', '\t', '\r', '\n']).len();
            }
            let length = match text.as_bytes()[at..] {
                _ if offset == string.len() => quotes,
                [b'\\', b'x', ..] => 4,
                [b'\\', b'u', ..] => 6,
                [b'\\', b'U', ..] => 10,
                [b'\\' | b'\r', ..] => 2,
                _ => character.len_utf8(),
            };
            places.push((offset, at..at + length));
            at += length;
        }
        Self { text, string, multiline, start, places }
    }

    fn index(&self, offset: usize) -> usize {
        self.places.partition_point(|place| place.0 < offset)
    }

    /// The line continuation ahead of the character with this index.
    fn continuation(&self, index: usize) -> &'t str {
        let end = index.checked_sub(1).map_or(self.start, |previous| self.places[previous].1.end);
        &self.text[end..self.places[index].1.start]
    }

    fn respell(&self, new: &str, newline: &str) -> String {
        let mut out = self.text[..self.start].to_owned();
        let escapes = self.escapes();
        let (mut written, mut pending) = (0, self.continuation(0));
        let end = (self.string.len()..self.string.len(), new.len());
        for (old, at) in shared_parts(self.string, new).into_iter().chain([end]) {
            for character in new[written..at].chars() {
                // A continuation would swallow white space, so it waits for the end of that.
                if !character.is_ascii_whitespace() {
                    out += std::mem::take(&mut pending);
                }
                match escapes.iter().find(|escape| escape.0 == character) {
                    Some((_, escape)) => out += escape,
                    None => self.write_new(&mut out, character, newline),
                }
            }
            let (first, next) = (self.index(old.start), self.index(old.end));
            let own = Some(self.continuation(first)).filter(|own| !own.is_empty() && first > 0);
            let last = &self.places[next.max(first + 1) - 1].1;
            let kept = &self.text[self.places[first].1.start..last.end];
            if !kept.starts_with([' ', '\t', '\r', '\n']) {
                out += own.unwrap_or(pending);
            }
            out += kept;
            (written, pending) = (at + old.len(), self.continuation(next));
        }
        out
    }

    /// The characters that are always written as an escape, each with that.
    fn escapes(&self) -> Vec<(char, &'t str)> {
        let characters = self.string.chars().zip(&self.places);
        let spelled = || characters.clone().map(|(it, place)| (it, &self.text[place.1.clone()]));
        let mut escapes: Vec<(char, &str)> = Vec::new();
        for escape in spelled().filter(|(_, text)| text.starts_with('\\')) {
            if escapes.len() < 64 && escapes.iter().all(|known| known.0 != escape.0) {
                escapes.push(escape);
            }
        }
        escapes
            .retain(|escape| spelled().all(|(it, text)| it != escape.0 || text.starts_with('\\')));
        escapes
    }

    fn write_new(&self, out: &mut String, character: char, newline: &str) {
        match character {
            '\n' if self.multiline => out.push_str(newline),
            '"' if self.multiline && !out.ends_with("\"\"") => out.push('"'),
            '\t' if self.multiline => out.push('\t'),
            _ => {
                let mut quoted = String::new();
                encode::write_string(
                    &mut quoted,
                    character.encode_utf8(&mut [0; 4]),
                    false,
                    false,
                    "",
                );
                out.push_str(&quoted[1..quoted.len() - 1]);
            }
        }
    }
}

/// The stretches of `old` that `new` has too, each with its offset there: a longest common
/// subsequence of words, or of lines where words are too many.
fn shared_parts(old: &str, new: &str) -> Vec<(Range<usize>, usize)> {
    let mut parts: Vec<(Range<usize>, usize)> = Vec::new();
    let ends_word = |it: char| !it.is_alphanumeric();
    let words = |text| -> Vec<&str> {
        let pieces = str::split_inclusive(text, ends_word);
        let halves =
            pieces.flat_map(|it| <[_; 2]>::from(it.split_at(it.trim_end_matches(ends_word).len())));
        halves.filter(|half| !half.is_empty()).collect()
    };
    let lines = |text| -> Vec<&str> { str::split_inclusive(text, '\n').collect() };
    let (by_words, is_whole) = common(&words(old), &words(new));
    let pairs = if is_whole { by_words } else { common(&lines(old), &lines(new)).0 };
    let offset = |text: &str, part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    for (was, is) in pairs {
        let (start, at) = (offset(old, was), offset(new, is));
        match parts.last_mut() {
            Some((range, last)) if range.end == start && *last + range.len() == at => {
                range.end += was.len()
            }
            _ => parts.push((start..start + was.len(), at)),
        }
    }
    parts
}

/// The pieces that two lists have in common, in order. If the lists differ in too much, only those
/// at their ends, and false.
fn common<'o, 'n>(old: &[&'o str], new: &[&'n str]) -> (Vec<(&'o str, &'n str)>, bool) {
    let front = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let back = old[front..]
        .iter()
        .rev()
        .zip(new[front..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    let (left, right) = (&old[front..old.len() - back], &new[front..new.len() - back]);
    let mut pairs: Vec<_> = old[..front].iter().copied().zip(new.iter().copied()).collect();
    let columns = right.len() + 1;
    let is_whole = (left.len() + 1).saturating_mul(columns) <= MOST_CELLS;
    if is_whole {
        // The length of the longest common subsequence from each pair of places on.
        let mut lengths = vec![0u16; (left.len() + 1) * columns];
        for (i, j) in
            (0..left.len()).rev().flat_map(|i| (0..right.len()).rev().map(move |j| (i, j)))
        {
            let at = i * columns + j;
            lengths[at] = match left[i] == right[j] {
                true => lengths[at + columns + 1] + 1,
                false => lengths[at + columns].max(lengths[at + 1]),
            };
        }
        let (mut i, mut j) = (0, 0);
        while i < left.len() && j < right.len() {
            if left[i] == right[j] {
                pairs.push((left[i], right[j]));
                (i, j) = (i + 1, j + 1);
            } else if lengths[(i + 1) * columns + j] >= lengths[i * columns + j + 1] {
                i += 1;
            } else {
                j += 1;
            }
        }
    }
    pairs.extend(
        old[old.len() - back..].iter().copied().zip(new[new.len() - back..].iter().copied()),
    );
    (pairs, is_whole)
}
