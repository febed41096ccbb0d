//! Finding the comment lines that spell an entry.

use std::ops::Range;

use super::HIGHEST_LEVEL;
use crate::comments::commented_header;
use crate::document::layout::Page;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Path, Segment, parser};

pub(super) struct Found {
    /// The `#` of each line, with its `~`s and the space after them.
    pub marks: Vec<Range<usize>>,
    /// In brackets: where the entry ends, and the one before it.
    pub ends: [Option<usize>; 2],
}

/// A commented-out header, key or element.
#[derive(Clone)]
struct CommentedOut {
    /// From the root, or from the brackets that it is in. Indexes are left out.
    keys: Vec<Segment>,
    lines: Vec<TokenId>,
    /// For a header, how many brackets open it.
    brackets: usize,
    /// Where its value ends.
    end: usize,
}

/// The lines for the entry at the end of `rest` below `holder`, which must be opened.
pub(super) fn find(page: Page<'_, '_>, holder: NodeId, rest: &[Segment]) -> Option<Found> {
    let (keys, index) = match *rest {
        [ref keys @ .., Segment::Index(index)] => (keys, Some(index)),
        _ => (rest, None),
    };
    let (scope, tag) = (page.scope_of(holder), page.tree.arena[holder].tag);
    let is_reachable = match (keys, index) {
        ([], Some(index)) => tag.is_array() && index <= page.tree.item(holder).len(),
        _ => tag.is_table() && keys.iter().all(|it| matches!(it, Segment::Key(_))),
    };
    let brackets =
        Some(scope).filter(|&it| matches!(page.tree.arena[it].tag, Tag::Array | Tag::InlineTable));
    is_reachable.then_some(())?;
    let search = Search {
        page,
        brackets,
        keys: [&page.keys_between(brackets.unwrap_or(ROOT), holder), keys].concat(),
        is_element: index.is_some(),
        window: window(page, holder, index.filter(|_| keys.is_empty()), brackets),
    };
    let chosen =
        (0..=HIGHEST_LEVEL).rev().map(|level| search.choose(level)).find(|it| !it.is_empty())?;
    let marks = chosen.iter().flat_map(|it| &it.lines).map(|&line| {
        let (range, text) = (page.tokens.range(line), page.text(line));
        range.start..range.end - code_of(text).len()
    });
    let previous =
        page.entry_before(chosen[0].lines[0]).map(|it| page.tokens.range(page.last_token(it)).end);
    let ends =
        [chosen.last().map(|it| it.end), previous].map(|end| end.filter(|_| brackets.is_some()));
    Some(Found { marks: marks.collect(), ends })
}

/// The tokens between which the lines must stand, for the elements on the way and any new one.
fn window(
    page: Page<'_, '_>,
    holder: NodeId,
    index: Option<usize>,
    brackets: Option<NodeId>,
) -> [TokenId; 2] {
    let token = |node: NodeId| page[node].token;
    let is_element =
        |&it: &NodeId| it != ROOT && page.tree.arena[page[it].parent].tag == Tag::ArrayOfTables;
    let elements = || page.lineage(holder).filter(is_element);
    let [start, end] = match brackets {
        Some(brackets) => [token(brackets), page[brackets].end],
        None => [elements().next(), elements().find_map(|it| page.sibling_after(it))]
            .map(|it| it.map_or(EDGE, token)),
    };
    let element = |index: Option<usize>| page.tree.element(holder, index?).map(token);
    let before = element(index.and_then(|it| it.checked_sub(1)));
    [before.map_or(start, |it| page.last_token(it)), element(index).unwrap_or(end)]
}

fn level_of(comment: &str) -> usize {
    comment[1..].bytes().take_while(|&byte| byte == b'~').count()
}

/// What a comment line is without its mark.
fn code_of(comment: &str) -> &str {
    let code = &comment[1 + level_of(comment)..];
    code.strip_prefix(' ').unwrap_or(code)
}

struct Search<'p> {
    page: Page<'p, 'p>,
    brackets: Option<NodeId>,
    /// Those of the wanted entry.
    keys: Vec<Segment>,
    is_element: bool,
    window: [TokenId; 2],
}

