//! Text to a [`Tree`].

use std::borrow::Cow;

use crate::options::Grammar;
use crate::parser::{self, Line};
use crate::tree::arena::Arena;
use crate::tree::node::ROOT;
use crate::{DecodeOptions, Input, Result, Tree, Value, diagnose, input};

/// Reads TOML from a string or from UTF-8 bytes.
///
/// ```
/// let tree = tomlrs::decode("name = 'kettle'")?;
/// assert_eq!(tree.get("name").and_then(|name| name.as_str()), Some("kettle"));
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If the text is not UTF-8, is not TOML, or is too deep or too large. The error has the position.
pub fn decode(text: &(impl Input + ?Sized)) -> Result<Tree<'_>> {
    decode_with(text, &DecodeOptions::default())
}

/// [`decode`] with options.
///
/// ```
/// let options = tomlrs::DecodeOptions::default().at("tool.oven".parse()?);
/// let oven = tomlrs::decode_with("[tool.oven]\nheat = 180", &options)?;
/// assert_eq!(oven.get_in("heat")?.as_integer(), Some(180));
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`decode`], and if nothing is at the path `at`.
pub fn decode_with<'s>(
    text: &'s (impl Input + ?Sized),
    options: &DecodeOptions,
) -> Result<Tree<'s>> {
    decode_text(input::text_of(text)?, options)
}

fn decode_text<'s>(text: &'s str, options: &DecodeOptions) -> Result<Tree<'s>> {
    let options = &*options.for_text(text);
    tree_of(text, read_arena(text, options, None)?, options.grammar(), options)
}

/// Parses a whole text, and puts a fault into words.
pub(crate) fn read_arena(
    text: &str,
    options: &DecodeOptions,
    lines: Option<&mut Vec<Line>>,
) -> Result<Arena> {
    let grammar = options.grammar();
    let arena = parser::parse_text(text, grammar, lines)
        .map_err(|failure| diagnose::explain(text, &failure.arena, grammar, &failure.fault))?;
    if !options.allow_empty_document && arena[ROOT].child_count() == 0 {
        return Err(diagnose::empty_document(text));
    }
    Ok(arena)
}

/// Reads one value, as it would stand after `=`. It is the inverse of a [`Value`]'s `Display`.
///
/// ```
/// assert_eq!(tomlrs::decode_value("[1, 2]")?, tomlrs::Value::from([1, 2]));
/// assert!(tomlrs::decode_value("no quotes").is_err());
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If the text is not exactly one value.
pub fn decode_value(text: &(impl Input + ?Sized)) -> Result<Value> {
    decode_value_with(text, &DecodeOptions::default())
}

/// [`decode_value`] with options.
///
/// # Errors
///
/// As for [`decode_value`], and if nothing is at the path `at`.
pub fn decode_value_with(text: &(impl Input + ?Sized), options: &DecodeOptions) -> Result<Value> {
    decode_value_tree(text, options).map(|tree| tree.to_value())
}

/// [`decode_value_with`] as a tree, whose root is the value.
pub fn decode_value_tree<'s>(
    text: &'s (impl Input + ?Sized),
    options: &DecodeOptions,
) -> Result<Tree<'s>> {
    let text = input::text_of(text)?;
    let mut grammar = options.grammar();
    if grammar.escaped_quotes {
        // As in a whole text, the extension does not change what is valid without it.
        grammar.escaped_quotes = false;
        grammar.escaped_quotes = parser::parse_value(text, grammar).is_err();
    }
    let arena = parser::parse_value(text, grammar).map_err(|failure| {
        diagnose::explain_value(text, &failure.arena, grammar, &failure.fault)
    })?;
    tree_of(text, arena, grammar, options)
}

#[inline(always)]
fn tree_of<'s>(
    text: &'s str,
    arena: Arena,
    grammar: Grammar,
    options: &DecodeOptions,
) -> Result<Tree<'s>> {
    let mut tree = Tree::new(Cow::Borrowed(text), arena, grammar);
    if let Some(path) = &options.at {
        tree.root = match tree.root().descend(path.segments()) {
            Ok(found) => found.id(),
            Err((last, rest)) => {
                return Err(last.dead_end(last.path(), rest).with_span(text, last.range()));
            }
        };
    }
    Ok(tree)
}
