//! The layout of the Kotlin library tomlkt, so that a program which moves from it writes the same
//! bytes as before. What tomlkt refuses, or writes as invalid TOML, gets our own spelling.
//!
//! Unlike our encoder it breaks every array into lines, pads brackets, writes every header, and
//! ends the text without a line end.

use crate::encode::{self, Source, write_key, write_string, write_trailing_comment};
use crate::{Base, Data, EncodeOptions, Result, Style, Value};

/// Writes a table as tomlkt 0.4 does. `uppercase` is the case of hexadecimal digits.
pub fn encode_as_tomlkt(root: &Value, options: &EncodeOptions, uppercase: bool) -> Result<String> {
    // The encoder refuses what cannot be written, with its path, and so bounds the recursion below.
    let mut out = encode::encode_with(root, options)?;
    out.clear();
    let mut writer = TomlktWriter { out, options, uppercase };
    writer.table(root, "")?;
    Ok(writer.out)
}

struct TomlktWriter<'o> {
    out: String,
    options: &'o EncodeOptions,
    uppercase: bool,
}

impl TomlktWriter<'_> {
    /// Plain values come first, then tables, then arrays of tables.
    fn table(&mut self, table: &Value, header: &str) -> Result<()> {
        let mut entries = self.entries(table);
        entries.sort_by_key(|&(_, value)| has_header(value).then(|| value.as_array().is_some()));
        for (index, (key, value)) in entries.into_iter().enumerate() {
            if index > 0 {
                self.newline();
            }
            if has_header(value) {
                let mut header =
                    if header.is_empty() { String::new() } else { format!("{header}.") };
                write_key(&mut header, key);
                self.sections(value, &header)?;
            } else {
                self.entry(key, value)?;
            }
        }
        Ok(())
    }

    fn entries<'v>(&self, table: &'v Value) -> Vec<(&'v str, &'v Value)> {
        let mut entries: Vec<_> = table.entries().collect();
        entries.retain(|(_, value)| !(self.options.skip_nulls && value.is_null()));
        if self.options.sort_keys {
            entries.sort_unstable_by_key(|&(key, _)| key);
        }
        entries
    }

    fn sections(&mut self, value: &Value, header: &str) -> Result<()> {
        let Some(tables) = value.as_array() else {
            return self.section(value, header, ["[", "]"]);
        };
        self.comment_above_header(value);
        for (index, table) in tables.iter().enumerate() {
            if index > 0 {
                self.newline();
            }
            self.section(table, header, ["[[", "]]"])?;
        }
        Ok(())
    }

    fn section(&mut self, table: &Value, header: &str, [open, close]: [&str; 2]) -> Result<()> {
        self.comment_above_header(table);
        self.newline();
        self.out.extend([open, header, close]);
        self.trailing_comment(table);
        self.newline();
        self.table(table, header)
    }

    fn entry(&mut self, key: &str, value: &Value) -> Result<()> {
        let style = style_of(value);
        self.comment(value, "");
        write_key(&mut self.out, key);
        self.out.push_str(" = ");
        match value.data() {
            Data::Array if !style.inline && value.elements().next().is_some() => {
                self.block_array(value)?;
            }
            Data::String(text) if style.multiline && value.is_str() => {
                self.multiline_string(text, style.literal)
            }
            _ => self.one_line(value)?,
        }
        self.trailing_comment(value);
        Ok(())
    }

    fn block_array(&mut self, array: &Value) -> Result<()> {
        let options = self.options;
        let items_per_line = match style_of(array).items_per_line {
            0 => options.items_per_line,
            own => own,
        };
        self.out.push('[');
        for (index, element) in array.elements().enumerate() {
            if index > 0 {
                self.out.push(',');
            }
            if index % items_per_line == 0 {
                self.newline();
                if items_per_line == 1 {
                    self.comment(element, &options.indent);
                }
                self.out.push_str(&options.indent);
            } else {
                self.out.push(' ');
            }
            self.one_line(element)?;
        }
        self.newline();
        self.out.push(']');
        Ok(())
    }

    fn one_line(&mut self, value: &Value) -> Result<()> {
        let style = style_of(value);
        match value.data() {
            Data::Array => {
                self.out.push_str("[ ");
                for (index, element) in value.elements().enumerate() {
                    self.out.push_str(if index > 0 { ", " } else { "" });
                    self.one_line(element)?;
                }
                self.out.push_str(" ]");
            }
            Data::Table => {
                self.out.push_str("{ ");
                for (index, (key, value)) in self.entries(value).into_iter().enumerate() {
                    self.out.push_str(if index > 0 { ", " } else { "" });
                    write_key(&mut self.out, key);
                    self.out.push_str(" = ");
                    self.one_line(value)?;
                }
                self.out.push_str(" }");
            }
            Data::String(text) if value.is_str() => {
                write_string(&mut self.out, text, style.literal, false, "")
            }
            _ => {
                let start = self.out.len();
                encode::write_inline(&mut self.out, value, self.options, true)?;
                if style.base == Base::Hex
                    && !self.uppercase
                    && value.kind() == crate::Kind::Integer
                {
                    self.out[start..].make_ascii_lowercase();
                }
            }
        }
        Ok(())
    }

    /// The text always starts on a line of its own, and the basic form escapes every quote.
    fn multiline_string(&mut self, text: &str, literal: bool) {
        let is_forbidden = |byte: u8| byte.is_ascii_control() && byte != b'\t' && byte != b'\n';
        let literal = literal && !text.contains("'''") && !text.bytes().any(is_forbidden);
        let quotes = if literal { "'''" } else { "\"\"\"" };
        self.out.push_str(quotes);
        for line in text.split('\n') {
            self.newline();
            if literal {
                self.out.push_str(line);
            } else {
                self.out.push_str(&line.split('\t').map(escaped).collect::<Vec<_>>().join("\t"));
            }
        }
        self.out.push_str(quotes);
    }

    fn comment_above_header(&mut self, value: &Value) {
        if style_of(value).comment.is_some() {
            self.newline();
            self.comment(value, "");
        }
    }

    /// tomlkt escapes a comment as if it were a string.
    fn comment(&mut self, value: &Value, indent: &str) {
        for line in style_of(value).comment.iter().flat_map(|comment| comment.split('\n')) {
            self.out.extend([indent, "# ", &escaped(line)]);
            self.newline();
        }
    }

    fn trailing_comment(&mut self, value: &Value) {
        if let Some(comment) = &style_of(value).trailing_comment {
            self.out.push(' ');
            write_trailing_comment(&mut self.out, comment);
        }
    }

    fn newline(&mut self) {
        self.out.push_str(self.options.newline.as_str());
    }
}

fn style_of(value: &Value) -> &Style {
    Source::style(value)
}

/// An empty table is written in braces.
fn has_header(value: &Value) -> bool {
    value.is_section() && value.as_table().is_none_or(|table| !table.is_empty())
}

/// What stands between the quotes of a basic string.
fn escaped(text: &str) -> String {
    let mut quoted = String::new();
    write_string(&mut quoted, text, false, false, "");
    quoted[1..quoted.len() - 1].to_owned()
}