impl Search<'_> {
    /// The statements of one level that make up the wanted entry. A later one displaces its like.
    fn choose(&self, level: usize) -> Vec<CommentedOut> {
        let (page, tokens) = (self.page, &self.page.tokens);
        let [mut token, end] = self.window;
        let is_header = |token| tokens.is(token, TokenKind::Header);
        let mut section =
            if is_header(token) { tokens.node(token) } else { self.brackets.unwrap_or(ROOT) };
        // The commented-out header that the keys are under, and where the keys under it start.
        let (mut header, mut first_key) = (None::<CommentedOut>, 0);
        let mut chosen = Vec::<CommentedOut>::new();
        loop {
            token = tokens.next(token);
            if token == end || token == EDGE {
                return chosen;
            } else if !tokens.is_trivia(token) {
                section = if is_header(token) { tokens.node(token) } else { section };
                (header, token) = (None, page.last_token(token));
                continue;
            }
            let Some(mut found) = self.statement_at(token, level) else { continue };
            token = found.lines[found.lines.len() - 1];
            if found.brackets > 0 {
                if found.brackets == 2
                    && found.keys.len() < self.keys.len()
                    && self.keys.starts_with(&found.keys)
                    && self.window[0] != EDGE
                {
                    // What follows is of another element.
                    return chosen;
                }
                (header, first_key) = (Some(found.clone()), chosen.len());
            } else {
                let outer = header.as_ref().map_or_else(
                    || page.keys_between(self.brackets.unwrap_or(ROOT), section),
                    |it| it.keys.clone(),
                );
                found.keys.splice(..0, outer);
            }
            if !found.keys.starts_with(&self.keys) {
                continue;
            }
            let is_whole = |it: &CommentedOut| it.keys.len() == self.keys.len();
            let goes_on = found.brackets == 2
                && !self.is_element
                && chosen.iter().all(|it| !is_whole(it) || it.brackets == 2);
            if is_whole(&found) && !goes_on && (found.brackets != 1 || chosen.iter().any(is_whole))
            {
                chosen.clear();
                first_key = 0;
            } else if let Some(like) = chosen[first_key..]
                .iter()
                .position(|it| found.brackets == 0 && it.keys == found.keys)
            {
                chosen.remove(first_key + like);
            }
            if chosen.is_empty() {
                // A key needs its header, and a sub-table of an element the element's.
                chosen.extend(header.clone().filter(|_| found.brackets == 0));
                if self.is_element && !is_whole(&found) {
                    chosen.clear();
                    continue;
                }
            }
            chosen.push(found);
        }
    }

    /// The statement that starts in a comment line of this level.
    fn statement_at(&self, token: TokenId, level: usize) -> Option<CommentedOut> {
        let (page, tokens, grammar) = (self.page, &self.page.tokens, self.page.tree.grammar);
        let is_of_level = |&it: &TokenId| level_of(page.text(it)) == level;
        tokens.comment_line_before(tokens.next(token)).filter(|_| is_of_level(&token))?;
        let code = code_of(page.text(token));
        let keys_in = |text| Some(Path::parse(text).ok()?.segments().to_vec());
        let start = code.len() - code.trim_start_matches([' ', '\t', ',']).len();
        if self.brackets.is_none() && code[start..].starts_with('[') {
            let brackets = 1 + usize::from(code[start..].starts_with("[["));
            return Some(CommentedOut {
                keys: keys_in(commented_header(code)?)?,
                lines: vec![token],
                brackets,
                end: 0,
            });
        }
        let (keys, value) =
            match self.brackets.is_some_and(|it| page.tree.arena[it].tag == Tag::Array) {
                true => (Vec::new(), &code[start..]),
                false => {
                    let (key, rest) =
                        code.split_at(parser::key_parts(code, start, grammar).last()?.end);
                    (
                        keys_in(&key[start..])?,
                        rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start(),
                    )
                }
            };
        let (mut lines, mut text) = (vec![token], value.to_owned());
        let mut end = parser::value_end(&text, 0, grammar);
        if end == 0 && ["[", "{", "\"\"\"", "'''"].iter().any(|it| value.starts_with(it)) {
            let below = |&it: &TokenId| {
                tokens.comment_line_after(tokens.next(it)).map(|end| tokens.previous(end))
            };
            lines = std::iter::successors(Some(token), below).take_while(is_of_level).collect();
            text.extend(lines[1..].iter().flat_map(|&it| ["\n", code_of(page.text(it))]));
            end = parser::value_end(&text, 0, grammar);
            lines.truncate(1 + text[..end].matches('\n').count());
        }
        let tail = text[end..].split('\n').next().unwrap_or_default();
        let after_comma = tail.trim_start_matches([' ', '\t', ',']);
        let is_value = (end > 0 || grammar.empty_values && !keys.is_empty())
            && (after_comma.is_empty() || after_comma.starts_with('#'));
        let end = tokens.range(lines[lines.len() - 1]).end - tail.len();
        is_value.then_some(CommentedOut { keys, lines, brackets: 0, end })
    }
}
