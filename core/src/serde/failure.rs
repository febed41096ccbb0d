//! Errors of typed decoding, in TOML's words.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use serde_core::de::{self, Expected, Unexpected};

use super::draft::{PROBE, note_refused_probe};
use super::node::Node;
use crate::wording::{QUOTED_CHARACTERS, quote, suggestion};
use crate::{Data, Error, ErrorKind, Kind, Segment};

/// An error on its way out of the deserializer, gathering its path.
///
/// It is worded, and its position looked up, once at the end. A type that tries one form after
/// another makes and drops many errors, and a look-up for each would take quadratic time.
#[derive(Debug)]
pub(super) struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    /// What stood there instead; the message then names only what was expected.
    found: Option<Found>,
    hint: Option<String>,
    reversed_path: Vec<Segment>,
    at_key: bool,
    subject: Subject,
}

/// What a failure is about, as far as serde tells.
#[derive(Debug)]
pub(super) enum Subject {
    Value,
    MissingKey(&'static str),
    UnknownKey(String),
    UnknownVariant(String, &'static [&'static str]),
}

impl Failure {
    #[cold]
    pub fn new(kind: ErrorKind, message: String) -> Failure {
        Failure(Box::new(Details {
            kind,
            message,
            found: None,
            hint: None,
            reversed_path: Vec::new(),
            at_key: false,
            subject: Subject::Value,
        }))
    }

    fn expected(kind: ErrorKind, expected: &dyn Expected, found: Found) -> Failure {
        let mut message = String::with_capacity(64);
        // An `Expected` that fails to write only leaves the message short.
        let _ = write!(message, "{expected}");
        let mut failure = Failure::new(kind, message);
        failure.0.found = Some(found);
        failure
    }

    #[cold]
    pub fn in_element(mut self, index: usize) -> Failure {
        self.0.reversed_path.push(Segment::Index(index));
        self
    }

    #[cold]
    pub fn in_value_of(mut self, key: &str) -> Failure {
        self.0.reversed_path.push(Segment::Key(key.to_owned()));
        self
    }

    #[cold]
    pub fn in_key(mut self, key: &str) -> Failure {
        self.0.at_key = true;
        self.in_value_of(key)
    }

    /// Visitors get a date as a string, which is not what the user wrote.
    #[cold]
    pub fn found_datetime(mut self, kind: Kind) -> Failure {
        if let Some(found) = &mut self.0.found {
            *found = Found::Named(kind.with_article().into());
            self.0.hint = None;
        }
        self
    }

    /// A big integer is out of range for every type that refuses it, as it is for plain data.
    #[cold]
    pub fn found_big_integer(mut self, digits: &str) -> Failure {
        if let Some(found) = &mut self.0.found {
            *found = Found::Named(format!("the integer {digits}").into());
            self.0.kind = ErrorKind::OutOfRange;
        }
        self
    }

    /// The finished error, for a failure that came out of `root`.
    #[cold]
    pub fn locate<'de>(self, root: impl Node<'de>) -> Error {
        root.error(self.path().cloned().collect(), self.0.at_key, self.to_error())
    }

    /// The error without a path or a position.
    pub fn to_error(&self) -> Error {
        self.0.hint.iter().fold(Error::new(self.0.kind, self.to_string()), Error::with_hint)
    }

    pub fn path(&self) -> impl Iterator<Item = &Segment> {
        self.0.reversed_path.iter().rev()
    }

    pub fn is_at_key(&self) -> bool {
        self.0.at_key
    }

    pub fn subject(&self) -> &Subject {
        &self.0.subject
    }

    pub fn is_same(&self, other: &Failure) -> bool {
        self.path().eq(other.path()) && self.to_string() == other.to_string()
    }

    /// Whether an entry is like the one that was refused.
    pub fn may_be_about(&self, key: &str, data: Data<'_>) -> bool {
        let unexpected = match (&self.0.subject, data) {
            (Subject::UnknownKey(unknown), _) => return key == unknown,
            (Subject::UnknownVariant(name, _), _) => return data == Data::String(name),
            (_, Data::Null | Data::Datetime(_)) => return false,
            (_, Data::Boolean(truth)) => Unexpected::Bool(truth),
            (_, Data::Integer(integer)) => Unexpected::Signed(integer),
            (_, Data::Float(float)) => Unexpected::Float(float),
            (_, Data::String(text)) => Unexpected::Str(text),
            (_, Data::Array) => Unexpected::Seq,
            (_, Data::Table) => Unexpected::Map,
        };
        self.0.found == Some(unexpected.into())
    }

    fn about(mut self, subject: Subject) -> Failure {
        self.0.subject = subject;
        self
    }

    fn unknown(kind: ErrorKind, noun: &str, name: &str, known: &[&str]) -> Failure {
        let mut failure = Failure::new(kind, format!("unknown {noun} {}", quote(name)));
        failure.0.hint = suggestion(name, known);
        failure
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(found) = &self.0.found else { return formatter.write_str(&self.0.message) };
        let expected = match self.0.message.as_str() {
            "a sequence" => "an array",
            "a map" => "a table",
            other => other,
        };
        write!(formatter, "expected {expected}, found {found}")
    }
}

