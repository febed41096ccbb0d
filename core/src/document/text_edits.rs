//! What has changed in a text, as edits of whole lines.
//!
//! The lines that stay are a longest common subsequence, by Myers's algorithm. Its time grows with
//! the square of the number of changes, so it takes them a limited number at a time.

use std::borrow::Cow;
use std::collections::HashMap;

use super::Document;
use crate::hash::Seeded;

/// Up to this many moved or repeated lines, the edits are as small as they can be.
const MOST_STEPS: usize = 1024;

/// Text that takes the place of some whole lines; see [`Document::text_edits`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// The offset in bytes at which the lines start in the old text.
    pub start: usize,
    /// The offset just after them. It equals `start` where lines are only added.
    pub end: usize,
    /// The new lines.
    pub text: String,
}

impl Document {
    /// What has changed since the text was read, for an editor that shows that text. The edits are
    /// in order, and do not touch each other.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("fan = true\nheat = 180\n")?;
    /// document.set_in("heat", 200)?;
    /// let edits = document.text_edits();
    /// assert_eq!((edits[0].start, edits[0].end, edits[0].text.as_str()), (11, 22, "heat = 200\n"));
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn text_edits(&self) -> Vec<TextEdit> {
        text_edits(&self.original_text(), &self.print())
    }

    /// The text that the offsets of [`text_edits`](Self::text_edits) index.
    #[doc(hidden)]
    pub fn original_text(&self) -> Cow<'_, str> {
        self.stored.original_text(self.tree.source())
    }
}

/// The edits that turn `old` into `new`.
pub fn text_edits(old: &str, new: &str) -> Vec<TextEdit> {
    let mut numbers = HashMap::with_hasher(Seeded::default());
    let [mut before, mut after] = [old, new].map(|text| lines_of(text, &mut numbers));
    // A line that only one text has is changed, and most changed lines are such.
    let mut is_in = vec![[false; 2]; numbers.len()];
    before.iter().for_each(|line| is_in[line.number][0] = true);
    after.iter().for_each(|line| is_in[line.number][1] = true);
    before.retain(|line| is_in[line.number][1]);
    after.retain(|line| is_in[line.number][0]);

    let (mut edits, mut done) = (Vec::new(), [0, 0]);
    let mut keep = |[end, new_end]: [usize; 2], length: usize| {
        if [end, new_end] != done {
            edits.push(TextEdit { start: done[0], end, text: new[done[1]..new_end].to_owned() });
        }
        done = [end + length, new_end + length];
    };
    let (mut before, mut after) = (&before[..], &after[..]);
    while !before.is_empty() && !after.is_empty() {
        let (kept, [x, y]) = common_lines(before, after);
        for &[x, y] in kept.iter().rev() {
            keep([before[x].start, after[y].start], before[x].length);
        }
        (before, after) = (&before[x..], &after[y..]);
    }
    keep([old.len(), new.len()], 0);
    edits
}

struct Line {
    /// Equal lines have one number.
    number: usize,
    start: usize,
    length: usize,
}

fn lines_of<'t>(text: &'t str, numbers: &mut HashMap<&'t str, usize, Seeded>) -> Vec<Line> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let unused = numbers.len();
        lines.push(Line {
            number: *numbers.entry(line).or_insert(unused),
            start,
            length: line.len(),
        });
        start += line.len();
    }
    lines
}

/// The pairs of lines that stay, from the last to the first, and how many lines of each text that
/// settles. A way through both texts takes a step for each line that it skips in one of them.
fn common_lines(old: &[Line], new: &[Line]) -> (Vec<[usize; 2]>, [usize; 2]) {
    // `ways[steps][removed]`: the furthest place after so many steps, of which so many skip an old
    // line. A way may run off the end of either text, where nothing matches.
    let mut ways: Vec<Vec<[u32; 2]>> = Vec::new();
    // Where such a way is before the lines that it keeps, and how many its last step came from.
    let last_step = |ways: &[Vec<[u32; 2]>], removed: usize| {
        let Some(earlier) = ways.last() else { return ([0, 0], 0) };
        let adding = earlier.get(removed).map(|&[x, y]| ([x, y + 1], removed));
        let removing =
            removed.checked_sub(1).map(|from| ([earlier[from][0] + 1, earlier[from][1]], from));
        let (place, from) = adding.max(removing).unwrap_or_default();
        (place.map(|it| it as usize), from)
    };
    let settled = |&[x, y]: &[u32; 2]| [old.len().min(x as usize), new.len().min(y as usize)];
    let mut removed = loop {
        let row = (0..=ways.len()).map(|removed| {
            let ([x, y], _) = last_step(&ways, removed);
            let pairs = old.iter().skip(x).zip(new.iter().skip(y));
            let kept = pairs.take_while(|(a, b)| a.number == b.number).count();
            [(x + kept) as u32, (y + kept) as u32]
        });
        let row: Vec<_> = row.collect();
        let best =
            (0..row.len()).max_by_key(|&it| settled(&row[it]).iter().sum::<usize>()).unwrap_or(0);
        let is_done = settled(&row[best]) == [old.len(), new.len()] || ways.len() == MOST_STEPS;
        ways.push(row);
        if is_done {
            break best;
        }
    };
    let (mut kept, end) = (Vec::new(), settled(&ways[ways.len() - 1][removed]));
    while let Some(row) = ways.pop() {
        let ([x, y], from) = last_step(&ways, removed);
        kept.extend((0..row[removed][0] as usize - x).rev().map(|more| [x + more, y + more]));
        removed = from;
    }
    (kept, end)
}
