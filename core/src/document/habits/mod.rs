//! How the file's author writes things, found by a vote among the entries that are there.
//!
//! A question goes to one *circle* of entries after the other, until some answer. Each circle is of
//! a bounded size, and depends on the text alone. For a new key `port` in `[hosts.b]`:
//!
//! ```toml
//! title = 'farm'  # the file: a sample of all entries
//! [hosts.a]
//! port = 80       # a twin: the same key in a similar table
//! user = 'www'    # a cousin: any entry of a similar table
//! [hosts.b]
//! user = 'ftp'    # a sibling
//! ```

mod brackets;
mod columns;
mod forms;
mod lines;
mod order;
mod quotes;
mod sorted;
mod twins;

pub(super) use columns::{Alignment, Column};
pub(super) use forms::TableForm;
pub(super) use order::Spot;
pub(super) use sorted::sorted_spot;

use std::borrow::Cow;

use super::layout::{Layout, Page};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{EncodeOptions, Kind, Tree, Value};

const MOST_SIBLINGS: usize = 16;
const MOST_ALIKE: usize = 8;
/// How many rows are searched for one that has a key.
const MOST_ROWS: usize = 256;
const MOST_IN_FILE: usize = 192;
/// A circle's vote ends after this many ballots, the nearest voters' first.
const MOST_BALLOTS: usize = 9;
/// It ends after this many if they all agree.
const MAJORITY: usize = MOST_BALLOTS / 2 + 1;

pub(super) struct Habits<'d> {
    pub tree: &'d Tree<'static>,
    layout: &'d mut Layout,
    pub options: &'d EncodeOptions,
    /// Without it, only neighbours in the same brackets are asked.
    is_followed: bool,
    file: Option<Vec<NodeId>>,
}

/// The entries that a new one takes after.
#[derive(Clone, Default)]
pub(super) struct Voters {
    /// In the same table or array, the nearest first.
    pub siblings: Vec<NodeId>,
    /// Under the same key in tables like this one.
    twins: Vec<NodeId>,
    /// The nearest such tables lack the key, so the twins are of others.
    are_twins_far: bool,
    /// Tables or arrays like the one that holds the new entry.
    alike: Vec<NodeId>,
    is_of_root: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Circle {
    Siblings,
    Twins,
    /// The entries of the tables that are alike.
    Cousins,
    File,
}

use Circle::{Cousins, File, Siblings, Twins};

const ALL: &[Circle] = &[Siblings, Twins, Cousins, File];
/// For habits that depend on the key more than on its table, such as an array's layout.
const TWINS_FIRST: &[Circle] = &[Twins, Siblings, Cousins, File];

/// The outcome of a vote. A tie goes to the nearest voter.
struct Vote<T> {
    winner: T,
    votes: usize,
    ballots: usize,
}

/// Gives a voter's answer, or `None` to abstain.
type Question<'q, 'd, T> = &'q dyn Fn(&mut Habits<'d>, NodeId) -> Option<T>;

impl<'d> Habits<'d> {
    pub fn new(
        tree: &'d Tree<'static>,
        layout: &'d mut Layout,
        options: &'d EncodeOptions,
        is_followed: bool,
    ) -> Self {
        Self { tree, layout, options, is_followed, file: (!is_followed).then(Vec::new) }
    }

    pub fn page(&self) -> Page<'d, '_> {
        Page { tree: self.tree, layout: self.layout }
    }

    fn open(&mut self, node: NodeId) {
        self.layout.open(self.tree, node);
    }

    fn expose(&mut self, node: NodeId) {
        self.layout.expose(self.tree, node);
    }

    /// An empty file is written as the encoder writes it.
    fn has_habits(&self) -> bool {
        self.is_followed && self.tree.arena[ROOT].child_count() > 0
    }

    fn tag(&self, node: NodeId) -> Tag {
        self.tree.arena[node].tag
    }

    /// The voters for an entry of `parent` beside its child `near`, or else at its end.
    pub fn voters(&self, parent: NodeId, near: Option<NodeId>, key: Option<&str>) -> Voters {
        let near = near.or(self.page().child_before(parent, None));
        let siblings = || near.map_or_else(Vec::new, |near| self.around(near, MOST_SIBLINGS));
        if !self.is_followed {
            let scope = self.tag(self.page().scope_of(parent));
            let in_brackets = matches!(scope, Tag::Array | Tag::InlineTable);
            let siblings = if in_brackets { siblings() } else { Vec::new() };
            return Voters { siblings, ..Voters::default() };
        }
        let alike = self.alike(parent);
        Voters {
            siblings: siblings(),
            twins: self.under_key(&alike, key),
            alike,
            are_twins_far: false,
            is_of_root: parent == ROOT,
        }
    }

    /// The voters for what a new table or array holds, given those for itself.
    pub fn voters_inside(&mut self, outer: &Voters, value: &Value) -> Voters {
        let (tree, kind) = (self.tree, value.kind());
        let is_like = |node: &NodeId| tree.item(*node).kind() == kind;
        let mut alike: Vec<_> =
            outer.twins.iter().chain(&outer.siblings).copied().filter(is_like).collect();
        if alike.is_empty() {
            alike = self.members(outer, Cousins).iter().copied().filter(is_like).collect();
        }
        alike.truncate(MOST_ALIKE);
        let arrays = outer.twins.iter().filter(|&&twin| kind == Kind::Array && is_like(&twin));
        let twins = arrays.flat_map(|&twin| tree.arena.children(twin).take(4)).collect();
        Voters { twins, alike, ..Voters::default() }
    }

