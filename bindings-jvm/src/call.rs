//! One call, from its request to its answer, whichever engine carries it.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tomlrs::{Error, ErrorKind, Result};

use crate::handles::{self, Held};
use crate::operations::{NOTHING, Reply, Workspace};
use crate::request::{Operation, Request};
use crate::utf16;

/// The number of an answer that holds an error. No handle is negative.
const FAILED: i64 = -1;

/// After a larger call its buffers are freed instead of kept.
const KEPT_BYTES: usize = 4 << 20;

/// The buffers of a call, which serve the next one too.
#[derive(Default)]
pub struct Call {
    pub request: Request,
    pub workspace: Workspace,
}

pub struct Answer<'a> {
    pub number: i64,
    /// A flat buffer.
    pub words: Option<&'a [u32]>,
    /// The result, or the side text of the flat buffer.
    pub text: Option<Text<'a>>,
    /// Whether the [`Call`] has grown too large to keep.
    pub is_large: bool,
}

pub enum Text<'a> {
    Ascii(&'a [u8]),
    Utf16(&'a [u16]),
}

impl Call {
    /// Does what `self.request` asks for.
    ///
    /// # Safety
    ///
    /// `handle` is zero, or one that an earlier call gave, which has not been given
    /// to `Free` and which no other thread is using.
    pub unsafe fn answer(&mut self, operation: i32, handle: i64) -> Answer<'_> {
        // SAFETY: the caller's promise.
        let perform = || unsafe { self.perform(operation, handle) };
        let outcome =
            catch_unwind(AssertUnwindSafe(perform)).unwrap_or_else(|panic| Err(bug(panic)));
        let Self { request, workspace: Workspace { flat, text, .. } } = self;
        if let Err(error) = &outcome {
            // SAFETY: as above, and the loan to `perform` has ended.
            let source = match error.span().and_then(|_| unsafe { handles::borrow(handle) }) {
                Some(Held::Document(document)) => document.text().as_bytes(),
                Some(Held::Save(save)) => save.text().as_bytes(),
                None => &request.source,
            };
            flat.write_error(error, source);
        }
        let side_text = Some(flat.side_text()).filter(|text| !text.is_empty());
        let (number, words, text) = match outcome {
            Ok(Reply::Number(number)) => (number, None, None),
            Ok(Reply::Text(number)) => (number, None, Some(text.as_str())),
            Ok(Reply::Flat(number)) => (number, Some(flat.words()), side_text),
            Err(_) => (FAILED, Some(flat.words()), side_text),
        };
        let size = request.source.len()
            + size_of_val(&*request.words)
            + size_of_val(&*request.text)
            + words.map_or(0, size_of_val)
            + text.map_or(0, str::len);
        let text = text.map(|text| match text.is_ascii() {
            true => Text::Ascii(text.as_bytes()),
            false => Text::Utf16(utf16::transcode(text, &mut request.text)),
        });
        Answer { number, words, text, is_large: size > KEPT_BYTES }
    }

    /// # Safety
    ///
    /// As for [`Call::answer`].
    unsafe fn perform(&mut self, operation: i32, handle: i64) -> Result<Reply> {
        let operation = Operation::from_ordinal(operation)?;
        if let Operation::Free = operation {
            // SAFETY: the caller gives the handle up.
            unsafe { handles::free(handle) };
            return Ok(NOTHING);
        }
        // SAFETY: the caller lends the handle to this call alone.
        let held = unsafe { handles::borrow(handle) };
        self.workspace.perform(operation, held, &self.request)
    }
}

#[cold]
fn bug(panic: Box<dyn Any + Send>) -> Error {
    let message = panic.downcast_ref::<String>().map(String::as_str);
    let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::new(ErrorKind::Internal, format!("a bug in tomlrs: {message}"))
}
