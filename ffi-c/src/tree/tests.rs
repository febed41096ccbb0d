//! The storage's pointers, in tests that are small enough for Miri: `cargo +nightly miri test -p tomlrs-c`.

use tomlrs::Item;

use super::*;

fn sample() -> String {
    let wide: String = (0..40).map(|n| format!("key{n}={n}\n")).collect();
    // The escapes outgrow the arena's first block.
    let escaped = "tab\\t".repeat(200);
    format!(
        "''=''\n\"a\\tb\".c.'d' = \"é\"\nlist=[[],{{}},'x',1.5,{{k=true}},07:30:00]\n\
         long=\"{escaped}\"\n[[rows]]\n[[rows]]\nlines='''\r\na\r\nb'''\n[wide]\n{wide}last='z'"
    )
}

fn assert_same(value: &Value, item: Item<'_>) {
    assert_eq!((value.data(), value.children().len()), (item.data(), item.len()));
    for (child, item) in value.children().iter().zip(item.children()) {
        assert_eq!(child.key().unwrap_or_default(), item.key());
        assert_same(child, item);
    }
}

#[test]
fn a_tree_may_move_and_be_shared_and_outlives_its_text() {
    let tree = Tree::new(sample().as_bytes(), tomlrs::DecodeOptions::new()).unwrap();
    let (moved, text) = (Box::new(tree), sample());
    let expected = tomlrs::decode(&text).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                let root = tomlrs_root(Some(&moved)).unwrap();
                assert_same(root, expected.root());
                let last = root.children().last().and_then(|wide| wide.children().last());
                let status = tomlrs_tree_position(Some(&moved), last, None, None);
                assert!(matches!(status, Status::TOMLRS_OK));
            });
        }
    });
    assert!(moved.storage.root().to_core().unwrap() == expected.to_value());
    std::thread::spawn(move || tomlrs_tree_free(Some(moved))).join().unwrap();
}
