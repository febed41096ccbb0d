//! How the errors of typed decoding repeat the user's text, and what they offer in its place.

/// How much of a string an error repeats; the caret shows the rest.
pub(crate) const QUOTED_CHARACTERS: usize = 40;
const MOST_NAMES_LISTED: usize = 32;
/// Bounds the quadratic time of [`edit_distance`].
const LONGEST_COMPARED_NAME: usize = 256;

pub(crate) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(QUOTED_CHARACTERS).collect();
    format!("`{}{}`", shown.escape_debug(), if shown.len() < text.len() { "..." } else { "" })
}

/// The hint for a `name` that is none of `known`: the one that was probably meant, or a list.
pub fn suggestion(name: &str, known: &[&str]) -> Option<String> {
    if let Some(nearest) = nearest(name, known) {
        return Some(format!("did you mean {}?", quote(nearest)));
    }
    let listed: Vec<_> = known.iter().take(MOST_NAMES_LISTED).map(|name| quote(name)).collect();
    let more = if listed.len() < known.len() { ", ..." } else { "" };
    (!listed.is_empty()).then(|| format!("expected one of {}{more}", listed.join(", ")))
}

/// The known name that `name` is most likely a slip for.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    if name.len() > LONGEST_COMPARED_NAME {
        return None;
    }
    // Any two letters are one step apart.
    let allowed = (name.len() / 3).max(usize::from(name.len() > 1));
    let similar = known.iter().filter(|known| known.len().abs_diff(name.len()) <= allowed);
    let distances = similar.map(|known| (edit_distance(name.as_bytes(), known.as_bytes()), *known));
    distances.filter(|(distance, _)| *distance <= allowed).min().map(|(_, known)| known)
}

/// Counts insertions, removals, replacements and swaps of neighbours, ignoring case.
fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut before_last = Vec::new();
    let mut last: Vec<usize> = (0..=b.len()).collect();
    for (i, a_byte) in a.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, b_byte) in b.iter().enumerate() {
            let replaced = last[j] + usize::from(!a_byte.eq_ignore_ascii_case(b_byte));
            let is_swap = i > 0 && j > 0 && *a_byte == b[j - 1] && a[i - 1] == *b_byte;
            let swapped = if is_swap { before_last[j - 1] + 1 } else { replaced };
            row.push(replaced.min(swapped).min(last[j + 1] + 1).min(row[j] + 1));
        }
        before_last = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}
