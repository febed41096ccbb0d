//! Whatever the styles and options, the text is TOML 1.0 and holds the data.

use fastrand::Rng;
use tomlrs::{Base, DecodeOptions, EncodeOptions, Newline, Style, Value, Version};

const PIECES: [&str; 20] = [
    "a",
    "key",
    "-",
    " ",
    "\t",
    "\n",
    "\r",
    "\r\n",
    "\"",
    "\"\"\"",
    "'",
    "'''",
    "\\",
    "#",
    ".",
    "\0",
    "\x7f",
    "é",
    "🍵",
    "a run of text, longer than a vector",
];
const DATETIMES: [&str; 4] =
    ["0001-01-01T00:00:00.000000001-23:59", "2024-02-29T12:00:00", "9999-12-31", "23:59:59.5"];

fn text(rng: &mut Rng) -> String {
    (0..rng.usize(..5)).map(|_| rng.choice(PIECES).unwrap()).collect()
}

fn table(rng: &mut Rng, depth: usize) -> Value {
    (0..rng.usize(..5)).map(|_| (text(rng), value(rng, depth))).collect()
}

fn value(rng: &mut Rng, depth: usize) -> Value {
    let value = match rng.u8(..if depth < 4 { 9 } else { 6 }) {
        0 => rng.bool().into(),
        1 => (rng.choice([i64::MIN, i64::MAX, 12_345_678_901]).unwrap() >> rng.u8(..64)).into(),
        2 => f64::from_bits(rng.u64(..)).into(),
        3 => Value::Datetime(rng.choice(DATETIMES).unwrap().parse().unwrap()),
        4 | 5 => text(rng).into(),
        6 => (0..rng.usize(..5)).map(|_| value(rng, depth + 1)).collect(),
        7 => (0..rng.usize(..3)).map(|_| table(rng, depth + 2)).collect(),
        _ => table(rng, depth + 1),
    };
    if rng.bool() { value.styled(style(rng)) } else { value }
}

fn style(rng: &mut Rng) -> Style {
    let mut style = Style::new()
        .inline(rng.u8(..4) == 0)
        .block(rng.u8(..4) == 0)
        .dotted(rng.u8(..4) == 0)
        .items_per_line(rng.usize(..3))
        .literal(rng.bool())
        .multiline(rng.bool())
        .base(rng.choice([Base::Decimal, Base::Hex, Base::Octal, Base::Binary]).unwrap())
        .group(rng.u8(..5));
    style.comment = rng.bool().then(|| text(rng));
    style.trailing_comment = rng.bool().then(|| text(rng));
    style
}

fn options(rng: &mut Rng) -> EncodeOptions {
    EncodeOptions::new()
        .indent(rng.choice(["", "\t", "  "]).unwrap())
        .indent_tables(rng.bool())
        .line_width(rng.choice([0, 20, 80, usize::MAX]).unwrap())
        .items_per_line(rng.usize(1..4))
        .sort_keys(rng.bool())
        .newline(if rng.bool() { Newline::Lf } else { Newline::CrLf })
        .multiline_strings(rng.bool())
        .align_entries(rng.bool())
        .align_comments(rng.bool())
        .pad_arrays(rng.bool())
        .final_newline(rng.bool())
}

#[test]
fn random_data_reads_back() {
    let strict = DecodeOptions::default().version(Version::V1_0);
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let (value, options) = (table(rng, 0).styled(style(rng)), options(rng));
        let text = tomlrs::encode_with(&value, &options).unwrap();
        let read = tomlrs::decode_with(&text, &strict).unwrap_or_else(|e| panic!("{seed}: {e}"));
        assert_eq!(read.to_value(), value, "seed {seed}:\n{text}");
        assert!(text.parse::<toml::Table>().is_ok(), "seed {seed}:\n{text}");
        assert_eq!(tomlrs::to_string_with(&value, &options).unwrap(), text, "seed {seed}");
    }
}
