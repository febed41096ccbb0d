//! Where to go on reading after a fault, so that one mistake is one error.
//!
//! The rest of the faulty line is passed over. Its quotes and brackets cannot be trusted, so the lines
//! after it decide what is still open: a bracket is if they close it. Here the stray quote hides
//! the `}`, and only the array goes on.
//!
//! ```toml
//! tools = [
//!   { name = "saw },
//!   { name = "drill" },
//! ]
//! ```

use super::explainer::{Finding, within_horizon};
use super::outline::{
    Landmarks, after_key, is_blank, is_header, is_key_value, is_named_header, is_statement,
};
use super::search::{BLANKS, QUOTES, SPACE, Search, first_where, is_wordy};
use crate::parser::fault::Problem;
use crate::parser::resume::{Bracket, Resumption, Stop};
use crate::{ErrorKind, MAX_DEPTH_CEILING};

/// Nothing, if the rest of the text should not be read.
pub(crate) fn resume(
    text: &str,
    from: &Resumption,
    stop: &Stop,
    finding: &Finding,
) -> Option<Resumption> {
    let fault = stop.fault.range.start;
    let indent = indent_of(line_at(text, stop.statement));
    if let Some(string) = finding.unclosed.filter(|&open| is_triple(&text[open..])) {
        let at = lines_after(text, string).find(|(_, line)| ends_open_string(line, indent))?.0;
        return Some(Resumption { at, ..Resumption::default() });
    }
    if let Some(at) = entry_taken_by_brace(text, from, stop, finding) {
        return Some(Resumption { at, ..Resumption::default() });
    }
    let line = line_start(text, fault).max(from.at);
    let content = line_at(text, line).skip_any(BLANKS);
    if fault == text.len() {
        return None;
    }
    if let Some(end) = end_of_foreign_block(text, fault) {
        let open = brackets_up_to(text, from, stop, fault).0;
        return Some(Resumption { at: next_line(text, end), open, header: None });
    }
    // A line that only shows that something above it is not closed has yet to be read.
    let is_innocent = finding.unclosed.is_some_and(|open| open < line)
        && (is_statement(content) || text[line..fault].has_only(BLANKS))
        && !content.starts_in("]})");
    let end = if is_innocent { line } else { end_of_mistake(text, stop) };
    let (mut open, mut at) = brackets_up_to(text, from, stop, end);
    if let Some(level) = open.iter().position(|bracket| Some(bracket.at) == finding.unclosed) {
        open.truncate(level);
    }
    if fails_throughout(text, stop, finding) || open.len() > MAX_DEPTH_CEILING {
        at = after_closing(text, at, std::mem::take(&mut open).len());
    }
    let ahead = Lookahead::new(text, at, indent);
    keep_what_goes_on(text, &mut open, &ahead, line, at);
    if open.is_empty() && !is_innocent {
        at = ahead.last_closer.map_or(at, |closer| next_line(text, closer));
        if !content.starts_in("#;/") {
            at = after_debris(text, at);
        }
    }
    let is_header = open.is_empty() && line == stop.statement;
    Some(Resumption { at, open, header: header_name(text, line).filter(|_| is_header) })
}

/// A coarser way to go on, whose cost does not depend on what lies around the fault: at the next
/// header or key. It serves once no more errors are listed.
pub(crate) fn next_statement(text: &str, stop: &Stop) -> Resumption {
    let fault = match stop.fault.problem {
        Problem::Unclosed { open } if is_triple(&text[open..]) => open,
        _ => stop.fault.range.start,
    };
    let line = line_start(text, fault).max(stop.statement);
    let starts_anew = |line: &str| is_statement(line) || is_named_header(line);
    if line > stop.statement && starts_anew(line_at(text, line)) {
        return Resumption { at: line, ..Resumption::default() };
    }
    let last = lines_after(text, fault).take_while(|(_, line)| !starts_anew(line)).last();
    let at = next_line(text, last.map_or(fault, |(start, _)| start));
    let header = (line == stop.statement).then(|| header_name(text, line)).flatten();
    Resumption { at, open: Vec::new(), header }
}

/// The line of a top-level key that the parser has read into an inline table that is never closed.
fn entry_taken_by_brace(
    text: &str,
    from: &Resumption,
    stop: &Stop,
    finding: &Finding,
) -> Option<usize> {
    let brace = finding.unclosed.filter(|&open| text[open..].starts_in("{"))?;
    let indent = indent_of(line_at(text, stop.statement));
    lines_from(text, next_line(text, brace).max(from.at))
        .take_while(|&(start, _)| start < stop.fault.range.start)
        .find(|(_, line)| is_key_value(line) && indent_of(line) <= indent)
        .filter(|(_, line)| !code_of(line).ends_in(","))
        .map(|(start, _)| start)
}

