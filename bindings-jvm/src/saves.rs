//! A typed save, which takes a call for each text that the type reads.

use tomlrs::host::{Builder, Progress, TypedSave};
use tomlrs::{Path, Result};

use crate::arguments::Arguments;
use crate::request::Request;

const DONE: i64 = 1;

pub struct Save {
    save: TypedSave,
    at: Path,
    /// The buffer that the value came in.
    value: (Vec<u32>, Vec<u16>),
    has_proposed: bool,
}

impl Save {
    /// The request's base is the value without its defaults.
    pub fn begin(request: &Request, arguments: &Arguments, builder: &mut Builder) -> Result<Self> {
        let mut reading = arguments.decode_options()?;
        let at = reading.at.take();
        let mut document = tomlrs::parse_document_with(request.source.as_slice(), &reading)?;
        document.set_encode_options(arguments.encode_options()?);
        let mut save =
            TypedSave::new(document, request.read_value(builder)?.to_value()?, at.clone());
        if let Some(lean) = request.read_base(builder)? {
            save.set_lean(lean);
        }
        save.set_writes_nulls(arguments.flag("writesNulls"));
        let (words, text) = request.value_buffer();
        let value = (words.to_vec(), text.to_vec());
        Ok(Self { save, at: at.unwrap_or_default(), value, has_proposed: false })
    }

    pub fn text(&self) -> &str {
        self.save.text()
    }

    /// Takes what the type made of the text, and gives the progress as `TypedSave.kt` numbers it.
    pub fn advance(
        &mut self,
        request: &Request,
        arguments: &Arguments,
        builder: &mut Builder,
    ) -> Result<i64> {
        // A proposal nearly always reads as the very same buffer, which need not become a value again.
        let is_proposal = std::mem::replace(&mut self.has_proposed, true);
        if is_proposal && request.value_buffer() == (&self.value.0, &self.value.1) {
            return Ok(DONE);
        }
        let reading = match arguments.path("unfitAt") {
            Ok(path) => {
                let below = path.segments().strip_prefix(self.at.segments());
                Err(below.unwrap_or_default().iter().cloned().collect())
            }
            Err(_) => Ok(request.read_value(builder)?.to_value()?),
        };
        Ok(match self.save.advance(reading)? {
            Progress::Read => 0,
            Progress::Done => DONE,
            Progress::Unfit => 2,
        })
    }
}
