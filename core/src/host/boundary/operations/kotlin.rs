//! The operations that only Kotlin needs: exact decimals, and other libraries' layouts.

use super::Action::{Plain, Read};
use super::{Table, texts};
use crate::encode::Conventions;
use crate::host::boundary::call::{Call, Reply};
use crate::{Item, Kind, Result};

pub(super) const TABLE: Table = &[
    ("FloatTexts", Plain(|call| float_texts(call.decode()?.root(), call))),
    ("FloatTextsIn", Read(|document, call| float_texts(document.get_in(call.path()?)?, call))),
    ("EncodeAsPeer", Plain(encode_as_peer)),
    ("Suggest", Plain(suggest)),
];

/// Replies with each float as the file has it, depth first, with a space after it.
fn float_texts(item: Item<'_>, call: &mut Call<'_>) -> Result<Reply> {
    fn list(item: Item<'_>, out: &mut String) {
        if item.kind() == Kind::Float {
            out.extend(item.raw().split('_').chain([" "]));
        }
        item.children().for_each(|child| list(child, out));
    }
    call.out.text.clear();
    list(item, &mut call.out.text);
    Ok(Reply::Text(0))
}

/// Encodes with `allHeaders` or without, and in the `layout` of tomlkt or ktoml if one is named.
fn encode_as_peer(call: &mut Call<'_>) -> Result<Reply> {
    let mut options = call.arguments.encode_options()?;
    options.all_headers = call.arguments.flag("allHeaders")?;
    if let Some(layout) = call.arguments.text("layout")? {
        let peers = if layout == "tomlkt" { Conventions::TOMLKT } else { Conventions::KTOML };
        let lowercase_hex = call.arguments.flag("lowercaseHex")?;
        options.conventions = Conventions { lowercase_hex, ..peers };
        options = options.pad_arrays(true).final_newline(false);
    }
    texts::encode(call, &options)
}

fn suggest(call: &mut Call<'_>) -> Result<Reply> {
    let known = call.arguments.get("known").to_list(|name| name.to_text())?;
    call.out.text_if_any(crate::host::suggestion(call.arguments.get("given").to_text()?, &known))
}
