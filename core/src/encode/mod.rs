//! The encoder: data in, TOML 1.0 out. Documents write their new text with it too.

mod inline;
mod number;
mod options;
mod section;
mod source;
mod text;
mod writer;

pub(crate) use number::{write_float, write_integer};
pub use options::{EncodeOptions, NewKeys, Newline};
pub(crate) use source::{NO_STYLE, Shape, Source};
pub(crate) use text::{write_comment_lines, write_key, write_string, write_trailing_comment};
pub(crate) use writer::in_array;

use crate::{Data, Error, ErrorKind, Result, Value};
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
    encode_with(value, &EncodeOptions::default())
}

/// [`encode`] with options.
///
/// ```
/// let config: tomlrs::Value = "b = 1\na = 2".parse()?;
/// let sorted = tomlrs::EncodeOptions::default().sort_keys(true);
/// assert_eq!(tomlrs::encode_with(&config, &sorted)?, "a = 2\nb = 1\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
pub fn encode_with(value: &Value, options: &EncodeOptions) -> Result<String> {
    // Enough for a small file, which would otherwise spend much of its time on growing.
    let mut out = String::with_capacity(1024);
    write_file(&mut out, value, options)?;
    Ok(out)
}

pub(crate) fn write_file<'a>(
    out: &mut String,
    root: impl Source<'a>,
    options: &EncodeOptions,
) -> Result<()> {
    options.check()?;
    if !matches!(root.data(), Data::Table) {
        return Err(not_a_table(root.data()));
    }
    Sections::new(Writer::new(out, options), "").root(root).map_err(Stop::into_error)
}

/// Evaluates `$write` with `$value` as a [`Source`]. A small build has room for the encoder of only
/// one kind of source, so there the value is first copied to a tape.
macro_rules! with_source {
    ($value:ident, $write:expr) => {{
        #[cfg(small_build)]
        let mut builder = crate::host::Builder::new(crate::MAX_DEPTH_CEILING);
        #[cfg(small_build)]
        let $value = builder.value($value).and_then(|()| builder.root())?;
        $write
    }};
}

/// Writes the text after an `=`, without the value's own comments. What `out` holds of the current
/// line counts towards the line width.
pub(crate) fn write_inline(
    out: &mut String,
    value: &Value,
    options: &EncodeOptions,
    base_indent: &str,
    one_line: bool,
) -> Result<()> {
    options.check()?;
    let mut writer = Writer::new(out, options);
    writer.indent.push_str(base_indent);
    let mut lines = Lines::One;
    if !one_line {
        writer.line_start = writer.out.rfind('\n').map_or(0, |newline| newline + 1);
        lines = Lines::Any;
    }
    with_source!(value, writer.value(value, &mut lines).map_err(Stop::into_error))
}

/// Writes a table or an array of tables, with its comments, under a header that is already spelled.
pub(crate) fn write_sections(
    out: &mut String,
    header_prefix: &str,
    value: &Value,
    options: &EncodeOptions,
    base_indent: &str,
) -> Result<()> {
    options.check()?;
    let mut writer = Writer::new(out, options);
    writer.indent.push_str(base_indent);
    with_source!(
        value,
        Sections::new(writer, header_prefix).section(value).map_err(Stop::into_error)
    )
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
