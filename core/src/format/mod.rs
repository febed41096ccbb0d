//! The formatter. It writes the syntax tree again in the encoder's layout.

mod columns;
mod lines;
mod regions;

pub(crate) use columns::align;

use crate::{DecodeOptions, EncodeOptions, Input, Result, SyntaxTree, input};

/// Lays a text out as [`encode`](crate::encode) would. It changes only white space, line breaks and
/// trailing commas, and nothing between the comments `# fmt: off` and `# fmt: on`.
///
/// ```
/// let text = "[ oven ]\n  heat=[ 180,200, ]   # degrees\n\n\n  fan= true";
/// assert_eq!(tomlrs::format(text)?, "[oven]\nheat = [180, 200] # degrees\n\nfan = true\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// That of [`decode`](crate::decode), for an invalid text.
pub fn format(text: &(impl Input + ?Sized)) -> Result<String> {
    format_with(text, &EncodeOptions::default())
}

/// [`format`](format()) with options. Keys keep their order, and a text keeps its kind of line end.
///
/// ```
/// let aligned = tomlrs::EncodeOptions::new().align_entries(true);
/// assert_eq!(tomlrs::format_with("on = true\nheat = 180\n", &aligned)?, "on   = true\nheat = 180\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`format`](format()).
pub fn format_with(text: &(impl Input + ?Sized), options: &EncodeOptions) -> Result<String> {
    format_text(input::text_of(text)?, options)
}

fn format_text(text: &str, options: &EncodeOptions) -> Result<String> {
    options.check()?;
    let reading = reading_for(options);
    crate::decode_with(text, &reading)?;
    align(lines::write(&SyntaxTree::new(text, reading.grammar())?, options), options)
}

/// The options that read what the encoder writes with `options`.
fn reading_for(options: &EncodeOptions) -> DecodeOptions {
    DecodeOptions::new()
        .max_depth(options.max_depth)
        .allow_null(options.write_nulls)
        .big_integers(options.big_integers)
}
