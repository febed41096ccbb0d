//! Valid documents in odd layouts: split tables, interleaved dotted keys, comments in every gap.

use crate::choices::Choices;
use crate::preserved::MARKERS;

/// Spellings of the keys in [`crate::values::KEYS`].
const KEYS: [&str; 14] = [
    "a",
    "b",
    "c",
    "d",
    "a",
    "b",
    "e",
    "1",
    "'a'",
    "\"\\u0062\"",
    "\"a.b\"",
    "''",
    "'é ü'",
    "\"#\\\"\\n\"",
];

const SCALARS: [&str; 24] = [
    "1",
    "2",
    "3",
    "\"x\"",
    "'y'",
    "true",
    "0xFF",
    "0o7",
    "0b1",
    "1_000_000",
    "+1",
    "1.0",
    "5e-1",
    "-0.0",
    "nan",
    "\"\"",
    "\"# \\\" ,]}\"",
    "'''x'''",
    "\"\"\"\nx\n\n[a]\n\"\"\"",
    "'''\n# y\n'''",
    "\"\"\"x \\\n  y\"\"\"",
    "2024-01-01",
    "2024-01-01 00:00:00.500Z",
    "00:00",
];

/// An input that starts with this byte holds its document as text, up to the first byte that is not UTF-8.
const VERBATIM: u8 = 0xFE;

pub fn document(choices: &mut Choices<'_>) -> String {
    let habits = choices.byte();
    if habits == VERBATIM {
        let text = choices.0.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        choices.bytes(text.len() + 1);
        return if tomlrs::decode(text).is_ok() { text.into() } else { String::new() };
    }
    let mut text = String::from(if habits & 7 == 7 { "\u{FEFF}" } else { "" });
    let mut writer = Writer { choices, comments: 0, markers: 0 };
    for _ in 0..writer.choices.below(20) {
        let line = writer.line();
        let newline = match habits >> 3 & 3 {
            2 => "\r\n",
            3 => writer.choices.pick(&["\n", "\r\n"]),
            _ => "\n",
        };
        let longer = text.clone() + &line.replace('\n', newline);
        if tomlrs::decode(&longer).is_ok() {
            text = longer;
        }
    }
    if habits >> 5 & 3 == 3 {
        text.truncate(text.trim_end_matches(['\r', '\n']).len());
    }
    text
}

struct Writer<'a, 'b> {
    choices: &'a mut Choices<'b>,
    /// Comments are numbered, so that each can be followed through the edits.
    comments: usize,
    /// How many of the two markers of a region are written.
    markers: usize,
}

impl Writer<'_, '_> {
    fn space(&mut self) -> &'static str {
        self.choices.pick(&["", "", "", " ", "  ", "\t"])
    }

    fn comment(&mut self) -> String {
        self.comments += 1;
        let starts =
            [" note ", "", "# ", " ], \"'} = ", " a = ", " Title ", " --- ", ":schema ", " [a] #"];
        format!("#{}{}", self.choices.pick(&starts), self.comments)
    }

    fn key(&mut self, parts: &[usize]) -> String {
        let dot = self.choices.pick(&[".", ".", ".", " . "]);
        let parts = 0..self.choices.pick(parts);
        parts.map(|_| self.choices.pick(&KEYS)).collect::<Vec<_>>().join(dot)
    }

    /// Enough entries for a table or an array to get an index.
    fn many(&mut self, before: &str, after: &str) -> String {
        (0..self.choices.below(40)).map(|number| format!("{before}{number}{after}")).collect()
    }

    fn line(&mut self) -> String {
        let indent = self.space();
        let content = match self.choices.below(10) {
            3 if self.choices.one_in(16) => return self.many("k", " = 1\n"),
            0..=3 => self.key_value(3),
            4 | 5 => format!("[{1}{}{1}]", self.key(&[1, 2, 2, 3]), self.space()),
            6 | 7 => format!("[[{1}{}{1}]]", self.key(&[1, 1, 2, 3]), self.space()),
            8 | 9 if self.markers < MARKERS.len() && self.choices.one_in(2) => {
                self.markers += 1;
                return format!("{}\n", MARKERS[self.markers - 1]);
            }
            8 => return format!("{indent}{}\n", self.comment()),
            _ => return format!("{indent}\n"),
        };
        let comment = if self.choices.one_in(3) { self.comment() } else { String::new() };
        format!("{indent}{content}{}{comment}\n", self.space())
    }

    fn key_value(&mut self, depth: usize) -> String {
        let key = self.key(&[1, 1, 1, 2, 2, 3]);
        format!("{key}{}{}", self.choices.pick(&[" = ", "=", "   =\t"]), self.value(depth))
    }

    fn value(&mut self, depth: usize) -> String {
        match self.choices.below(if depth == 0 { 1 } else { 4 }) {
            1 if self.choices.one_in(32) => format!("[{}]", self.many("", ", ")),
            0 | 1 => self.choices.pick(&SCALARS).into(),
            2 => format!("[{}]", self.list(|writer| writer.value(depth - 1))),
            _ => format!("{{{}}}", self.list(|writer| writer.key_value(depth - 1))),
        }
    }

    /// What is between two brackets: on one line, one entry a line, or with anything in any gap.
    fn list(&mut self, entry: impl Fn(&mut Self) -> String) -> String {
        let layout = self.choices.below(3);
        let count = self.choices.below(5);
        let mut text = String::new();
        for place in 1..=count {
            text += &self.gap(layout, "  ");
            text += &entry(self);
            if layout == 2 {
                text += &self.gap(layout, "");
            }
            if place < count || self.choices.one_in(2) {
                text.push(',');
            }
        }
        text + &self.gap(layout, "")
    }

    fn gap(&mut self, layout: usize, indent: &str) -> String {
        if layout == 0 || layout == 2 && !self.choices.one_in(3) {
            return self.space().into();
        }
        match self.choices.below(6) {
            0 | 1 => format!("\n{indent}"),
            2 => format!(" {}\n{indent}", self.comment()),
            3 => format!("\n{indent}{}\n{indent}", self.comment()),
            4 => format!("\n\n{indent}"),
            _ => format!("\n{}\n\n{indent}", self.comment()),
        }
    }
}
