//! All errors of a text.

use std::ops::Range;

use crate::diagnose::{Explainer, recovery};
use crate::input::{text_of, text_start};
use crate::options::Grammar;
use crate::parser::fault::{Definition, Problem};
use crate::parser::resume::{Resumable, Resumption};
use crate::tree::arena::Arena;
use crate::{DecodeOptions, Error, Input, decode_with};

/// How many errors a check lists at most.
pub const MOST_ERRORS: usize = 100;

/// The errors of a text in its order, up to 100, and none for a valid one. The first is the one that
/// [`decode`](crate::decode) gives.
///
/// ```
/// let errors = tomlrs::check("fan = True\nheat = 180\nheat = 200\n");
/// let lines: Vec<_> = errors.iter().filter_map(|error| error.line()).collect();
/// assert_eq!(lines, [1, 3]);
/// ```
pub fn check(text: &(impl Input + ?Sized)) -> Vec<Error> {
    check_with(text, &DecodeOptions::default())
}

/// [`check`] with options.
pub fn check_with(text: &(impl Input + ?Sized), options: &DecodeOptions) -> Vec<Error> {
    text_of(text).map_or_else(|error| vec![error], |text| check_text(text, options))
}

fn check_text(text: &str, options: &DecodeOptions) -> Vec<Error> {
    let Err(refusal) = decode_with(text, options) else { return Vec::new() };
    let errors = faults_of(text, options.for_text(text).grammar());
    // An option can refuse a text that has no fault.
    if errors.is_empty() { vec![refusal] } else { errors }
}

fn faults_of(text: &str, grammar: Grammar) -> Vec<Error> {
    let mut parser = Resumable::new(text, grammar);
    let mut explainer = Explainer::new(text, grammar);
    let mut follow_on = FollowOnFaults::default();
    let (mut errors, mut nodes) = (Vec::new(), Vec::new());
    let mut next = Some(Resumption { at: text_start(text), ..Resumption::default() });
    while let Some(from) = next.filter(|_| errors.len() < MOST_ERRORS) {
        let Some(stop) = parser.run(&from) else { break };
        if !errors.is_empty() && recovery::is_closing_fence(text, &stop) {
            break;
        } else if follow_on.includes(stop.fault.problem, parser.arena())
            && recovery::is_sound_header(text, &stop)
        {
            next = Some(recovery::after_header(text, &stop));
        } else if recovery::ends_conflict(text, &stop) && std::mem::take(&mut follow_on.in_conflict)
        {
            next = Some(recovery::after_marker(text, &from, &stop));
        } else {
            let finding = explainer.explain(parser.arena(), &from, &stop);
            next = recovery::resume(text, &from, &stop, &finding);
            follow_on.in_conflict |= recovery::starts_conflict(text, &stop);
            follow_on.faulty.push(stop.statement..stop.fault.range.start + 1);
            errors.push(finding.error);
            nodes.push(finding.node);
        }
    }
    let paths = parser.arena().paths_to(text, parser.roots(), &nodes);
    errors = errors.into_iter().zip(paths).map(|(error, path)| error.with_path(path)).collect();
    // What is never closed is found after the errors inside it. There are few, and `sort` is large.
    for last in 1..errors.len() {
        let start = |error: &Error| error.span().map(|span| span.start);
        let place = errors[..last].partition_point(|error| start(error) <= start(&errors[last]));
        errors[place..=last].rotate_right(1);
    }
    errors
}

/// Recognises faults that are only the consequence of a mistake that was reported already.
#[derive(Default)]
struct FollowOnFaults {
    /// Text that may not define what its author meant it to.
    faulty: Vec<Range<usize>>,
    /// Whether the last marker of a merge conflict is still to come.
    in_conflict: bool,
}

impl FollowOnFaults {
    fn includes(&mut self, problem: Problem, arena: &Arena) -> bool {
        use Definition::{ArrayOfTables, HeaderParent, Table};

        let Problem::Conflict { first, by: by @ (Table | ArrayOfTables | HeaderParent) } = problem
        else {
            return false;
        };
        let start = arena[first].start as usize;
        let is_covered = self.faulty.iter().any(|range| range.contains(&start));
        // After one `[bin]`, every `[[bin]]` conflicts with it.
        if !is_covered && by != Table {
            self.faulty.push(start..start + 1);
        }
        is_covered
    }
}
