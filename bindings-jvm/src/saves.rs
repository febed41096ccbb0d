//! A typed save, which takes a call for each text that the type reads.

use tomlrs::host::{Builder, Progress, TypedSave};
use tomlrs::{Path, Result};

use crate::arguments::Arguments;
use crate::request::Request;

pub struct Save {
    save: TypedSave,
    at: Path,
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
        Ok(Self { save, at: at.unwrap_or_default() })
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
        let reading = match arguments.path("unfitAt") {
            Ok(path) => {
                let below = path.segments().strip_prefix(self.at.segments());
                Err(below.unwrap_or_default().iter().cloned().collect())
            }
            Err(_) => Ok(request.read_value(builder)?.to_value()?),
        };
        Ok(match self.save.advance(reading)? {
            Progress::Read => 0,
            Progress::Done => 1,
            Progress::Unfit => 2,
        })
    }
}
