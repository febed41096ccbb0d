//! Decoding.

mod places;
mod settings;
mod storage;
#[cfg(test)]
mod tests;

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::path::PathBuf;
use std::ptr;
use std::sync::OnceLock;

use tomlrs::{ErrorKind, Result};

use self::places::Places;
use self::storage::Storage;
use crate::boundary::{ErrorOut, Text, invalid, required, sized, write};
use crate::error::{Error, Span};
use crate::options::{self, DecodeOptions};
use crate::status::Status;
use crate::value::Value;

/// Decoded TOML. It never changes, owns all its values and strings, and keeps no pointer to the
/// text that it was decoded from.
pub struct Tree {
    storage: Storage,
    options: tomlrs::DecodeOptions,
    places: OnceLock<Places>,
    file: Option<PathBuf>,
}

impl Tree {
    fn new(text: &[u8], options: tomlrs::DecodeOptions) -> Result<Self> {
        let storage = Storage::new(&tomlrs::decode_with(text, &options)?)?;
        Ok(Self { storage, options, places: OnceLock::new(), file: None })
    }

    fn decode_again(&self) -> tomlrs::Tree<'_> {
        tomlrs::decode_with(self.storage.source(), &self.options).expect("it was decoded before")
    }
}

/// Decodes `length` bytes of TOML, which need not end in NUL. Free the tree with tomlrs_tree_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_decode(
    text: *const c_char,
    length: usize,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Tree>> {
    // SAFETY: the text has this length, and the options are NULL or initialised.
    error.boxed(|| unsafe { Tree::new(sized(text, length, "text")?, options::read(options)?) })
}

/// As tomlrs_decode, from a file.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_decode_file(
    file: Text,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Tree>> {
    error.boxed(|| {
        // SAFETY: the options are NULL or initialised.
        let (options, file) = (unsafe { options::read(options) }?, file.file()?);
        let tree = Tree::new(&tomlrs::host::read_file(&file)?, options);
        let tree = tree.map_err(|error| error.in_file(&file))?;
        Ok(Tree { file: Some(file), ..tree })
    })
}

/// Decodes one value, such as `[1, 2]`, as it would stand after `=`. The value is yours.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_decode_value(
    text: *const c_char,
    length: usize,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Value>> {
    error.boxed(|| {
        // SAFETY: the text has this length, and the options are NULL or initialised.
        let (text, options) = unsafe { (sized(text, length, "text")?, options::read(options)?) };
        Ok(Value::from_item(tomlrs::host::decode_value_tree(text, &options)?.root()))
    })
}

/// The root table, or the value that the option `at` named; NULL for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_root(tree: Option<&Tree>) -> Option<&Value> {
    Some(tree?.storage.root())
}

/// Where a value of this tree, and its key, stand in the text. For a table that is not inline,
/// `span` is its header, or else its key. The first call reads the text again; later ones are quick.
/// A NULL value gives TOMLRS_ERROR_NOT_FOUND, and one from elsewhere TOMLRS_ERROR_INVALID_OPTION.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_tree_position(
    tree: Option<&Tree>,
    value: Option<&Value>,
    span: Option<&mut MaybeUninit<Span>>,
    key_span: Option<&mut MaybeUninit<Span>>,
) -> Status {
    let Some(value) = value else { return Status::TOMLRS_ERROR_NOT_FOUND };
    ErrorOut::IGNORED.status(|| {
        let tree = required(tree, "tree")?;
        let places =
            tree.places.get_or_init(|| Places::new(&tree.decode_again(), tree.storage.root()));
        let place = places.of(value).ok_or_else(|| invalid("the value is not in this tree"))?;
        write(span, place.value);
        write(key_span, place.key);
        Ok(())
    })
}

/// An error of your own about a value of this tree, of the kind TOMLRS_ERROR_INVALID_VALUE, with the
/// file, path, line and caret that the library's errors have. For a value that is NULL or from elsewhere
/// it has the message alone. It reads the text again. The result is never NULL; free it.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_tree_error(
    tree: Option<&Tree>,
    value: Option<&Value>,
    message: Text,
) -> Box<Error> {
    let report = |message: &str| {
        let (tree, value) = (tree?, value?);
        let decoded = tree.decode_again();
        let mut pairs = places::pairs(tree.storage.root(), decoded.root());
        let (_, item) = pairs.find(|(other, _)| ptr::eq(*other, value))?;
        let error = item.error(ErrorKind::InvalidValue, message);
        Some(tree.file.iter().fold(error, tomlrs::Error::in_file))
    };
    let error = match message.required("message") {
        Ok(message) => (ErrorOut::IGNORED.guard(|| Ok(report(message))).ok().flatten())
            .unwrap_or_else(|| tomlrs::Error::new(ErrorKind::InvalidValue, message)),
        Err(error) => error,
    };
    Box::new(Error::from(&error))
}

/// Frees a tree, with all its values and strings.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_tree_free(tree: Option<Box<Tree>>) {
    drop(tree);
}
