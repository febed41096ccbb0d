//! What a string in an array is known by, once it has changed: its start.

use super::align::Pair;
use super::rows::Elements;

/// Old strings with their first word and their index, sorted so that like starts are neighbours.
pub(super) struct Strings<'a>(Vec<(&'a str, &'a str, usize)>);

/// Whether two strings have the same first word, and how many bytes they start alike with.
type SharedStart = (bool, usize);

impl<'a> Strings<'a> {
    pub fn new(elements: &'a dyn Elements, indexes: impl Iterator<Item = usize>) -> Self {
        let entry = |index| elements.text(index).map(|text| (first_word(text), text, index));
        let mut sorted: Vec<_> = indexes.filter_map(entry).collect();
        sorted.sort_unstable();
        Self(sorted)
    }

    /// Pairs each of the `new` strings with the one old string that shares its longest start. With
    /// `needs_words`, that start must hold a whole word.
    pub fn pairs(&self, elements: &dyn Elements, new: &[usize], needs_words: bool) -> Vec<Pair> {
        let mut best = vec![None::<(SharedStart, usize)>; self.0.len()];
        for &index in new {
            let closest = elements.text(index).and_then(|text| self.closest(text, needs_words));
            if let Some((start, place)) = closest
                && best[place].is_none_or(|(longest, _)| start > longest)
            {
                best[place] = Some((start, index));
            }
        }
        let chosen = self.0.iter().zip(best).filter_map(|(old, best)| Some((old.2, best?.1)));
        let mut pairs: Vec<_> = chosen.collect();
        pairs.sort_unstable_by_key(|&(_, new)| new);
        pairs
    }

    fn closest(&self, text: &str, needs_words: bool) -> Option<(SharedStart, usize)> {
        let word = first_word(text);
        let start_with = |place: usize| {
            let (old_word, old, _) = self.0[place];
            let length = old.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
            (old_word == word && !word.is_empty(), length)
        };
        let middle = self.0.partition_point(|old| (old.0, old.1) < (word, text));
        let near = middle.saturating_sub(2)..self.0.len().min(middle + 2);
        let (start, place) = near.clone().map(|place| (start_with(place), place)).max()?;
        if near.filter(|&other| start_with(other) == start).count() > 1 {
            return None;
        }
        let ((shares_word, length), old) = (start, self.0[place].1);
        let is_long = length >= 3 && 2 * length >= old.len().min(text.len());
        let ends_word = |text: &str| {
            let in_word = |at: usize| text.as_bytes().get(at).is_some_and(|&byte| is_in_word(byte));
            !in_word(length) || !in_word(length - 1)
        };
        let is_enough =
            shares_word || is_long && (!needs_words || ends_word(old) && ends_word(text));
        is_enough.then_some((start, place))
    }
}

/// The name in `numpy>=2` or `left-pad@1`.
fn first_word(text: &str) -> &str {
    &text[..text.bytes().position(|byte| !is_in_word(byte)).unwrap_or(text.len())]
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || byte == b'-' || byte == b'_'
}

/// The string without the version that ends it, as in `numpy>=2`, `left-pad@1` and `org.mill:gear:1`.
fn name_of(text: &str) -> &str {
    let operator = text.find(['<', '>', '=', '!', '~', '^', '[', ';']);
    let is_version = |&at: &usize| text[at + 1..].starts_with(|first: char| first.is_ascii_digit());
    let end = operator.or_else(|| text.rfind([':', '@']).filter(is_version));
    text[..end.unwrap_or(text.len())].trim_end()
}

/// Whether the two differ only in their version.
pub(super) fn have_one_name(old: &str, new: &str) -> bool {
    !name_of(old).is_empty() && name_of(old) == name_of(new)
}

/// Whether `comment` speaks of `old` by a name that `new` has not.
pub(super) fn names_only_old(comment: &str, old: &str, new: &str) -> bool {
    const SHORTEST_NAME: usize = 3;
    let name = name_of(old);
    let last_part = name.rsplit([':', '/']).next().unwrap_or(name);
    let is_telling = last_part.len() >= SHORTEST_NAME && last_part.contains(char::is_alphabetic);
    is_telling && mentions(comment, last_part) && !mentions(new, last_part)
}

fn mentions(text: &str, name: &str) -> bool {
    let (text, name) = (text.to_ascii_lowercase(), name.to_ascii_lowercase());
    let is_edge = |byte: Option<&u8>| !byte.is_some_and(|&byte| is_in_word(byte));
    text.match_indices(&name).any(|(start, _)| {
        is_edge(text.as_bytes()[..start].last()) && is_edge(text.as_bytes().get(start + name.len()))
    })
}
