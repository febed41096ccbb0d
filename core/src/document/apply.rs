//! Carrying out the changes that were planned.

use std::sync::PoisonError;

use super::Document;
use super::editor::Editor;
use super::merge::{Change, Plan};
use super::pins::Pins;
use crate::tree::node::NodeId;
use crate::{Result, Value};

fn spelled(key: &str) -> String {
    let mut spelled = String::new();
    crate::encode::write_key(&mut spelled, key);
    spelled
}

impl Document {
    pub(super) fn make_equal(
        &mut self,
        node: NodeId,
        value: &Value,
        depth: usize,
        restyle: bool,
    ) -> Result<()> {
        let mut plan = Plan::new(self, restyle);
        plan.set(node, value, depth)?;
        let changes = plan.changes;
        self.apply(&changes, restyle)
    }

    pub(super) fn apply(&mut self, changes: &[Change<'_>], restyle: bool) -> Result<()> {
        let mut unfinished = Vec::new();
        self.perform(changes, restyle, &mut unfinished)?;
        while let Some((node, value)) = unfinished.pop() {
            let mut plan = Plan::new(self, restyle);
            plan.set(node, value, self.parent_and_depth(node).1)?;
            let changes = plan.changes;
            self.perform(&changes, restyle, &mut unfinished)?;
        }
        Ok(())
    }

    /// Adds to `unfinished` the new nodes that have yet to be compared with their values.
    fn perform<'v>(
        &mut self,
        changes: &[Change<'v>],
        restyle: bool,
        unfinished: &mut Vec<(NodeId, &'v Value)>,
    ) -> Result<()> {
        if changes.is_empty() {
            return Ok(());
        }
        self.changes += changes.len();
        let (mut editor, pins) = self.editor();
        for change in changes {
            match *change {
                Change::Replace(old, ref value) => {
                    let is_same_kind = editor.tree.item(old).kind() == value.kind();
                    let new = editor.replace(old, value, restyle)?;
                    if is_same_kind {
                        pins.transfer(old, new);
                    }
                }
                Change::Add { table, ref key, ref value, .. } => {
                    editor.add(table, &spelled(key), value)?;
                }
                Change::Rename(node, ref key) => editor.rename(node, &spelled(key))?,
                Change::Insert(array, next, ref value) => {
                    _ = editor.insert_element(array, next, value)?
                }
                Change::Move(element, next) => {
                    editor.copy_element(next, element)?;
                    editor.remove(element, false)?;
                }
                Change::Remove(node, keep_comments) => {
                    let parent = editor.layout[node].parent;
                    if let Some(emptied) = editor.remove(node, keep_comments)? {
                        pins.transfer(parent, emptied);
                    }
                }
                Change::Comment(node, value) => editor.comment_as_styled(node, value),
                Change::Enclose(array, value) => {
                    let enclosed = editor.enclose(array)?;
                    pins.transfer(array, enclosed);
                    unfinished.push((enclosed, value));
                }
            }
        }
        Ok(())
    }

    pub(super) fn enclose(&mut self, array: NodeId) -> Result<NodeId> {
        let (mut editor, pins) = self.editor();
        editor.enclose(array).inspect(|&new| pins.transfer(array, new))
    }

    pub(super) fn editor(&mut self) -> (Editor<'_>, &mut Pins) {
        drop(self.layout());
        (self.lines, self.reread, self.line_starts) = Default::default();
        self.changes += 1;
        let layout = self.layout.get_mut().expect("it was just made");
        let layout = layout.get_mut().unwrap_or_else(PoisonError::into_inner);
        self.options.newline = layout.newline.unwrap_or(self.options.newline);
        let editor =
            Editor::new(&mut self.tree, layout, &self.options, self.precision, self.last_index);
        (editor, &mut self.pins)
    }
}
