//! `add_missing_keys` with a document as the template, or with described settings.

use tomlrs::{Document, EncodeOptions, Style, Value};

fn upgraded(text: &str, template: &Value) -> String {
    let options = EncodeOptions::new().add_missing_keys(true).skip_nulls(true);
    let upgrade =
        |text| tomlrs::merge_with(text, template, template, &Default::default(), &options);
    let once = upgrade(text).unwrap();
    assert_eq!(upgrade(&once).unwrap(), once);
    once
}

const TEMPLATE: &str = "\
# The settings of the kettle.

# Shown in the title.
name = 'kettle'
mode = 0o644 # as for chmod

# Where to listen.
[server]
# Above 1023.
port = 8_080
# In seconds.
wait = 1e3
# backlog = 5
";

#[test]
fn a_document_brings_its_comments_and_spelling() {
    let template = TEMPLATE.parse::<Document>().unwrap().copy_of("").unwrap();
    assert_eq!(upgraded("", &template), TEMPLATE);
    assert_eq!(
        upgraded("name = 'mine' # ours\n\n[server]\nwait = 5.0\n", &template),
        "name = 'mine' # ours\nmode = 0o644 # as for chmod\n\n[server]\n# Above 1023.\nport = 8_080\nwait = 5.0\n"
    );
}

#[test]
fn an_empty_document_takes_all_the_text_of_a_root() {
    let sections = "# Kettle.\n\n[ a . b ]\nx = 1\n\n\n# --- Lids ---\n\n  [[c]] # one\n\n# Fin.\n";
    for text in [TEMPLATE, sections, "#:schema x.json\na = 1\n\nb = 2\n", "# Nothing yet.\n"] {
        for source in [text.to_owned(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
            let mut document = Document::new();
            document.set_in("", source.parse::<Document>().unwrap().copy_of("").unwrap()).unwrap();
            assert_eq!(document.to_string(), text);
        }
    }
}

#[test]
fn new_keys_of_a_document_bring_their_comments_in_any_update() {
    let template = TEMPLATE.parse::<Document>().unwrap().copy_of("").unwrap();
    assert_eq!(
        tomlrs::update("name = 'kettle'\n\n[server]\nwait = 1e3\n", &template).unwrap(),
        "name = 'kettle'\nmode = 0o644 # as for chmod\n\n[server]\n# Above 1023.\nport = 8_080\nwait = 1e3\n"
    );
    assert_eq!(tomlrs::update("", &template).unwrap(), TEMPLATE);
}

#[test]
fn a_deep_merge_of_documents_brings_comments() {
    let local = "[a]\nx = 0x2 # theirs\ny = 0x3 # new\n".parse::<Document>().unwrap();
    let merged = tomlrs::merge(
        "[a]\nx = 1 # ours\n",
        Value::from(tomlrs::Table::new()),
        local.copy_of("").unwrap(),
    );
    assert_eq!(merged.unwrap(), "[a]\nx = 2 # ours\ny = 0x3 # new\n");
}

#[test]
fn a_described_null_is_written_commented_out_once() {
    let described = |value: Value, text: &str| value.styled(Style::new().comment(text));
    let template = Value::from_iter([
        ("proxy", described(Value::Null, "Send requests here.")),
        ("retries", described(3.into(), "How often.")),
    ]);
    let text = "# Send requests here.\n# proxy =\n\n# How often.\nretries = 3\n";
    assert_eq!(upgraded("", &template), text);
    assert_eq!(upgraded("proxy = 'p'\nretries = 1\n", &template), "proxy = 'p'\nretries = 1\n");
    let commented_out = upgraded(&text.replace("retries = 3", "# retries = 5"), &template);
    assert_eq!(commented_out.matches("How often.").count(), 1, "{commented_out}");

    let mut value = template.clone();
    value["proxy"] = described("p".into(), "Send requests here.");
    let options = EncodeOptions::new().skip_nulls(true);
    let set = tomlrs::merge_with(text, &template, value, &Default::default(), &options).unwrap();
    assert_eq!(set, text.replace("# proxy =", "proxy = \"p\""));
}
