//! What follows an `=`: scalars, arrays and inline tables.

use super::source::{NO_STYLE, Source};
use super::writer::{Stop, Writer, Written};
use super::{number, text};
use crate::value::big_integer::{self, Wide};
use crate::{Base, Data, Datetime, Error, ErrorKind, Style, scan};

/// Whether a value may take more than one line.
pub(super) enum Lines {
    /// As many as the line width and the comments call for.
    Any,
    /// One, unless a style demands more.
    One,
    /// One, as a trial that ends in [`Stop::NeedsLines`] as soon as the line is full. Most arrays
    /// fit, so this is cheaper than measuring them first.
    Trial { counted_to: usize, columns_left: usize },
}

impl Lines {
    /// Ends a trial whose line has outgrown the width.
    #[inline]
    pub(super) fn check_width(&mut self, out: &str) -> Written {
        // No character is shorter than a byte, so they need counting only once the bytes run over.
        if let Lines::Trial { counted_to, columns_left } = self
            && out.len() - *counted_to > *columns_left
        {
            let columns = out[*counted_to..].chars().count();
            *columns_left = columns_left.checked_sub(columns).ok_or(Stop::NeedsLines)?;
            *counted_to = out.len();
        }
        Ok(())
    }

    fn is_trial(&self) -> bool {
        matches!(self, Lines::Trial { .. })
    }
}

