//! A value that carries the way it is to be written.

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{PyTraverseError, PyVisit};
use tomlrs::{Base, Style};

use crate::calls::import;
use crate::options::{Keyword, read_keywords};

/// A value with a style, as `styled()` makes it.
#[pyclass(frozen, module = "tomlrs")]
pub struct Styled {
    value: Held,
    pub style: Style,
    keywords: Held,
}

/// A reference that is released without recursion: styled values can nest deeper than a stack.
struct Held(ManuallyDrop<Py<PyAny>>);

thread_local! {
    /// While a `Held` is being released: those that were met within it.
    static WAITING: RefCell<Option<Vec<Py<PyAny>>>> = const { RefCell::new(None) };
}

impl Held {
    fn new(object: Bound<'_, PyAny>) -> Self {
        Self(ManuallyDrop::new(object.unbind()))
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        let object = unsafe { ManuallyDrop::take(&mut self.0) };
        // On a thread that is ending, the closure is dropped instead, and the object with it.
        let _ = WAITING.try_with(move |waiting| {
            if let Some(later) = &mut *waiting.borrow_mut() {
                return later.push(object);
            }
            waiting.replace(Some(Vec::new()));
            let mut next = Some(object);
            while let Some(object) = next {
                drop(object);
                next = waiting.borrow_mut().as_mut().and_then(Vec::pop);
            }
            waiting.take();
        });
    }
}

#[pymethods]
impl Styled {
    /// The value without its style.
    #[getter]
    pub fn value<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        self.value.0.bind(py).clone()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let mut text = format!("styled({}", self.value(py).repr()?);
        for (name, value) in self.keywords.0.bind(py).cast::<PyDict>()? {
            text += &format!(", {name}={}", value.repr()?);
        }
        Ok(text + ")")
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, (Bound<'py, PyAny>,))> {
        let styled = import(py, c"tomlrs")?.getattr("styled")?;
        let keywords = Some(self.keywords.0.bind(py).cast()?);
        let restyle = import(py, c"functools")?.call_method("partial", (styled,), keywords)?;
        Ok((restyle, (self.value(py),)))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&*self.value.0)?;
        visit.call(&*self.keywords.0)
    }
}

/// Say how a value is to be written, by `encode` or by an edit.
///
/// The styles are `comment` (above), `trailing_comment`, `inline`, `block`, `items_per_line`,
/// `section`, `dotted`, `literal`, `multiline`, `base` and `group`.
#[pyfunction]
#[pyo3(signature = (value, /, **style))]
pub fn styled(value: Bound<'_, PyAny>, style: Option<Bound<'_, PyDict>>) -> PyResult<Styled> {
    let keywords = style.unwrap_or_else(|| PyDict::new(value.py()));
    let mut style = Style::default();
    read_keywords(Some(&keywords), |keyword| take_style(&mut style, keyword))?;
    Ok(Styled { value: Held::new(value), style, keywords: Held::new(keywords.into_any()) })
}

/// A float that is written with the digits of a Decimal.
#[pyfunction]
pub fn exact_float(value: Bound<'_, PyAny>, digits: String) -> PyResult<Styled> {
    let mut styled = styled(value, None)?;
    styled.style.float_text = Some(digits);
    Ok(styled)
}

/// An array that stands for a set, so that an update keeps the order of the file.
#[pyfunction]
pub fn unordered(value: Bound<'_, PyAny>) -> PyResult<Styled> {
    let mut styled = styled(value, None)?;
    styled.style.unordered = true;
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
        "dotted" => style.dotted = keyword.flag()?,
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
