//! Values of any depth. A program can build one that is far deeper than a stack, and after it was
//! refused it must still be possible to drop it.

use super::{Styled, Table, Value};

/// Up to this depth recursion is safe on any stack, and faster than a list of what is left to do.
const RECURSED_LEVELS: usize = 32;

impl Value {
    /// Whether a path of more than `limit` segments leads into this value.
    pub(crate) fn is_deeper_than(&self, limit: usize) -> bool {
        let is_deep = |child: &Value| limit == 0 || child.is_deeper_than(limit - 1);
        match self.plain() {
            Value::Array(elements) => elements.iter().any(is_deep),
            Value::Table(table) => table.values().any(is_deep),
            _ => false,
        }
    }

    /// A clone that no depth can overflow the stack with.
    pub(super) fn copy(&self) -> Value {
        let mut copy = Value::Null;
        let mut waiting = vec![(self, &mut copy)];
        while let Some((from, to)) = waiting.pop() {
            *to = match from {
                _ if !from.is_deeper_than(RECURSED_LEVELS) => {
                    *to = from.clone();
                    continue;
                }
                Value::Array(elements) => Value::Array(vec![Value::Null; elements.len()]),
                Value::Table(table) => table.keys().map(|key| (key, Value::Null)).collect(),
                _ => {
                    Styled { value: Value::Null, style: from.style().cloned().unwrap_or_default() }
                        .into()
                }
            };
            match (from, to) {
                (Value::Array(from), Value::Array(to)) => waiting.extend(from.iter().zip(to)),
                (Value::Table(from), Value::Table(to)) => {
                    waiting.extend(from.values().zip(to.values_mut()))
                }
                (Value::Styled(from), Value::Styled(to)) => {
                    waiting.push((&from.value, &mut to.value))
                }
                _ => {}
            }
        }
        copy
    }

    /// Drops all that this value holds, but for what lies more than `levels` down: that goes to `later`.
    #[inline]
    fn hollow_out(&mut self, levels: usize, later: &mut Vec<Value>) {
        if matches!(self, Value::Array(_) | Value::Table(_) | Value::Styled(_)) {
            self.hollow_out_container(levels, later);
        }
    }

    fn hollow_out_container(&mut self, levels: usize, later: &mut Vec<Value>) {
        match self {
            _ if levels == 0 => later.push(std::mem::replace(self, Value::Null)),
            Value::Array(elements) => {
                elements.iter_mut().for_each(|element| element.hollow_out(levels - 1, later));
                elements.clear();
            }
            Value::Table(table) => table.hollow_out(levels - 1, later),
            Value::Styled(styled) => styled.value.hollow_out(levels - 1, later),
            _ => {}
        }
    }
}

impl Table {
    fn hollow_out(&mut self, levels: usize, later: &mut Vec<Value>) {
        self.entries.iter_mut().for_each(|(_, value)| value.hollow_out(levels, later));
        self.entries.clear();
    }
}

/// Here and not for `Value`, which could then no longer be taken apart by a pattern. The data of a
/// file is always in a table.
impl Drop for Table {
    fn drop(&mut self) {
        let mut later = Vec::new();
        self.hollow_out(RECURSED_LEVELS, &mut later);
        while let Some(mut value) = later.pop() {
            value.hollow_out(RECURSED_LEVELS, &mut later);
        }
    }
}
