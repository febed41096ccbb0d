//! Regions: the lines between two markers, which often belong to another program.
//!
//! ```toml
//! # >>> lamp >>>     ← opens a region, since a later line closes it alike
//! lamp = true
//! # <<< lamp <<<
//! # End of the day   ← prose: nothing opens it
//! until = 18:00:00
//! ```

use super::kinds::{self, words_of};
use super::markers::{Family, Marker};
use super::{LineId, LineKind, Lines};

/// How many markers a search for a partner passes.
const SEARCHED: usize = 256;

/// The comments that open and close a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub opener: LineId,
    pub closer: LineId,
}

impl dyn Lines + '_ {
    /// The region that a comment opens or closes.
    pub fn region_of(&self, comment: LineId) -> Option<Region> {
        Marker::of(self.text(comment))?;
        let (markers, index) = (self.markers(), self.markers_before(comment));
        let (_, own) = markers.get(index).filter(|marker| marker.0 == comment)?;
        if !own.opens {
            return self.region_closed_by(index);
        }
        let closers = (index + 1..markers.len()).take(SEARCHED);
        closers
            .filter(|&at| markers[at].1.is_like(own))
            .filter_map(|at| self.region_closed_by(at))
            .find(|region| region.opener == comment)
    }

    /// The innermost region around a place, which may be any that `precedes` knows.
    pub fn region_around(&self, place: LineId) -> Option<Region> {
        (self.markers_before(place)..self.markers().len())
            .take(SEARCHED)
            .filter_map(|index| self.region_closed_by(index))
            .find(|region| self.precedes(region.opener, place))
    }

    /// The markers from `first` to `last` whose partners are not among them.
    pub fn markers_that_reach_out(&self, first: LineId, last: LineId) -> Vec<(LineId, Region)> {
        let is_inside = |line| !self.precedes(line, first) && !self.precedes(last, line);
        let markers = self.markers()[self.markers_before(first)..].iter().map(|marker| marker.0);
        markers
            .take_while(|&line| is_inside(line))
            .filter_map(|line| Some((line, self.region_of(line)?)))
            .filter(|(_, region)| !is_inside(region.opener) || !is_inside(region.closer))
            .collect()
    }

    /// Whether a marker closes a region that has no header in it.
    pub(super) fn closes_within_section(&self, marker: LineId) -> bool {
        self.region_of(marker).filter(|region| region.closer == marker).is_some_and(|region| {
            let mut inside = self.earlier(marker).take_while(|&line| line != region.opener);
            inside.all(|line| self.kind(line) != LineKind::Header)
        })
    }

    fn markers_before(&self, place: LineId) -> usize {
        self.markers().partition_point(|marker| self.precedes(marker.0, place))
    }

    /// Markers of one name nest like brackets.
    fn region_closed_by(&self, index: usize) -> Option<Region> {
        let markers = self.markers();
        let (closer, own) = Some(&markers[index]).filter(|it| !it.1.opens && self.has(it.0))?;
        let mut depth = 1;
        let earlier = markers[..index].iter().rev().take(SEARCHED);
        let mut alike = earlier.filter(|(line, other)| other.is_like(own) && self.has(*line));
        let (opener, other) = alike.find(|(_, other)| {
            depth += if other.opens { -1 } else { 1 };
            depth == 0
        })?;
        let region = Region { opener: *opener, closer: *closer };
        (!self.describe_settings(region, [other, own])).then_some(region)
    }

    /// Whether two comments that pair by their words are rather about the keys below them, as with
    /// `# Start of the offer` and `# End of the offer`, or `# default: off` and `# default: on`.
    fn describe_settings(&self, Region { opener, closer }: Region, markers: [&Marker; 2]) -> bool {
        if markers[0].family == Family::Switch && markers[0].name.contains("default") {
            return true;
        }
        let entry_below = |line| {
            let below = self.later(line).take(8).find(|&it| !self.is_comment_line(it));
            below.filter(|&it| self.kind(it) == LineKind::Entry)
        };
        let (Some(first), Some(second)) = (entry_below(opener), entry_below(closer)) else {
            return false;
        };
        let is_capitalised = kinds::is_capitalised(self.text(opener));
        if markers[0].family == Family::Switch {
            let ends_description =
                |line| self.previous(line).is_some_and(|it| self.is_comment_line(it));
            return is_capitalised && words_of(self.text(opener)).contains(' ')
                || ends_description(opener) && ends_description(closer);
        }
        let is_in_key = |marker: &Marker, entry| {
            marker.word.ends_with(char::is_lowercase)
                && kinds::mentions(self.text(entry), &marker.word)
        };
        let are_neighbours = self.code_after(first) == Some(second);
        let is_sentence =
            is_capitalised && markers.iter().all(|it| it.is_ordinary && it.name == markers[0].name);
        is_in_key(markers[0], first) && is_in_key(markers[1], second)
            || is_sentence && are_neighbours && markers[0].word.eq_ignore_ascii_case("start")
    }
}
