//! Settings that have a description and no value yet.
//!
//! ```toml
//! # Send requests through this host.
//! # proxy =
//! ```

use super::Editor;
use crate::document::changes::Placement;
use crate::document::habits::Spot;
use crate::document::layout::is_section;
use crate::document::render::comments_of;
use crate::tree::node::NodeId;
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

    /// Takes out the line `# key =` for a setting that gets a value. Returns the value without the
    /// description that the file has already, and its placement.
    pub(super) fn take_placeholder(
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
        let (page, line) = (self.page(), self.layout.tokens.previous(end));
        let start =
            page.tokens.comment_line_before(end).filter(|_| page.text(line).ends_with(" ="))?;
        let top = page.tokens.break_before(page.scope(None).prose_start(line))?;
        let mut value = value.clone();
        if encode::is_section(&value) {
            // The description moves to the header.
            let has_moved =
                page.comment_tokens(top, start).map(|it| page.text(it)).eq(&comments_of(&value).0);
            self.layout.tokens.cut_lines(if has_moved { top } else { start }, end);
            let placement = if matches!(placement, Placement::Exactly(_)) {
                Placement::Default
            } else {
                placement
            };
            return Some((value, placement));
        }
        if let (Value::Styled(styled), true) = (&mut value, top != start) {
            styled.style.comment = None;
        }
        self.layout.tokens.cut_through(start, end);
        Some((value, Placement::Exactly(Spot::Below(start, neighbour))))
    }
}
