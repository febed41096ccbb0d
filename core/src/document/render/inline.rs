//! What follows an `=`: scalars, arrays and inline tables.

use super::numbers::integer_like;
use super::{Renderer, closing_comments, comments_of};
use crate::document::habits::{TableForm, Voters};
use crate::tree::node::Tag;
use crate::value::Origin;
use crate::{Data, Result, Table, Value, encode};

/// The line that a value starts in.
#[derive(Clone, Copy)]
pub(crate) struct LineContext<'r> {
    pub indent: &'r str,
    pub column: usize,
    /// Other entries are in it, so the value stays on it unless a style demands more.
    pub shares_line: bool,
    pub is_element: bool,
    /// How many tables and arrays of the new value lie around it.
    pub depth: usize,
}

/// What lies deeper in one value is left to the encoder, which needs far less stack for each level.
const DEEPEST_IN_HABITS: usize = 16;

/// Comments that have no line in a value's new form. They go above its entry.
type DisplacedComments = Vec<String>;

impl Renderer<'_> {
    pub fn value(
        &mut self,
        out: &mut String,
        value: &Value,
        voters: &Voters,
        context: LineContext<'_>,
    ) -> Result<DisplacedComments> {
        let value = &*self.unpacked(value);
        if let Some(text) = value.style().and_then(|style| style.verbatim.as_deref()) {
            encode::write_verbatim(out, text, self.newline);
            return Ok(Vec::new());
        }
        let context = LineContext { depth: context.depth + 1, ..context };
        match value.plain() {
            Value::Array(_) | Value::Table(_) if context.depth > DEEPEST_IN_HABITS => {
                encode::write_inline(out, value, self.habits.options, true)?;
                Ok(comments_within(value))
            }
            Value::Array(elements) => self.array(out, value, elements, voters, context),
            Value::Table(table) => self.inline_table(out, value, table, voters, context),
            _ => self.scalar(out, value, voters, context).map(|()| Vec::new()),
        }
    }

    #[inline(never)] // Its frame stays out of the recursion.
    fn scalar(
        &mut self,
        out: &mut String,
        value: &Value,
        voters: &Voters,
        context: LineContext<'_>,
    ) -> Result<()> {
        let is_free = !value.style().is_some_and(|style| style.spells_scalar());
        match value.data() {
            Data::String(string) if is_free && value.is_str() => {
                let (literal, multiline) = self.habits.quotes(voters, string);
                let is_asked = self.habits.options.multiline_strings && string.contains('\n');
                let multiline = (multiline || is_asked) && !context.shares_line;
                encode::write_string(out, string, literal, multiline, self.newline);
            }
            Data::Integer(integer) if is_free => {
                let model = self.habits.integer(voters, context.is_element);
                out.push_str(&integer_like(model.unwrap_or_default(), integer.into()));
            }
            _ => encode::write_inline(out, value, self.habits.options, context.shares_line)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn array(
        &mut self,
        out: &mut String,
        array: &Value,
        elements: &[Value],
        voters: &Voters,
        context: LineContext<'_>,
    ) -> Result<DisplacedComments> {
        let (is_inline, is_block) =
            array.style().map_or((false, false), |it| (it.inline, it.block));
        let inside = self.habits.voters_inside(voters, array);
        let on_line = LineContext { shares_line: true, is_element: true, ..context };
        if elements.is_empty() || !is_block && (is_inline || context.shares_line) {
            return self.one_line_array(out, array, (voters, &inside), on_line);
        }
        let mut width = self.habits.options.line_width;
        if !is_block && encode::is_wider(array, (width * 3 / 4).saturating_sub(context.column)) {
            width = self.habits.line_width(voters, None);
        }
        let room_left = width.saturating_sub(context.column);
        if !(is_block
            || encode::is_wider(array, room_left)
            || self.needs_lines(array)
            || self.habits.is_block(voters, elements.len()))
        {
            let start = out.len();
            let displaced = self.one_line_array(out, array, (voters, &inside), on_line)?;
            if out[start..].chars().count() <= room_left {
                return Ok(displaced);
            }
            out.truncate(start);
        }
        self.block_array(out, array, (voters, &inside), context).map(|()| Vec::new())
    }

    /// Whether a part of a short array has a comment or a line break.
    fn needs_lines(&self, array: &Value) -> bool {
        let mut waiting = vec![(array, false)];
        while let Some((part, is_element)) = waiting.pop() {
            let style = part.style().unwrap_or(&encode::NO_STYLE);
            let is_multiline = style.multiline || self.habits.options.multiline_strings;
            if is_element && style.has_comment()
                || style.block && part.as_array().is_some_and(|it| !it.is_empty())
                || is_multiline && part.as_str().is_some_and(|text| text.contains('\n'))
            {
                return true;
            }
            waiting.extend(part.as_array().into_iter().flatten().map(|it| (it, true)));
            waiting
                .extend(part.as_table().into_iter().flat_map(Table::values).map(|it| (it, false)));
        }
        false
    }

    fn one_line_array(
        &mut self,
        out: &mut String,
        array: &Value,
        (voters, inside): (&Voters, &Voters),
        context: LineContext<'_>,
    ) -> Result<DisplacedComments> {
        let elements = array.as_array().unwrap_or_default();
        let marks = self.habits.punctuation(voters, Tag::Array, elements.is_empty());
        let mut displaced = Vec::new();
        out.extend(["[", marks.padding]);
        for (index, element) in elements.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { marks.separator });
            displaced.extend(displaced_comments(element));
            displaced.extend(self.value(out, element, inside, context)?);
        }
        out.extend([if elements.is_empty() { "" } else { marks.padding }, "]"]);
        displaced.extend_from_slice(closing_comments(array));
        Ok(displaced)
    }

    fn block_array(
        &mut self,
        out: &mut String,
        array: &Value,
        (voters, inside): (&Voters, &Voters),
        LineContext { indent: outer, depth, .. }: LineContext<'_>,
    ) -> Result<()> {
        let (elements, newline) = (array.as_array().unwrap_or_default(), self.newline);
        let indent = &(outer.to_owned() + &self.habits.indent_step(voters));
        let per_line = match array.style().map_or(0, |style| style.items_per_line) {
            0 => self.habits.options.items_per_line,
            own => own,
        };
        let has_last_comma = self.habits.trailing_comma(voters);
        let context = LineContext {
            indent,
            column: indent.len(),
            shares_line: per_line > 1,
            is_element: true,
            depth,
        };
        let mut places_left = 0;
        out.push('[');
        for (index, element) in elements.iter().enumerate() {
            let mut text = String::new();
            let displaced = self.value(&mut text, element, inside, context)?;
            let (mut above, mut trailing) = comments_of(element);
            above.extend(displaced);
            if trailing.len() > 1 {
                above.append(&mut trailing);
            }
            // A commented element has its line to itself, so that the comment is clearly its own.
            let has_comment = !above.is_empty() || !trailing.is_empty();
            if places_left == 0 || has_comment {
                out.extend(above.iter().flat_map(|line| [newline, indent, line]));
                out.extend([newline, indent]);
                places_left = if has_comment { 1 } else { per_line };
            } else {
                out.push(' ');
            }
            places_left -= 1;
            out.extend([
                text.as_str(),
                if has_last_comma || index + 1 < elements.len() { "," } else { "" },
            ]);
            if let Some(comment) = trailing.first() {
                out.extend([self.habits.comment_gap(voters), comment]);
            }
        }
        out.extend(closing_comments(array).iter().flat_map(|line| [newline, indent, line]));
        out.extend([newline, outer, "]"]);
        Ok(())
    }

    /// TOML 1.0 allows no line break between the entries of an inline table.
    #[inline(never)]
    fn inline_table(
        &mut self,
        out: &mut String,
        value: &Value,
        table: &Table,
        voters: &Voters,
        context: LineContext<'_>,
    ) -> Result<DisplacedComments> {
        let is_empty = self.keys(table).is_empty();
        let marks = self.habits.punctuation(voters, Tag::InlineTable, is_empty);
        let (start, mut cells) = (out.len(), Cells::default());
        let context = LineContext { shares_line: true, is_element: false, ..context };
        self.add_cells(&mut cells, "", value, voters, context)?;
        out.extend(["{", marks.padding]);
        for (index, cell) in cells.texts.iter().enumerate() {
            if index > 0 {
                match self.habits.cell_column(&voters.siblings, index) {
                    Some(column) => {
                        out.push(',');
                        *out += &column.padding(out[start..].chars().count());
                    }
                    None => out.push_str(marks.separator),
                }
            }
            out.push_str(cell);
        }
        out.extend([if is_empty { "" } else { marks.padding }, "}"]);
        Ok(cells.displaced)
    }

    /// Adds the `key = value` of each entry of a table, with `prefix` ahead of the keys.
    fn add_cells(
        &mut self,
        cells: &mut Cells,
        prefix: &str,
        table: &Value,
        voters: &Voters,
        context: LineContext<'_>,
    ) -> Result<()> {
        let inside = self.habits.voters_inside(voters, table);
        for (key, part) in table.as_table().map(|table| self.keys(table)).unwrap_or_default() {
            let voters = self.habits.voters_for_key(&inside, key, part);
            let mut cell = prefix.to_owned() + &self.habits.key(&voters, key, false);
            cells.displaced.extend(displaced_comments(part));
            let is_dotted = match prefix {
                "" => self.habits.shape(&voters, part, false, false) == TableForm::Dotted,
                _ => !part.style().is_some_and(|style| style.refuses_header()),
            };
            if is_dotted
                && context.depth < DEEPEST_IN_HABITS
                && part.as_table().is_some_and(|it| !self.keys(it).is_empty())
            {
                self.add_cells(
                    cells,
                    &(cell + "."),
                    part,
                    &voters,
                    LineContext { depth: context.depth + 1, ..context },
                )?;
            } else {
                cell += &self.habits.equals(&voters, true);
                cells.displaced.extend(self.value(&mut cell, part, &voters, context)?);
                cells.texts.push(cell);
            }
        }
        cells.displaced.extend_from_slice(closing_comments(table));
        Ok(())
    }
}

/// The entries of an inline table.
#[derive(Default)]
struct Cells {
    texts: Vec<String>,
    displaced: DisplacedComments,
}

/// The comments that a value had in a document. Those that a caller gave it may be left out.
fn displaced_comments(value: &Value) -> DisplacedComments {
    match value.style().and_then(|style| style.origin.as_deref()) {
        Some(Origin::Comments { above, trailing, .. }) => [&above[..], trailing].concat(),
        _ => Vec::new(),
    }
}

/// The comments from a document that the parts of `value` have, at any depth.
#[inline(never)]
fn comments_within(value: &Value) -> DisplacedComments {
    let (mut comments, mut waiting) = (Vec::new(), vec![value]);
    while let Some(part) = waiting.pop() {
        if !std::ptr::eq(part, value) {
            comments.extend(displaced_comments(part));
        }
        comments.extend_from_slice(closing_comments(part));
        let first = waiting.len();
        waiting.extend(part.as_array().into_iter().flatten());
        waiting.extend(part.as_table().into_iter().flat_map(Table::values));
        waiting[first..].reverse();
    }
    comments
}
