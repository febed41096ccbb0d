//! What has changed in a document's text, for an editor.

use super::{Document, shared};
use crate::boundary::{ErrorOut, OwnedText};

/// New text for a stretch of the text that a document was read from. Later versions may add fields
/// at the end.
#[repr(C)]
pub struct TextEdit {
    /// The offset of the first byte to replace.
    start: usize,
    /// The offset just after the last one.
    end: usize,
    /// What stands there now.
    text: OwnedText,
}

/// The edits of one text, in its order. They do not overlap.
pub struct TextEdits(Vec<TextEdit>);

/// What has changed since the document was read. Free the list with tomlrs_text_edits_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_text_edits(
    document: Option<&Document>,
    error: ErrorOut,
) -> Option<Box<TextEdits>> {
    let export = |edit: tomlrs::TextEdit| TextEdit {
        start: edit.start,
        end: edit.end,
        text: OwnedText::new(edit.text),
    };
    error.boxed(|| Ok(TextEdits(shared(document)?.text_edits().into_iter().map(export).collect())))
}

/// The number of edits; 0 for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_text_edits_length(edits: Option<&TextEdits>) -> usize {
    edits.map_or(0, |edits| edits.0.len())
}

/// The edit at an index from 0, which lives as long as the list; NULL past the end.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_text_edits_at(edits: Option<&TextEdits>, index: usize) -> Option<&TextEdit> {
    edits?.0.get(index)
}

/// Frees a list, with its edits.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_text_edits_free(edits: Option<Box<TextEdits>>) {
    drop(edits);
}