impl std::error::Error for Failure {}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let mut failure = Failure::new(error.kind(), error.message().to_owned());
        failure.0.hint = error.hint().map(str::to_owned);
        failure
    }
}

impl de::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        Failure::new(ErrorKind::InvalidValue, message.to_string())
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        if found == Unexpected::NewtypeStruct {
            super::dates::note_refusal(expected);
        }
        let mut failure = Failure::expected(ErrorKind::WrongType, expected, found.into());
        if matches!(found, Unexpected::Str(_)) && failure.0.message == "a borrowed string" {
            failure.0.hint = Some("a string with escapes needs a `String` or a `Cow`".to_owned());
        }
        failure
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let kind = match found {
            Unexpected::Signed(_) | Unexpected::Unsigned(_) | Unexpected::Float(_) => {
                ErrorKind::OutOfRange
            }
            _ => ErrorKind::InvalidValue,
        };
        Failure::expected(kind, expected, found.into())
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        let found = format!("{length} element{}", if length == 1 { "" } else { "s" });
        Failure::expected(ErrorKind::InvalidValue, expected, Found::Named(found.into()))
    }

    fn unknown_variant(variant: &str, known: &'static [&'static str]) -> Self {
        Failure::unknown(ErrorKind::InvalidValue, "variant", variant, known)
            .about(Subject::UnknownVariant(variant.to_owned(), known))
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Failure::unknown(ErrorKind::UnknownKey, "key", key, known)
            .about(Subject::UnknownKey(key.to_owned()))
    }

    fn missing_field(key: &'static str) -> Self {
        Failure::new(ErrorKind::MissingKey, format!("missing key `{key}`"))
            .about(Subject::MissingKey(key))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Failure::new(ErrorKind::DuplicateKey, format!("`{key}` is given twice, under two names"))
            .in_key(key)
    }
}

/// For a `Deserialize` that is handed an [`Item`](crate::Item) or a [`Value`](crate::Value).
impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Error::new(ErrorKind::InvalidValue, message.to_string())
    }
}

#[derive(Debug, PartialEq)]
enum Found {
    Integer(i64),
    /// Its beginning, and a character more if it is too long to quote.
    String(String),
    Named(Cow<'static, str>),
}

impl From<Unexpected<'_>> for Found {
    fn from(found: Unexpected<'_>) -> Found {
        if found == Unexpected::Bytes(PROBE) {
            note_refused_probe();
        }
        Found::Named(match found {
            Unexpected::Signed(integer) => return Found::Integer(integer),
            Unexpected::Str(text) => {
                let cut = text.char_indices().nth(QUOTED_CHARACTERS + 1);
                return Found::String(cut.map_or(text, |(end, _)| &text[..end]).to_owned());
            }
            Unexpected::Bool(true) => "`true`".into(),
            Unexpected::Bool(false) => "`false`".into(),
            Unexpected::Unsigned(integer) => format!("the integer {integer}").into(),
            Unexpected::Float(float) => format!("the float {float:?}").into(),
            Unexpected::Unit => "null".into(),
            Unexpected::Seq => "an array".into(),
            Unexpected::Map => "a table".into(),
            other => other.to_string().into(),
        })
    }
}

impl Display for Found {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Found::Integer(integer) => write!(formatter, "the integer {integer}"),
            Found::String(text) => write!(formatter, "the string {}", quote(text)),
            Found::Named(name) => formatter.write_str(name),
        }
    }
}
