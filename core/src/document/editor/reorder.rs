//! Rearranging the children of a table or an array. Entries change places with their own comments,
//! while commas, blank lines and all other comments stay where they are. No node changes.

use super::Editor;
use super::detach::Piece;
use crate::comments::Title;
use crate::document::excerpt::Comments;
use crate::document::layout::tokens::{NO_NODE, TokenId, TokenKind};
use crate::tree::node::NodeId;

/// Tokens that move as one: an entry, or sections of one child that follow each other.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    first: TokenId,
    last: TokenId,
}

impl Editor<'_> {
    /// `children` are all those of `parent`, in their new order. Keys stay ahead of sections, and
    /// with `within_groups` each entry stays under its heading and in its region.
    pub(super) fn reorder(&mut self, parent: NodeId, children: &[NodeId], within_groups: bool) {
        self.open(parent);
        let mut pieces = Vec::new();
        for &child in children {
            if !within_groups {
                self.leave_markers_behind(child);
            }
            pieces.extend(self.pieces(child).into_iter().map(|piece| (child, piece)));
        }
        let groups =
            if within_groups { self.groups(parent, &pieces) } else { vec![0; pieces.len()] };
        let count = groups.iter().max().map_or(0, |last| last + 1);
        let mut sorted: Vec<(Vec<Piece>, Vec<Run>)> =
            (0..count).map(|_| Default::default()).collect();
        let (mut lines, mut previous) = (Vec::new(), None);
        for ((child, piece), group) in pieces.into_iter().zip(groups) {
            let (entries, sections) = &mut sorted[group];
            let Some((first, last)) = piece.section(self) else {
                lines.push(piece.token);
                entries.push(piece);
                continue;
            };
            lines.push(self.layout.last_under(piece.token));
            let tokens = &self.layout.tokens;
            let has_marker = |run: &Run| {
                !self.page().scope(None).markers_that_reach_out(run.last, first).is_empty()
            };
            let goes_on = previous.replace(child) == Some(child);
            match sections.last_mut().filter(|run| {
                goes_on && tokens.code_after(run.last) == piece.token && !has_marker(run)
            }) {
                Some(run) => run.last = last,
                None => sections.push(Run { first, last }),
            }
        }
        for (entries, sections) in &sorted {
            self.permute_entries(entries);
            self.permute(sections);
        }
        self.relink_in_text_order(parent);
        lines.into_iter().for_each(|line| self.note_line(line));
    }

    /// The group of each piece of the children of `parent`. They are numbered along the text.
    fn groups(&self, parent: NodeId, pieces: &[(NodeId, Piece)]) -> Vec<usize> {
        let (page, mut order) = (self.page(), Vec::from_iter(0..pieces.len()));
        page.tokens.put_in_order(&mut order, |&at| pieces[at].1.token);
        let (mut groups, mut group) = (vec![0; pieces.len()], 0);
        let (mut title, mut region, mut owner, mut was_held) = (None, None, None, false);
        for at in order {
            let (child, token) = (pieces[at].0, pieces[at].1.token);
            let scope = page.scope_at(token);
            let is_held = match page.tokens.is(token, TokenKind::Header) {
                // A section that only begins or ends a region cannot move.
                true => !self.markers_reaching_out(token).is_empty(),
                false => scope.may_head_group(token),
            };
            let (own_title, own_region) = (scope.title_above(token), scope.region_around(token));
            let ends_paragraph = title == Some(Title::OfParagraph) && scope.follows_blank(token);
            // The sections of one element stay together.
            let goes_on =
                owner.replace(child) == Some(child) && self.tree.arena[parent].tag.is_array();
            if !goes_on
                && (own_title.is_some()
                    || ends_paragraph
                    || own_region != region
                    || is_held
                    || was_held)
            {
                let is_entry = page.tokens.is_entry(token);
                let kept = title.filter(|_| is_entry && !ends_paragraph && (is_held || was_held));
                let own_title =
                    own_title.or(kept).or((is_held && is_entry).then_some(Title::OfParagraph));
                (group, title, was_held) = (group + 1, own_title, false);
            }
            (groups[at], region, was_held) = (group, own_region, was_held || is_held);
        }
        groups
    }

    fn permute_entries(&mut self, entries: &[Piece]) {
        let mut places: Vec<_> = entries.iter().map(|piece| piece.token).collect();
        self.layout.tokens.put_in_order(&mut places, |&token| token);
        let moving = || {
            entries
                .iter()
                .zip(&places)
                .filter(|(piece, place)| piece.token != **place)
                .map(|it| it.0)
        };
        let comments: Vec<Comments> = moving().map(|piece| self.comments_of(piece)).collect();
        for piece in moving() {
            self.strip_comments(piece.token, piece.top(self));
        }
        let run =
            |piece: &Piece| Run { first: piece.token, last: self.layout.last_token(piece.token) };
        self.permute(&moving().map(run).collect::<Vec<_>>());
        for (piece, comments) in moving().zip(&comments) {
            self.add_comments(piece.token, comments, true);
        }
    }

    /// Puts the runs, in the order given, into the places that they have together.
    fn permute(&mut self, runs: &[Run]) {
        let (mut places, tokens) = (runs.to_vec(), &mut self.layout.tokens);
        tokens.put_in_order(&mut places, |run| run.first);
        let marks: Vec<_> = places
            .iter()
            .map(|place| {
                tokens.insert(tokens.previous(place.first), TokenKind::Space, 0..0, NO_NODE)
            })
            .collect();
        for (run, &mark) in runs.iter().zip(&marks) {
            tokens.shift(run.first, run.last, mark);
        }
        marks.into_iter().for_each(|mark| tokens.cut_through(tokens.previous(mark), mark));
    }
}
