//! Reading a program's settings: getters that check, and the keys that nobody reads.

use std::ffi::c_char;
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::ops::RangeInclusive;

use tomlrs::host::{list_faults, unknown_key};
use tomlrs::{Data, Error, ErrorKind, Item, Kind, Path, Result, Segment};

use super::Tree;
use crate::boundary::{ErrorOut, Text, TextList, invalid, required, write};
use crate::check::Errors;
use crate::status::Status;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Required,
    Optional,
}

/// Writes what `convert` makes of the value at `path`, or places its complaint in the text.
fn read<T>(
    presence: Presence,
    (tree, path): (Option<&Tree>, Text),
    out: Option<&mut MaybeUninit<T>>,
    convert: impl FnOnce(&Value) -> Result<T>,
) -> Result<()> {
    let (tree, path) = (required(tree, "tree")?, Path::parse(path.required("path")?)?);
    let (value, rest) = tree.storage.root().reach(path.segments());
    let reached =
        || path.segments()[..path.segments().len() - rest.len()].iter().cloned().collect();
    let container = |step: &Segment| match step {
        Segment::Key(_) => Kind::Table,
        Segment::Index(_) => Kind::Array,
    };
    let fault = match rest.first().map(container) {
        None => match convert(value) {
            Ok(converted) => {
                write(out, converted);
                return Ok(());
            }
            Err(fault) => fault.with_path(reached()),
        },
        Some(kind) if kind != value.kind() => {
            wrong_type(kind.with_article(), value).with_path(reached())
        }
        Some(_) if presence == Presence::Optional => return Ok(()),
        Some(_) => {
            let missing: Path = rest.iter().cloned().collect();
            Error::new(ErrorKind::MissingKey, format!("missing key `{missing}`"))
                .with_path(reached())
        }
    };
    Err(tree.place(tree.decode_again().root(), vec![fault]).remove(0))
}

impl Tree {
    fn place(&self, root: Item<'_>, faults: Vec<Error>) -> Vec<Error> {
        let placed = list_faults(root, faults, None).into_iter();
        placed.map(|error| self.file.iter().fold(error, Error::in_file)).collect()
    }
}

fn wrong_type(expected: &str, found: &Value) -> Error {
    let message = format!("expected {expected}, found {}", found.kind().with_article());
    Error::new(ErrorKind::WrongType, message)
}

/// `number` is `None` if its type cannot hold what was `found`.
fn within<T: PartialOrd + Display>(
    noun: &str,
    number: Option<T>,
    range: RangeInclusive<T>,
    found: impl Display,
) -> Result<T> {
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let (min, max) = (range.start(), range.end());
        let message = format!("expected {noun} from {min} to {max}, found {found}");
        Error::new(ErrorKind::OutOfRange, message)
    })
}

fn integer(value: &Value, range: RangeInclusive<i64>) -> Result<i64> {
    match (value.data(), value.big_integer()) {
        (Data::Integer(integer), _) => within("an integer", Some(integer), range, integer),
        (_, Some(digits)) => within("an integer", None, range, digits),
        _ => Err(wrong_type("an integer", value)),
    }
}

fn number(value: &Value, range: RangeInclusive<f64>) -> Result<f64> {
    let number = value.number().ok_or_else(|| wrong_type("a number", value))?;
    // A float as TOML spells it: Rust's own `Display` writes all 309 digits of DBL_MAX.
    let [number, min, max] = [number, *range.start(), *range.end()].map(Float);
    within("a number", Some(number), min..=max, number).map(|number| number.0)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Float(f64);

impl Display for Float {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        tomlrs::Value::Float(self.0).fmt(out)
    }
}

fn string(value: &Value) -> Result<*const c_char> {
    match value.string() {
        Some(text) if text.contains('\0') => {
            Err(Error::new(ErrorKind::InvalidValue, "expected a string without a NUL"))
        }
        Some(text) => Ok(text.as_ptr().cast()),
        None => Err(wrong_type("a string", value)),
    }
}

fn boolean(value: &Value) -> Result<bool> {
    match value.data() {
        Data::Boolean(truth) => Ok(truth),
        _ => Err(wrong_type("a boolean", value)),
    }
}

/// Reads the integer at a path, which must lie from `min` to `max`.
///
/// This and the other tomlrs_require functions fail with TOMLRS_ERROR_MISSING_KEY,
/// TOMLRS_ERROR_WRONG_TYPE or TOMLRS_ERROR_OUT_OF_RANGE, and the error has the file and the position.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_require_integer(
    tree: Option<&Tree>,
    path: Text,
    min: i64,
    max: i64,
    out: Option<&mut MaybeUninit<i64>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Required, (tree, path), out, |it| integer(it, min..=max)))
}

