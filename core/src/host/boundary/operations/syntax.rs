//! The syntax tree and the formatter. The host keeps the text, and each operation parses it again.

use super::Action::Plain;
use super::Table;
use crate::host::boundary::call::{Call, Reply};
use crate::host::flat::SyntaxPart;
use crate::{Result, SyntaxTree};

pub(super) const TABLE: Table = &[
    ("SyntaxNodes", Plain(|call| write_part(call, SyntaxPart::Nodes))),
    ("SyntaxTokens", Plain(|call| write_part(call, SyntaxPart::Tokens))),
    ("SyntaxOwners", Plain(|call| write_part(call, SyntaxPart::Owners))),
    ("SyntaxData", Plain(data)),
    ("SyntaxDump", Plain(|call| call.out.text(parse(call)?.dump()))),
    ("ParsePath", Plain(|call| call.out.report(&call.path()?, &[]))),
    ("Format", Plain(format)),
    ("TextEdits", Plain(text_edits)),
];

fn parse<'a>(call: &Call<'a>) -> Result<SyntaxTree<'a>> {
    let options = call.arguments.decode_options()?;
    crate::parse_syntax_with(call.source()?, &options)
}

fn write_part(call: &mut Call<'_>, part: SyntaxPart) -> Result<Reply> {
    let tree = parse(call)?;
    call.out.flat.write_syntax(&tree, part);
    Ok(Reply::Flat(0))
}

fn data(call: &mut Call<'_>) -> Result<Reply> {
    let tree = parse(call)?;
    call.out.item(tree.data(), Some(tree.text()))
}

fn format(call: &mut Call<'_>) -> Result<Reply> {
    let options = call.arguments.encode_options()?;
    call.out.text(crate::format_with(call.source()?, &options)?)
}

/// From the source to the argument `text`.
fn text_edits(call: &mut Call<'_>) -> Result<Reply> {
    let (old, new) = (call.source()?, call.arguments.get("text").to_text()?);
    call.out.report(&crate::host::text_edits(old, new).as_slice(), old.as_bytes())
}
