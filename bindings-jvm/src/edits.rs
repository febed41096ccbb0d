//! The operations that change a document.

use tomlrs::{Document, Error, Path, RemoveOptions, Result, Segment, Value};

use crate::arguments::Arguments;
use crate::request::{Operation, malformed};

/// `value` reads the value of the request, for the edits that have one.
pub fn apply(
    operation: Operation,
    document: &mut Document,
    arguments: &Arguments,
    value: impl FnOnce() -> Result<Value>,
) -> Result<()> {
    let path = arguments.path("path")?;
    match operation {
        Operation::Set => {
            let value = value().map_err(|error| under(&path, error))?;
            match arguments.place() {
                Some(place) => document.set_in_at(&path, value, &place),
                None => document.set_in(&path, value),
            }
        }
        Operation::Insert => {
            document.insert_in(&path, value().map_err(|error| under(&path, error))?)
        }
        Operation::Append => {
            let value = value().map_err(|error| {
                let end = document.get_in(&path).map_or(0, |array| array.children().len());
                under(&path, under(&Path::from_iter([Segment::Index(end)]), error))
            })?;
            document.append_in(&path, value)
        }
        Operation::Remove => {
            let options = RemoveOptions::default().keep_comments(arguments.flag("keepComments"));
            document.remove_in_with(&path, &options)
        }
        Operation::Rename => document.rename_in(&path, arguments.required_text("key")?),
        Operation::Move => match arguments.place() {
            Some(place) => document.move_in_at(&path, arguments.path("to")?, &place),
            None => document.move_in(&path, arguments.path("to")?),
        },
        Operation::Sort => document.sort_in(&path),
        Operation::Reorder => document.reorder_in(&path, &arguments.order()?),
        Operation::SetCommentAbove => document.set_comment_above(&path, arguments.text("comment")),
        Operation::SetTrailingComment => {
            document.set_trailing_comment(&path, arguments.text("comment"))
        }
        _ => Err(malformed("operation")),
    }
}

/// Turns the path of an error within a value into its path within the document.
pub fn under(path: &Path, error: Error) -> Error {
    let whole: Path = path.segments().iter().chain(error.path().segments()).cloned().collect();
    error.with_path(whole)
}
