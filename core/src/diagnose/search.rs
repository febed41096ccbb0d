//! Searches for any of some ASCII characters, which are given as a string.
//!
//! The standard library's searches are compiled again for each closure and each length of array.
//! These exist once, which matters to the size of the WebAssembly module and of C programs.

pub(super) const BLANKS: &str = " \t";
pub(super) const SPACE: &str = " \t\r\n";
pub(super) const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub(super) const DIGITS: &str = "0123456789";
pub(super) const HEX_DIGITS: &str = "0123456789abcdefABCDEF";
pub(super) const BARE: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_-";
pub(super) const QUOTES: &str = "\"'";

/// A letter or a digit of any script, roughly: Unicode's tables would weigh more than they are worth.
pub(super) fn is_wordy(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '\u{C0}'..='\u{2FF}' | '\u{370}'..='\u{1FFF}' | '\u{3040}'..='\u{D7FF}')
}

/// The offset of the first character that passes `test`.
#[inline(never)]
pub(super) fn first_where(text: &str, test: fn(char) -> bool) -> Option<usize> {
    text.char_indices().find(|&(_, character)| test(character)).map(|(at, _)| at)
}

pub(super) trait Search {
    fn starts_in(&self, set: &str) -> bool;
    fn ends_in(&self, set: &str) -> bool;
    fn has_any(&self, set: &str) -> bool;
    /// True of the empty text.
    fn has_only(&self, set: &str) -> bool;
    fn count_any(&self, set: &str) -> usize;
    /// The text after its leading characters of `set`.
    fn skip_any(&self, set: &str) -> &str;
    /// The text before its trailing characters of `set`.
    fn drop_any(&self, set: &str) -> &str;
    /// Its leading characters of `set`, and the rest.
    fn split_run(&self, set: &str) -> (&str, &str);
    /// The text before its first character of `set`, or all of it.
    fn up_to(&self, set: &str) -> &str;
    /// The text after its last character of `set`, or all of it.
    fn after_last(&self, set: &str) -> &str;
    /// The text before the first `word`, or all of it. Words are short, so this is linear.
    fn up_to_word(&self, word: &str) -> &str;
    fn has_word(&self, word: &str) -> bool;
    /// The text on each side of the first `mark`.
    fn cut(&self, mark: char) -> Option<(&str, &str)>;
    /// Whether it is one of `words`, which spaces part, in any case.
    fn is_among(&self, words: &str) -> bool;
    /// The text with `with` in place of each `mark`.
    fn swap(&self, mark: char, with: &str) -> String;
}

fn is_in(set: &str, byte: u8) -> bool {
    set.bytes().any(|member| member == byte)
}

/// The length of the run at the start of `text` whose bytes are in `set`, or else are not.
#[inline(never)]
fn leading(text: &str, set: &str, inside: bool) -> usize {
    text.bytes().position(|byte| is_in(set, byte) != inside).unwrap_or(text.len())
}

/// The start of such a run at the end of `text`.
#[inline(never)]
fn trailing(text: &str, set: &str, inside: bool) -> usize {
    text.bytes().rposition(|byte| is_in(set, byte) != inside).map_or(0, |before| before + 1)
}

impl Search for str {
    #[inline(never)]
    fn starts_in(&self, set: &str) -> bool {
        self.bytes().next().is_some_and(|byte| is_in(set, byte))
    }

    #[inline(never)]
    fn ends_in(&self, set: &str) -> bool {
        self.bytes().next_back().is_some_and(|byte| is_in(set, byte))
    }

    #[inline(never)]
    fn has_any(&self, set: &str) -> bool {
        leading(self, set, false) < self.len()
    }

    #[inline(never)]
    fn has_only(&self, set: &str) -> bool {
        leading(self, set, true) == self.len()
    }

    #[inline(never)]
    fn count_any(&self, set: &str) -> usize {
        self.bytes().filter(|&byte| is_in(set, byte)).count()
    }

    #[inline(never)]
    fn skip_any(&self, set: &str) -> &str {
        self.split_run(set).1
    }

    #[inline(never)]
    fn drop_any(&self, set: &str) -> &str {
        &self[..trailing(self, set, true)]
    }

    #[inline(never)]
    fn split_run(&self, set: &str) -> (&str, &str) {
        self.split_at(leading(self, set, true))
    }

    #[inline(never)]
    fn up_to(&self, set: &str) -> &str {
        &self[..leading(self, set, false)]
    }

    #[inline(never)]
    fn after_last(&self, set: &str) -> &str {
        &self[trailing(self, set, false)..]
    }

    #[inline(never)]
    fn up_to_word(&self, word: &str) -> &str {
        let found = self.as_bytes().windows(word.len()).position(|it| it == word.as_bytes());
        &self[..found.unwrap_or(self.len())]
    }

    #[inline(never)]
    fn has_word(&self, word: &str) -> bool {
        self.up_to_word(word).len() < self.len()
    }

    #[inline(never)]
    fn cut(&self, mark: char) -> Option<(&str, &str)> {
        self.split_once(mark)
    }

    #[inline(never)]
    fn is_among(&self, words: &str) -> bool {
        words.split(' ').any(|word| word.eq_ignore_ascii_case(self))
    }

    #[inline(never)]
    fn swap(&self, mark: char, with: &str) -> String {
        let mut swapped = String::new();
        for character in self.chars() {
            if character == mark { swapped.push_str(with) } else { swapped.push(character) }
        }
        swapped
    }
}
