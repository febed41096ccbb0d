//! The spelling of keys, strings and integers.

use super::Circle::{Cousins, Siblings, Twins};
use super::{ALL, Habits, TWINS_FIRST, Voters};
use crate::document::layout::is_section;
use crate::encode;
use crate::tree::node::{NodeId, Tag};

impl<'d> Habits<'d> {
    /// A key in the quotes of its neighbours. Headers and other keys vote apart.
    pub fn key(&mut self, voters: &Voters, key: &str, in_header: bool) -> String {
        let mut text = String::new();
        encode::write_key(&mut text, key);
        let is_bare = !text.starts_with('"');
        let quote = |habits: &mut Self, voter: NodeId| {
            let parent = habits.layout[voter].parent;
            if !habits.tag(parent).is_table()
                || is_bare && is_section(habits.tag(voter)) != in_header
            {
                return None;
            }
            habits.expose(voter);
            let quote = habits.page().key_quote(voter);
            // A key that needs its quotes says nothing about those that do not, and the reverse.
            let votes = match quote {
                Some(_) if is_bare => is_bare_key(habits.tree.item(voter).key()),
                Some(_) => true,
                None => is_bare,
            };
            votes.then_some(quote.map_or(0, usize::from))
        };
        let circles = if is_bare { &[Siblings, Twins, Cousins] } else { ALL };
        // Nobody escapes a key that single quotes can hold.
        let has_quotes = self.is_followed && key.contains('"') && !key.contains('\'');
        let usual =
            if has_quotes { Some(b'\''.into()) } else { self.winner(voters, circles, &quote) };
        if let Some(quote @ 1..) = usual {
            text.clear();
            encode::write_string(&mut text, key, quote == usize::from(b'\''), false, "");
        }
        text
    }

    /// The text of a scalar, and perhaps more after it.
    fn written(&self, voter: NodeId) -> &'d str {
        &self.tree.source()[self.tree.arena[voter].start as usize..]
    }

    /// Whether a string gets single quotes, and whether triple ones.
    pub fn quotes(&mut self, voters: &Voters, string: &str) -> (bool, bool) {
        let is_triple = |text: &str| text.starts_with("\"\"\"") || text.starts_with("'''");
        let multiline = string.contains('\n') && {
            let has_real_breaks = |habits: &mut Self, voter| {
                let has_lines =
                    start_of(habits.tree.item(voter).as_str()?).trim_ascii().contains(&b'\n');
                has_lines.then(|| is_triple(habits.written(voter)))
            };
            let is_text = string.trim_end().contains('\n');
            let is_long = string.len() > self.options.line_width && self.has_habits();
            self.winner(voters, TWINS_FIRST, &has_real_breaks)
                .map_or(is_long, |it| it && (is_text || is_long))
        };
        // Strings that would need escapes are often the only ones in single quotes.
        let needs_escapes =
            |string: &str| start_of(string).iter().any(|it| matches!(it, b'"' | b'\\'));
        let is_literal = |habits: &mut Self, voter, with_escapes: bool| {
            let (string, text) = (habits.tree.item(voter).as_str()?, habits.written(voter));
            let has_choice =
                multiline || !start_of(string).iter().any(|it| matches!(it, b'\'' | b'\n'));
            (has_choice && is_triple(text) == multiline && needs_escapes(string) == with_escapes)
                .then_some(text.starts_with('\''))
        };
        let among_its_like = needs_escapes(string)
            .then(|| self.winner(voters, ALL, &|habits, voter| is_literal(habits, voter, true)));
        let literal = among_its_like.flatten().or_else(|| {
            self.winner(voters, ALL, &|habits, voter| is_literal(habits, voter, false))
        });
        (literal == Some(true), multiline)
    }

    /// The text of an integer whose base and grouping a new one takes. Numbers under other keys
    /// mean other things, so they count only if they all agree.
    pub fn integer(&mut self, voters: &Voters, is_element: bool) -> Option<&'d str> {
        let digits = |habits: &Self, voter: NodeId| {
            (habits.tag(voter) == Tag::Integer).then(|| habits.tree.item(voter).raw())
        };
        let base = |habits: &mut Self, voter| {
            let text = digits(habits, voter)?.as_bytes();
            Some(text.get(1).filter(|it| it.is_ascii_alphabetic()).map_or(0, |&it| usize::from(it)))
        };
        for circle in if is_element { [Siblings, Twins] } else { [Twins, Siblings] } {
            let Some(vote) = self.vote(voters, &[circle], &base) else { continue };
            let is_clear = is_element || circle == Twins || vote.votes == vote.ballots.max(2);
            let mut members = self.members(voters, circle).into_owned();
            members.retain(|&voter| base(self, voter) == Some(vote.winner));
            let mut texts = members.iter().filter_map(|&voter| digits(self, voter));
            return texts.find(|text| vote.winner != 0 && is_clear || text.contains('_'));
        }
        None
    }
}

/// Enough of a string to judge it by.
fn start_of(string: &str) -> &[u8] {
    &string.as_bytes()[..string.len().min(256)]
}

fn is_bare_key(key: &str) -> bool {
    !key.is_empty() && crate::scan::bare_key(key.as_bytes(), 0) == key.len()
}
