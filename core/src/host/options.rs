//! The options by name, for the bindings that are given them as names and values.

use std::mem::take;

use crate::{DecodeOptions, EncodeOptions, Path, Result};

/// How a host writes a name of several words.
#[derive(Clone, Copy)]
pub enum Case {
    /// `max_depth`
    Snake,
    /// `maxDepth`
    Camel,
}

/// Sets one field of `O`. The variant tells the binding what to convert the host's value to.
pub enum Setter<O> {
    /// A truth value.
    Flag(fn(&mut O) -> &mut bool),
    /// A whole number, 0 or more.
    Count(fn(&mut O, usize)),
    /// A string that names one of a few choices.
    Choice(fn(&mut O, &str) -> Result<()>),
    /// A string, or a number of spaces.
    Indent(fn(&mut O, String)),
    /// A path, or none.
    Path(fn(&mut O) -> &mut Option<Path>),
    /// A list of keys.
    Keys(fn(&mut O) -> &mut Vec<String>),
}

const DECODING: &[(&str, Setter<DecodeOptions>)] = &[
    ("version", Setter::Choice(|options, text| text.parse().map(|it| options.version = it))),
    ("at", Setter::Path(|options| &mut options.at)),
    ("max_depth", Setter::Count(|options, depth| options.max_depth = depth)),
    ("allow_null", Setter::Flag(|options| &mut options.allow_null)),
    ("allow_empty_values", Setter::Flag(|options| &mut options.allow_empty_values)),
    ("allow_escaped_quotes", Setter::Flag(|options| &mut options.allow_escaped_quotes)),
    ("allow_duplicate_tables", Setter::Flag(|options| &mut options.allow_duplicate_tables)),
    ("allow_empty_document", Setter::Flag(|options| &mut options.allow_empty_document)),
    ("big_integers", Setter::Flag(|options| &mut options.big_integers)),
];

const ENCODING: &[(&str, Setter<EncodeOptions>)] = &[
    // The methods note that the caller gave these two, which then beat the habits of a file.
    ("indent", Setter::Indent(|options, indent| *options = take(options).indent(indent))),
    ("line_width", Setter::Count(|options, width| *options = take(options).line_width(width))),
    ("indent_tables", Setter::Flag(|options| &mut options.indent_tables)),
    ("items_per_line", Setter::Count(|options, count| options.items_per_line = count)),
    ("align_entries", Setter::Flag(|options| &mut options.align_entries)),
    ("align_comments", Setter::Flag(|options| &mut options.align_comments)),
    ("pad_arrays", Setter::Flag(|options| &mut options.pad_arrays)),
    ("final_newline", Setter::Flag(|options| &mut options.final_newline)),
    ("sort_keys", Setter::Flag(|options| &mut options.sort_keys)),
    ("newline", Setter::Choice(|options, text| text.parse().map(|it| options.newline = it))),
    ("skip_nulls", Setter::Flag(|options| &mut options.skip_nulls)),
    ("write_nulls", Setter::Flag(|options| &mut options.write_nulls)),
    ("multiline_strings", Setter::Flag(|options| &mut options.multiline_strings)),
    ("max_depth", Setter::Count(|options, depth| options.max_depth = depth)),
    ("new_keys", Setter::Choice(|options, text| text.parse().map(|it| options.new_keys = it))),
    ("add_missing_keys", Setter::Flag(|options| &mut options.add_missing_keys)),
    (
        "on_conflict",
        Setter::Choice(|options, text| text.parse().map(|it| options.on_conflict = it)),
    ),
    ("match_by", Setter::Keys(|options| &mut options.match_by)),
    ("big_integers", Setter::Flag(|options| &mut options.big_integers)),
];

/// The setter of the decode option that has this name.
pub fn decode_option(name: &str, case: Case) -> Option<&'static Setter<DecodeOptions>> {
    DECODING.iter().find(|option| case.spells(option.0, name)).map(|option| &option.1)
}

/// The setter of the encode option that has this name.
pub fn encode_option(name: &str, case: Case) -> Option<&'static Setter<EncodeOptions>> {
    ENCODING.iter().find(|option| case.spells(option.0, name)).map(|option| &option.1)
}

impl Case {
    fn spells(self, snake: &str, name: &str) -> bool {
        let mut bytes = snake.bytes();
        let camel = std::iter::from_fn(|| match bytes.next()? {
            b'_' => bytes.next().map(|letter| letter.to_ascii_uppercase()),
            byte => Some(byte),
        });
        match self {
            Self::Snake => snake == name,
            Self::Camel => camel.eq(name.bytes()),
        }
    }
}
