//! Rendering a value in given habits: the text of its entries and sections, ready to be placed.

mod inline;
mod numbers;
mod scalars;
mod strings;

pub(super) use scalars::scalar_like;

use std::borrow::Cow;

pub(super) use inline::LineContext;

use super::excerpt::{Comments, Copied, Excerpt, Section, Statement};
use super::habits::{Alignment, Habits, TableForm, Voters};
use crate::comments::{self, CommentKind};
use crate::value::Origin;
use crate::{Result, Table, Value, encode};

pub(super) struct Renderer<'d> {
    pub habits: Habits<'d>,
    pub newline: &'static str,
}

/// Where the entries of one key are to stand.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'s> {
    pub voters: &'s Voters,
    pub indent: &'s str,
    /// The width of the key; `None` for an element.
    pub key_width: Option<usize>,
    pub in_brackets: bool,
    pub shares_line: bool,
    pub alignment: Option<Alignment>,
}

/// A key of a table that gets entries or sections of its own.
struct Part<'v> {
    /// From the table that is being written, as it is to be spelled.
    subkey: String,
    value: &'v Value,
    voters: Voters,
}

impl Renderer<'_> {
    /// The text for `value` as one entry, or as dotted keys.
    pub fn entries(
        &mut self,
        value: &Value,
        shape: TableForm,
        at: Surroundings<'_>,
    ) -> Result<Excerpt> {
        let mut entries = Vec::new();
        self.add_entries(&mut entries, "", value, shape == TableForm::Dotted, at)?;
        Ok(Excerpt { entries, sections: Vec::new() })
    }

    fn add_entries(
        &mut self,
        entries: &mut Vec<Statement>,
        subkey: &str,
        value: &Value,
        is_dotted: bool,
        at: Surroundings<'_>,
    ) -> Result<()> {
        let value = &*self.unpacked(value);
        let (first, parts) =
            (entries.len(), self.dotted_parts(subkey, value, is_dotted, at.voters));
        if parts.is_empty() {
            return self.add_entry(entries, subkey, value, at);
        }
        for Part { subkey, value, voters } in &parts {
            let is_dotted = !value.style().is_some_and(|style| style.refuses_header());
            self.add_entries(entries, subkey, value, is_dotted, Surroundings { voters, ..at })?;
        }
        self.comment_dotted(&mut entries[first..], value, at.voters);
        Ok(())
    }

    /// The keys of a table that is to be written as dotted keys, and none for any other value.
    #[inline(never)]
    fn dotted_parts<'v>(
        &mut self,
        subkey: &str,
        value: &'v Value,
        is_dotted: bool,
        voters: &Voters,
    ) -> Vec<Part<'v>> {
        let Some(table) = value.as_table().filter(|_| is_dotted) else { return Vec::new() };
        let inside = self.habits.voters_inside(voters, value);
        self.parts(subkey, self.keys(table), &inside, false)
    }

    fn parts<'v>(
        &mut self,
        subkey: &str,
        keys: Vec<(&str, &'v Value)>,
        inside: &Voters,
        in_header: bool,
    ) -> Vec<Part<'v>> {
        let part = |(key, value)| {
            let voters = self.habits.voters_for_key(inside, key, value);
            let subkey = [subkey, ".", &self.habits.key(&voters, key, in_header)].concat();
            Part { subkey, value, voters }
        };
        keys.into_iter().map(part).collect()
    }

    /// Puts the comments of a dotted table above its first and its last entry.
    #[inline(never)]
    fn comment_dotted(&mut self, entries: &mut [Statement], table: &Value, voters: &Voters) {
        self.comment(&mut entries[0], table, voters, Vec::new());
        let Statement { comments, indent, .. } = &mut entries[entries.len() - 1];
        comments.above.extend(closing_comments(table).iter().map(|line| indent.clone() + line));
    }

    #[inline(never)] // Its frame stays out of the recursion.
    fn add_entry(
        &mut self,
        entries: &mut Vec<Statement>,
        subkey: &str,
        value: &Value,
        at: Surroundings<'_>,
    ) -> Result<()> {
        let (indent, subkey) = (at.indent.to_owned(), subkey.to_owned());
        let key_end = indent.len() + at.key_width.unwrap_or(0) + subkey.chars().count();
        let equals = match (at.key_width, at.alignment) {
            (None, _) => String::new(),
            (_, Some(alignment)) => alignment.equals(key_end),
            _ => self.habits.equals(at.voters, at.in_brackets),
        };
        let column = key_end + equals.len();
        let mut entry = Statement { indent, subkey, equals, ..Statement::default() };
        let context = LineContext {
            indent: at.indent,
            column,
            shares_line: at.shares_line,
            is_element: at.key_width.is_none(),
            depth: 0,
        };
        let displaced = self.value(&mut entry.value, value, at.voters, context)?;
        self.comment(&mut entry, value, at.voters, displaced);
        entries.push(entry);
        Ok(())
    }

    /// Gives an entry the comments of `value`, ahead of those that it has, and the `displaced` ones.
    #[inline(never)]
    fn comment(
        &mut self,
        entry: &mut Statement,
        value: &Value,
        voters: &Voters,
        displaced: Vec<String>,
    ) {
        let (mut above, trailing) = comments_of(value);
        above.extend(displaced);
        let Comments { above: own_above, trailing: own_trailing, gap, .. } = &mut entry.comments;
        // One line has room for one comment.
        let mut trailing = trailing.into_iter();
        if own_trailing.is_empty()
            && let Some(comment) = trailing.next()
        {
            (*gap, *own_trailing) = (self.habits.comment_gap(voters).to_owned(), vec![comment]);
            if trailing.len() > 0 {
                above.append(own_trailing);
            }
        }
        own_above
            .splice(0..0, above.into_iter().chain(trailing).map(|it| entry.indent.clone() + &it));
    }

    /// The text for a table or an array of tables, or for an element of one, under headers. `outer`
    /// is the indentation of the header above them, if there is one.
    pub fn sections(
        &mut self,
        value: &Value,
        voters: &Voters,
        outer: Option<&str>,
        is_element: bool,
    ) -> Result<Excerpt> {
        let mut sections = Vec::new();
        self.add_sections(&mut sections, "", value, voters, outer, is_element)?;
        Ok(Excerpt { entries: Vec::new(), sections })
    }

    fn add_sections(
        &mut self,
        sections: &mut Vec<Section>,
        subkey: &str,
        value: &Value,
        voters: &Voters,
        outer: Option<&str>,
        is_element: bool,
    ) -> Result<()> {
        let value = &*self.unpacked(value);
        let Some(elements) = value.as_array() else {
            let (parts, indent) =
                self.add_section(sections, subkey, value, voters, outer, is_element)?;
            for Part { subkey, value, voters } in &parts {
                self.add_sections(
                    sections,
                    subkey,
                    value,
                    voters,
                    indent.as_deref().or(outer),
                    false,
                )?;
            }
            return Ok(());
        };
        let (first, inside) = (sections.len(), self.habits.voters_inside(voters, value));
        for element in elements {
            self.add_sections(sections, subkey, element, &inside, outer, true)?;
        }
        self.comment(&mut sections[first].header, value, voters, closing_comments(value).to_vec());
        Ok(())
    }

    /// Adds the section of a table, unless its header is implied. Gives its keys that need headers of
    /// their own, and the indentation of its header.
    #[inline(never)] // Its frame stays out of the recursion.
    fn add_section<'v>(
        &mut self,
        sections: &mut Vec<Section>,
        subkey: &str,
        value: &'v Value,
        voters: &Voters,
        outer: Option<&str>,
        is_element: bool,
    ) -> Result<(Vec<Part<'v>>, Option<String>)> {
        let (inside, mut below) = (self.habits.voters_inside(voters, value), Vec::new());
        let mut section = self.section(value, (voters, &inside), outer, &mut below)?;
        let is_implied = section.body.is_empty()
            && !(is_element || below.is_empty() || self.habits.options.all_headers)
            && !value.style().is_some_and(|style| style.has_comment());
        let indent = (!is_implied).then(|| section.header.indent.clone());
        if !is_implied {
            let brackets = 1 + usize::from(is_element);
            (section.header.open, section.header.equals) =
                ("[".repeat(brackets), "]".repeat(brackets));
            section.header.subkey = subkey.to_owned();
            sections.push(section);
        }
        Ok((self.parts(subkey, below, &inside, true), indent))
    }

    /// A table's own lines. Its keys that need headers are left in `below`.
    fn section<'v>(
        &mut self,
        value: &'v Value,
        (voters, inside): (&Voters, &Voters),
        outer: Option<&str>,
        below: &mut Vec<(&'v str, &'v Value)>,
    ) -> Result<Section> {
        let mut header =
            Statement { indent: self.habits.header_indent(voters, outer), ..Statement::default() };
        self.comment(&mut header, value, voters, Vec::new());
        let mut lines = Vec::new();
        for (key, part) in value.as_table().map(|table| self.settings(table)).unwrap_or_default() {
            let voters = self.habits.voters_for_key(inside, key, part);
            match self.habits.shape(&voters, &self.unpacked(part), true, false) {
                TableForm::Section => below.push((key, part)),
                shape => lines.push((self.habits.key(&voters, key, false), part, shape, voters)),
            }
        }
        let indent = &self.habits.key_indent(inside, Some(&header.indent));
        let widest = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
        let alignment =
            self.habits.alignment_inside(inside).map(|it| it.after(indent.len() + widest));
        let mut body = String::new();
        for (key, part, shape, voters) in &lines {
            let key_width = Some(key.chars().count());
            let at = Surroundings {
                voters,
                indent,
                key_width,
                in_brackets: false,
                shares_line: false,
                alignment,
            };
            body += &match self.habits.options.skip_nulls && part.is_null() {
                true => self.commented_out(key, part, indent),
                false => self.entries(part, *shape, at)?.entries_text(key, self.newline),
            };
        }
        body.extend(closing_comments(value).iter().flat_map(|line| [indent, line, self.newline]));
        Ok(Section { blank_lines: self.habits.section_gap(voters), header, body })
    }

    /// The entries of a table that are to be written, in the order of writing.
    fn keys<'v>(&self, table: &'v Table) -> Vec<(&'v str, &'v Value)> {
        encode::entries_to_write(table, self.habits.options)
    }

    /// The same under a header, where a missing setting with a comment is written commented out.
    fn settings<'v>(&self, table: &'v Table) -> Vec<(&'v str, &'v Value)> {
        if !self.habits.options.add_missing_keys {
            return self.keys(table);
        }
        let is_described = |value: &Value| value.style().is_some_and(|it| it.comment.is_some());
        let mut all =
            encode::entries_to_write(table, &self.habits.options.clone().skip_nulls(false));
        all.retain(|(_, it)| !(self.habits.options.skip_nulls && it.is_null()) || is_described(it));
        all
    }

    /// The lines for a setting that has no value: its comment, and `# key =`.
    pub fn commented_out(&self, key: &str, value: &Value, indent: &str) -> String {
        let lines = comments_of(value).0.into_iter().chain([format!("# {key} =")]);
        lines.map(|line| [indent, &line, self.newline].concat()).collect()
    }

    /// For a value of another document, one whose styles hold its comments and spelling.
    #[inline(never)]
    fn unpacked<'v>(&self, value: &'v Value) -> Cow<'v, Value> {
        match Copied::of(value, self.habits.tree.grammar) {
            Some(copied) => Cow::Owned(copied.spelled(value)),
            None => Cow::Borrowed(value),
        }
    }
}

