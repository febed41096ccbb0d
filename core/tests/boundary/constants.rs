//! The hosts' constants are what the boundary's tables give. `TOMLRS_BLESS=1` writes them anew.

use std::path::Path;

use tomlrs::ErrorKind;
use tomlrs::host::boundary::{ALL, EDITING, HEADER, SAVE_PROGRESS};

const NOTICE: &str =
    "// Generated from core/src/host/boundary: TOMLRS_BLESS=1 cargo test --test boundary";

fn assert_generated(file: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
    if std::env::var_os("TOMLRS_BLESS").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    let found = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(found == expected, "{file} is stale; run this test with TOMLRS_BLESS=1");
}

fn lines<T>(items: impl IntoIterator<Item = T>, line: impl Fn(usize, T) -> String) -> String {
    items.into_iter().enumerate().map(|(index, item)| line(index, item) + "\n").collect()
}

#[test]
fn typescript_has_the_constants_of_the_core() {
    let enumeration = |name: &str, members: &[&str]| {
        let members = lines(members, |index, member| format!("  {member} = {index},"));
        format!("/** @internal */\nexport enum {name} {{\n{members}}}\n")
    };
    let operations: Vec<_> = EDITING.list().map(|(name, _)| name).collect();
    let kinds = lines(ErrorKind::ALL, |_, kind| format!("  \"{kind}\","));
    let parts = [
        format!("{NOTICE}\n"),
        enumeration("Operation", &operations),
        enumeration("Header", &[&HEADER[..], &["Size"]].concat()),
        enumeration("Progress", &SAVE_PROGRESS),
        format!("export const ERROR_KINDS = [\n{kinds}] as const;\n"),
    ];
    assert_generated("bindings-wasm/src/operations.ts", &parts.join("\n"));
}

#[test]
fn kotlin_has_the_constants_of_the_core() {
    let constant = |name: &str| {
        let words =
            name.chars().flat_map(|it| it.is_uppercase().then_some('_').into_iter().chain([it]));
        words.skip(1).collect::<String>().to_uppercase()
    };
    let object = |name: &str, members: &[&str]| {
        let member = |index, name: &&str| format!("    const val {} = {index}", constant(name));
        format!("internal object {name} {{\n{}}}\n", lines(members, member))
    };
    let operations = lines(ALL.list(), |_, (name, gives_handle)| {
        format!("    {}{},", constant(name), if gives_handle { "(givesHandle = true)" } else { "" })
    });
    let class = "internal enum class Operation(val givesHandle: Boolean = false)";
    let parts = [
        format!("{NOTICE}\n\npackage tomlrs\n"),
        format!("{class} {{\n{operations}}}\n"),
        object("Header", &[&HEADER[..], &["Size"]].concat()),
        object("Progress", &SAVE_PROGRESS),
    ];
    let file = "bindings-jvm/tomlrs/src/commonMain/kotlin/tomlrs/boundary/Operation.kt";
    assert_generated(file, &parts.join("\n"));
}
