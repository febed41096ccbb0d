//! Lines up `=` and trailing comments, in a text that the encoder or the formatter has written.
//!
//! A *paragraph* is a run of lines in one table or array. A blank line ends it, and so does a value
//! of several lines. Padding comes last, so it never makes an array too wide for its line.

use super::reading_for;
use super::regions::Regions;
use crate::input::text_start;
use crate::{EncodeOptions, Result, SyntaxElement, SyntaxKind, SyntaxTree};

/// A place in a line where padding may go.
struct Stop {
    offset: usize,
    column: usize,
}

pub(crate) fn align(mut text: String, options: &EncodeOptions) -> Result<String> {
    if options.align_entries {
        text = pad(&text, options, after_key)?;
    }
    if options.align_comments {
        text = pad(&text, options, before_comment)?;
    }
    Ok(text)
}

/// What precedes `node` on its line, but for blanks.
fn last_before(text: &str, node: SyntaxElement<'_>) -> Option<char> {
    let before = text[text_start(text)..node.range().start].trim_end_matches([' ', '\t']);
    before.chars().next_back().filter(|&last| last != '\n')
}

fn after_key(_: &str, node: SyntaxElement<'_>) -> Option<Stop> {
    let key = node.children().next().filter(|_| node.kind() == SyntaxKind::KeyValue)?.span();
    Some(Stop { offset: key.end, column: key.end_column })
}

fn before_comment(text: &str, node: SyntaxElement<'_>) -> Option<Stop> {
    let (span, parent) = (node.span(), node.parent()?);
    let is_trailing = node.kind() == SyntaxKind::Comment && last_before(text, node).is_some();
    let follows_opener = parent.kind() != SyntaxKind::Document && parent.span().line == span.line;
    (is_trailing && !follows_opener).then_some(Stop { offset: span.start, column: span.column })
}

/// Pads the stops of each paragraph to the column of the one that is furthest right.
fn pad(
    text: &str,
    options: &EncodeOptions,
    stop_of: fn(&str, SyntaxElement<'_>) -> Option<Stop>,
) -> Result<String> {
    let tree = SyntaxTree::new(text, reading_for(options).grammar())?;
    let regions = Regions::of(&tree);
    let (mut out, mut copied) = (String::with_capacity(text.len() + text.len() / 4), 0);
    let mut end_paragraph = |stops: &mut Vec<Stop>| {
        let column = stops.iter().map(|stop| stop.column).max().unwrap_or(0);
        for stop in stops.drain(..) {
            out.push_str(&text[std::mem::replace(&mut copied, stop.offset)..stop.offset]);
            out.extend(std::iter::repeat_n(' ', column - stop.column));
        }
    };
    let (mut stops, mut parent, mut line) = (Vec::new(), None, 0);
    for node in tree.walk().skip(1) {
        if node.kind() != SyntaxKind::Comment && !starts_line(text, node) {
            continue;
        }
        if node.parent() != parent || node.span().line > line + 1 {
            end_paragraph(&mut stops);
        }
        (parent, line) = (node.parent(), node.span().line);
        let is_free =
            |stop: &Stop| !regions.contains(stop.offset) && !regions.has_marker_at(stop.offset);
        stops.extend(stop_of(text, node).filter(is_free));
    }
    end_paragraph(&mut stops);
    out.push_str(&text[copied..]);
    Ok(out)
}

/// Whether `node` is the entry, element or header that its line starts with.
fn starts_line(text: &str, node: SyntaxElement<'_>) -> bool {
    !matches!(node.kind(), SyntaxKind::Key | SyntaxKind::KeyPart)
        && last_before(text, node).is_none()
}
