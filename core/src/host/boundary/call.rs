//! What an operation reads its request from, and writes its reply to.

use super::arguments::Arguments;
use super::malformed;
use super::request::{Part, Request};
use crate::host::flat::{Flat, Layout, Report};
use crate::host::{Builder, buffer};
use crate::{Datetime, Error, Item, Path, Result, Tree, Value};

/// Where the answer is, and its number.
pub(super) enum Reply {
    Number(i64),
    Text(i64),
    Flat(i64),
}

pub(super) const NOTHING: Reply = Reply::Number(0);

pub(super) struct Call<'a> {
    pub request: Request<'a>,
    pub arguments: Arguments<'a>,
    pub out: &'a mut Workspace,
}

/// The buffers that operations work in.
pub(super) struct Workspace {
    pub builder: Builder,
    pub flat: Flat,
    pub text: String,
    pub refuse_datetime: fn(Datetime) -> Option<&'static str>,
    has_refused_value: bool,
}

impl<'a> Call<'a> {
    pub fn source(&self) -> Result<&'a str> {
        self.request.source.text()
    }

    pub fn decode(&self) -> Result<Tree<'a>> {
        let options = self.arguments.decode_options()?;
        crate::decode_with(self.source()?, &options)
    }

    pub fn path(&self) -> Result<Path> {
        self.arguments.get("path").to_path()
    }

    /// Leaves `part` in the builder, and tells whether the request has it.
    pub fn build(&mut self, part: Part) -> Result<bool> {
        let Some((words, text)) = self.request.part(part)? else { return Ok(false) };
        self.out.builder.reset(self.request.max_depth());
        let outcome = buffer::read(&mut self.out.builder, words, text);
        self.out.has_refused_value = outcome.is_err();
        outcome.map(|()| true)
    }

    /// A part of the request that is meant for the path `at`, which its errors get.
    pub fn part_at(&mut self, part: Part, at: &Path) -> Result<Option<Value>> {
        let is_given = self.build(part).map_err(|error| error.below(at.clone()))?;
        is_given.then(|| self.out.builder.to_value()).transpose()
    }

    pub fn value_at(&mut self, at: &Path) -> Result<Value> {
        self.part_at(Part::Value, at)?.ok_or_else(|| malformed("value"))
    }
}

impl Workspace {
    pub fn new(refuse_datetime: fn(Datetime) -> Option<&'static str>) -> Self {
        Self {
            builder: Builder::new(0),
            flat: Flat::new(),
            text: String::new(),
            refuse_datetime,
            has_refused_value: false,
        }
    }

    /// `source` is the text that the item was decoded from, if the host holds it.
    pub fn layout<'s>(&self, source: Option<&'s str>) -> Layout<'s> {
        Layout { source, positions: false, refuse_datetime: self.refuse_datetime }
    }

    pub fn item(&mut self, item: Item<'_>, source: Option<&str>) -> Result<Reply> {
        self.flat.write_item(item, &self.layout(source)).map(|()| Reply::Flat(0))
    }

    /// The spans of `report` index `source`.
    pub fn report(&mut self, report: &dyn Report, source: &[u8]) -> Result<Reply> {
        self.flat.write_report(report, source);
        Ok(Reply::Flat(0))
    }

    pub fn text(&mut self, text: impl Into<String>) -> Result<Reply> {
        self.text = text.into();
        Ok(Reply::Text(0))
    }

    pub fn text_if_any(&mut self, text: Option<String>) -> Result<Reply> {
        text.map_or(Ok(NOTHING), |text| self.text(text))
    }

    #[cold]
    pub fn fail(&mut self, error: &Error, source: &[u8]) -> Reply {
        self.flat.write_report(error, source);
        Reply::Flat(if std::mem::take(&mut self.has_refused_value) { -2 } else { -1 })
    }
}
