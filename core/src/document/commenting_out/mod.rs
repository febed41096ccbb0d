//! Turning an entry into comment lines, and back.
//!
//! Each line gets `# ` after its indentation, and `uncomment` takes the last lines that spell the
//! entry. Where those would be other lines than were commented out, they get `#~ ` instead, or
//! `#~~ ` and so on; lines of a higher *level* are taken first.
//!
//! ```toml
//! #~ port = 8080   ← was commented out, and comes back
//! # port = 80      ← was there before, and stays
//! ```
//!
//! Both edits make a new text and read that, so each takes about as long as parsing.

mod search;

use std::ops::Range;

use super::Document;
use super::changes::Change;
use super::layout::Page;
use super::pins::counterparts;
use crate::tree::node::{NodeId, ROOT};
use crate::{Error, ErrorKind, Path, Result, Segment, ToPath, Tree, diagnose, parser};

const HIGHEST_LEVEL: usize = 8;

impl Document {
    /// Turns an entry or a table into comment lines where it stands. A table or an array that only
    /// these lines named is gone too.
    ///
    /// ```
    /// let text = "[oven]\nheat = 180\nfan = true # loud\n";
    /// let mut document = tomlrs::parse_document(text)?;
    /// document.comment_out("oven.fan")?;
    /// assert_eq!(document.to_string(), "[oven]\nheat = 180\n# fan = true # loud\n");
    /// document.uncomment("oven.fan")?;
    /// assert_eq!(document.to_string(), text);
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in), and `invalid-comment` for an entry that shares a line.
    pub fn comment_out(&mut self, path: impl ToPath) -> Result<()> {
        self.retext(&path, Self::commented_out)
    }

    /// Turns the comment lines that spell the entry at a path into that entry. Of several, the last
    /// is taken. For an element, the path ends in the index that it is to have.
    ///
    /// # Errors
    ///
    /// `not-found` if no comment spells it, `duplicate-key` if it exists, `invalid-comment` if the
    /// lines would change other entries, and the errors of [`decode`](crate::decode) for the new text.
    pub fn uncomment(&mut self, path: impl ToPath) -> Result<()> {
        self.retext(&path, Self::uncommented)
    }
}

impl Document {
    fn retext(
        &mut self,
        path: &dyn ToPath,
        new_text: fn(&Self, &Path) -> Result<String>,
    ) -> Result<()> {
        let path = self.absolute(&*path.to_path()?)?;
        let text = new_text(self.as_read(), &path)?;
        self.check_growth(text.len().saturating_sub(self.size()))?;
        self.apply(&[Change::Retext(&text, self.element_at(&path))], false)
    }

    /// The array and the index that a path ends in.
    fn element_at(&self, path: &Path) -> Option<(NodeId, usize)> {
        let (&Segment::Index(index), to_array) = path.segments().split_last()? else { return None };
        Some((self.get_in(to_array).ok()?.id(), index))
    }

    /// This and `uncommented` need a document whose buffer is its text.
    fn commented_out(&self, path: &Path) -> Result<String> {
        let (node, text) = (self.find(path)?, self.tree.source());
        if node == ROOT {
            return Err(Error::new(
                ErrorKind::InvalidPath,
                "the root table cannot be commented out",
            ));
        }
        let refusal = || {
            let message = "only an entry with lines of its own can be commented out";
            Error::new(ErrorKind::InvalidComment, message).with_path(path.clone())
        };
        let statements = self.ask(node, |page| whole_lines(page, node)).ok_or_else(refusal)?;
        for level in 0..=HIGHEST_LEVEL {
            let (new, mut lines) = (with_marks(text, &statements, level), Vec::new());
            // It may have had the comma that parted its neighbours.
            let arena = parser::parse_text(&new, self.tree.grammar, Some(&mut lines))
                .map_err(|_| refusal())?;
            let new = Self::from_parts(Tree::new(new.into(), arena, self.tree.grammar), lines);
            if new.uncommented(path).is_ok_and(|back| back == text) {
                return Ok(new.into_text());
            }
        }
        Ok(with_marks(text, &statements, 0))
    }