impl Writer<'_> {
    /// Writes a value that lies one level below the current one.
    #[inline(always)]
    fn child<'a>(&mut self, value: impl Source<'a>, lines: &mut Lines) -> Written {
        match self.usual_string(value) {
            Some(string) => text::write_basic(self.out, string),
            None => self.below(|this| this.value(value, lines))?,
        }
        Ok(())
    }

    #[inline]
    pub(super) fn value<'a>(&mut self, value: impl Source<'a>, lines: &mut Lines) -> Written {
        if let Some(text) = &value.style().verbatim {
            write_verbatim(self.out, text, self.options.newline.as_str());
            return Ok(());
        }
        match value.data() {
            Data::String(digits) if value.is_big_integer() => {
                self.big_integer(digits, value.style())
            }
            Data::String(string) => self.string(string, value.style(), lines),
            Data::Boolean(boolean) => {
                if boolean {
                    self.out.push_str("true")
                } else {
                    self.out.push_str("false")
                }
                Ok(())
            }
            Data::Array => self.array(value, lines),
            Data::Table => self.inline_table(value, lines),
            other => self.scalar(other, value.style()),
        }
    }

    #[inline]
    fn string(&mut self, string: &str, style: &Style, lines: &Lines) -> Written {
        let multiline = style.multiline
            || (self.options.multiline_strings
                && !matches!(lines, Lines::One)
                && string.contains('\n'));
        if let Lines::Trial { columns_left, .. } = lines
            && (string.len() / 4 > *columns_left || (multiline && string.contains('\n')))
        {
            return Err(Stop::NeedsLines);
        }
        let newline = self.options.newline.as_str();
        self.options.conventions.write_string(self.out, string, style.literal, multiline, newline);
        Ok(())
    }

    #[cold]
    fn big_integer(&mut self, digits: &str, style: &Style) -> Written {
        let integer = Wide::parse(digits, 10).filter(|_| self.options.big_integers);
        let integer = integer.ok_or_else(|| Stop::new(big_integer::not_allowed(digits)))?;
        number::write_wide_integer(self.out, integer, style.base, style.group);
        self.set_hex_case(style);
        Ok(())
    }

    /// Applies to the integer that has just been written.
    #[inline]
    fn set_hex_case(&mut self, style: &Style) {
        if style.base == Base::Hex && self.options.conventions.lowercase_hex {
            let before = self.out.trim_end_matches(|it: char| it.is_ascii_hexdigit() || it == '_');
            let start = before.len();
            self.out[start..].make_ascii_lowercase();
        }
    }

    fn datetime(&mut self, datetime: Datetime) {
        datetime.write(self.out);
        // Only a local time ends in its seconds.
        if self.options.conventions.short_times
            && datetime.offset().is_none()
            && self.out.ends_with(":00")
        {
            self.out.truncate(self.out.len() - 3);
        }
    }

    #[inline(never)]
    fn scalar(&mut self, data: Data<'_>, style: &Style) -> Written {
        match data {
            Data::Integer(integer) => {
                number::write_integer(self.out, integer, style.base, style.group);
                self.set_hex_case(style);
            }
            Data::Float(float) => match &style.float_text {
                None => number::write_float(self.out, float),
                Some(digits)
                    if float.is_infinite() && digits.contains(|it: char| it.is_ascii_digit()) =>
                {
                    let message = "the number is too large for a TOML float";
                    return Err(Stop::new(Error::new(ErrorKind::OutOfRange, message)));
                }
                Some(digits) => number::write_float_as(self.out, float, digits),
            },
            Data::Datetime(datetime) => self.datetime(datetime),
            _ if self.options.write_nulls => self.out.push_str("null"),
            _ => return Err(Stop::new(null_refused(self.options.skip_nulls))),
        }
        Ok(())
    }

    #[inline(never)]
    fn array<'a>(&mut self, array: impl Source<'a>, lines: &mut Lines) -> Written {
        let style = array.style();
        let conventions = &self.options.conventions;
        if array.elements().next().is_none() && !(style.block && conventions.spacious_blocks) {
            self.out.push('[');
            self.out.push_str(conventions.empty_padding);
            self.out.push(']');
            return Ok(());
        }
        match lines {
            Lines::Trial { .. } if style.block => Err(Stop::NeedsLines),
            _ if style.block => self.block_array(array),
            Lines::Any if style.inline => self.one_line_array(array, &mut Lines::One),
            Lines::Any if self.has_too_long_strings(array) => self.block_array(array),
            Lines::Any => {
                let start = self.out.len();
                let (counted_to, columns_left) = (self.line_start, self.options.line_width);
                match self.one_line_array(array, &mut Lines::Trial { counted_to, columns_left }) {
                    Err(Stop::NeedsLines) => {
                        self.out.truncate(start);
                        self.block_array(array)
                    }
                    written => written,
                }
            }
            _ => self.one_line_array(array, lines),
        }
    }

    /// Whether the strings that start an array overfill this line, which spares it the trial.
    #[inline(never)] // Its locals stay out of the recursion.
    fn has_too_long_strings<'a>(&self, array: impl Source<'a>) -> bool {
        let strings = || array.elements().map_while(Source::unstyled_str);
        let line = &self.out.as_bytes()[self.line_start..];
        let mut width = line.len();
        // Each has its quotes, and a comma and a space or else the brackets.
        let last = strings().position(|string| {
            width += string.len() + 4;
            width > self.options.line_width
        });
        last.is_some_and(|last| line.is_ascii() && strings().take(last + 1).all(str::is_ascii))
    }

    fn one_line_array<'a>(&mut self, array: impl Source<'a>, lines: &mut Lines) -> Written {
        self.out.push('[');
        self.pad_array();
        for (index, element) in array.elements().enumerate() {
            lines.check_width(self.out)?;
            if index > 0 {
                let string = self.usual_string(element);
                if string.is_some_and(|it| append_on_line(self.out, it)) {
                    continue;
                }
                self.out.push_str(", ");
            }
            if lines.is_trial() && element.style().has_comment() {
                return Err(Stop::NeedsLines);
            }
            self.child(element, lines).map_err(|stop| stop.at_index(index))?;
        }
        self.pad_array();
        self.out.push(']');
        lines.check_width(self.out)
    }

    #[inline(always)]
    fn pad_array(&mut self) {
        if self.options.pad_arrays {
            self.out.push(' ');
        }
    }

    fn block_array<'a>(&mut self, array: impl Source<'a>) -> Written {
        let outer_indent = self.indent.len();
        self.indent.push_str(&self.options.indent);
        self.out.push('[');
        let items_per_line = match array.style().items_per_line {
            0 => self.options.items_per_line,
            own => own,
        };
        let mut places_left = 0;
        let mut previous = &NO_STYLE;
        let has_usual_lines = self.has_usual_lines && items_per_line == 1 && self.indent == "    ";
        for (index, element) in array.elements().enumerate() {
            if has_usual_lines
                && !previous.has_comment()
                && let Some(string) = self.usual_string(element)
                && append_as_line(self.out, string)
            {
                continue;
            }
            let style = element.style();
            // A commented element has its line to itself, so that the comment is clearly its own.
            if places_left == 0 || style.has_comment() || previous.has_comment() {
                self.end_line(previous);
                self.start_line(style);
                places_left = items_per_line;
            } else {
                self.out.push(' ');
            }
            // Elements that share a line are not broken up in turn.
            let mut lines = if items_per_line > 1 { Lines::One } else { Lines::Any };
            self.child(element, &mut lines).map_err(|stop| stop.at_index(index))?;
            self.out.push(',');
            places_left -= 1;
            previous = style;
        }
        if !self.options.conventions.trailing_comma && self.out.ends_with(',') {
            self.out.pop();
        }
        self.end_line(previous);
        self.indent.truncate(outer_indent);
        self.start_line(&NO_STYLE);
        self.out.push(']');
        Ok(())
    }

    /// TOML 1.0 allows no line break between the entries of an inline table.
    #[inline(never)]
    fn inline_table<'a>(&mut self, table: impl Source<'a>, lines: &mut Lines) -> Written {
        let lines = if lines.is_trial() { lines } else { &mut Lines::One };
        let mut is_empty = true;
        for (key, value) in self.entries(table) {
            self.out.push_str(if is_empty { "{ " } else { ", " });
            is_empty = false;
            if value.style().dotted && self.spreads(value) {
                self.dotted_entries(key, value, lines)?;
                continue;
            }
            self.options.conventions.write_key(self.out, key, " = ");
            lines.check_width(self.out)?;
            self.child(value, lines).map_err(|stop| stop.at_key(key))?;
        }
        if is_empty {
            self.out.extend(["{", self.options.conventions.empty_padding, "}"]);
        } else {
            self.out.push_str(" }");
        }
        Ok(())
    }
}

/// Appends a further element to an array on one line, if it needs no escape. In WebAssembly its
/// locals would enlarge the frames of the recursion, and so would those of the next.
#[cfg_attr(target_family = "wasm", inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn append_on_line(out: &mut String, string: &str) -> bool {
    scan::append_plain(out, ", \"", string, "\"")
}

/// Appends an element on a line of its own, if it needs no escape.
#[cfg_attr(target_family = "wasm", inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn append_as_line(out: &mut String, string: &str) -> bool {
    scan::append_plain(out, "\n    \"", string, "\",")
}

#[cold]
fn null_refused(skip_nulls: bool) -> Error {
    Error::new(ErrorKind::UnsupportedValue, "TOML has no null").with_hint(if skip_nulls {
        "only keys are skipped: take the null out of its array"
    } else {
        "leave the value out, or turn on the option that skips nulls in tables"
    })
}

/// Writes a value's own text with these line ends.
#[cold]
pub(crate) fn write_verbatim(out: &mut String, text: &str, newline: &str) {
    for (index, line) in text.lines().enumerate() {
        out.extend([if index == 0 { "" } else { newline }, line]);
    }
}
