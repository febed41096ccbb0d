//! The one way into the core for JavaScript, the JVM, Kotlin/JS and Kotlin/Native.
//!
//! A call is a [`Request`] and its [`Answer`]. Values come in as a [value buffer](super::buffer) and
//! go out as a [flat buffer](super::flat); a binding only moves those, and holds no operation.
//!
//! ```
//! use tomlrs::host::boundary::{Boundary, EDITING, Request, Source};
//!
//! let number = |name| EDITING.list().position(|(known, _)| known == name).unwrap() as u32;
//! let mut boundary = Boundary::new(|_| None);
//! let source = Source::Text("heat = 180\n");
//! let parse = Request { operation: number("ParseDocument"), source, ..Request::default() };
//! let handle = boundary.answer(&EDITING, parse).number as u64;
//! let print = Request { operation: number("Text"), handle, ..Request::default() };
//! assert_eq!(boundary.answer(&EDITING, print).text, Some("heat = 180\n"));
//! ```

mod arguments;
mod call;
mod handles;
mod known_keys;
mod operations;
mod request;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use self::arguments::Arguments;
use self::call::{Call, Reply, Workspace};
pub use self::operations::{ALL, DECODING, EDITING, Operations, SAVE_PROGRESS};
pub use self::request::{HEADER, Request, Source};
use super::Builder;
use crate::{Datetime, Error, ErrorKind, Result};

/// The buffers of a call, which serve the next one too. Handles are valid in every `Boundary`.
pub struct Boundary {
    arguments: Builder,
    workspace: Workspace,
}

/// What an operation gives back.
#[derive(Debug)]
pub struct Answer<'a> {
    /// A handle, a count or a truth value. After a failure `words` holds the error, and this is -2 if
    /// the fault lies in a value that the request brought, and otherwise -1.
    pub number: i64,
    /// A flat buffer.
    pub words: Option<&'a [u32]>,
    /// The result, or the side text of the flat buffer.
    pub text: Option<&'a str>,
}

impl Boundary {
    /// `refuse_datetime` gives the reason, if the host cannot hold a date or time.
    pub fn new(refuse_datetime: fn(Datetime) -> Option<&'static str>) -> Self {
        Self { arguments: Builder::new(0), workspace: Workspace::new(refuse_datetime) }
    }

    /// Runs one of `operations`. A panic becomes an error, and poisons the request's handle.
    pub fn answer(&mut self, operations: &Operations, request: Request<'_>) -> Answer<'_> {
        let guarded = AssertUnwindSafe(|| {
            let outcome = self.perform(operations, request);
            outcome.unwrap_or_else(|error| self.workspace.fail(&error, request.source.bytes()))
        });
        let reply =
            catch_unwind(guarded).unwrap_or_else(|panic| self.workspace.fail(&bug(&*panic), &[]));
        let Workspace { flat, text, .. } = &self.workspace;
        match reply {
            Reply::Number(number) => Answer { number, words: None, text: None },
            Reply::Text(number) => Answer { number, words: None, text: Some(text) },
            Reply::Flat(number) => {
                let side_text = Some(flat.side_text()).filter(|text| !text.is_empty());
                Answer { number, words: Some(flat.words()), text: side_text }
            }
        }
    }

    fn perform(&mut self, operations: &Operations, request: Request<'_>) -> Result<Reply> {
        let arguments = Arguments::read(&request, &mut self.arguments)?;
        operations.perform(&mut Call { request, arguments, out: &mut self.workspace })
    }
}

impl Answer<'_> {
    /// Whether `words` holds an error.
    pub fn has_failed(&self) -> bool {
        self.number < 0
    }
}

/// Frees all that handles stand for, and the known keys, for a library that is being unloaded.
pub fn free_all() {
    handles::free_all();
    known_keys::forget();
}

#[cold]
fn bug(panic: &(dyn Any + Send)) -> Error {
    let message = panic.downcast_ref::<String>().map(String::as_str);
    let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::new(ErrorKind::Internal, ["a bug in tomlrs: ", message].concat())
}

/// The two halves of a binding disagree.
#[cold]
fn malformed(what: &str) -> Error {
    Error::new(ErrorKind::Internal, ["the core was given a malformed ", what].concat())
}