/// Whether the faulty line is a header that is wrong only in what it defines.
pub(crate) fn is_sound_header(text: &str, stop: &Stop) -> bool {
    let code = code_of(line_at(text, stop.statement));
    is_header(code) && code.split_run("[").0.len() == code.len() - code.drop_any("]").len()
}

/// After a header that cannot open its table.
pub(crate) fn after_header(text: &str, stop: &Stop) -> Resumption {
    let header = header_name(text, stop.statement);
    Resumption { at: next_line(text, stop.statement), open: Vec::new(), header }
}

pub(crate) fn starts_conflict(text: &str, stop: &Stop) -> bool {
    text[stop.fault.range.start..].starts_with("<<<<<<<")
}

pub(crate) fn ends_conflict(text: &str, stop: &Stop) -> bool {
    text[stop.fault.range.start..].starts_with(">>>>>>>")
}

/// After a line that stands in the text without being a part of it.
pub(crate) fn after_marker(text: &str, from: &Resumption, stop: &Stop) -> Resumption {
    let marker = stop.fault.range.start;
    let open = brackets_up_to(text, from, stop, marker).0;
    Resumption { at: next_line(text, marker), open, header: None }
}

fn line_start(text: &str, at: usize) -> usize {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
}

fn next_line(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |newline| at + newline + 1)
}

/// The text from `at` to the end of its line, without the space there.
fn line_at(text: &str, at: usize) -> &str {
    text[at..next_line(text, at)].drop_any(SPACE)
}

/// The start and text of each line from `at` on, but for blank ones and comments.
fn lines_from(text: &str, at: usize) -> impl Iterator<Item = (usize, &str)> {
    std::iter::successors(Some(at), |&start| Some(next_line(text, start)))
        .take_while(|&start| start < text.len())
        .map(|start| (start, line_at(text, start)))
        .filter(|(_, line)| !is_blank(line))
}

fn lines_after(text: &str, at: usize) -> impl Iterator<Item = (usize, &str)> {
    lines_from(text, next_line(text, at))
}

fn indent_of(line: &str) -> usize {
    line.split_run(BLANKS).0.len()
}

/// `line` without its comment and the space around it.
fn code_of(line: &str) -> &str {
    let last_mark = Landmarks::new(line, 0).last().map_or(0, |(_, range)| range.end);
    line[..last_mark + line[last_mark..].up_to("#").len()].drop_any(SPACE).skip_any(BLANKS)
}

fn is_triple(text: &str) -> bool {
    text.starts_with("\"\"\"") || text.starts_with("'''")
}

/// Whether `line` is TOML again, after a string that is never closed and whose key has `indent`.
/// Such a string often holds a script, so a statement with a mistake must not look like one.
fn ends_open_string(line: &str, indent: usize) -> bool {
    let is_level = indent_of(line) <= indent;
    let Some(rest) = after_key(line).and_then(|rest| rest.strip_prefix('=')) else {
        let is_opened = line.skip_any(BLANKS).starts_in("[");
        return is_named_header(line) && (is_header(line) || is_level && is_opened);
    };
    let value = code_of(rest);
    let is_sound = value.starts_in("\"'[{0123456789") || matches!(value, "true" | "false");
    let is_spaced = rest.is_empty() || rest.starts_in(BLANKS);
    is_spaced && (is_sound || is_level && !value.has_any("($`"))
}

/// Whether the faulty line ends the TOML that the first line of a Markdown page or block began.
pub(crate) fn is_closing_fence(text: &str, stop: &Stop) -> bool {
    let line = line_at(text, stop.statement);
    let opening = || within_horizon(text, 0).skip_any(SPACE);
    matches!(line, "```" | "~~~" | "+++") && opening().starts_with(line)
}

/// The end of another language's comment of several lines, or of the first side of a merge conflict.
fn end_of_foreign_block(text: &str, fault: usize) -> Option<usize> {
    let rest = &within_horizon(text, fault)[fault..];
    let blocks = [("/*", "*/"), ("<!--", "-->"), ("<<<<<<<", "\n=======")];
    let (opener, closer) = blocks.into_iter().find(|(opener, _)| rest.starts_with(opener))?;
    let length = rest.up_to_word(closer).len();
    let is_block = length < rest.len() && rest[opener.len()..].starts_in(" *\t\r\n");
    (is_block && rest[..=length].has_any("\n")).then_some(fault + length + 1)
}

