//! Which comments belong to an entry.

use super::Layout;
use super::tokens::{EDGE, Sort, TokenId};
use crate::Tree;
use crate::tree::node::{NodeId, ROOT, Tag};

/// The comments of one entry as they are written, each with its `#`.
#[derive(Debug, Default)]
pub(crate) struct Comments {
    pub above: Vec<String>,
    pub trailing: Option<String>,
}

impl Comments {
    pub fn text_above(&self) -> Option<String> {
        let lines: Vec<_> = self.above.iter().map(|line| text_of(line)).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    pub fn trailing_text(&self) -> Option<String> {
        self.trailing.as_deref().map(|comment| text_of(comment).to_owned())
    }
}

fn text_of(comment: &str) -> &str {
    comment[1..].strip_prefix(' ').unwrap_or(&comment[1..])
}

impl Layout {
    /// Dotted keys and an array of tables have the comments of their first line.
    pub fn comments(&mut self, tree: &Tree<'_>, node: NodeId) -> Comments {
        self.expose(tree, node);
        match tree.arena[node].tag {
            _ if node == ROOT => {
                let above = self.comments_between(tree, EDGE, self.preamble_end());
                Comments { above, trailing: None }
            }
            Tag::ImplicitTable => Comments::default(),
            _ => self.comments_at(tree, self.first_token(tree, node)),
        }
    }

    pub fn comments_at(&self, tree: &Tree<'_>, first: TokenId) -> Comments {
        let tokens = &self.tokens;
        let above = |end| self.comments_between(tree, tokens.above_comments(end), end);
        let trailing = tokens.comment_after(self.last_token(first));
        Comments {
            above: tokens.break_before(first).map(above).unwrap_or_default(),
            trailing: trailing.map(|comment| tree.source()[tokens[comment].range()].to_owned()),
        }
    }

    /// The comments after `token`, up to and with `last`.
    pub fn comments_between(
        &self,
        tree: &Tree<'_>,
        mut token: TokenId,
        last: TokenId,
    ) -> Vec<String> {
        let mut comments = Vec::new();
        while token != last {
            token = self.tokens.next(token);
            if self.tokens.is(token, Sort::Comment) {
                comments.push(tree.source()[self.tokens[token].range()].to_owned());
            }
        }
        comments
    }

    /// The end of the comment lines that open the file and belong to no entry; `EDGE` if none.
    pub fn preamble_end(&self) -> TokenId {
        let mut end = EDGE;
        while let Some(next) = self.tokens.comment_line_after(end) {
            end = next;
        }
        let is_detached = self.tokens.next(end) == EDGE || self.tokens.blank_after(end).is_some();
        if is_detached { end } else { EDGE }
    }
}
