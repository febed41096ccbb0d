//! What the hosts with a JSON Schema get from the core.

use serde_json::json;
use tomlrs::host::{describe, list_faults};
use tomlrs::{DecodeOptions, Error, ErrorKind, Path, Value};

fn value_of(json: &serde_json::Value) -> Value {
    match json {
        serde_json::Value::Object(map) => map.iter().map(|(key, it)| (key, value_of(it))).collect(),
        serde_json::Value::Array(elements) => elements.iter().map(value_of).collect(),
        serde_json::Value::String(text) => text.into(),
        other => other.as_bool().into(),
    }
}

fn comment(text: &str, schema: &serde_json::Value, path: &str) -> Option<String> {
    let mut value: Value = text.parse().unwrap();
    describe(&mut value, &value_of(schema));
    value.get_in(path).ok()?.style()?.comment.clone()
}

fn unknown_keys(text: &str, schema: &serde_json::Value) -> Vec<String> {
    let tree = tomlrs::decode(text).unwrap();
    let errors = list_faults(tree.root(), Vec::new(), Some(&value_of(schema)));
    errors.iter().map(|error| error.path().to_string()).collect()
}

fn transport(kind: &str, key: &str, description: &str) -> serde_json::Value {
    json!({"type": "object", "properties": {
        "kind": {"const": kind}, key: {}, "port": {"description": description}
    }})
}

#[test]
fn descriptions_and_keys_are_found_through_references_and_unions() {
    let (tcp, pipe) =
        (transport("tcp", "host", "Above 1023."), transport("pipe", "file", "Unused."));
    let named = json!({"$ref": "#/$defs/a~1Gr%C3%B6%C3%9Fe"});
    for server in [
        tcp.clone(),
        named.clone(),
        json!({"allOf": [named]}),
        json!({"anyOf": [{"type": "null"}, {"type": "string"}, named]}),
        json!({"oneOf": [pipe, named]}),
        json!({"anyOf": [{"oneOf": [pipe, tcp]}, {"type": "null"}]}),
        json!({"anyOf": [{"$ref": "#/properties/server"}, named]}),
    ] {
        let schema = json!({"properties": {"server": server}, "$defs": {"a/Größe": tcp}});
        let text = "server = { kind = 'tcp', port = 1, host = 'a', file = 'b' }";
        assert_eq!(comment(text, &schema, "server.port").unwrap(), "Above 1023.", "{server}");
        assert_eq!(unknown_keys(text, &schema), ["server.file"], "{server}");
    }
}

#[test]
fn a_schema_may_refer_to_itself() {
    let schema = json!({"properties": {
        "name": {"description": "A name."},
        "children": {"items": {"$ref": "#"}},
        "loop": {"$ref": "#/properties/loop"},
        "far": {"$ref": "other.json#/a"},
    }});
    let text = "loop.a = 1\nfar.a = 1\nchildren = [{ children = [{ name = 'a', nmae = 'b' }] }]";
    assert_eq!(comment(text, &schema, "children[0].children[0].name").unwrap(), "A name.");
    assert_eq!(unknown_keys(text, &schema), ["children[0].children[0].nmae"]);
}

#[test]
fn the_nearest_description_wins_and_an_absent_optional_key_gets_its_own() {
    let schema = json!({"required": ["needed"], "$defs": {"T": {"description": "Of the type."}},
        "properties": {
            "optional": {"anyOf": [{"type": "string", "description": "If set."}, {"type": "null"}]},
            "own": {"$ref": "#/$defs/T", "description": "Of the field."},
            "bare": {"$ref": "#/$defs/T"},
            "needed": {"description": "Needed."},
            "silent": {},
        }
    });
    let mut value: Value = "own = 1\nbare = 2".parse().unwrap();
    describe(&mut value, &value_of(&schema));
    let text = "# If set.\noptional = null\n# Of the field.\nown = 1\n# Of the type.\nbare = 2\n";
    assert_eq!(value.as_table().unwrap().to_string(), text);
}

#[test]
fn only_a_record_has_unknown_keys() {
    let record = json!({"properties": {"a": {}}});
    let schema = json!({"additionalProperties": false, "properties": {
        "map": {"additionalProperties": record},
        "keyed": {"patternProperties": {"^x": record}},
        "open": {"properties": {}, "additionalProperties": true},
        "any": {},
        "pair": {"prefixItems": [{}, record]},
    }});
    let text = "map.x.b = 1\nkeyed.x.b = 1\nopen.b = 1\nany.b = 1\npair = [{ b = 1 }, { b = 1 }]\n[other]\nb = 1";
    assert_eq!(unknown_keys(text, &schema), ["map.x.b", "keyed.x.b", "pair[1].b", "other"]);
}

#[test]
fn faults_are_listed_once_in_the_order_of_the_text() {
    let fault = |kind, path: &str| Error::new(kind, "no").with_path(Path::parse(path).unwrap());
    let options = DecodeOptions::new().at("app".parse().unwrap());
    let tree = tomlrs::decode_with("[app]\nheat = 1\ncusp = 2\n", &options).unwrap();
    let faults = vec![
        fault(ErrorKind::InvalidValue, "workers"),
        fault(ErrorKind::UnknownKey, "cusp"),
        fault(ErrorKind::WrongType, "heat"),
        fault(ErrorKind::WrongType, "heat"),
        fault(ErrorKind::MissingKey, "lid"),
    ];
    let schema = value_of(&json!({"properties": {"heat": {}, "cups": {}}}));
    let errors = list_faults(tree.root(), faults, Some(&schema));
    let places: Vec<_> = errors.iter().map(|it| format!("{} {:?}", it.path(), it.line())).collect();
    assert_eq!(
        places,
        ["app.lid Some(1)", "app.heat Some(2)", "app.cusp Some(3)", "app.workers None"]
    );
    assert_eq!((errors[2].column(), errors[2].hint()), (Some(1), Some("did you mean `cups`?")));
}

#[test]
fn only_the_first_hundred_faults_are_listed() {
    let text: String = (0..150).map(|index| format!("k{index} = 1\n")).collect();
    let keys = unknown_keys(&text, &json!({"properties": {}}));
    assert_eq!((keys.len(), keys[99].as_str()), (100, "k99"));
}
