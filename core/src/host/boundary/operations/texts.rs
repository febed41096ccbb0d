//! The operations that keep nothing, apart from decoding and saving.

use super::Action::Plain;
use super::Table;
use super::decoding::error_of;
use crate::host::boundary::call::{Call, NOTHING, Reply};
use crate::host::boundary::malformed;
use crate::host::boundary::request::Part;
use crate::{EncodeOptions, ErrorKind, Result};

pub(super) const TABLE: Table = &[
    ("Version", Plain(|call| call.out.text(env!("CARGO_PKG_VERSION")))),
    ("DecodeValue", Plain(decode_value)),
    ("CheckRaw", Plain(|call| crate::raw(call.source()?).map(|_| NOTHING))),
    ("Check", Plain(check)),
    ("ListFaults", Plain(list_faults)),
    ("Encode", Plain(|call| encode(call, &call.arguments.encode_options()?))),
];

fn decode_value(call: &mut Call<'_>) -> Result<Reply> {
    let options = call.arguments.decode_options()?;
    let tree = crate::host::decode_value_tree(call.source()?, &options)?;
    call.out.item(tree.root(), Some(tree.source()))
}

fn check(call: &mut Call<'_>) -> Result<Reply> {
    let (options, bytes) = (call.arguments.decode_options()?, call.request.source.bytes());
    // A valid text may still hold what the host cannot, and decoding would say so.
    let errors = match call.decode() {
        Ok(tree) => Vec::from_iter(call.out.item(tree.root(), Some(tree.source())).err()),
        Err(_) => crate::check_with(bytes, &options),
    };
    call.out.report(&errors.as_slice(), bytes)
}

/// Replies with the `faults` that a type found, placed and in order. With a `jsonSchema`, the keys
/// that it does not read are among them.
fn list_faults(call: &mut Call<'_>) -> Result<Reply> {
    let tree = call.decode()?;
    let faults = call.arguments.get("faults").to_list(|fault| {
        let fault = fault.to_table();
        error_of(fault, ErrorKind::InvalidValue, fault.get("path").to_path()?)
    })?;
    let schema = call.arguments.get("jsonSchema").to_value();
    let errors = crate::host::list_faults(tree.root(), faults, schema.as_ref());
    call.out.report(&errors.as_slice(), tree.source().as_bytes())
}

pub(super) fn encode(call: &mut Call<'_>, options: &EncodeOptions) -> Result<Reply> {
    if !call.build(Part::Value)? {
        return Err(malformed("value"));
    }
    call.out.text.clear();
    call.out.builder.encode_into(&mut call.out.text, options).map(|()| Reply::Text(0))
}
