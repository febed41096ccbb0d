//! Each operation as a call to the core.

use tomlrs::host::flat::{Flat, Layout};
use tomlrs::host::{Builder, Precision};
use tomlrs::{Datetime, DecodeOptions, Document, Error, Item, Kind, Result, UpdateOptions, Value};

use crate::arguments::Arguments;
use crate::handles::{self, Held};
use crate::request::{Operation, Request, malformed};
use crate::saves::Save;
use crate::{edits, known_keys};

/// The widest offset of `java.time` and kotlinx-datetime.
const MAX_OFFSET_MINUTES: i16 = 18 * 60;

/// Where the answer is.
pub enum Reply {
    Number(i64),
    /// In [`Workspace::text`], with a number.
    Text(i64),
    /// In [`Workspace::flat`], with a number.
    Flat(i64),
}

pub const NOTHING: Reply = Reply::Number(0);

/// The buffers that operations work in, kept from call to call.
pub struct Workspace {
    builder: Builder,
    pub flat: Flat,
    pub text: String,
    /// What the caller's plain values lose.
    pub precision: Precision,
}

impl Default for Workspace {
    fn default() -> Self {
        Self {
            builder: Builder::new(0),
            flat: Flat::new(),
            text: String::new(),
            precision: Precision::default(),
        }
    }
}

impl Workspace {
    pub fn perform(
        &mut self,
        operation: Operation,
        held: Option<&mut Held>,
        request: &Request,
    ) -> Result<Reply> {
        let arguments = request.read_arguments(&mut self.builder)?;
        match held {
            Some(Held::Document(document)) => {
                self.on_document(operation, document, &arguments, request)
            }
            Some(Held::Save(save)) => {
                let progress = save.advance(request, &arguments, &mut self.builder)?;
                save.text().clone_into(&mut self.text);
                Ok(Reply::Text(progress))
            }
            None => self.on_text(operation, &arguments, request),
        }
    }