    fn uncommented(&self, path: &Path) -> Result<String> {
        let (to_holder, grammar) =
            (path.segments().split_last().map_or(&[][..], |it| it.1), self.tree.grammar);
        if let (Ok(item), None) = (self.get_in(path), self.element_at(path)) {
            return Err(match item.id() {
                ROOT => Error::new(ErrorKind::InvalidPath, "the root table cannot be uncommented"),
                _ => self.key_is_taken(item),
            });
        }
        let holder = self.root().descend(to_holder).unwrap_or_else(|stop| stop.0);
        let rest = &path.segments()[self.layout().depth(holder.id())..];
        let Some(found) =
            self.ask_inside(holder.id(), |page| search::find(page, holder.id(), rest))
        else {
            let message = format!("no comment spells `{path}`");
            return Err(Error::new(ErrorKind::NotFound, message).with_path(path.clone()));
        };
        let mut fault = None;
        // In brackets, the entry or the one before it may lack its comma.
        for commas in [&[][..], &found.ends[..1], &found.ends[1..], &found.ends] {
            let text = without_marks(self.tree.source(), &found.marks, commas);
            let arena = match parser::parse_text(&text, grammar, None) {
                Ok(arena) => arena,
                Err(failure) => {
                    fault.get_or_insert_with(|| {
                        diagnose::explain(&text, &failure.arena, grammar, &failure.fault)
                    });
                    continue;
                }
            };
            let new = Tree::new(text.into(), arena, grammar);
            let keeps_the_rest = counterparts(self.root(), new.root(), self.element_at(path))
                .all(|(old, new)| new.len() == old.len() + usize::from(old.id() == holder.id()));
            if keeps_the_rest && new.get_in(path).is_ok() {
                return Ok(new.source.into_owned());
            }
        }
        Err(fault.unwrap_or_else(|| {
            let message = "without their `#`, these lines would change other entries";
            Error::new(ErrorKind::InvalidComment, message).with_path(path.clone())
        }))
    }
}

/// The lines of each statement of `node` in the text's order, unless one of them holds more.
fn whole_lines(page: Page<'_, '_>, node: NodeId) -> Option<Vec<Range<usize>>> {
    let (tokens, mut statements) = (&page.tokens, page.tokens_of(node));
    tokens.put_in_order(&mut statements, |&token| token);
    let lines = |first| {
        let (start, end) =
            (tokens.break_before(first)?, tokens.break_after(page.last_token(first))?);
        Some(tokens.range(start).end..tokens.range(end).start)
    };
    statements.into_iter().map(lines).collect()
}

fn with_marks(text: &str, statements: &[Range<usize>], level: usize) -> String {
    let (mut out, mut written, mark) = (String::new(), 0, format!("#{}", "~".repeat(level)));
    for range in statements {
        let lines = &text[range.clone()];
        let indent = &lines[..lines.len() - lines.trim_start_matches([' ', '\t']).len()];
        out.push_str(&text[written..range.start]);
        for line in lines.split_inclusive('\n') {
            let (indent, rest) =
                line.split_at(if line.starts_with(indent) { indent.len() } else { 0 });
            out.extend([
                indent,
                &mark,
                if rest.starts_with(['\r', '\n']) { "" } else { " " },
                rest,
            ]);
        }
        written = range.end;
    }
    out + &text[written..]
}

fn without_marks(text: &str, marks: &[Range<usize>], commas: &[Option<usize>]) -> String {
    let mut edits: Vec<_> = marks.iter().map(|mark| (mark.clone(), "")).collect();
    for &at in commas.iter().flatten() {
        edits.insert(edits.partition_point(|edit| edit.0.start < at), (at..at, ","));
    }
    let (mut out, mut written) = (String::new(), 0);
    for (range, new) in edits {
        out.extend([&text[written..range.start], new]);
        written = range.end;
    }
    out + &text[written..]
}
