//! The named arguments of a request: paths, options and the like.

use tomlrs::host::options::{Case, Setter, decode_option, encode_option};
use tomlrs::{
    DecodeOptions, EncodeOptions, Error, ErrorKind, Path, Place, Result, Segment, Table, Value,
};

use crate::request::malformed;

/// Options that have their default values are left out.
pub struct Arguments(pub Table);

impl Arguments {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_str()
    }

    pub fn required_text(&self, name: &str) -> Result<&str> {
        self.text(name).ok_or_else(|| malformed(name))
    }

    pub fn flag(&self, name: &str) -> bool {
        self.0.get(name).and_then(Value::as_bool).unwrap_or(false)
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn size(&self, name: &str) -> Result<usize> {
        to_size(self.0.get(name).and_then(Value::as_integer).ok_or_else(|| malformed(name))?)
    }

    pub fn path(&self, name: &str) -> Result<Path> {
        to_path(self.0.get(name).ok_or_else(|| malformed(name))?)
    }

    pub fn place(&self) -> Option<Place> {
        let before = self.text("before").map(|key| Place::Before(key.to_owned()));
        before.or_else(|| self.text("after").map(|key| Place::After(key.to_owned())))
    }

    pub fn order(&self) -> Result<Vec<usize>> {
        let order = self.0.get("order").and_then(Value::as_array);
        let indexes = order.ok_or_else(|| malformed("order"))?.iter();
        indexes.map(|index| to_size(index.as_integer().unwrap_or(-1))).collect()
    }

    pub fn error_kind(&self) -> Result<ErrorKind> {
        let name = self.required_text("kind")?;
        let kind = ErrorKind::ALL.iter().find(|kind| kind.as_str() == name);
        kind.copied().ok_or_else(|| malformed("kind"))
    }

    pub fn decode_options(&self) -> Result<DecodeOptions> {
        let mut options = DecodeOptions::default();
        for (name, value) in self.0.iter() {
            set(&mut options, decode_option(name, Case::Camel), value)?;
        }
        Ok(options)
    }

    pub fn encode_options(&self) -> Result<EncodeOptions> {
        let mut options = EncodeOptions::default();
        options.all_headers = self.flag("allHeaders");
        for (name, value) in self.0.iter() {
            // One request may have both sets of options, each with a depth of its own.
            let name = match name {
                "maxDepth" => continue,
                "maxWriteDepth" => "maxDepth",
                other => other,
            };
            set(&mut options, encode_option(name, Case::Camel), value)?;
        }
        Ok(options)
    }
}

fn set<O>(options: &mut O, setter: Option<&Setter<O>>, value: &Value) -> Result<()> {
    match (setter, value) {
        (None, _) => {}
        (Some(Setter::Flag(field)), Value::Boolean(on)) => *field(options) = *on,
        (Some(Setter::Count(set)), Value::Integer(count)) => set(options, to_size(*count)?),
        (Some(Setter::Choice(set)), Value::String(text)) => set(options, text)?,
        (Some(Setter::Indent(set)), Value::String(text)) => set(options, text.clone()),
        (Some(Setter::Path(field)), path) => *field(options) = Some(to_path(path)?),
        _ => return Err(malformed("option")),
    }
    Ok(())
}

fn to_size(number: i64) -> Result<usize> {
    number.try_into().map_err(|_| malformed("option"))
}

fn to_path(path: &Value) -> Result<Path> {
    match path {
        Value::String(text) => Path::parse(text),
        Value::Array(segments) => segments.iter().map(to_segment).collect(),
        _ => Err(malformed("path")),
    }
}

fn to_segment(segment: &Value) -> Result<Segment> {
    let segment = match segment {
        Value::String(key) => Some(Segment::Key(key.clone())),
        Value::Integer(index) => usize::try_from(*index).ok().map(Segment::Index),
        _ => None,
    };
    let message = "a path consists of String keys and Int indexes that are not negative";
    segment.ok_or_else(|| Error::new(ErrorKind::InvalidPath, message))
}
