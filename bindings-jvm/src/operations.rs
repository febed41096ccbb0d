//! Each operation as a call to the core.

use tomlrs::host::flat::{Flat, Layout};
use tomlrs::host::{Builder, write_atomically};
use tomlrs::{Datetime, Document, Error, Item, Result};

use crate::arguments::Arguments;
use crate::edits;
use crate::request::{Operation, Request, malformed};
use crate::stack::with_large_stack;

/// The widest offset of `java.time.ZoneOffset`.
const MAX_OFFSET_MINUTES: i16 = 18 * 60;

/// Where the answer is.
pub enum Reply {
    Number(i64),
    /// In [`Workshop::text`].
    Text,
    /// In [`Workshop::flat`].
    Flat,
}

const NOTHING: Reply = Reply::Number(0);

/// The buffers that operations work in, kept from call to call.
pub struct Workshop {
    builder: Builder,
    pub flat: Flat,
    pub text: String,
}

impl Default for Workshop {
    fn default() -> Self {
        Self { builder: Builder::new(0), flat: Flat::new(), text: String::new() }
    }
}

impl Workshop {
    /// # Safety
    ///
    /// `document` is zero, or the number that `ParseDocument` or `Copy` replied, which has not
    /// been given to `Free` and which no other thread is using.
    pub unsafe fn perform(
        &mut self,
        ordinal: i32,
        document: i64,
        request: &Request,
    ) -> Result<Reply> {
        let operation = Operation::from_ordinal(ordinal)?;
        let arguments = request.read_arguments(&mut self.builder)?;
        let document = std::ptr::with_exposed_provenance_mut::<Document>(document as usize);
        if let Operation::Free = operation {
            // SAFETY: `hand_over` made the address from a box, and the caller gives it up.
            drop(unsafe { Box::from_raw(document) });
            return Ok(NOTHING);
        }
        // SAFETY: the caller lends the document, if there is one, to this call alone.
        let document = unsafe { document.as_mut() };
        let work = || match document {
            Some(document) => self.on_document(operation, document, &arguments, request),
            None => self.on_text(operation, &arguments, request),
        };
        if arguments.raise_depth_limit() { with_large_stack(work) } else { work() }
    }

    fn on_text(
        &mut self,
        operation: Operation,
        arguments: &Arguments,
        request: &Request,
    ) -> Result<Reply> {
        let source = request.source.as_slice();
        match operation {
            Operation::Version => Ok(self.reply_text(env!("CARGO_PKG_VERSION").into())),
            Operation::Decode => {
                let tree = tomlrs::decode_with(source, &arguments.decode_options()?)?;
                self.reply_item(tree.root(), Some(tree.source()))
            }
            Operation::Encode => {
                self.text.clear();
                let value = request.read_value(&mut self.builder)?;
                value.encode_into(&mut self.text, &arguments.encode_options()?)?;
                Ok(Reply::Text)
            }
            Operation::Update => {
                let value = request.read_value(&mut self.builder)?.to_value()?;
                let (reading, writing) = (arguments.decode_options()?, arguments.encode_options()?);
                Ok(self.reply_text(tomlrs::update_with(source, value, &reading, &writing)?))
            }
            Operation::ParseDocument => {
                tomlrs::parse_document_with(source, &arguments.decode_options()?).map(hand_over)
            }
            Operation::DescribeError => {
                let error =
                    Error::new(arguments.error_kind()?, arguments.required_text("message")?);
                Err(with_hint(error.with_path(arguments.path()?), arguments))
            }
            Operation::LocateError => {
                let tree = tomlrs::decode_with(source, &arguments.decode_options()?)?;
                let item = tree.root().get_in(arguments.path()?)?;
                let (kind, message) =
                    (arguments.error_kind()?, arguments.required_text("message")?);
                let error = match arguments.flag("atKey") {
                    true => item.key_error(kind, message),
                    false => item.error(kind, message),
                };
                Err(with_hint(error, arguments))
            }
            Operation::WriteFile => {
                let value = request.read_value(&mut self.builder)?.to_value()?;
                let text = value.as_str().ok_or_else(|| malformed("text"))?;
                write_atomically(request.file()?, text.as_bytes()).map(|()| NOTHING)
            }
            _ => Err(malformed("operation")),
        }
    }

    fn on_document(
        &mut self,
        operation: Operation,
        document: &mut Document,
        arguments: &Arguments,
        request: &Request,
    ) -> Result<Reply> {
        match operation {
            Operation::Copy => Ok(hand_over(document.clone())),
            Operation::Text => Ok(self.reply_text(document.to_string())),
            Operation::Dump => Ok(self.reply_text(document.dump())),
            Operation::Get => self.reply_item(document.get_in(arguments.path()?)?, None),
            Operation::Contains => {
                Ok(Reply::Number(document.get_in(arguments.path()?).is_ok().into()))
            }
            Operation::CommentAbove => {
                let comment = document.comment_above(arguments.path()?)?;
                Ok(comment.map_or(NOTHING, |text| self.reply_text(text)))
            }
            Operation::TrailingComment => {
                let comment = document.trailing_comment(arguments.path()?)?;
                Ok(comment.map_or(NOTHING, |text| self.reply_text(text)))
            }
            Operation::Node => {
                self.flat.write_node(&document.node(arguments.path()?)?, document.text());
                Ok(Reply::Flat)
            }
            Operation::Walk => {
                self.flat.write_walk(&document.walk(), document.text());
                Ok(Reply::Flat)
            }
            Operation::SetEncodeOptions => {
                document.set_encode_options(arguments.encode_options()?);
                Ok(NOTHING)
            }
            Operation::Save => document.save(request.file()?).map(|()| NOTHING),
            _ => {
                let value = || request.read_value(&mut self.builder)?.to_value();
                edits::apply(operation, document, arguments, value).map(|()| NOTHING)
            }
        }
    }

    fn reply_text(&mut self, text: String) -> Reply {
        self.text = text;
        Reply::Text
    }

    fn reply_item(&mut self, item: Item<'_>, source: Option<&str>) -> Result<Reply> {
        self.flat.write_item(item, &Layout { source, positions: false, refuse_datetime })?;
        Ok(Reply::Flat)
    }
}

/// Gives the document to the JVM, which holds its address until it asks for `Free`.
fn hand_over(document: Document) -> Reply {
    Reply::Number(Box::into_raw(Box::new(document)).expose_provenance() as i64)
}

fn with_hint(error: Error, arguments: &Arguments) -> Error {
    match arguments.text("hint") {
        Some(hint) => error.with_hint(hint),
        None => error,
    }
}

fn refuse_datetime(datetime: Datetime) -> Option<&'static str> {
    if datetime.time().is_some_and(|time| time.second == 60) {
        Some("java.time cannot hold a leap second")
    } else if datetime.offset().is_some_and(|offset| offset.minutes().abs() > MAX_OFFSET_MINUTES) {
        Some("java.time cannot hold an offset of more than 18 hours")
    } else {
        None
    }
}
