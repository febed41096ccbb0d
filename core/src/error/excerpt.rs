//! The faulty line as an error shows it.

use crate::Span;
use crate::input::BYTE_ORDER_MARK;

/// How many characters are shown on each side of the fault's start.
const REACH: usize = 48;

/// The line of `span` after its number, and carets under the span on a second line.
pub(super) fn excerpt(text: &str, span: Span) -> String {
    let (before, after) = text.split_at(span.start);
    draw(span.line, before, after, span.end - span.start)
}

/// The same for a fault between the text `before` and bytes that need not be UTF-8.
pub(super) fn excerpt_of_bytes(line_number: usize, before: &str, after: &[u8]) -> String {
    let mut shown = String::new();
    // No character has more than four bytes, so this is more than `draw` shows.
    for chunk in after[..after.len().min(4 * (REACH + 2))].utf8_chunks() {
        shown.push_str(chunk.valid());
        shown.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    let marked = if shown.starts_with("\\x") { "\\xFF".len() } else { 0 };
    draw(line_number, before, &shown, marked)
}

/// Marks the first `length` bytes of `after`.
fn draw(line_number: usize, before: &str, after: &str, length: usize) -> String {
    let after = match after.strip_prefix(BYTE_ORDER_MARK) {
        Some(rest) if before.is_empty() => rest,
        _ => after,
    };
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.lines().next().unwrap_or_default();

    let shown_from = before.char_indices().nth_back(REACH - 1).map_or(0, |(at, _)| at);
    let mut line = String::from(if shown_from > 0 { "..." } else { "" });
    before[shown_from..].chars().for_each(|character| push_printable(&mut line, character));
    let indent = width(&line);

    let mut marked = 0;
    for (count, (at, character)) in after.char_indices().enumerate() {
        if count == REACH {
            line.push_str("...");
            break;
        }
        let shown_at = line.len();
        push_printable(&mut line, character);
        if at < length {
            marked += width(&line[shown_at..]);
        }
    }
    let number = line_number.to_string();
    let (margin, carets) = (" ".repeat(number.len()), "^".repeat(marked.max(1)));
    format!(" {number} | {line}\n {margin} | {}{carets}", " ".repeat(indent))
}

/// `text` on one line that a terminal shows as it is, cut after `limit` characters.
pub(crate) fn printable(text: &str, limit: usize) -> String {
    let mut shown = String::new();
    let mut characters = text.chars();
    characters.by_ref().take(limit).for_each(|character| push_printable(&mut shown, character));
    if characters.next().is_some() {
        shown.push_str("...");
    }
    shown
}

fn push_printable(out: &mut String, character: char) {
    match character {
        '\t' => out.push(' '),
        '\n' => out.push_str("\\n"),
        '\r' => out.push_str("\\r"),
        _ if !is_invisible(character) => out.push(character),
        ..='\u{FFFF}' => out.push_str(&format!("\\u{:04X}", u32::from(character))),
        _ => out.push_str(&format!("\\U{:08X}", u32::from(character))),
    }
}

/// Control characters, and those that have no width or turn the direction of the text.
pub(crate) fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(
            u32::from(character),
            0xAD | 0x61C | 0x180E | 0x200B..=0x200F | 0x2028..=0x202E | 0x2060..=0x2069 | 0x3164 | 0xFEFF | 0xE0000..=0xE007F
        )
}

/// The cells that a terminal gives to `text`, by the main blocks of wide and combining characters.
fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}
