//! Reading and writing the comments of an entry, and the lines above it.

use super::Document;
use super::changes::{Change, Side};
use super::layout::tokens::EDGE;
use crate::tree::node::{NodeId, ROOT};
use crate::{Error, ErrorKind, Result, ToPath};

impl Document {
    /// The comment lines directly above an entry, without their `#`, joined by line feeds. For the
    /// empty path, the comment that opens the file and is set off by a blank line.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in).
    pub fn comment_above(&self, path: impl ToPath) -> Result<Option<String>> {
        self.comment(&path, Side::Above)
    }

    /// The comment that ends the line of an entry, without its `#`.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in).
    pub fn trailing_comment(&self, path: impl ToPath) -> Result<Option<String>> {
        self.comment(&path, Side::Trailing)
    }

    /// Sets the comment lines above an entry, or with `None` removes them. Any text is safe: each of
    /// its lines gets a `#`, or `#|` if it would otherwise not read back as this entry's comment. An
    /// array on one line is spread out to make room.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in), and `invalid-comment` within braces on one line.
    pub fn set_comment_above(&mut self, path: impl ToPath, comment: Option<&str>) -> Result<()> {
        self.set_comment(&path, Side::Above, comment)
    }

    /// Sets the comment that ends the line of an entry, or with `None` removes it. Line breaks in
    /// the text become spaces.
    ///
    /// # Errors
    ///
    /// As for [`set_comment_above`](Self::set_comment_above), and for the root.
    pub fn set_trailing_comment(&mut self, path: impl ToPath, comment: Option<&str>) -> Result<()> {
        self.set_comment(&path, Side::Trailing, comment)
    }

    /// All comment and blank lines between an entry and the one before, whoever owns them, as the
    /// file has them. For the empty path, those that open the file.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in).
    pub fn lines_above(&self, path: impl ToPath) -> Result<String> {
        Ok(self.lines_above_node(self.find(&path)?))
    }

    /// Replaces those lines. Any text but comment and blank lines is refused.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("heat = 180\nfan = true\n")?;
    /// document.set_lines_above("fan", "\n# --- Air ---\n")?;
    /// assert_eq!(document.to_string(), "heat = 180\n\n# --- Air ---\nfan = true\n");
    /// assert!(document.set_lines_above("fan", "lamp = true\n").is_err());
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_comment_above`](Self::set_comment_above), and for any other text.
    pub fn set_lines_above(&mut self, path: impl ToPath, lines: &str) -> Result<()> {
        self.set_lines(self.find(&path)?, lines)
    }
}

/// Not generic, so that each is compiled once.
impl Document {
    fn comment(&self, path: &dyn ToPath, side: Side) -> Result<Option<String>> {
        let node = self.find(path)?;
        Ok(self.ask(node, |page| page.comment(node, side)))
    }

    fn set_comment(&mut self, path: &dyn ToPath, side: Side, comment: Option<&str>) -> Result<()> {
        if self.comment(path, side)?.as_deref() == comment {
            return Ok(());
        }
        let node = self.find(path)?;
        self.check_room(node, side, comment.map_or(0, str::len))?;
        self.apply(&[Change::SetComment(node, side, comment)], false)
    }

    fn lines_above_node(&self, node: NodeId) -> String {
        self.ask(node, |page| {
            let Some((top, mut end)) = page.lines_above(node) else { return String::new() };
            if page.lacks_final_newline && page.tokens.next(end) == EDGE && end != top {
                end = page.tokens.previous(end);
            }
            page.text_through(top, end)
        })
    }

    fn set_lines(&mut self, node: NodeId, lines: &str) -> Result<()> {
        let is_allowed = |line: &&str| {
            let text = line.trim_start_matches([' ', '\t']);
            (text.is_empty() || text.starts_with('#'))
                && !text.bytes().any(|byte| byte.is_ascii_control() && byte != b'\t')
        };
        if let Some(line) = lines.lines().find(|line| !is_allowed(line)) {
            let message = format!(
                "`{}` is neither a comment nor a blank line",
                crate::error::printable(line, 60)
            );
            return Err(
                Error::new(ErrorKind::InvalidComment, message).with_path(self.path_to(node))
            );
        }
        if self.lines_above_node(node) == lines {
            return Ok(());
        }
        self.check_room(node, Side::Above, lines.len())?;
        let whole: String = lines.lines().flat_map(|line| [line, "\n"]).collect();
        self.apply(&[Change::SetLinesAbove(node, &whole)], false)
    }

    /// Fails unless `node` can get a comment of this size.
    fn check_room(&self, node: NodeId, side: Side, size: usize) -> Result<()> {
        self.check_growth(size)?;
        if self.ask(node, |page| page.has_room_for_comment(page.first_token(node), side)) {
            return Ok(());
        }
        let error = |message| Error::new(ErrorKind::InvalidComment, message);
        Err(match node {
            ROOT => error("the root table has no line for a comment to end"),
            _ => error("an inline table on one line has no room for a comment")
                .with_hint("put the comment on the whole table")
                .with_path(self.path_to(node)),
        })
    }
}