    /// The voters for one key of a table, given those for all that it holds.
    pub fn voters_for_key(&self, inside: &Voters, key: &str, value: &Value) -> Voters {
        let mut twins = self.under_key(&inside.alike, Some(key));
        let has_form = matches!(value.kind(), Kind::Table | Kind::Array);
        let are_twins_far = twins.is_empty() && has_form && inside.alike.len() == MOST_ALIKE;
        if are_twins_far {
            twins = self.under_key(&self.around(inside.alike[0], MOST_ROWS), Some(key));
        }
        Voters { twins, are_twins_far, ..inside.clone() }
    }

    fn under_key(&self, tables: &[NodeId], key: Option<&str>) -> Vec<NodeId> {
        tables.iter().filter_map(|&table| Some(self.tree.item(table).get(key?)?.id())).collect()
    }

    /// `node` and its siblings, the nearest first.
    fn around(&self, node: NodeId, most: usize) -> Vec<NodeId> {
        let mut found = Vec::with_capacity(most + 1);
        let (mut before, mut after) = (Some(node), self.page().sibling_after(node));
        while found.len() < most && (before.is_some() || after.is_some()) {
            found.extend(before.into_iter().chain(after));
            before = before.and_then(|it| self.page().sibling_before(it));
            after = after.and_then(|it| self.page().sibling_after(it));
        }
        found
    }

    /// Those under the same key in the siblings of its parent, then its own siblings.
    fn alike(&self, node: NodeId) -> Vec<NodeId> {
        let others = |node: NodeId| {
            let mut found =
                if node == ROOT { Vec::new() } else { self.around(node, MOST_SIBLINGS) };
            let is_table = self.tag(node).is_table();
            found.retain(|&it| {
                it != node && self.tag(it).is_container() && self.tag(it).is_table() == is_table
            });
            found
        };
        if node == ROOT {
            return Vec::new();
        }
        let parent = self.layout[node].parent;
        let key = self.tag(parent).is_table().then(|| self.tree.item(node).key());
        let mut found = self.under_key(&others(parent), key);
        found.extend(others(node));
        found.truncate(MOST_ALIKE);
        found
    }

    fn members<'v>(&mut self, voters: &'v Voters, circle: Circle) -> Cow<'v, [NodeId]> {
        let arena = &self.tree.arena;
        match circle {
            Siblings => Cow::Borrowed(&voters.siblings),
            Twins => Cow::Borrowed(&voters.twins),
            Cousins => {
                // Round robin, so that one table does not cast all the ballots.
                let mut tables: Vec<_> =
                    voters.alike.iter().map(|&it| arena.children(it)).collect();
                let mut found = Vec::with_capacity(12 * tables.len());
                for _ in 0..12 {
                    found.extend(tables.iter_mut().filter_map(Iterator::next));
                }
                Cow::Owned(found)
            }
            File => Cow::Owned(self.file.get_or_insert_with(|| sample(self.tree)).clone()),
        }
    }

    /// Asks one circle after the other, until one gives a ballot.
    fn vote<T: PartialEq>(
        &mut self,
        voters: &Voters,
        circles: &[Circle],
        question: Question<'_, 'd, T>,
    ) -> Option<Vote<T>> {
        let mut ballots = Vec::with_capacity(MOST_BALLOTS);
        for &circle in circles {
            let members = self.members(voters, circle);
            let mut answers = members.iter().filter_map(|&voter| question(self, voter));
            let first = ballots.len();
            ballots.extend(answers.by_ref().take(MAJORITY));
            if first > 0 || ballots.iter().any(|it| *it != ballots[0]) {
                ballots.extend(answers.take(MOST_BALLOTS - MAJORITY));
            }
            // With fewer than three ballots from cousins, the whole file votes too.
            if ballots.len() > if circle == Cousins { 2 } else { 0 } {
                break;
            }
        }
        let votes = |at: usize| ballots.iter().filter(|other| **other == ballots[at]).count();
        let best = (0..ballots.len()).rev().max_by_key(|&at| votes(at))?;
        let (votes, count) = (votes(best), ballots.len());
        Some(Vote { winner: ballots.swap_remove(best), votes, ballots: count })
    }

    fn winner<T: PartialEq>(
        &mut self,
        voters: &Voters,
        circles: &[Circle],
        question: Question<'_, 'd, T>,
    ) -> Option<T> {
        self.vote(voters, circles, question).map(|vote| vote.winner)
    }
}

/// The first entries of the file's tables and arrays, level by level.
fn sample(tree: &Tree<'_>) -> Vec<NodeId> {
    let mut found = Vec::with_capacity(MOST_IN_FILE + 14);
    found.extend(tree.arena.children(ROOT).take(24));
    let mut next = 0;
    while let Some(&node) = found.get(next).filter(|_| found.len() < MOST_IN_FILE) {
        found.extend(tree.arena.children(node).take(if tree.arena[node].tag.is_array() {
            3
        } else {
            14
        }));
        next += 1;
    }
    found
}
