//! What the encoder needs to know of the data, so that it can read a host's tape in place.

use crate::{Data, Style, Table, Value};

/// The style of a value that has none.
pub static NO_STYLE: Style = Style::new();

/// As much of a value's type as its layout depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A null.
    Null,
    /// A string, a number, a boolean, a date or a time.
    Scalar,
    /// An array.
    Array,
    /// A table.
    Table,
}

/// A cheap handle to one value.
pub trait Source<'a>: Copy {
    /// The value, or which container it is.
    fn data(self) -> Data<'a>;

    /// Cheaper than `data`, which has to fetch the content.
    fn shape(self) -> Shape {
        match self.data() {
            Data::Null => Shape::Null,
            Data::Array => Shape::Array,
            Data::Table => Shape::Table,
            _ => Shape::Scalar,
        }
    }

    /// A short cut to the text of a string that has no style, as most values are.
    fn unstyled_str(self) -> Option<&'a str> {
        None
    }

    /// Whether the string that `data` gives is the decimal digits of an integer past 64 bits.
    fn is_big_integer(self) -> bool {
        false
    }

    /// How the value is to be written.
    fn style(self) -> &'a Style;

    /// The entries of a table. Their keys are distinct.
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)>;

    /// The elements of an array.
    fn elements(self) -> impl Iterator<Item = Self>;

    /// Whether the value goes under headers, as a table or an array of tables.
    #[inline(always)]
    fn is_section(self) -> bool {
        match self.shape() {
            Shape::Table => !(self.style().refuses_header() || self.style().dotted),
            Shape::Array => is_array_of_sections(self),
            _ => false,
        }
    }
}

#[inline(never)]
fn is_array_of_sections<'a>(array: impl Source<'a>) -> bool {
    let mut is_empty = true;
    for element in array.elements() {
        if element.shape() != Shape::Table || element.style().refuses_header() {
            return false;
        }
        is_empty = false;
    }
    !is_empty && !array.style().refuses_header() && !array.style().block
}

impl<'a> Source<'a> for &'a Value {
    #[inline]
    fn data(self) -> Data<'a> {
        Value::data(self)
    }

    #[inline]
    fn shape(self) -> Shape {
        match self.plain() {
            Value::Null => Shape::Null,
            Value::Array(_) => Shape::Array,
            Value::Table(_) => Shape::Table,
            _ => Shape::Scalar,
        }
    }

    #[inline]
    fn unstyled_str(self) -> Option<&'a str> {
        if let Value::String(text) = self { Some(text) } else { None }
    }

    #[inline]
    fn is_big_integer(self) -> bool {
        self.as_big_integer().is_some()
    }

    #[inline]
    fn style(self) -> &'a Style {
        Value::style(self).unwrap_or(&NO_STYLE)
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        self.as_table().map(Table::iter).unwrap_or_default()
    }

    #[inline]
    fn elements(self) -> impl Iterator<Item = Self> {
        self.as_array().unwrap_or_default().iter()
    }
}
