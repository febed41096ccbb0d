//! Result codes, whose numbers are part of the ABI.

use tomlrs::ErrorKind;

/// Success, or the kind of an error. Later versions may add kinds.
#[allow(non_camel_case_types)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Status {
    /// The call succeeded.
    TOMLRS_OK = 0,
    /// The text does not follow the grammar.
    TOMLRS_ERROR_SYNTAX = 1,
    /// Text is not UTF-8.
    TOMLRS_ERROR_ENCODING = 2,
    /// A string has a bad escape or a control character.
    TOMLRS_ERROR_INVALID_STRING = 3,
    /// A number is misspelled.
    TOMLRS_ERROR_INVALID_NUMBER = 4,
    /// A date or time is misspelled, or does not exist.
    TOMLRS_ERROR_INVALID_DATETIME = 5,
    /// A string, array, inline table or header is never closed.
    TOMLRS_ERROR_UNCLOSED = 6,
    /// A table has the key already.
    TOMLRS_ERROR_DUPLICATE_KEY = 7,
    /// The table is defined already.
    TOMLRS_ERROR_DUPLICATE_TABLE = 8,
    /// Something is added to a value, or to a table that is complete.
    TOMLRS_ERROR_NOT_EXTENDABLE = 9,
    /// A value does not fit TOML's type, or the range that was asked for.
    TOMLRS_ERROR_OUT_OF_RANGE = 10,
    /// The syntax is newer than the version asked for.
    TOMLRS_ERROR_VERSION = 11,
    /// Values are nested more deeply than `max_depth` allows.
    TOMLRS_ERROR_TOO_DEEP = 12,
    /// Text is larger than 1 GiB.
    TOMLRS_ERROR_TOO_LARGE = 13,
    /// The text has no keys, and the options refuse that.
    TOMLRS_ERROR_EMPTY_DOCUMENT = 14,
    /// A path is misspelled, or does not suit the operation.
    TOMLRS_ERROR_INVALID_PATH = 15,
    /// Nothing is at the path.
    TOMLRS_ERROR_NOT_FOUND = 16,
    /// A value has another type than the one needed.
    TOMLRS_ERROR_WRONG_TYPE = 17,
    /// A required key is absent.
    TOMLRS_ERROR_MISSING_KEY = 18,
    /// A key is not known; see tomlrs_unknown_keys.
    TOMLRS_ERROR_UNKNOWN_KEY = 19,
    /// The program refuses a value; see tomlrs_tree_error.
    TOMLRS_ERROR_INVALID_VALUE = 20,
    /// TOML cannot hold the value, such as a null.
    TOMLRS_ERROR_UNSUPPORTED_VALUE = 21,
    /// A value would contain itself.
    TOMLRS_ERROR_CYCLE = 22,
    /// An option or an argument is NULL or out of range.
    TOMLRS_ERROR_INVALID_OPTION = 23,
    /// The entry has no place for a comment.
    TOMLRS_ERROR_INVALID_COMMENT = 24,
    /// The entry behind a view was removed. Only other hosts have views.
    TOMLRS_ERROR_REMOVED = 25,
    /// A file could not be read or written.
    TOMLRS_ERROR_IO = 26,
    /// Memory ran out.
    TOMLRS_ERROR_OUT_OF_MEMORY = 27,
    /// A fault of this library.
    TOMLRS_ERROR_INTERNAL = 28,
    /// The file no longer holds the text that was read from it.
    TOMLRS_ERROR_CHANGED = 29,
    /// A save could not be made without losing or guessing something.
    TOMLRS_ERROR_CONFLICT = 30,
}

impl From<ErrorKind> for Status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Syntax => Self::TOMLRS_ERROR_SYNTAX,
            ErrorKind::Encoding => Self::TOMLRS_ERROR_ENCODING,
            ErrorKind::InvalidString => Self::TOMLRS_ERROR_INVALID_STRING,
            ErrorKind::InvalidNumber => Self::TOMLRS_ERROR_INVALID_NUMBER,
            ErrorKind::InvalidDatetime => Self::TOMLRS_ERROR_INVALID_DATETIME,
            ErrorKind::Unclosed => Self::TOMLRS_ERROR_UNCLOSED,
            ErrorKind::DuplicateKey => Self::TOMLRS_ERROR_DUPLICATE_KEY,
            ErrorKind::DuplicateTable => Self::TOMLRS_ERROR_DUPLICATE_TABLE,
            ErrorKind::NotExtendable => Self::TOMLRS_ERROR_NOT_EXTENDABLE,
            ErrorKind::OutOfRange => Self::TOMLRS_ERROR_OUT_OF_RANGE,
            ErrorKind::Version => Self::TOMLRS_ERROR_VERSION,
            ErrorKind::TooDeep => Self::TOMLRS_ERROR_TOO_DEEP,
            ErrorKind::TooLarge => Self::TOMLRS_ERROR_TOO_LARGE,
            ErrorKind::EmptyDocument => Self::TOMLRS_ERROR_EMPTY_DOCUMENT,
            ErrorKind::InvalidPath => Self::TOMLRS_ERROR_INVALID_PATH,
            ErrorKind::NotFound => Self::TOMLRS_ERROR_NOT_FOUND,
            ErrorKind::WrongType => Self::TOMLRS_ERROR_WRONG_TYPE,
            ErrorKind::MissingKey => Self::TOMLRS_ERROR_MISSING_KEY,
            ErrorKind::UnknownKey => Self::TOMLRS_ERROR_UNKNOWN_KEY,
            ErrorKind::InvalidValue => Self::TOMLRS_ERROR_INVALID_VALUE,
            ErrorKind::UnsupportedValue => Self::TOMLRS_ERROR_UNSUPPORTED_VALUE,
            ErrorKind::Cycle => Self::TOMLRS_ERROR_CYCLE,
            ErrorKind::InvalidOption => Self::TOMLRS_ERROR_INVALID_OPTION,
            ErrorKind::InvalidComment => Self::TOMLRS_ERROR_INVALID_COMMENT,
            ErrorKind::Removed => Self::TOMLRS_ERROR_REMOVED,
            ErrorKind::Io => Self::TOMLRS_ERROR_IO,
            ErrorKind::OutOfMemory => Self::TOMLRS_ERROR_OUT_OF_MEMORY,
            ErrorKind::Changed => Self::TOMLRS_ERROR_CHANGED,
            ErrorKind::Conflict => Self::TOMLRS_ERROR_CONFLICT,
            _ => Self::TOMLRS_ERROR_INTERNAL,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_the_core_has_a_status_of_its_name() {
        for &kind in ErrorKind::ALL {
            let name = kind.as_str().to_uppercase().replace('-', "_");
            assert_eq!(format!("{:?}", Status::from(kind)), format!("TOMLRS_ERROR_{name}"));
        }
    }
}
