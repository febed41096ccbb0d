//! What only `tomlrs.kit` asks of a document. Each function is the core's method of a like name.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use tomlrs::host::{Gap, GapSide};

use crate::document::Handle;
use crate::path::path_to_python;

type Object<'py> = Bound<'py, PyAny>;

/// The exact layout of the document behind a handle.
#[pyclass(frozen, module = "tomlrs._tomlrs")]
pub struct Layout {
    handle: Py<Handle>,
}

#[pymethods]
impl Layout {
    #[new]
    fn new(handle: Py<Handle>) -> Self {
        Self { handle }
    }

    fn gap<'py>(&self, path: &Object<'py>, side: &str) -> PyResult<Bound<'py, PyTuple>> {
        let side = gap_side(side)?;
        let gap = self.handle.get().read(path, |document, path| document.gap_in(path, side))?;
        let Gap { opens_file, ends_file, follows_header, shared_depth, lines_of_next, .. } = gap;
        let (text, newline) = (gap.text, gap.newline.as_str());
        (text, newline, opens_file, ends_file, follows_header, shared_depth, lines_of_next)
            .into_pyobject(path.py())
    }

    fn set_gap(&self, path: &Object<'_>, side: &str, text: &str) -> PyResult<()> {
        let side = gap_side(side)?;
        self.handle.get().edit(path, |document, path| document.set_gap_in(path, side, text))
    }

    fn keys(&self, path: &Object<'_>) -> PyResult<Vec<String>> {
        self.handle.get().read(path, |document, path| {
            Ok(document.get_in(path)?.children().map(|child| child.key().to_owned()).collect())
        })
    }

    fn key(&self, path: &Object<'_>) -> PyResult<(String, String)> {
        self.handle.get().read(path, |document, path| document.key_in(path))
    }

    fn spell_key(&self, path: &Object<'_>, spelling: &str) -> PyResult<()> {
        self.handle.get().edit(path, |document, path| document.spell_key_in(path, spelling))
    }

    fn set_separator(&self, path: &Object<'_>, separator: &str) -> PyResult<()> {
        self.handle.get().edit(path, |document, path| document.set_separator_in(path, separator))
    }

    fn write_header(&self, path: &Object<'_>) -> PyResult<()> {
        self.handle.get().edit(path, |document, path| document.write_header_in(path))
    }

    fn last_section<'py>(&self, path: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let below =
            self.handle.get().read(path, |document, path| document.last_section_in(path))?;
        path_to_python(path.py(), &below)
    }
}

fn gap_side(name: &str) -> PyResult<GapSide> {
    match name {
        "before" => Ok(GapSide::Before),
        "after" => Ok(GapSide::After),
        "end" => Ok(GapSide::End),
        "indent" => Ok(GapSide::Indent),
        "tail" => Ok(GapSide::Tail),
        _ => Err(PyValueError::new_err(format!("no gap is called {name:?}"))),
    }
}
