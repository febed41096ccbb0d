//! Owned data: what the encoder writes and what edits put into a document.

mod access;
pub(crate) mod big_integer;
mod convert;
mod deep;
pub(crate) mod entry;
pub(crate) mod style;
pub(crate) mod table;

#[cfg(feature = "serde")]
pub(crate) use convert::widen;
pub(crate) use style::Origin;

pub use big_integer::BigInteger;

use crate::{Data, Kind, Style};
#[doc(no_inline)]
pub use crate::{Date, Datetime, Offset, Table, Time};

/// What [`Value::Array`] holds.
pub type Array = Vec<Value>;

/// The error of parsing a [`Datetime`], under the name that the `toml` crate has for it.
pub type DatetimeParseError = crate::Error;

/// An owned TOML value.
///
/// Two values are equal when they hold the same data: styles and the order of keys do not count,
/// and `nan` equals `nan`.
///
/// ```
/// use tomlrs::Value;
///
/// let mut config: Value = "[server]\nports = [80, 443]".parse()?;
/// assert_eq!(config["server"]["ports"][1], 443);
///
/// config["server"]["host"] = "localhost".into();
/// assert_eq!(tomlrs::encode(&config)?, "[server]\nports = [80, 443]\nhost = \"localhost\"\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Value {
    /// No value. TOML has none: it takes an option to read or write one.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// A signed 64-bit integer.
    Integer(i64),
    /// A 64-bit float.
    Float(f64),
    /// A string.
    String(String),
    /// A date, a time or both.
    Datetime(Datetime),
    /// An array, or an array of tables.
    Array(Vec<Value>),
    /// A table.
    Table(Table),
    /// A value with a style. Decoding never gives one.
    Styled(Box<Styled>),
    /// An integer past 64 signed bits. Reading or writing one takes the option `big_integers`.
    BigInteger(BigInteger),
}

/// A value and its [`Style`], as [`Value::styled`] pairs them.
#[derive(Clone, Debug)]
pub struct Styled {
    /// The data.
    pub value: Value,
    /// How to write it.
    pub style: Style,
}

/// Derived, it would hold a whole style in each frame of its recursion.
impl Clone for Value {
    fn clone(&self) -> Self {
        #[inline(never)]
        fn with_style(value: Value, style: &Style) -> Value {
            Value::Styled(Box::new(Styled { value, style: style.clone() }))
        }
        match self {
            Value::Null => Value::Null,
            Value::Boolean(boolean) => Value::Boolean(*boolean),
            Value::Integer(integer) => Value::Integer(*integer),
            Value::BigInteger(big) => Value::BigInteger(big.clone()),
            Value::Float(float) => Value::Float(*float),
            Value::String(string) => Value::String(string.clone()),
            Value::Datetime(datetime) => Value::Datetime(*datetime),
            Value::Array(elements) => Value::Array(elements.clone()),
            Value::Table(table) => Value::Table(table.clone()),
            Value::Styled(styled) => with_style(styled.value.clone(), &styled.style),
        }
    }
}

impl Value {
    /// Attaches a style. What an earlier style set stays, unless this one sets it too.
    ///
    /// ```
    /// use tomlrs::{Base, Style, Value};
    ///
    /// let mode = Value::from(0o644).styled(Style::new().base(Base::Octal));
    /// assert_eq!(tomlrs::encode(&Value::from_iter([("mode", mode)]))?, "mode = 0o644\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    #[must_use]
    pub fn styled(self, style: Style) -> Value {
        let styled = match self {
            Value::Styled(old) => Styled { value: old.value, style: style.or(old.style) },
            value => Styled { value, style },
        };
        Value::Styled(Box::new(styled))
    }

    /// The value beneath its style, or the value itself. Never a [`Value::Styled`].
    #[inline]
    pub fn plain(&self) -> &Value {
        let mut value = self;
        while let Value::Styled(styled) = value {
            value = &styled.value;
        }
        value
    }

    /// Like [`Value::plain`], for changing the data and keeping the style.
    pub fn plain_mut(&mut self) -> &mut Value {
        let mut value = self;
        while let Value::Styled(styled) = value {
            // An exact spelling would outlast the data that it spells.
            styled.style.verbatim = None;
            value = &mut styled.value;
        }
        value
    }

    /// The style, if the value has one.
    #[inline]
    pub fn style(&self) -> Option<&Style> {
        match self {
            Value::Styled(styled) => Some(&styled.style),
            _ => None,
        }
    }

    /// The type of the value, whatever its style.
    pub fn kind(&self) -> Kind {
        match self.data() {
            Data::Null => Kind::Null,
            Data::Boolean(_) => Kind::Boolean,
            Data::Integer(_) => Kind::Integer,
            Data::Float(_) => Kind::Float,
            Data::String(_) if self.as_big_integer().is_some() => Kind::Integer,
            Data::String(_) => Kind::String,
            Data::Datetime(datetime) => datetime.kind(),
            Data::Array => Kind::Array,
            Data::Table => Kind::Table,
        }
    }

    #[inline]
    pub(crate) fn data(&self) -> Data<'_> {
        let mut value = self;
        loop {
            return match value {
                Value::Null => Data::Null,
                Value::Boolean(boolean) => Data::Boolean(*boolean),
                Value::Integer(integer) => Data::Integer(*integer),
                Value::BigInteger(big) => Data::String(&big.0),
                Value::Float(float) => Data::Float(*float),
                Value::String(text) => Data::String(text),
                Value::Datetime(datetime) => Data::Datetime(*datetime),
                Value::Array(_) => Data::Array,
                Value::Table(_) => Data::Table,
                Value::Styled(styled) => {
                    value = &styled.value;
                    continue;
                }
            };
        }
    }
}

/// An empty table: the data of an empty file.
impl Default for Value {
    fn default() -> Self {
        Value::Table(Table::new())
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self.plain(), other.plain()) {
            (Value::Null, Value::Null) => true,
            (Value::Boolean(a), Value::Boolean(b)) => a == b,
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::BigInteger(a), Value::BigInteger(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
            (Value::String(a), Value::String(b)) => a == b,
            (Value::Datetime(a), Value::Datetime(b)) => a == b,
            (Value::Array(a), Value::Array(b)) => a == b,
            (Value::Table(a), Value::Table(b)) => a == b,
            _ => false,
        }
    }
}