/// The start of the line after the faulty one, and after those that continue its mistake.
fn end_of_mistake(text: &str, stop: &Stop) -> usize {
    let fault = stop.fault.range.start;
    let near = within_horizon(text, fault);
    let mut loose = lines_after(near, fault)
        .take_while(|(_, line)| !is_statement(line) && !is_named_header(line));
    let last = match stop.fault.problem {
        // A string in single or double quotes that goes on in the next lines.
        Problem::Unclosed { open } if text[open..].starts_in(QUOTES) => {
            let quote = &text[open..=open];
            loose.find(|(_, line)| line.has_any(quote)).filter(|(_, line)| {
                line.count_any(quote) == 1 && is_blank(line.after_last(quote).skip_any(",]} "))
            })
        }
        // An entry that is broken into two lines, after its key or after its `=`.
        Problem::ExpectedValue | Problem::ExpectedEquals { .. } if is_blank(&text[fault..]) => {
            loose.next().filter(|(_, line)| {
                line.skip_any(BLANKS).starts_in("=[{\"'0123456789") && !is_key_value(line)
            })
        }
        _ => None,
    };
    next_line(text, last.map_or(fault, |(start, _)| start))
}

/// The brackets that are open at `end`. If a string of several lines is open there, also its end is
/// passed, so this gives the place that was reached.
fn brackets_up_to(
    text: &str,
    from: &Resumption,
    stop: &Stop,
    mut end: usize,
) -> (Vec<Bracket>, usize) {
    let fault = stop.fault.range.start;
    let inherited = if stop.statement < from.at { &from.open[..] } else { &[] };
    let mut open: Vec<_> = inherited.iter().map(|it| Bracket { skipped: 0, ..*it }).collect();
    let mut marks = Landmarks::new(text, stop.statement.max(from.at));
    while let Some((mark, range)) = marks.next_before(end) {
        match mark {
            b'[' | b'{' => open.push(Bracket { at: range.start, skipped: 0 }),
            b']' | b'}' => _ = close(text, &mut open, mark),
            b',' if range.start >= fault => open.last_mut().map_or((), |it| it.skipped += 1),
            _ if range.end <= end => {}
            _ if range.start < fault || opens_string(text, range.start) => {
                end = next_line(text, range.end);
            }
            _ => break,
        }
    }
    // The first of those commas ends an element that the parser has counted, unless one was missing.
    for bracket in &mut open {
        let lacks_comma =
            matches!(stop.fault.problem, Problem::ExpectedComma { open, .. } if open == bracket.at);
        bracket.skipped = bracket.skipped.saturating_sub(usize::from(!lacks_comma));
    }
    (open, end)
}

/// Closes the innermost bracket of the kind of `closer`, and one that was left open inside it.
fn close(text: &str, open: &mut Vec<Bracket>, closer: u8) -> bool {
    let inside = open.iter().rev().take(2).position(|it| closer_of(text, it) == closer);
    inside.inspect(|inside| open.truncate(open.len() - inside - 1)).is_some()
}

fn closer_of(text: &str, bracket: &Bracket) -> u8 {
    if text[bracket.at..].starts_in("[") { b']' } else { b'}' }
}

/// Whether the three quotes at `at` stand where a value starts, and not where one ends.
fn opens_string(text: &str, at: usize) -> bool {
    let before = &text[line_start(text, at)..at];
    let code = before.drop_any(BLANKS);
    let follows_key = || code.len() < before.len() && after_key(code).is_some_and(str::is_empty);
    match code.is_empty() {
        true => text[..at].drop_any(SPACE).ends_in("=[,") || !is_blank(&text[at + 3..]),
        false => code.ends_in("=[,:") || follows_key(),
    }
}

/// Whether `line`, at `start`, ends a string of several lines. Its own quotes may be text.
fn closes_string(text: &str, start: usize, line: &str) -> bool {
    ["\"\"\"", "'''"].iter().any(|quotes| {
        let before = line.up_to_word(quotes).len();
        let rest = line[before..].skip_any(&quotes[..1]);
        before < line.len() && is_blank(rest.skip_any(", ")) && !opens_string(text, start + before)
    })
}

/// Whether each further line of the value would give the same error.
fn fails_throughout(text: &str, stop: &Stop, finding: &Finding) -> bool {
    let is_line_break = is_blank(&text[stop.fault.range.start..]);
    finding.error.kind() == ErrorKind::TooDeep
        || finding.error.kind() == ErrorKind::Version && is_line_break
}

/// The start of the line after the one in which `depth` brackets have been closed.
fn after_closing(text: &str, at: usize, mut depth: usize) -> usize {
    if depth == 0 {
        return at;
    }
    let last = Landmarks::new(text, at).find(|(mark, _)| {
        depth = depth + usize::from(b"[{".contains(mark)) - usize::from(b"]}".contains(mark));
        depth == 0
    });
    last.map_or(text.len(), |(_, range)| next_line(text, range.start))
}

