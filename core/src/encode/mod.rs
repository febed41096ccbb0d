//! The encoder: data in, TOML 1.0 out. Documents write their keys and scalars with it too.

mod conventions;
mod dotted;
mod inline;
mod number;
mod options;
mod section;
mod source;
mod text;
mod writer;

pub(crate) use conventions::Conventions;
pub(crate) use inline::write_verbatim;
pub(crate) use number::{write_float, write_integer, write_wide_integer};
pub use options::{EncodeOptions, NewKeys, Newline, OnConflict};
pub use source::{NO_STYLE, Shape, Source};
pub(crate) use text::{write_comment_lines, write_key, write_string, write_trailing_comment};
pub(crate) use writer::in_array;

use std::sync::LazyLock;

use crate::{Data, Error, ErrorKind, Result, Table, Value};
use inline::Lines;
use section::Sections;
use writer::{Stop, Writer};

/// Writes a table as TOML 1.0: keys in their order, plain values ahead of sub-tables, and no header
/// that adds nothing.
///
/// ```
/// let mut config = tomlrs::Value::default();
/// config["tool"]["lint"]["strict"] = true.into();
/// config["name"] = "kettle".into();
/// assert_eq!(tomlrs::encode(&config)?, "name = \"kettle\"\n\n[tool.lint]\nstrict = true\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If `value` is not a table, holds a null or is nested too deeply. The error gives the path.
pub fn encode(value: &Value) -> Result<String> {
    // Making the options allocates, which a small file would notice.
    static DEFAULT: LazyLock<EncodeOptions> = LazyLock::new(EncodeOptions::default);
    encode_with(value, &DEFAULT)
}

/// [`encode`] with options.
///
/// ```
/// let config: tomlrs::Value = "b = 1\na = 2".parse()?;
/// let sorted = tomlrs::EncodeOptions::default().sort_keys(true);
/// assert_eq!(tomlrs::encode_with(&config, &sorted)?, "a = 2\nb = 1\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`encode`], and if an option is invalid.
pub fn encode_with(value: &Value, options: &EncodeOptions) -> Result<String> {
    // Enough for a small file, which would otherwise spend much of its time on growing.
    let mut out = String::with_capacity(1024);
    write_file(&mut out, value, options)?;
    Ok(out)
}

/// Appends the TOML text of `root` to `out`, which holds part of it after an error.
pub fn write_file<'a>(
    out: &mut String,
    root: impl Source<'a>,
    options: &EncodeOptions,
) -> Result<()> {
    options.check()?;
    if !matches!(root.data(), Data::Table) {
        return Err(not_a_table(root.data()));
    }
    let start = out.len();
    Sections::new(Writer::new(out, options)).root(root).map_err(Stop::into_error)?;
    if options.align_entries || options.align_comments {
        let aligned = crate::format::align(out.split_off(start), options)?;
        out.push_str(&aligned);
    }
    if !options.final_newline && out.len() > start {
        out.truncate(out.len() - options.newline.as_str().len());
    }
    Ok(())
}

/// Writes the text after an `=`, without the value's own comments.
pub(crate) fn write_inline(
    out: &mut String,
    value: &Value,
    options: &EncodeOptions,
    one_line: bool,
) -> Result<()> {
    options.check()?;
    let mut lines = if one_line { Lines::One } else { Lines::Any };
    Writer::new(out, options).value(value, &mut lines).map_err(Stop::into_error)
}

/// The entries of a table that are to be written, in the order of writing.
pub(crate) fn entries_to_write<'v>(
    table: &'v Table,
    options: &EncodeOptions,
) -> Vec<(&'v str, &'v Value)> {
    let mut entries: Vec<_> =
        table.iter().filter(|(_, value)| !(options.skip_nulls && value.is_null())).collect();
    if options.sort_keys {
        entries.sort_unstable_by_key(|(key, _)| *key);
    }
    entries
}

/// Whether a value on one line would surely take more than `width` columns. It stops looking there.
pub(crate) fn is_wider(value: &Value, width: usize) -> bool {
    let (mut waiting, mut least) = (vec![value], 0);
    while let Some(part) = waiting.pop().filter(|_| least <= width) {
        let count = |text: &str| text.chars().take(width.saturating_add(1)).count();
        least += match part.plain() {
            Value::String(text) => count(text) + 2,
            Value::Array(elements) if elements.len() > width => elements.len(),
            Value::Array(elements) => {
                waiting.extend(elements);
                elements.len() + 1
            }
            Value::Table(table) => {
                let entries =
                    table.iter().filter(|(_, it)| !it.is_null()).take(width.saturating_add(1));
                entries.map(|(key, it)| (waiting.push(it), count(key) + 2).1).sum()
            }
            _ => 1,
        };
    }
    least > width
}

/// Whether the encoder would give the value a header.
pub(crate) fn is_section(value: &Value) -> bool {
    value.is_section()
}

#[cold]
pub(crate) fn not_a_table(data: Data<'_>) -> Error {
    let kind = Value::shallow(data).kind().with_article();
    let message = format!("a TOML file is a table, but this value is {kind}");
    Error::new(ErrorKind::UnsupportedValue, message).with_hint("put the value under a key")
}
