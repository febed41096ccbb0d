//! The small things in which other libraries lay out TOML differently, so that a program that moves
//! from one of them writes the same bytes. Which value is inline, a block or a section is a matter
//! of styles, as always.

use super::text;
use crate::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Conventions {
    /// What stands inside `[]` and `{}`.
    pub empty_padding: &'static str,
    /// A comma follows the last element of a block array.
    pub trailing_comma: bool,
    /// A block array is spread even if it is empty, and a blank line follows it.
    pub spacious_blocks: bool,
    pub header_gap: HeaderGap,
    /// Arrays of tables follow all tables.
    pub arrays_last: bool,
    /// An empty array with the style `section` is an array of no tables, and leaves an empty line.
    pub empty_sections: bool,
    /// An empty line of a comment is `# `.
    pub padded_comments: bool,
    pub lowercase_hex: bool,
    /// Seconds that are zero are left out, as TOML 1.1 allows.
    pub short_times: bool,
    pub escapes: Escapes,
}

/// Where a blank line stands above a header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HeaderGap {
    ExceptAtStart,
    /// Nor directly below the parent's header.
    BetweenSiblings,
    /// Also at the start, above each of its comments, and in place of the keys of an empty table.
    Everywhere,
}

/// What a basic string escapes. With any but `Ours`, a multi-line string starts below its quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escapes {
    Ours,
    /// Every quote of a multi-line string.
    AllQuotes,
    /// No tab, but all other control characters of Unicode. A key with a `"` gets single quotes.
    AllControls,
}

impl Conventions {
    pub const OURS: Self = Conventions {
        empty_padding: "",
        trailing_comma: true,
        spacious_blocks: false,
        header_gap: HeaderGap::ExceptAtStart,
        arrays_last: false,
        empty_sections: false,
        padded_comments: false,
        lowercase_hex: false,
        short_times: false,
        escapes: Escapes::Ours,
    };

    /// Those of tomlkt 0.4.
    pub const TOMLKT: Self = Conventions {
        empty_padding: "  ",
        trailing_comma: false,
        header_gap: HeaderGap::Everywhere,
        arrays_last: true,
        padded_comments: true,
        escapes: Escapes::AllQuotes,
        ..Self::OURS
    };

    /// Those of ktoml 0.7.
    pub const KTOML: Self = Conventions {
        empty_padding: " ",
        trailing_comma: false,
        spacious_blocks: true,
        header_gap: HeaderGap::BetweenSiblings,
        empty_sections: true,
        padded_comments: true,
        short_times: true,
        escapes: Escapes::AllControls,
        ..Self::OURS
    };

    /// Writes one part of a key, and `after` it.
    #[inline(always)]
    pub fn write_key(&self, out: &mut String, key: &str, after: &'static str) {
        if !scan::append_bare_key(out, "", key, after) {
            self.write_quoted_key(out, key);
            out.push_str(after);
        }
    }

    fn write_quoted_key(&self, out: &mut String, key: &str) {
        let literal = self.escapes == Escapes::AllControls && key.contains('"');
        self.write_string(out, key, literal, false, "");
    }

    #[inline]
    pub fn write_string(
        &self,
        out: &mut String,
        string: &str,
        literal: bool,
        multiline: bool,
        newline: &str,
    ) {
        let start = out.len();
        text::write_string(out, string, literal, multiline, newline);
        if self.escapes != Escapes::Ours {
            self.respell(out, start, multiline.then_some(newline));
        }
    }

    /// Changes the escapes of the string from `start` on, which is multi-line if it has a `newline`.
    #[cold]
    fn respell(&self, out: &mut String, start: usize, newline: Option<&str>) {
        let written = out.split_off(start);
        let (quotes, rest) = written.split_at(if newline.is_some() { 3 } else { 1 });
        let content = &rest[..rest.len() - quotes.len()];
        out.push_str(quotes);
        out.extend(newline.filter(|newline| !content.starts_with(newline)));
        let mut characters = content.chars();
        while let Some(character) = characters.next() {
            match (character, self.escapes) {
                _ if quotes.starts_with('\'') => out.push(character),
                ('"', Escapes::AllQuotes) => out.push_str("\\\""),
                ('\u{80}'..='\u{9F}', Escapes::AllControls) => {
                    out.push_str(&format!("\\u{:04x}", u32::from(character)));
                }
                ('\\', escapes) => match (characters.next(), escapes) {
                    (Some('t'), Escapes::AllControls) => out.push('\t'),
                    (Some('u'), Escapes::AllControls) => {
                        out.push_str("\\u");
                        out.extend(characters.by_ref().take(4).map(|it| it.to_ascii_lowercase()));
                    }
                    (escaped, _) => out.extend(['\\'].into_iter().chain(escaped)),
                },
                _ => out.push(character),
            }
        }
        out.push_str(quotes);
    }
}
