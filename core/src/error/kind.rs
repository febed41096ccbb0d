//! The kinds of error.

macro_rules! error_kinds {
    ($($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        /// What went wrong, for programs to act on. Kinds keep their names and order; more may follow.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ErrorKind {
            $($(#[$doc])* $kind,)*
        }

        impl ErrorKind {
            /// Every kind, in order.
            pub const ALL: &'static [Self] = &[$(Self::$kind,)*];

            /// The name that every host uses, such as `duplicate-key`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }
        }
    };
}

error_kinds! {
    /// The text does not follow the grammar.
    Syntax = "syntax",
    /// The bytes are not UTF-8, or a host's string holds a lone surrogate.
    Encoding = "encoding",
    /// A string has a bad escape or a control character.
    InvalidString = "invalid-string",
    /// A number is misspelled.
    InvalidNumber = "invalid-number",
    /// A date or time is misspelled, or does not exist.
    InvalidDatetime = "invalid-datetime",
    /// A string, array, inline table or header is never closed.
    Unclosed = "unclosed",
    /// A table has the key already.
    DuplicateKey = "duplicate-key",
    /// The table is defined already.
    DuplicateTable = "duplicate-table",
    /// Something is added to a value, or to a table that is complete.
    NotExtendable = "not-extendable",
    /// A value does not fit TOML's type, or the host's.
    OutOfRange = "out-of-range",
    /// The syntax is newer than the version asked for.
    Version = "version",
    /// Values are nested more deeply than `max_depth` allows.
    TooDeep = "too-deep",
    /// The text is larger than [`MAX_INPUT_SIZE`](crate::MAX_INPUT_SIZE).
    TooLarge = "too-large",
    /// The text has no keys, and the options refuse that.
    EmptyDocument = "empty-document",
    /// A path is misspelled, or does not suit the operation.
    InvalidPath = "invalid-path",
    /// Nothing is at the path.
    NotFound = "not-found",
    /// A value has another type than the one needed.
    WrongType = "wrong-type",
    /// A key that the target type requires is absent.
    MissingKey = "missing-key",
    /// The target type has no such key.
    UnknownKey = "unknown-key",
    /// The target type or a schema refuses the value.
    InvalidValue = "invalid-value",
    /// TOML cannot hold the value: a null, or a type that it lacks.
    UnsupportedValue = "unsupported-value",
    /// A value contains itself.
    Cycle = "cycle",
    /// An option or an argument has a value that it cannot take.
    InvalidOption = "invalid-option",
    /// The entry has no place for a comment.
    InvalidComment = "invalid-comment",
    /// The entry behind a view was removed, or its document was closed.
    Removed = "removed",
    /// A file could not be read or written.
    Io = "io",
    /// Memory ran out.
    OutOfMemory = "out-of-memory",
    /// A fault of this library.
    Internal = "internal",
    /// The file no longer holds the text that was read from it, or stays locked.
    Changed = "changed",
    /// A save could not be made without losing or guessing something.
    Conflict = "conflict",
}

impl std::fmt::Display for ErrorKind {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.as_str())
    }
}
