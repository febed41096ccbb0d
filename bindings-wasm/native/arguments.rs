//! Options and paths. JavaScript spells them as TOML values, so the parser is all that they need.

use tomlrs::{Data, DecodeOptions, Error, ErrorKind, Item, Kind, Path, Result, Segment, Tree};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{Exchange, attempt};

/// The argument that was sent last, as the text `a = VALUE`.
#[derive(Default)]
pub struct Argument(String);

impl Argument {
    pub fn parse(&self) -> Result<Parsed<'_>> {
        tomlrs::decode_with(&self.0, &DecodeOptions::default().allow_null(true)).map(Parsed)
    }
}

pub struct Parsed<'a>(Tree<'a>);

impl Parsed<'_> {
    pub fn value(&self) -> Item<'_> {
        self.0.root().children().next().expect("JavaScript spells one key")
    }
}

/// Takes the text as the current argument.
#[wasm_bindgen]
pub fn text_as_argument(length: usize) -> bool {
    attempt(0, &mut |Exchange { text, argument, .. }| {
        let lone_surrogate = |_| {
            let message = "the text holds a lone surrogate, which is not a character";
            Error::new(ErrorKind::Encoding, message)
        };
        argument.0.clear();
        argument.0.push_str(text.as_str(length).map_err(lone_surrogate)?);
        Ok(())
    })
}

/// Takes the current argument as the call's options.
#[wasm_bindgen]
pub fn argument_as_options() -> bool {
    attempt(0, &mut |Exchange { argument, options, .. }| options.read(argument.parse()?.value()))
}

/// Takes the current argument as the call's path.
#[wasm_bindgen]
pub fn argument_as_path() -> bool {
    attempt(0, &mut |Exchange { argument, path, .. }| {
        *path = to_path(argument.parse()?.value())?;
        Ok(())
    })
}

/// `inf`, and whatever else is too large, counts as the largest.
pub fn to_count(item: Item<'_>) -> Option<usize> {
    match item.data() {
        Data::Integer(count @ 0..) => Some(usize::try_from(count).unwrap_or(usize::MAX)),
        Data::Float(count) if count > f64::from(u32::MAX) => Some(usize::MAX),
        _ => None,
    }
}

pub fn to_path(item: Item<'_>) -> Result<Path> {
    let invalid = || {
        let message = "a path is a string, or an array of keys and of indexes from 0";
        Error::new(ErrorKind::InvalidPath, message)
    };
    let to_segment = |segment: Item<'_>| match segment.as_str() {
        Some(key) => Ok(Segment::Key(key.to_owned())),
        None => to_count(segment).map(Segment::Index).ok_or_else(invalid),
    };
    match item.as_str() {
        Some(text) => Path::parse(text),
        None if item.kind() == Kind::Array => item.children().map(to_segment).collect(),
        None => Err(invalid()),
    }
}
