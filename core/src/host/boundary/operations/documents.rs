//! Making, reading and editing a document that the core holds.

use super::Action::{Edit, Open, Plain, Read};
use super::Table;
use crate::host::Precision;
use crate::host::boundary::call::{Call, NOTHING, Reply};
use crate::host::boundary::handles;
use crate::{
    DecodeOptions, Document, Item, Kind, Path, Place, RemoveOptions, Result, Segment, SortOptions,
    Value,
};

#[rustfmt::skip]
pub(super) const TABLE: Table = &[
    ("ParseDocument", Open(|call| Ok(Box::new(parse(call, &call.arguments.decode_options()?)?)))),
    ("Copy", Open(|call| Ok(Box::new(handles::lend(call.request.handle, |it: &mut Document| it.clone())?)))),
    ("Free", Plain(free)),
    ("Text", Read(|document, call| call.out.text(document.print()))),
    ("Dump", Read(|document, call| call.out.text(document.dump()))),
    ("Node", Read(|document, call| call.out.report(&document.node(call.path()?)?, document.text().as_bytes()))),
    ("Get", Read(|document, call| call.out.item(document.get_in(call.path()?)?, None))),
    ("Has", Read(|document, call| Ok(Reply::Number(document.has_in(call.path()?)?.into())))),
    ("Keys", Read(keys)),
    ("Excerpt", Read(|document, call| call.out.text(document.excerpt_of(call.path()?)?))),
    ("CommentAbove", Read(|document, call| call.out.text_if_any(document.comment_above(call.path()?)?))),
    ("TrailingComment", Read(|document, call| call.out.text_if_any(document.trailing_comment(call.path()?)?))),
    ("Set", Edit(set)),
    ("Append", Edit(|document, call| document.append_in(call.path()?, element(document, call)?))),
    ("Add", Edit(|document, call| document.add_in(call.path()?, element(document, call)?))),
    ("Insert", Edit(|document, call| document.insert_in(call.path()?, call.value_at(&call.path()?)?))),
    ("Remove", Edit(remove)),
    ("Rename", Edit(|document, call| document.rename_in(call.path()?, call.arguments.get("key").to_text()?))),
    ("Move", Edit(move_entry)),
    ("Sort", Edit(|document, call| document.sort_in_with(call.path()?, &sort_options(call)?))),
    ("Reorder", Edit(reorder)),
    ("SetCommentAbove", Edit(|document, call| document.set_comment_above(call.path()?, call.arguments.text("comment")?))),
    ("SetTrailingComment", Edit(|document, call| document.set_trailing_comment(call.path()?, call.arguments.text("comment")?))),
    ("LinesAbove", Read(|document, call| call.out.text(document.lines_above(call.path()?)?))),
    ("SetLinesAbove", Edit(|document, call| document.set_lines_above(call.path()?, call.arguments.get("lines").to_text()?))),
    ("CommentOut", Edit(|document, call| document.comment_out(call.path()?))),
    ("Uncomment", Edit(|document, call| document.uncomment(call.path()?))),
    ("SetEncodeOptions", Edit(|document, call| call.arguments.encode_options().map(|it| document.set_encode_options(it)))),
];

/// With `wholeFloatsAsIntegers` the host passes `2.0` as the integer `2`, as JavaScript must.
pub(super) fn parse(call: &Call<'_>, reading: &DecodeOptions) -> Result<Document> {
    let mut document = crate::parse_document_with(call.source()?, reading)?;
    document.set_encode_options(call.arguments.encode_options()?);
    let whole_floats_as_integers = call.arguments.flag("wholeFloatsAsIntegers")?;
    document.set_precision(Precision { whole_floats_as_integers, ..Precision::default() });
    Ok(document)
}

/// Takes any handle, and does nothing with one that is not open.
fn free(call: &mut Call<'_>) -> Result<Reply> {
    handles::free(call.request.handle);
    Ok(NOTHING)
}

/// In their order, which a JavaScript object would not keep. Null for what is no table.
fn keys(document: &Document, call: &mut Call<'_>) -> Result<Reply> {
    let item = document.get_in(call.path()?)?;
    let keys: Option<Vec<_>> =
        (item.kind() == Kind::Table).then(|| item.children().map(Item::key).collect());
    call.out.report(&keys.as_deref(), &[])
}

fn set(document: &mut Document, call: &mut Call<'_>) -> Result<()> {
    let path = call.path()?;
    let value = call.value_at(&path)?;
    match place(call)? {
        Some(place) => document.set_in_at(&path, value, &place),
        None => document.set_in(&path, value),
    }
}

/// The value of the request, whose errors lie past the end of the array at the path.
fn element(document: &Document, call: &mut Call<'_>) -> Result<Value> {
    let path = call.path()?;
    call.value_at(&Path::new()).map_err(|error| {
        let end = document.get_in(&path).map_or(0, |array| array.children().len());
        error.below(path.join(&[Segment::Index(end)]))
    })
}

fn remove(document: &mut Document, call: &mut Call<'_>) -> Result<()> {
    let options = RemoveOptions::default().keep_comments(call.arguments.flag("keepComments")?);
    document.remove_in_with(call.path()?, &options.prune(call.arguments.flag("prune")?))
}

fn move_entry(document: &mut Document, call: &mut Call<'_>) -> Result<()> {
    let (path, new_path) = (call.path()?, call.arguments.get("to").to_path()?);
    match place(call)? {
        Some(place) => document.move_in_at(path, new_path, &place),
        None => document.move_in(path, new_path),
    }
}

/// `order` lists the present indexes of the children.
fn reorder(document: &mut Document, call: &mut Call<'_>) -> Result<()> {
    let order = call.arguments.get("order").to_list(|index| index.to_count())?;
    document.sort_in_order(call.path()?, &order, &sort_options(call)?)
}

fn sort_options(call: &Call<'_>) -> Result<SortOptions> {
    Ok(SortOptions {
        within_groups: call.arguments.get("withinGroups").optional(|it| it.to_flag())?,
    })
}

fn place(call: &Call<'_>) -> Result<Option<Place>> {
    let before = call.arguments.text("before")?.map(|key| Place::Before(key.to_owned()));
    Ok(before.or(call.arguments.text("after")?.map(|key| Place::After(key.to_owned()))))
}
