//! The syntax tree, the formatter and text edits.
//!
//! `TOMLRS_CORPUS` names a folder with more files, and `--nocapture` shows the shares.

mod cases;
mod formatting;
mod promises;
mod text_edits;
mod texts;
mod trees;