/// What the lines from some place to the next top-level statement close, without having opened it.
struct Lookahead {
    closers: Vec<u8>,
    /// The place of the last of those, or of the end of a string of several lines.
    last_closer: Option<usize>,
    /// Whether that statement came within the horizon.
    is_complete: bool,
}

impl Lookahead {
    /// `indent` is that of the faulty statement.
    fn new(text: &str, start: usize, indent: usize) -> Self {
        let near = within_horizon(text, start);
        let mut ahead = Self { closers: Vec::new(), last_closer: None, is_complete: true };
        let mut open = Vec::new();
        let mut previous = &text[line_start(text, text[..start].drop_any(SPACE).len())..start];
        let mut at = start;
        while let Some((line_start, line)) = lines_from(near, at).next() {
            let is_nested = indent_of(line) > indent || code_of(previous).ends_in(",{");
            if is_named_header(line) || is_statement(line) && !is_nested {
                return ahead;
            }
            (at, previous) = (next_line(near, line_start), line);
            if closes_string(text, line_start, line) {
                return Self { last_closer: Some(line_start), ..ahead };
            }
            let mut marks = Landmarks::new(near, line_start);
            while let Some((mark, range)) = marks.next_before(at) {
                match mark {
                    b'[' | b'{' => open.push(Bracket { at: range.start, skipped: 0 }),
                    b']' | b'}' if close(text, &mut open, mark) => {}
                    b']' | b'}' => {
                        ahead.closers.push(mark);
                        ahead.last_closer = Some(range.start);
                    }
                    _ if !is_triple(&text[range.start..]) || range.end < at => {}
                    _ if opens_string(text, range.start) => at = next_line(near, range.end),
                    _ => return Self { last_closer: Some(range.start), ..ahead },
                }
            }
        }
        Self { is_complete: near.len() == text.len(), ..ahead }
    }
}

/// Drops the brackets that do not go on at `at`. `line` is the start of the faulty line.
fn keep_what_goes_on(
    text: &str,
    open: &mut Vec<Bracket>,
    ahead: &Lookahead,
    line: usize,
    at: usize,
) {
    let mut closers = ahead.closers.iter().rev();
    let closed =
        open.iter().take_while(|it| closers.any(|&mark| mark == closer_of(text, it))).count();
    // Where no closer is in sight, an array goes on if elements follow.
    let next = lines_from(text, at).next().map_or("", |(_, next)| next.skip_any(BLANKS));
    let has_elements = is_element(next);
    let ends_with_opener = code_of(&text[line..at.max(line)]).ends_in("[{");
    let kept = if !ahead.is_complete && has_elements {
        open.iter().take_while(|it| it.at < line || ends_with_opener).count().max(1)
    } else if !ahead.is_complete {
        open.iter().take_while(|it| it.at < line).count()
    } else {
        closed.max(usize::from(has_elements))
    };
    open.truncate(kept);
    while has_elements
        && next.starts_in("\"'[{")
        && open.last().is_some_and(|it| closer_of(text, it) == b'}')
    {
        open.pop();
    }
}

/// Whether `line` can only be a part of an array.
fn is_element(line: &str) -> bool {
    let code = code_of(line);
    let is_string = code.starts_in(QUOTES) && after_key(code).is_some_and(str::is_empty);
    let value = code.drop_any(",");
    let is_header = value.starts_in("[") && is_named_header(value);
    (value.len() < code.len() || is_string)
        && !value.is_empty()
        && !is_key_value(code)
        && !is_header
}

/// Passes the elements and the closer of an array that has no opener.
fn after_debris(text: &str, at: usize) -> usize {
    let is_debris = |line: &str| is_element(line) || code_of(line).starts_in("]})");
    let last = lines_from(text, at).take_while(|(_, line)| is_debris(line)).last();
    last.map_or(at, |(start, _)| next_line(text, start))
}

/// Where the name starts, if the line at `line` was meant as a header.
fn header_name(text: &str, line: usize) -> Option<usize> {
    let written = line_at(text, line);
    let name = first_where(written, |it| is_wordy(it) || matches!(it, '_' | '"' | '\''));
    let (before, rest) = written.split_at(name.unwrap_or(written.len()));
    let is_header = before.contains(['[', '\u{3010}', '\u{FF3B}'])
        || !before.has_any("#;/") && rest.up_to("[#").has_any("]") && !is_key_value(written)
        || written.skip_any(BLANKS).skip_any(QUOTES).starts_in("[");
    is_header.then_some(line + before.len())
}
