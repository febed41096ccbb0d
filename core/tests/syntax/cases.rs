//! `tests/syntax.toml` and `tests/format.toml`, which every host runs.

use serde_json::{Value as Json, json};
use tomlrs::host::options::{Case, Setter, decode_option, encode_option};
use tomlrs::{Data, Path, Segment, SyntaxElement, SyntaxTree};

fn load(text: &str) -> Vec<Json> {
    let cases = toml::from_str::<Json>(text).unwrap()["case"].as_array().unwrap().clone();
    assert!(!cases.is_empty());
    cases
}

fn options<O: Default>(case: &Json, find: fn(&str, Case) -> Option<&'static Setter<O>>) -> O {
    let mut options = O::default();
    for (name, value) in case["options"].as_object().into_iter().flatten() {
        match find(name, Case::Snake).unwrap() {
            Setter::Flag(field) => *field(&mut options) = value == true,
            Setter::Count(set) => set(&mut options, value.as_u64().unwrap() as usize),
            Setter::Choice(set) => set(&mut options, value.as_str().unwrap()).unwrap(),
            Setter::Indent(set) => set(&mut options, value.as_str().unwrap().into()),
            _ => panic!("no case takes {name}"),
        }
    }
    options
}

fn row(node: SyntaxElement<'_>) -> Json {
    let span = node.span();
    let place = format!("{}:{}-{}:{}", span.line, span.column, span.end_line, span.end_column);
    let path = node.path();
    let path = path.segments().iter().map(|segment| match segment {
        Segment::Key(key) => json!(key),
        Segment::Index(index) => json!(index),
    });
    json!([node.depth(), node.kind().as_str(), place, path.collect::<Json>()])
}

fn find<'t>(tree: &'t SyntaxTree<'_>, path: &Json) -> Option<SyntaxElement<'t>> {
    let segment = |json: &Json| match json.as_u64() {
        Some(index) => Segment::Index(index as usize),
        None => json.as_str().unwrap().into(),
    };
    match path.as_str() {
        Some(pointer) if pointer.starts_with('/') => tree.find_pointer(pointer),
        Some(path) => tree.find(path).ok(),
        None => tree.find(path.as_array().unwrap().iter().map(segment).collect::<Path>()).ok(),
    }
}

/// What `tree` has for one field of a case. Some fields are pairs of a question and its answer.
fn answer(tree: &SyntaxTree<'_>, field: &str, expected: &Json) -> Json {
    let index = |node: Option<SyntaxElement<'_>>| json!(node.map_or(-1, |it| it.id() as i64));
    let number = |json: &Json| json.as_u64().unwrap() as usize;
    let node = |json: &Json| tree.walk().nth(number(json)).unwrap();
    let pairs = |answer: &dyn Fn(&Json) -> Json| {
        expected.as_array().unwrap().iter().map(|pair| json!([pair[0], answer(&pair[0])])).collect()
    };
    match field {
        "nodes" => tree.walk().map(row).collect(),
        "errors" => json!(tree.errors().len()),
        "data" => json!(tree.data().to_value()),
        "tokens" => tree.tokens().map(|it| json!([it.kind().as_str(), it.text()])).collect(),
        "values" => pairs(&|id| match node(id).value().unwrap() {
            Data::String(text) => json!(text),
            Data::Integer(number) => json!(number),
            Data::Float(number) => json!(number),
            Data::Boolean(truth) => json!(truth),
            other => panic!("no case has {other:?}"),
        }),
        "owners" => pairs(&|id| index(node(id).owner())),
        "find" => pairs(&|path| index(find(tree, path))),
        "at" => pairs(&|offset| index(tree.node_at(number(offset)))),
        _ => panic!("unknown field {field}"),
    }
}

#[test]
fn shared_texts_give_their_trees() {
    for case in load(include_str!("../../../tests/syntax.toml")) {
        let (input, options) = (case["input"].as_str().unwrap(), options(&case, decode_option));
        let tree = tomlrs::parse_syntax_with(input, &options).unwrap();
        for (field, expected) in case.as_object().unwrap() {
            if !matches!(field.as_str(), "name" | "input" | "options") {
                assert_eq!(answer(&tree, field, expected), *expected, "{}: {field}", case["name"]);
            }
        }
    }
}

#[test]
fn shared_texts_are_formatted() {
    for case in load(include_str!("../../../tests/format.toml")) {
        let (input, options) = (case["input"].as_str().unwrap(), options(&case, encode_option));
        match tomlrs::format_with(input, &options) {
            Ok(text) => assert_eq!(text, case["expected"], "{}", case["name"]),
            Err(error) => assert_eq!(error.kind().as_str(), case["error"], "{}", case["name"]),
        }
    }
}
