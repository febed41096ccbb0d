//! Writing a value the way that the file wrote the one before it, or beside it.

use super::Editor;
use crate::document::layout::tokens::TokenId;
use crate::tree::node::{NodeId, Tag};
use crate::{Base, Data, Item, Style, Value, encode};

impl Editor<'_> {
    /// The text for `value` in the manner of `old`, unless that has nothing to pass on.
    pub(super) fn spelled_like(
        &self,
        old: NodeId,
        old_text: &str,
        value: &Value,
        restyle: bool,
    ) -> Option<String> {
        if value
            .style()
            .is_some_and(|style| style.verbatim.is_some() || restyle && style.spells_scalar())
        {
            return None;
        }
        let mut text = String::new();
        match (self.tree.item(old).data(), value.data()) {
            (Data::String(_), Data::String(string)) if !is_basic(old_text) => {
                text = string_like(old_text, string, self.newline());
            }
            (Data::Integer(_), Data::Integer(integer)) => text = integer_like(old_text, integer),
            (Data::Float(_), Data::Integer(integer)) if self.is_whole_float(integer) => {
                text = self.render(&Value::Float(integer as f64), "", "", true).ok()?;
            }
            (Data::Datetime(_), Data::Datetime(datetime)) if old_text.contains(' ') => {
                datetime.write(&mut text);
                text = text.replace('T', " ");
            }
            _ => return None,
        }
        Some(text)
    }

    fn is_whole_float(&self, integer: i64) -> bool {
        self.precision.whole_floats_as_integers && integer.unsigned_abs() < 1 << 53
    }

    /// Keeps the tables and arrays in a new element of `array` in brackets, where the elements ahead
    /// of `next` have theirs so.
    pub(super) fn shape_like_neighbours(
        &mut self,
        array: NodeId,
        next: Option<NodeId>,
        element: &mut Value,
    ) {
        const NEIGHBOURS: usize = 16;
        let nearest = self.child_before(array, next).or(next);
        let Value::Table(table) = element.plain_mut() else { return };
        for (key, value) in
            table.iter_mut().filter(|(_, it)| matches!(it, Value::Table(_) | Value::Array(_)))
        {
            let neighbours = std::iter::successors(nearest, |&id| Some(self.layout[id].previous));
            let found = neighbours.take(NEIGHBOURS).find_map(|id| self.tree.item(id).get(key));
            let Some(model) =
                found.map(Item::id).filter(|&id| self.tree.item(id).kind() == value.kind())
            else {
                continue;
            };
            let style = match self.tree.arena[model].tag {
                Tag::InlineTable | Tag::DottedTable => Style::new().inline(true),
                Tag::Array => {
                    self.layout.open(self.tree, model);
                    let is_block = self.layout.spans_lines(model);
                    Style::new().block(is_block).inline(!is_block && encode::is_section(value))
                }
                _ => continue,
            };
            *value = std::mem::replace(value, Value::Null).styled(style);
        }
    }

    /// A new string element in single quotes, if its neighbour `model` has them.
    pub(super) fn quoted_like(&self, model: TokenId, value: &Value) -> Option<Value> {
        let is_literal = self.text(model).starts_with('\'') && !self.text(model).starts_with("'''");
        (is_literal && matches!(value, Value::String(_)))
            .then(|| value.clone().styled(Style::new().literal(true)))
    }
}

fn is_basic(text: &str) -> bool {
    text.starts_with('"') && !text.starts_with("\"\"\"")
}

fn string_like(old: &str, string: &str, newline: &str) -> String {
    let (literal, multiline) =
        (old.starts_with('\''), old.starts_with("'''") || old.starts_with("\"\"\""));
    let mut text = String::new();
    encode::write_string(&mut text, string, literal, multiline, newline);
    // A line break right after the quotes is no part of the value, so it is a matter of habit.
    if multiline && old[3..].starts_with(['\r', '\n']) {
        if !string.contains('\n') {
            text.insert_str(3, newline);
        }
    } else if multiline && old.contains('\n') && string.find('\n').is_some_and(|at| at > 0) {
        text.replace_range(3..3 + newline.len(), "");
    }
    text
}

/// Keeps the base, the grouping, the case of hex digits and a padding with zeros.
fn integer_like(old: &str, integer: i64) -> String {
    let base = match old.get(..2) {
        _ if integer < 0 => Base::Decimal,
        Some("0x") => Base::Hex,
        Some("0o") => Base::Octal,
        Some("0b") => Base::Binary,
        _ => Base::Decimal,
    };
    let mut text = String::new();
    encode::write_integer(&mut text, integer, base, 0);
    let digits_start = if base == Base::Decimal { usize::from(integer < 0) } else { 2 };
    let mut digits = text.split_off(digits_start);
    if base != Base::Decimal {
        let width = old[2..].bytes().filter(|&byte| byte != b'_').count();
        if old[2..].starts_with('0') {
            digits.insert_str(0, &"0".repeat(width.saturating_sub(digits.len())));
        }
        if old[2..].contains(|digit: char| digit.is_ascii_lowercase()) {
            digits.make_ascii_lowercase();
        }
    }
    let group = old.rsplit_once('_').map_or(usize::MAX, |(_, group)| group.len());
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(group) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}
