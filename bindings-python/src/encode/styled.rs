//! A value that carries the way it is to be written.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{PyTraverseError, PyVisit};
use tomlrs::{Base, Style};

use crate::options::{Keyword, read_keywords};

/// A value with a style, as `styled()` makes it.
#[pyclass(frozen, module = "tomlrs")]
pub struct Styled {
    /// The value without its style.
    #[pyo3(get)]
    pub value: Py<PyAny>,
    pub style: Style,
    keywords: Py<PyDict>,
}

#[pymethods]
impl Styled {
    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let mut text = format!("styled({}", self.value.bind(py).repr()?);
        for (name, value) in self.keywords.bind(py) {
            text += &format!(", {name}={}", value.repr()?);
        }
        Ok(text + ")")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, (Py<PyAny>,))> {
        let styled = py.import("tomlrs")?.getattr("styled")?;
        let keywords = Some(self.keywords.bind(py));
        let restyle = py.import("functools")?.call_method("partial", (styled,), keywords)?;
        Ok((restyle, (self.value.clone_ref(py),)))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.value)?;
        visit.call(&self.keywords)
    }
}

/// Say how a value is to be written, by `encode` or by an edit.
///
/// The styles are `comment` (above), `trailing_comment`, `inline`, `block`, `items_per_line`,
/// `section`, `literal`, `multiline`, `base` and `group`.
#[pyfunction]
#[pyo3(signature = (value, /, **style))]
pub fn styled(value: Bound<'_, PyAny>, style: Option<Bound<'_, PyDict>>) -> PyResult<Styled> {
    let keywords = style.unwrap_or_else(|| PyDict::new(value.py()));
    let mut style = Style::default();
    read_keywords(Some(&keywords), |keyword| take_style(&mut style, keyword))?;
    Ok(Styled { value: value.unbind(), style, keywords: keywords.unbind() })
}

/// A value that is written as `text`, which the caller knows to be its TOML.
#[pyfunction]
pub fn verbatim(value: Bound<'_, PyAny>, text: String) -> PyResult<Styled> {
    let mut styled = styled(value, None)?;
    styled.style.verbatim = Some(text);
    Ok(styled)
}

/// A float that is written with the digits of a Decimal.
#[pyfunction]
pub fn exact_float(value: Bound<'_, PyAny>, digits: String) -> PyResult<Styled> {
    let mut styled = styled(value, None)?;
    styled.style.float_text = Some(digits);
    Ok(styled)
}

fn take_style(style: &mut Style, keyword: &Keyword) -> PyResult<bool> {
    match keyword.name {
        "comment" => style.comment = keyword.optional_text()?,
        "trailing_comment" => style.trailing_comment = keyword.optional_text()?,
        "inline" => style.inline = keyword.flag()?,
        "block" => style.block = keyword.flag()?,
        "items_per_line" => style.items_per_line = keyword.number()?,
        "section" => style.section = keyword.flag()?,
        "literal" => style.literal = keyword.flag()?,
        "multiline" => style.multiline = keyword.flag()?,
        "base" => {
            style.base = Base::from_radix(keyword.number()?).map_err(|e| keyword.refuse(e))?
        }
        "group" => style.group = keyword.number()?,
        _ => return Ok(false),
    }
    Ok(true)
}
