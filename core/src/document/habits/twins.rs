//! Finding a new entry's commented-out twin, such as `# key = 1` or `# [table.key]`.

use std::borrow::Cow;

use super::{Habits, Spot};
use crate::comments::{commented_header, commented_key};
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT};
use crate::{Path, Segment, Style, Value, encode};

impl Habits<'_> {
    /// The keys that lead from `start` through `table` to `key`.
    fn keys_to(&self, start: NodeId, table: NodeId, key: &str) -> Vec<Segment> {
        let mut keys = self.page().keys_between(start, table);
        keys.push(key.into());
        keys
    }

    /// The value of a new key, with a header for each table in it that has a commented-out one.
    pub fn with_headers_of_twins<'v>(
        &self,
        table: NodeId,
        key: &str,
        value: &'v Value,
    ) -> Cow<'v, Value> {
        let (page, mut value) = (self.page(), Cow::Borrowed(value));
        if !self.is_followed
            || !encode::is_section(&value)
            || !is_section(self.tag(page.scope_of(table)))
        {
            return value;
        }
        let is_free = |value: &Value| {
            encode::is_section(value)
                && value.style().is_none_or(|it| !it.has_form() && it.verbatim.is_none())
        };
        for (comment, text) in page.commented_headers().filter(|(_, text)| text.contains(key)) {
            let path =
                commented_header(text).and_then(|it| Path::parse(it).ok()).unwrap_or_default();
            let Some(rest) = path.segments().strip_prefix(&self.keys_to(ROOT, table, key)[..])
            else {
                continue;
            };
            if value.get_in(rest).is_ok_and(is_free) && !page.scope_at(comment).in_brackets() {
                let twin = rest.iter().fold(value.to_mut(), |table, key| match key {
                    Segment::Key(key) => &mut table[key.as_str()],
                    Segment::Index(_) => table,
                });
                *twin = std::mem::take(twin).styled(Style::new().section(true));
            }
        }
        value
    }

    /// The spot below the twin of a new key or section, if it may stand there.
    pub fn below_twin(&mut self, table: NodeId, key: &str, as_section: bool) -> Option<Spot> {
        let scope = self.page().scope_of(table);
        if !is_section(self.tag(scope)) {
            return None;
        }
        let keys = self.keys_to(if as_section { ROOT } else { scope }, table, key);
        let own = &self.layout[scope];
        let start = (own.token != EDGE || scope == ROOT)
            .then_some((if as_section { own.last_key } else { own.token }, None));
        let mut children = self.window(table, key, as_section);
        children.retain(|&it| is_section(self.tag(it)) == as_section);
        let last_line = |child: NodeId| match self.layout[child].token {
            _ if as_section => self.layout[child].end,
            EDGE => self.layout[child].last_key,
            token => token,
        };
        let mut gaps =
            start.into_iter().chain(children.into_iter().map(|it| (last_line(it), Some(it))));
        gaps.find_map(|(last, child)| {
            Some(Spot::Below(self.twin_after(last, &keys, as_section)?, child))
        })
    }

    /// The end of the twin in the comments after an entry or header. A header may lead further.
    fn twin_after(&self, last: TokenId, keys: &[Segment], as_section: bool) -> Option<TokenId> {
        let (page, tokens) = (self.page(), &self.layout.tokens);
        let start = page.line_end(last)?;
        let next = tokens.code_after(start);
        if as_section && !matches!(tokens.kind(next), TokenKind::Header | TokenKind::Edge) {
            return None;
        }
        let limit = page.prose_start(next).unwrap_or(tokens.previous(next));
        for comment in page.comment_tokens(start, limit) {
            let text = page.text(comment);
            let spelled = match commented_header(text) {
                // The keys below a commented-out header are that table's.
                Some(_) if !as_section => return None,
                header if as_section => header,
                _ => commented_key(text),
            };
            let Some(path) = spelled.and_then(|it| Path::parse(it).ok()) else { continue };
            if path.segments() == keys || as_section && path.segments().starts_with(keys) {
                return Some(page.commented_entry_end(comment, limit));
            }
        }
        None
    }
}
