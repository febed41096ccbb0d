//! All errors of a text.

use std::ops::Range;

use crate::diagnose::{Explainer, recovery};
use crate::input::{text_of, text_start};
use crate::options::Grammar;
use crate::parser::fault::{Definition, Problem};
use crate::parser::marks::Mark;
use crate::parser::resume::{Resumable, Resumption, Stop};
use crate::tree::arena::Arena;
use crate::tree::node::NodeId;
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
    let mut reader = Reader::new(text, grammar, None);
    while reader.lists_errors && reader.next_stop().is_some() {}
    reader.finish().1
}

/// Reads a text from one fault to the next, and lists the errors.
pub(crate) struct Reader<'s> {
    text: &'s str,
    pub parser: Resumable<'s>,
    /// Where reading goes on. `None` once the rest of the text is given up.
    pub next: Option<Resumption>,
    explainer: Explainer<'s>,
    follow_on: FollowOnFaults,
    errors: Vec<Error>,
    /// What the path of each error leads to.
    nodes: Vec<Option<NodeId>>,
    /// False after the last error that is worth listing.
    lists_errors: bool,
}

impl<'s> Reader<'s> {
    pub fn new(text: &'s str, grammar: Grammar, marks: Option<&'s mut Vec<Mark>>) -> Self {
        Self {
            text,
            parser: Resumable::new(text, grammar, marks),
            next: Some(Resumption { at: text_start(text), ..Resumption::default() }),
            explainer: Explainer::new(text, grammar),
            follow_on: FollowOnFaults::default(),
            errors: Vec::new(),
            nodes: Vec::new(),
            lists_errors: true,
        }
    }

    /// Reads to the next fault, and decides where to go on after it.
    pub fn next_stop(&mut self) -> Option<Stop> {
        let from = self.next.take()?;
        let stop = self.parser.run(&from)?;
        self.next = self.recover(&from, &stop);
        Some(stop)
    }

    fn recover(&mut self, from: &Resumption, stop: &Stop) -> Option<Resumption> {
        let (text, follow_on) = (self.text, &mut self.follow_on);
        if !self.lists_errors && !stop.fault.problem.is_limit() {
            return Some(recovery::next_statement(text, stop));
        } else if !self.errors.is_empty() && recovery::is_closing_fence(text, stop) {
            return None;
        } else if follow_on.includes(stop.fault.problem, self.parser.arena())
            && recovery::is_sound_header(text, stop)
        {
            return Some(recovery::after_header(text, stop));
        } else if recovery::ends_conflict(text, stop) && std::mem::take(&mut follow_on.in_conflict)
        {
            return Some(recovery::after_marker(text, from, stop));
        }
        let finding = self.explainer.explain(self.parser.arena(), from, stop);
        let next = match finding.spoils_rest {
            true => Some(recovery::next_statement(text, stop)),
            false => recovery::resume(text, from, stop, &finding),
        };
        follow_on.in_conflict |= recovery::starts_conflict(text, stop);
        follow_on.faulty.push(stop.statement..stop.fault.range.start + 1);
        self.errors.push(finding.error);
        self.nodes.push(finding.node);
        self.lists_errors = !finding.spoils_rest && self.errors.len() < MOST_ERRORS;
        next
    }

    /// What the parser has made, and the errors in the order of the text.
    pub fn finish(self) -> (Arena, Vec<Error>) {
        let paths = self.parser.arena().paths_to(self.text, self.parser.roots(), &self.nodes);
        let mut errors: Vec<_> =
            self.errors.into_iter().zip(paths).map(|(error, path)| error.with_path(path)).collect();
        // What is never closed is found after the errors inside it. There are few, and `sort` is large.
        for last in 1..errors.len() {
            let start = |error: &Error| error.span().map(|span| span.start);
            let place =
                errors[..last].partition_point(|error| start(error) <= start(&errors[last]));
            errors[place..=last].rotate_right(1);
        }
        (self.parser.into_arena(), errors)
    }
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
