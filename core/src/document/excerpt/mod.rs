//! A value as text with its comments, apart from any document: what the editor's `detach` and the
//! renderer give, and what its `place` takes.

mod lift;

pub(super) use lift::{Copied, STAND_IN, is_bare_copy};

use crate::document::habits::Column;

/// The comments of one entry or header, each as it is written from its `#` on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Comments {
    /// With their indentation.
    pub above: Vec<String>,
    /// The spaces before the trailing comment.
    pub gap: String,
    /// The column of the trailing comment, if it lines up with others. That beats `gap`.
    pub column: Option<Column>,
    /// The trailing comment, and with their indentation the lines that continue it.
    pub trailing: Vec<String>,
}

impl Comments {
    /// Those above and the trailing ones, without indentation.
    pub fn unindented(&self) -> (Vec<String>, Vec<String>) {
        let trimmed =
            |lines: &[String]| lines.iter().map(|it| it.trim_start().to_owned()).collect();
        (trimmed(&self.above), trimmed(&self.trailing))
    }

    /// What follows the entry in a line where that ends at the column `end`, up to the last newline.
    pub fn trailing_text(&self, end: Option<usize>, newline: &str) -> String {
        let gap = match (self.column, end) {
            _ if self.trailing.is_empty() => return String::new(),
            (Some(column), Some(end)) => &column.padding(end),
            _ => &self.gap,
        };
        gap.to_owned() + &self.trailing.join(newline)
    }
}

/// A header, or a key with its value, or an element.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statement {
    pub comments: Comments,
    pub indent: String,
    /// A header's opening brackets.
    pub open: String,
    /// The parts of the key below the excerpt's own, each after its dot.
    pub subkey: String,
    /// The `=` with its spaces, or a header's closing brackets.
    pub equals: String,
    pub value: String,
}

impl Statement {
    pub fn head(&self, key: &str) -> String {
        [&self.open, key, &self.subkey, &self.equals].concat()
    }

    /// Writes its lines.
    pub fn write(&self, out: &mut String, key: &str, newline: &str) {
        out.extend(self.comments.above.iter().flat_map(|line| [line, newline]));
        let line = [self.indent.as_str(), &self.head(key), &self.value].concat();
        let end = line.rsplit('\n').next().map(|last| last.chars().count());
        out.extend([&line, &self.comments.trailing_text(end, newline), newline]);
    }

    /// Gives it another indentation, and shifts its other lines alike.
    pub fn reindent(&mut self, indent: &str) {
        let old = std::mem::replace(&mut self.indent, indent.to_owned());
        let continuation = self.comments.trailing.iter_mut().skip(1);
        for line in self.comments.above.iter_mut().chain(continuation) {
            *line = indent.to_owned() + line.strip_prefix(&old).unwrap_or(line.trim_start());
        }
        if let Some(second_line) = self.value.find('\n').map(|at| at + 1) {
            let rest = self.value.split_off(second_line);
            let has_string = has_multiline_string(&self.value);
            self.value += &if has_string { rest } else { shifted(rest, &old, indent) };
        }
    }
}

fn has_multiline_string(text: &str) -> bool {
    text.contains("\"\"\"") || text.contains("'''")
}

/// Whole lines with `new` for the indentation `old`, unless that could change a string.
pub(crate) fn shifted(lines: String, old: &str, new: &str) -> String {
    if old == new || has_multiline_string(&lines) {
        return lines;
    }
    let shift = |line| match str::strip_prefix(line, old) {
        Some(rest) if !rest.trim().is_empty() => [new, rest],
        _ => ["", line],
    };
    lines.split_inclusive('\n').flat_map(shift).collect()
}

/// A header and the lines under it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    /// How many precede it. Those of an excerpt's first section are chosen where it is placed.
    pub blank_lines: usize,
    pub header: Statement,
    pub body: String,
}

/// All the text of one value, but for its key.
#[derive(Clone, Debug, Default)]
pub(crate) struct Excerpt {
    /// One entry, or several with dotted keys.
    pub entries: Vec<Statement>,
    pub sections: Vec<Section>,
}

impl Excerpt {
    pub fn entries_text(&self, key: &str, newline: &str) -> String {
        let mut text = String::new();
        self.entries.iter().for_each(|entry| entry.write(&mut text, key, newline));
        text
    }

    pub fn sections_text(&self, key: &str, newline: &str) -> String {
        let mut text = String::new();
        for (index, section) in self.sections.iter().enumerate() {
            text += &newline.repeat(if index == 0 { 0 } else { section.blank_lines });
            section.header.write(&mut text, key, newline);
            text += &section.body;
        }
        text
    }

    /// For a table whose own header comes first: gives that the brackets of an element, or of a
    /// table under a key.
    pub fn set_brackets(&mut self, is_element: bool) {
        let Some(Section { header, .. }) = self.sections.first_mut() else { return };
        match (header.open.starts_with("[["), is_element) {
            (false, true) => (header.open.insert(0, '['), header.equals.push(']')).0,
            (true, false) => drop((header.open.remove(0), header.equals.pop())),
            _ => {}
        }
    }

    /// Gives the lines in its values and sections this line end.
    pub fn set_newline(&mut self, newline: &str) {
        let values = self.entries.iter_mut().map(|entry| &mut entry.value);
        for text in values.chain(self.sections.iter_mut().map(|section| &mut section.body)) {
            *text = text.replace("\r\n", "\n").replace('\n', newline);
        }
    }
}
