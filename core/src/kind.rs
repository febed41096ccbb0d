//! The types of TOML values.

use std::fmt;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// No value; only the extensions of [`DecodeOptions`](crate::DecodeOptions) give it.
    Null,
    /// `true` or `false`.
    Boolean,
    /// A signed integer of 64 bits.
    Integer,
    /// A float of 64 bits.
    Float,
    /// Text.
    String,
    /// A date and a time with an offset from UTC.
    OffsetDateTime,
    /// A date and a time without an offset.
    LocalDateTime,
    /// A date alone.
    LocalDate,
    /// A time alone.
    LocalTime,
    /// An array, or an array of tables.
    Array,
    /// A table, however it was written.
    Table,
}

impl Kind {
    /// The name that every host uses, such as `local-date`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean => "boolean",
            Self::Integer => "integer",
            Self::Float => "float",
            Self::String => "string",
            Self::OffsetDateTime => "offset-date-time",
            Self::LocalDateTime => "local-date-time",
            Self::LocalDate => "local-date",
            Self::LocalTime => "local-time",
            Self::Array => "array",
            Self::Table => "table",
        }
    }

    /// The name as a message uses it, such as `an integer`.
    #[doc(hidden)]
    pub fn with_article(self) -> &'static str {
        match self {
            Self::Null => "a null",
            Self::Boolean => "a boolean",
            Self::Integer => "an integer",
            Self::Float => "a float",
            Self::String => "a string",
            Self::OffsetDateTime => "an offset date-time",
            Self::LocalDateTime => "a local date-time",
            Self::LocalDate => "a local date",
            Self::LocalTime => "a local time",
            Self::Array => "an array",
            Self::Table => "a table",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}
