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
    assert_eq!(upgraded("", &template).replace("\n\n", "\n"), TEMPLATE.replace("\n\n", "\n"));
    assert_eq!(
        upgraded("name = 'mine' # ours\n\n[server]\nwait = 5.0\n", &template),
        "name = 'mine' # ours\nmode = 0o644 # as for chmod\n\n[server]\n# Above 1023.\nport = 8_080\nwait = 5.0\n"
    );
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
