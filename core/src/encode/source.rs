//! What the encoder needs to know of the data, so that it can read a host's tape in place.

use crate::{Data, Style, Table, Value};

pub(crate) static NO_STYLE: Style = Style::new();

/// A cheap handle to one value.
pub(crate) trait Source<'a>: Copy {
    fn data(self) -> Data<'a>;

    fn style(self) -> &'a Style;

    /// The entries of a table. Their keys are distinct.
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)>;

    /// The elements of an array.
    fn elements(self) -> impl Iterator<Item = Self>;

    /// Whether the value goes under headers, as a table or an array of tables.
    #[inline(always)]
    fn is_section(self) -> bool {
        let style = self.style();
        match self.data() {
            Data::Table => !style.refuses_header(),
            Data::Array => !style.refuses_header() && !style.block && holds_only_sections(self),
            _ => false,
        }
    }
}

#[inline(never)]
fn holds_only_sections<'a>(array: impl Source<'a>) -> bool {
    let mut elements = array.elements().peekable();
    elements.peek().is_some()
        && elements.all(|element| {
            matches!(element.data(), Data::Table) && !element.style().refuses_header()
        })
}

impl<'a> Source<'a> for &'a Value {
    #[inline]
    fn data(self) -> Data<'a> {
        Value::data(self)
    }

    #[inline]
    fn style(self) -> &'a Style {
        Value::style(self).unwrap_or(&NO_STYLE)
    }

    #[inline]
    fn entries(self) -> impl Iterator<Item = (&'a str, Self)> {
        let mut entries = self.as_table().map(Table::iter);
        std::iter::from_fn(move || entries.as_mut()?.next())
    }

    #[inline]
    fn elements(self) -> impl Iterator<Item = Self> {
        self.as_array().unwrap_or_default().iter()
    }
}
