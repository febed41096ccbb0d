//! What each decode option accepts. What it refuses is among the error cases.

use serde_json::{Value as Json, json};
use tomlrs::{Data, Item};

use crate::cases;

fn plain(item: Item<'_>) -> Json {
    match item.data() {
        Data::Null => Json::Null,
        Data::Boolean(boolean) => json!(boolean),
        Data::Integer(integer) => json!(integer),
        Data::Float(float) => json!(float),
        Data::String(string) => json!(string),
        Data::Array => item.children().map(plain).collect(),
        Data::Table => item.children().map(|child| (child.key(), plain(child))).collect(),
        other => panic!("JSON cannot hold {other:?}"),
    }
}

#[test]
fn shared_cases_decode_to_their_data() {
    for case in cases::load("decode.json") {
        let input = cases::input(&case);
        let tree = tomlrs::decode_with(&input, &cases::options(&case))
            .unwrap_or_else(|error| panic!("{}: {error}", case["name"]));
        assert_eq!(plain(tree.root()), case["expected"], "{}", case["name"]);
    }
}

#[test]
fn a_header_may_continue_dotted_keys_but_not_in_a_document() {
    let options = tomlrs::DecodeOptions::new().allow_duplicate_tables(true);
    let text = "bed.rows = 6\n[bed]\npaths = 2\n";
    let tree = tomlrs::decode_with(text, &options).unwrap();
    assert_eq!(tree.get("bed").unwrap().to_value().to_string(), "{ rows = 6, paths = 2 }");
    let refusal = tomlrs::parse_document_with(text, &options).unwrap_err();
    assert_eq!(refusal.kind(), tomlrs::ErrorKind::DuplicateTable);
}
