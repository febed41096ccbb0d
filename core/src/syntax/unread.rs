//! Reads a text as `check` does, and marks what each mistake leaves unread.
//!
//! The parser stops some way into a mistake, or even lines after it. So marks are taken back first:
//! in `heat = 1,5` the `1` is no value, and in `max heat = 2` the `max` is no key.

use std::ops::Range;

use super::positions::comment_end;
use crate::check::Reader;
use crate::options::Grammar;
use crate::parser::fault::Problem;
use crate::parser::marks::{Mark, Piece};
use crate::parser::resume::{Resumption, Stop};
use crate::tree::arena::Arena;
use crate::{Error, ErrorKind, Result, input};

pub(super) struct Reading {
    pub marks: Vec<Mark>,
    /// For each mark of unread text, where the brackets are that are open after it.
    pub open_after: Vec<Vec<usize>>,
    /// It has the scalars and keys of the marks, and also what was taken back.
    pub arena: Arena,
    pub errors: Vec<Error>,
}

pub(super) fn read(text: &str, grammar: Grammar) -> Result<Reading> {
    let (mut marks, mut open_after) =
        (Vec::with_capacity((text.len() / 6).min(4096) + 8), Vec::new());
    let mut reader = Reader::new(text, grammar, Some(&mut marks));
    let end = Resumption { at: text.len(), ..Resumption::default() };
    while let Some(stop) = reader.next_stop().filter(|stop| !stop.fault.problem.is_limit()) {
        let next = reader.next.as_ref().unwrap_or(&end);
        let marks = reader.parser.marks().expect("the reader was given marks");
        take_back(text, marks, &stop, next);
        let from = marks.last().map_or(input::text_start(text), |mark| mark.range().end);
        marks.push(Mark::new(Piece::Unread, unread(text, from..next.at, stop.fault.range.start)));
        open_after.push(next.open.iter().map(|bracket| bracket.at).collect());
    }
    let (arena, errors) = reader.finish();
    match errors.iter().find(|it| matches!(it.kind(), ErrorKind::TooDeep | ErrorKind::OutOfMemory))
    {
        Some(limit) => Err(limit.clone()),
        None => Ok(Reading { marks, open_after, arena, errors }),
    }
}

/// Drops the marks that the mistake puts in doubt.
fn take_back(text: &str, marks: &mut Vec<Mark>, stop: &Stop, next: &Resumption) {
    let fault = stop.fault.range.start;
    while marks.pop_if(|mark| mark.range().end > next.at).is_some() {}
    if let Problem::ExpectedLineEnd { value } | Problem::ExpectedComma { value, .. } =
        stop.fault.problem
    {
        marks.pop_if(|mark| {
            let is_value = matches!(mark.piece, Piece::Scalar(_)) && mark.range().start == value;
            is_value && !text[mark.range().end..fault].contains('\n')
        });
    }
    let key = marks.iter().rposition(|mark| !matches!(mark.piece, Piece::KeyPart(_)));
    let (before, key) = (key.map(|index| marks[index]), key.map_or(0, |index| index + 1));
    let has_equals = marks[key..].last().is_some_and(|part| {
        let after = text.get(part.range().end..fault).unwrap_or_default();
        after.trim_ascii_start().starts_with('=')
    });
    match before.filter(|mark| mark.range().start >= stop.statement).map(|mark| mark.piece) {
        _ if has_equals => {}
        Some(Piece::HeaderOpener) if next.header.is_some() => {}
        Some(Piece::HeaderOpener) => marks.truncate(key - 1),
        // A header that lacks its opening bracket.
        None if next.header.is_some() => {
            let line = text[stop.statement..].trim_start_matches([' ', '\t']);
            let start = text.len() - line.len();
            marks.insert(key, Mark::new(Piece::HeaderOpener, start..start));
        }
        _ => marks.truncate(key),
    }
}

/// `gap` without the trivia around it, and without the punctuation that precedes the `fault`. If
/// that leaves nothing, it is the place where more text should have followed.
fn unread(text: &str, gap: Range<usize>, fault: usize) -> Range<usize> {
    let bytes = &text.as_bytes()[..gap.end];
    let (mut start, mut last_token) = (gap.start, gap.start);
    loop {
        start += match bytes[start..] {
            [] => {
                let blanks = bytes[last_token..].iter().take_while(|it| matches!(it, b' ' | b'\t'));
                let missing = last_token + blanks.count();
                return missing..missing;
            }
            [b' ' | b'\t' | b'\n', ..] | [b'\r', b'\n', ..] => 1,
            [b'=' | b'.' | b',', ..] if start < fault => {
                last_token = start + 1;
                1
            }
            [b'#', ..] => {
                let comment = &text[start..comment_end(&text[..gap.end], start)];
                if comment.bytes().any(|byte| byte.is_ascii_control() && byte != b'\t') {
                    break;
                }
                comment.len()
            }
            _ => break,
        };
    }
    let mut unread = &bytes[start..];
    while let [rest @ .., b'\r', b'\n'] | [rest @ .., b' ' | b'\t' | b'\n'] = unread {
        unread = rest;
    }
    start..start + unread.len()
}