/// As tomlrs_require_integer, for a float or an integer. `nan` is in no range.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_require_number(
    tree: Option<&Tree>,
    path: Text,
    min: f64,
    max: f64,
    out: Option<&mut MaybeUninit<f64>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Required, (tree, path), out, |it| number(it, min..=max)))
}

/// As tomlrs_require_integer, for a string, which lives as long as the tree. One that includes NUL
/// gives TOMLRS_ERROR_INVALID_VALUE.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_require_string(
    tree: Option<&Tree>,
    path: Text,
    out: Option<&mut MaybeUninit<*const c_char>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Required, (tree, path), out, string))
}

/// As tomlrs_require_integer, for a boolean.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_require_bool(
    tree: Option<&Tree>,
    path: Text,
    out: Option<&mut MaybeUninit<bool>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Required, (tree, path), out, boolean))
}

/// As tomlrs_require_integer, but an absent key is no error: then `*out` keeps its default.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_optional_integer(
    tree: Option<&Tree>,
    path: Text,
    min: i64,
    max: i64,
    out: Option<&mut MaybeUninit<i64>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Optional, (tree, path), out, |it| integer(it, min..=max)))
}

/// As tomlrs_require_number, for a key that may be absent.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_optional_number(
    tree: Option<&Tree>,
    path: Text,
    min: f64,
    max: f64,
    out: Option<&mut MaybeUninit<f64>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Optional, (tree, path), out, |it| number(it, min..=max)))
}

/// As tomlrs_require_string, for a key that may be absent.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_optional_string(
    tree: Option<&Tree>,
    path: Text,
    out: Option<&mut MaybeUninit<*const c_char>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Optional, (tree, path), out, string))
}

/// As tomlrs_require_bool, for a key that may be absent.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_optional_bool(
    tree: Option<&Tree>,
    path: Text,
    out: Option<&mut MaybeUninit<bool>>,
    error: ErrorOut,
) -> Status {
    error.status(|| read(Presence::Optional, (tree, path), out, boolean))
}

/// Up to 100 keys of the tree that are on none of the `known` paths, a list that ends in NULL. Each
/// is an error of the kind TOMLRS_ERROR_UNKNOWN_KEY, with the nearest known name as its hint.
///
/// The paths have no indexes: "job.name" speaks of every table in the array `job`. All below a path
/// is known, unless a longer path goes there. Free the list with tomlrs_errors_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_unknown_keys(
    tree: Option<&Tree>,
    known: TextList,
    error: ErrorOut,
) -> Option<Box<Errors>> {
    error.boxed(|| {
        let tree = required(tree, "tree")?;
        let known = required(known.optional("known")?, "known")?;
        let known = known.into_iter().map(keys_of).collect::<Result<Vec<_>>>()?;
        let (decoded, mut faults) = (tree.decode_again(), Vec::new());
        let known: Vec<_> = known.iter().map(Vec::as_slice).collect();
        find_unknown_keys(decoded.root(), &known, &mut Vec::new(), &mut faults);
        Ok(tree.place(decoded.root(), faults).iter().collect())
    })
}

fn keys_of(path: &str) -> Result<Vec<String>> {
    let key = |segment: &Segment| match segment {
        Segment::Key(key) => Ok(key.clone()),
        Segment::Index(_) => Err(invalid(format!("the known path `{path}` has an index"))),
    };
    Path::parse(path)?.segments().iter().map(key).collect()
}

/// `known` holds what remains of each known path that leads to `item`.
fn find_unknown_keys(
    item: Item<'_>,
    known: &[&[String]],
    path: &mut Vec<Segment>,
    faults: &mut Vec<Error>,
) {
    if !known.is_empty() && known.iter().all(|rest| rest.is_empty()) {
        return;
    }
    for (index, child) in item.children().enumerate() {
        if item.is_array() {
            path.push(index.into());
            find_unknown_keys(child, known, path, faults);
        } else {
            path.push(child.key().into());
            let steps = known.iter().filter_map(|rest| rest.split_first());
            let below: Vec<_> =
                steps.filter(|(key, _)| *key == child.key()).map(|(_, rest)| rest).collect();
            match below.is_empty() {
                true => faults.push(unknown_key_among(path, known)),
                false => find_unknown_keys(child, &below, path, faults),
            }
        }
        path.pop();
    }
}

#[inline(never)] // Its frame stays out of the recursion.
fn unknown_key_among(path: &[Segment], known: &[&[String]]) -> Error {
    let mut names = Vec::new();
    for name in known.iter().filter_map(|rest| rest.first()) {
        if !names.contains(&name.as_str()) {
            names.push(name);
        }
    }
    unknown_key(path.iter().cloned().collect(), &names)
}
