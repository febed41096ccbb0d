//! The hosts' constants are what the boundary's tables give. `TOMLRS_BLESS=1` writes them anew.

use std::path::Path;

use tomlrs::host::boundary::{ALL, DECODING, EDITING, HEADER, SAVE_PROGRESS};
use tomlrs::{ErrorKind, SyntaxKind};

const NOTICE: &str =
    "// Generated from core/src/host/boundary: TOMLRS_BLESS=1 cargo test --test boundary";

const KOTLIN: &str = "bindings-jvm/tomlrs/src/commonMain/kotlin/tomlrs";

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
    let decoding = DECODING.list().count();
    let kinds = lines(ErrorKind::ALL, |_, kind| format!("  \"{kind}\","));
    let parts = [
        format!("{NOTICE}\n"),
        enumeration("Operation", &operations),
        format!("/** @internal */\nexport const DECODING_OPERATIONS = {decoding};\n"),
        enumeration("Header", &[&HEADER[..], &["Size"]].concat()),
        enumeration("Progress", &SAVE_PROGRESS),
        format!("export const ERROR_KINDS = [\n{kinds}] as const;\n"),
    ];
    assert_generated("bindings-wasm/src/operations.ts", &parts.join("\n"));
}

#[test]
fn kotlin_lists_the_kinds_in_the_order_of_the_core() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(KOTLIN);
    let constants = |file: &str, class: &str| -> Vec<String> {
        let source = std::fs::read_to_string(folder.join(file)).unwrap();
        let body = source.split_once(&format!("enum class {class} {{")).unwrap().1;
        let lines = body.lines().map(str::trim).take_while(|line| *line != ";");
        let names = lines.filter(|line| !line.contains(' ')).filter_map(|it| it.strip_suffix(','));
        names.map(|name| name.to_lowercase().replace('_', "-")).collect()
    };
    let errors: Vec<_> = ErrorKind::ALL.iter().map(|kind| kind.as_str()).collect();
    assert_eq!(constants("ErrorKind.kt", "ErrorKind"), errors);
    let nodes: Vec<_> = SyntaxKind::ALL.iter().map(|kind| kind.as_str()).collect();
    assert_eq!(constants("Kinds.kt", "SyntaxKind"), nodes);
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
    assert_generated(&format!("{KOTLIN}/boundary/Operation.kt"), &parts.join("\n"));
}
