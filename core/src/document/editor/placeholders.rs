//! Settings that have a description and no value yet.
//!
//! ```toml
//! # Send requests through this host.
//! # proxy =
//! ```

use super::Editor;
use crate::comments::commented_key;
use crate::document::changes::Placement;
use crate::document::excerpt::Copied;
use crate::document::habits::Spot;
use crate::document::layout::is_section;
use crate::document::layout::tokens::TokenKind;
use crate::document::render::comments_of;
use crate::tree::node::NodeId;
use crate::value::Origin;
use crate::{Value, encode};

impl Editor<'_> {
    /// Adds the comment of `value` and a line `# key =` to a table, unless that has such a line.
    pub(super) fn add_commented_out(
        &mut self,
        table: NodeId,
        key: &str,
        value: &Value,
        placement: Placement,
    ) {
        let has_lines = is_section(self.tree.arena[self.page().scope_of(table)].tag);
        if !has_lines
            || [false, true].iter().any(|&it| self.habits().below_twin(table, key, it).is_some())
        {
            return;
        }
        let mut destination = self.destination(table, Some(key), "", false, placement);
        let last_key = self.layout[table].last_key;
        if destination.spot == Spot::Last && self.layout.entry_after(last_key).is_none() {
            let end = self.page().section_end(last_key);
            if end != self.line_end(last_key) {
                // After the commented-out keys that are there.
                destination.spot = Spot::Below(end, self.last_keyed_child(table));
            }
        }
        let key = destination.prefix.clone() + &self.habits().key(&destination.voters, key, false);
        let lines = self.renderer().commented_out(&key, value, &destination.indent);
        let (after, text) = self.among_lines(&destination, &lines);
        self.insert_trivia(after, &text);
    }

    /// For a described setting that the table has commented out: its value without the description
    /// that is there already, and its placement. A bare `# key =` gives way to it.
    pub(super) fn join_twin(
        &mut self,
        table: NodeId,
        key: &str,
        value: &Value,
        placement: Placement,
    ) -> Option<(Value, Placement)> {
        let is_setting =
            self.options.add_missing_keys || value.style().is_some_and(|it| it.comment.is_some());
        let is_free = self.follows_habits
            && !matches!(placement, Placement::Exactly(Spot::After(_) | Spot::Before(_)));
        let Spot::Below(end, neighbour) =
            (is_setting && is_free).then(|| self.habits().below_twin(table, key, false))??
        else {
            return None;
        };
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let (scope, last) = (page.scope(None), tokens.previous(end));
        let lines = std::iter::successors(Some(last), |&line| scope.previous(line));
        let first = lines
            .take_while(|&it| tokens.is(it, TokenKind::Comment))
            .find(|&it| commented_key(page.text(it)).is_some())?;
        let (top, start) =
            (tokens.break_before(scope.prose_start(first))?, tokens.break_before(first)?);
        let is_bare = first == last && page.text(last).ends_with(" =");

        let mut value = Copied::of(value, self.tree.grammar)
            .map_or_else(|| value.clone(), |it| it.spelled(value));
        let is_described_alike = top != start
            && page.comment_tokens(top, start).map(|it| page.text(it)).eq(&comments_of(&value).0);
        if encode::is_section(&value) {
            // The description moves to the header.
            is_bare.then(|| {
                self.layout.tokens.cut_lines(if is_described_alike { top } else { start }, end)
            })?;
            return Some((
                value,
                if matches!(placement, Placement::Exactly(_)) {
                    Placement::Default
                } else {
                    placement
                },
            ));
        }
        (is_bare || is_described_alike).then_some(())?;
        if let (Value::Styled(styled), true) = (&mut value, top != start) {
            styled.style.comment = None;
            if let Some(Origin::Comments { above, .. }) = styled.style.origin.as_deref_mut() {
                above.clear();
            }
        }
        if is_bare {
            self.layout.tokens.cut_through(start, end);
        }
        Some((value, Placement::Exactly(Spot::Below(if is_bare { start } else { end }, neighbour))))
    }
}