/// The comments of a value's style as they are to be written: those above, and the trailing one.
pub(super) fn comments_of(value: &Value) -> (Vec<String>, Vec<String>) {
    let Some(style) = value.style() else { return Default::default() };
    let (mut above, mut trailing) = match style.origin.as_deref() {
        Some(Origin::Comments { above, trailing, .. }) => (above.clone(), trailing.clone()),
        _ => Default::default(),
    };
    if let Some(text) = &style.comment {
        above = comment_lines(text, false);
    }
    if let Some(text) = &style.trailing_comment {
        trailing = vec![String::new()];
        encode::write_trailing_comment(&mut trailing[0], text);
    }
    (above, trailing)
}

/// The lines of a caller's comment. Those that would not read as prose are marked as that.
pub(super) fn comment_lines(text: &str, in_brackets: bool) -> Vec<String> {
    let mut lines = plain_comment_lines(text);
    let is_misread =
        |line: &&mut String| comments::kind_of(line, in_brackets) != CommentKind::Prose;
    lines.iter_mut().filter(is_misread).for_each(comments::mark_as_prose);
    lines
}

pub(super) fn plain_comment_lines(text: &str) -> Vec<String> {
    let mut written = String::new();
    encode::write_comment_lines(&mut written, text, "", "\n");
    written.split_terminator('\n').map(str::to_owned).collect()
}

/// The comments that followed the last entry of a table or an array in its document.
fn closing_comments(value: &Value) -> &[String] {
    match value.style().and_then(|style| style.origin.as_deref()) {
        Some(Origin::Comments { closing, .. }) => closing,
        _ => &[],
    }
}