    #[inline(never)]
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
            Operation::DecodeWithKnownKeys => {
                let tree = tomlrs::decode_with(source, &arguments.decode_options()?)?;
                let layout = layout(Some(tree.source()));
                Ok(
                    Reply::Flat(
                        known_keys::write_item(&mut self.flat, tree.root(), &layout)? as i64
                    ),
                )
            }
            Operation::DecodeValue => {
                let tree = tomlrs::host::decode_value_tree(source, &arguments.decode_options()?)?;
                self.reply_item(tree.root(), Some(tree.source()))
            }
            Operation::Check => {
                let errors = tomlrs::check_with(source, &arguments.decode_options()?);
                self.flat.write_report(&errors.as_slice(), source);
                Ok(Reply::Flat(0))
            }
            Operation::FloatTexts => {
                let tree = tomlrs::decode_with(source, &arguments.decode_options()?)?;
                Ok(self.reply_floats(tree.root()))
            }
            Operation::Encode => {
                self.text.clear();
                let value = request.read_value(&mut self.builder)?;
                let options = arguments.encode_options()?;
                match arguments.text("tomlkt") {
                    None => value.encode_into(&mut self.text, &options)?,
                    Some(case) => {
                        let value = value.to_value()?;
                        self.text =
                            tomlrs::host::encode_as_tomlkt(&value, &options, case == "upper")?;
                    }
                }
                Ok(Reply::Text(0))
            }
            Operation::Update => {
                let value = request.read_value(&mut self.builder)?.to_value()?;
                let base = request.read_base(&mut self.builder)?;
                let mut reading = arguments.decode_options()?;
                let mut options = UpdateOptions::default();
                (options.base, options.at) = (base.as_ref(), reading.at.take());
                let mut document = self.parse(source, &reading)?;
                document.set_encode_options(arguments.encode_options()?);
                document.update_with(value, &options)?;
                Ok(self.reply_text(document.text().to_owned()))
            }
            Operation::BeginSave => {
                let save = Save::begin(request, arguments, &mut self.builder)?;
                Ok(Reply::Number(handles::keep(Held::Save(Box::new(save)))))
            }
            Operation::ParseDocument => {
                self.parse(source, &arguments.decode_options()?).map(hand_over)
            }
            Operation::DescribeError => {
                let error =
                    Error::new(arguments.error_kind()?, arguments.required_text("message")?);
                Err(with_hint(error.with_path(arguments.path("path")?), arguments))
            }
            Operation::LocateError => {
                let tree = tomlrs::decode_with(source, &arguments.decode_options()?)?;
                let item = tree.root().get_in(arguments.path("path")?)?;
                let (kind, message) =
                    (arguments.error_kind()?, arguments.required_text("message")?);
                let error = match arguments.flag("atKey") {
                    true => item.key_error(kind, message),
                    false => item.error(kind, message),
                };
                Err(with_hint(error, arguments))
            }
            Operation::Suggest => {
                let known = arguments.0.get("known").and_then(Value::as_array);
                let known: Vec<_> = known.into_iter().flatten().filter_map(Value::as_str).collect();
                let hint = tomlrs::host::suggestion(arguments.required_text("given")?, &known);
                Ok(hint.map_or(NOTHING, |hint| self.reply_text(hint)))
            }
            #[cfg(not(target_arch = "wasm32"))]
            Operation::WriteFile => crate::files::write(source, arguments, &mut self.flat),
            _ => Err(malformed("operation")),
        }
    }

    #[inline(never)] // HotSpot compiles no huge method of the portable engine.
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
            Operation::Get => self.reply_item(document.get_in(arguments.path("path")?)?, None),
            Operation::Contains => {
                Ok(Reply::Number(document.get_in(arguments.path("path")?).is_ok().into()))
            }
            Operation::FloatTexts => {
                Ok(self.reply_floats(document.get_in(arguments.path("path")?)?))
            }
            Operation::UpdateDocument => {
                let at = arguments.path("path")?;
                let value =
                    request.read_value(&mut self.builder).and_then(|value| value.to_value());
                let both =
                    value.and_then(|value| Ok((value, request.read_base(&mut self.builder)?)));
                let (value, base) = both.map_err(|error| edits::under(&at, error))?;
                let mut options = UpdateOptions::default();
                (options.base, options.at) = (base.as_ref(), (!at.is_empty()).then_some(at));
                document.update_with(value, &options).map(|()| NOTHING)
            }
            Operation::Excerpt => {
                Ok(self.reply_text(document.excerpt_of(arguments.path("path")?)?))
            }
            Operation::Keys => {
                let item = document.get_in(arguments.path("path")?)?;
                let keys: Option<Vec<_>> =
                    (item.kind() == Kind::Table).then(|| item.children().map(Item::key).collect());
                self.flat.write_report(&keys.as_deref(), &[]);
                Ok(Reply::Flat(0))
            }
            Operation::CommentAbove => {
                let comment = document.comment_above(arguments.path("path")?)?;
                Ok(comment.map_or(NOTHING, |text| self.reply_text(text)))
            }
            Operation::TrailingComment => {
                let comment = document.trailing_comment(arguments.path("path")?)?;
                Ok(comment.map_or(NOTHING, |text| self.reply_text(text)))
            }
            Operation::Node => {
                self.flat.write_node(&document.node(arguments.path("path")?)?, document.text());
                Ok(Reply::Flat(0))
            }
            Operation::Walk => {
                self.flat.write_walk(&document.walk(), document.text());
                Ok(Reply::Flat(0))
            }
            Operation::SetEncodeOptions => {
                document.set_encode_options(arguments.encode_options()?);
                Ok(NOTHING)
            }
            _ => {
                let value = || request.read_value(&mut self.builder)?.to_value();
                edits::apply(operation, document, arguments, value).map(|()| NOTHING)
            }
        }
    }

    fn parse(&self, source: &[u8], options: &DecodeOptions) -> Result<Document> {
        let mut document = tomlrs::parse_document_with(source, options)?;
        document.set_precision(self.precision);
        Ok(document)
    }

    fn reply_text(&mut self, text: String) -> Reply {
        self.text = text;
        Reply::Text(0)
    }

    fn reply_floats(&mut self, item: Item<'_>) -> Reply {
        self.text.clear();
        list_floats(item, &mut self.text);
        Reply::Text(0)
    }

    #[inline(never)]
    fn reply_item(&mut self, item: Item<'_>, source: Option<&str>) -> Result<Reply> {
        self.flat.write_item(item, &layout(source))?;
        Ok(Reply::Flat(0))
    }
}

fn layout(source: Option<&str>) -> Layout<'_> {
    Layout { source, positions: false, refuse_datetime }
}

fn hand_over(document: Document) -> Reply {
    Reply::Number(handles::keep(Held::Document(Box::new(document))))
}

/// Writes each float as the file has it, depth first, with a space after it.
fn list_floats(item: Item<'_>, out: &mut String) {
    if item.kind() == Kind::Float {
        out.extend(item.raw().split('_').chain([" "]));
    }
    item.children().for_each(|child| list_floats(child, out));
}

fn with_hint(error: Error, arguments: &Arguments) -> Error {
    match arguments.text("hint") {
        Some(hint) => error.with_hint(hint),
        None => error,
    }
}

fn refuse_datetime(datetime: Datetime) -> Option<&'static str> {
    if datetime.time().is_some_and(|time| time.second == 60) {
        Some("java.time and kotlinx-datetime cannot hold a leap second")
    } else if datetime.offset().is_some_and(|offset| offset.minutes().abs() > MAX_OFFSET_MINUTES) {
        Some("java.time and kotlinx-datetime cannot hold an offset of more than 18 hours")
    } else {
        None
    }
}
