//! A changed scalar in the manner of the old one.

use super::numbers::{datetime_like, float_like, integer_like};
use super::strings::string_like;
use crate::options::Grammar;
use crate::value::big_integer::Wide;
use crate::{Data, EncodeOptions, Item, Kind, Value};

/// The text for `value` in the manner of the scalar that it replaces, if it is of the same type.
pub(crate) fn scalar_like(
    old: Item<'_>,
    old_text: &str,
    value: &Value,
    options: &EncodeOptions,
    newline: &str,
    grammar: Grammar,
) -> Option<String> {
    Some(match (old.data(), value.data()) {
        _ if old.kind() == Kind::Integer => integer_like(old_text, Wide::of(value)?),
        (Data::String(was), Data::String(string)) if value.is_str() => {
            let wants_lines = options.multiline_strings && string.contains('\n');
            let is_basic = old_text.starts_with('"') && !old_text.starts_with("\"\"\"");
            if wants_lines && is_basic {
                return None;
            }
            string_like(old_text, was, string, newline, grammar)
        }
        (Data::Float(_), Data::Float(float))
            if value.style().is_none_or(|it| it.float_text.is_none()) =>
        {
            float_like(old_text, float)
        }
        (Data::Datetime(_), Data::Datetime(datetime)) => datetime_like(old_text, datetime),
        (Data::Boolean(_), Data::Boolean(truth)) => truth.to_string(),
        _ => return None,
    })
}
