//! The operations. Each is a row in the table of one of these files: its name, and what it does.
//!
//! Hosts call an operation by its position in [`ALL`]. `core/tests/boundary` generates their
//! constants. A smaller set is a prefix of it, and links none of the other tables.

mod decoding;
mod documents;
#[cfg(not(target_family = "wasm"))]
mod files;
mod kotlin;
mod saves;
mod syntax;
mod texts;

pub use self::saves::SAVE_PROGRESS;
use super::call::{Call, NOTHING, Reply};
use super::handles::{self, Held};
use super::malformed;
use crate::{Document, Result};

/// Reading a text and describing errors: all that `tomlrs/decode` needs.
pub const DECODING: Operations = Operations { tables: &[decoding::TABLE], run: run_plain };

/// All that the npm package needs.
pub const EDITING: Operations = Operations {
    tables: &[decoding::TABLE, texts::TABLE, documents::TABLE, saves::TABLE, syntax::TABLE],
    run,
};

/// With the operations that only Kotlin has.
pub const ALL: Operations = Operations {
    tables: &[
        decoding::TABLE,
        texts::TABLE,
        documents::TABLE,
        saves::TABLE,
        syntax::TABLE,
        kotlin::TABLE,
        #[cfg(not(target_family = "wasm"))]
        files::TABLE,
    ],
    run,
};

type Table = &'static [(&'static str, Action)];

enum Action {
    Plain(fn(&mut Call<'_>) -> Result<Reply>),
    /// Replies with a handle to what it makes.
    Open(fn(&mut Call<'_>) -> Result<Held>),
    /// Looks at the document that the request's handle stands for.
    Read(fn(&Document, &mut Call<'_>) -> Result<Reply>),
    /// Changes that document.
    Edit(fn(&mut Document, &mut Call<'_>) -> Result<()>),
}

/// A set of operations.
pub struct Operations {
    tables: &'static [Table],
    run: fn(&Action, &mut Call<'_>) -> Result<Reply>,
}

impl Operations {
    /// The name of each operation in order, and whether it replies with a handle.
    pub fn list(&self) -> impl Iterator<Item = (&'static str, bool)> {
        let rows = self.tables.iter().copied().flatten();
        rows.map(|(name, action)| (*name, matches!(action, Action::Open(_))))
    }

    pub(super) fn perform(&self, call: &mut Call<'_>) -> Result<Reply> {
        let mut index = call.request.operation as usize;
        for table in self.tables {
            match table.get(index) {
                Some((_, action)) => return (self.run)(action, call),
                None => index -= table.len(),
            }
        }
        Err(malformed("operation"))
    }
}

fn run_plain(action: &Action, call: &mut Call<'_>) -> Result<Reply> {
    let Action::Plain(perform) = action else { return Err(malformed("operation")) };
    perform(call)
}

fn run(action: &Action, call: &mut Call<'_>) -> Result<Reply> {
    match action {
        Action::Plain(perform) => perform(call),
        Action::Open(make) => Ok(Reply::Number(handles::keep(make(call)?) as i64)),
        Action::Read(read) => on_document(call, |document, call| read(document, call)),
        Action::Edit(edit) => on_document(call, |it, call| edit(it, call).map(|()| NOTHING)),
    }
}

fn on_document(
    call: &mut Call<'_>,
    work: impl FnOnce(&mut Document, &mut Call<'_>) -> Result<Reply>,
) -> Result<Reply> {
    handles::lend(call.request.handle, |document: &mut Document| {
        work(document, call).unwrap_or_else(|error| {
            // Printing takes time, and only a position needs the text.
            call.out.fail(&error, error.span().map_or("", |_| document.text()).as_bytes())
        })
    })
}
