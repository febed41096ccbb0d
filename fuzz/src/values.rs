//! Values, styles and options made from the fuzzer's choices.

use tomlrs::{Base, Date, Datetime, EncodeOptions, Newline, Offset, Style, Time, Value};

use crate::choices::Choices;

/// Few, so that they meet again.
pub const KEYS: [&str; 10] = ["a", "b", "c", "d", "e", "1", "a.b", "", "é ü", "#\"\n"];

const PIECES: [&str; 24] = [
    "x",
    "y",
    " ",
    "\"",
    "'",
    "\\",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "#",
    "\"\"\"",
    "'''",
    "\0",
    "\u{1B}",
    "\u{7F}",
    "é",
    "🍵",
    "\u{FEFF}",
    "\u{85}",
    "[a]",
    "a = 1",
    ",",
    "a run of more than sixteen bytes",
];

pub fn text(choices: &mut Choices<'_>) -> String {
    match choices.below(8) {
        7 => String::from_utf8_lossy(choices.bytes(12)).into_owned(),
        count => (0..count).map(|_| choices.pick(&PIECES)).collect(),
    }
}

pub fn key(choices: &mut Choices<'_>) -> String {
    if choices.one_in(16) { text(choices) } else { choices.pick(&KEYS).to_owned() }
}

fn datetime(choices: &mut Choices<'_>) -> Option<Datetime> {
    let year = choices.pick(&[2024, 0, 1, 1900, 9999]);
    let date = Date { year, month: 1 + choices.byte() % 12, day: 1 + choices.byte() % 31 };
    let time = Time {
        hour: choices.byte() % 24,
        minute: choices.byte() % 60,
        second: choices.byte() % 61,
        nanosecond: choices.pick(&[0, 1, 500_000_000, 123_456_000, 999_999_999]),
    };
    let offset = choices.pick(&[0, 60, -1, 1439, -1439].map(Offset::Minutes));
    let (date, time, offset) = choices.pick(&[
        (Some(date), None, None),
        (None, Some(time), None),
        (Some(date), Some(time), None),
        (Some(date), Some(time), Some(Offset::Z)),
        (Some(date), Some(time), Some(offset)),
    ]);
    Datetime::new(date, time, offset).ok()
}

fn style(choices: &mut Choices<'_>) -> Style {
    (0..=choices.below(3)).fold(Style::new(), |style, _| match choices.below(11) {
        0 => style.inline(true),
        1 => style.block(true),
        2 => style.section(true),
        3 => style.literal(true),
        4 => style.multiline(true),
        5 => style.base(choices.pick(&[Base::Hex, Base::Octal, Base::Binary])),
        6 => style.group(choices.pick(&[3, 1, 4, 255])),
        7 => style.items_per_line(choices.pick(&[2, 1, usize::MAX])),
        8 => style.comment(text(choices)),
        9 => style.dotted(true),
        _ => style.trailing_comment(text(choices)),
    })
}

/// What values to make.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub depth: usize,
    pub styles: bool,
    pub nulls: bool,
}

impl Recipe {
    pub fn table(self, choices: &mut Choices<'_>) -> Value {
        (0..choices.below(5)).map(|_| (key(choices), self.value(choices))).collect()
    }

    pub fn value(self, choices: &mut Choices<'_>) -> Value {
        let inner = Self { depth: self.depth.saturating_sub(1), ..self };
        let value = match choices.below(if self.depth == 0 { 8 } else { 14 }) {
            0 => choices.pick(&[1, 2, 3, 0, -1, 255, 1_000_000, i64::MIN, i64::MAX]).into(),
            1 | 2 => text(choices).into(),
            3 => choices.one_in(2).into(),
            4 => choices.pick(&[1.0, 0.5, -0.0, 1e16, 1e-7, f64::NAN, f64::NEG_INFINITY]).into(),
            5 => datetime(choices).map_or(false.into(), Value::from),
            6 if self.nulls && choices.one_in(4) => Value::Null,
            6 => (choices.bits() as i64).into(),
            7 => f64::from_bits(choices.bits()).into(),
            8 | 9 => (0..choices.below(6)).map(|_| inner.value(choices)).collect(),
            10 => (0..=choices.below(3)).map(|_| inner.table(choices)).collect(),
            _ => inner.table(choices),
        };
        if self.styles && choices.one_in(4) { value.styled(style(choices)) } else { value }
    }
}

pub fn encode_options(choices: &mut Choices<'_>) -> EncodeOptions {
    EncodeOptions::new()
        .indent(choices.pick(&["    ", "", "\t", " "]))
        .indent_tables(choices.one_in(2))
        .line_width(choices.pick(&[80, 0, 10, 30, usize::MAX]))
        .items_per_line(choices.pick(&[1, 2, usize::MAX]))
        .sort_keys(choices.one_in(2))
        .newline(choices.pick(&[Newline::Lf, Newline::CrLf]))
        .multiline_strings(choices.one_in(2))
        .align_entries(choices.one_in(2))
        .align_comments(choices.one_in(2))
        .pad_arrays(choices.one_in(2))
        .final_newline(choices.one_in(2))
}
