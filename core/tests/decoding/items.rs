//! Reading a tree without a type.

use tomlrs::{Item, Segment};

#[test]
fn an_item_is_indexed_iterated_and_asked_for_its_type() {
    let text: String = (0..100).map(|index| format!("k{index} = [{index}]\n")).collect();
    let tree = tomlrs::decode(&text).unwrap();
    for (index, entry) in tree.root().into_iter().enumerate() {
        assert_eq!(tree[entry.key()][0], index as i64);
        assert_eq!(entry[0], index as i64);
    }

    let tree = tomlrs::decode("a = [true, 1, 1.0, \"\\n\", 07:30:00, [], {}]").unwrap();
    let tests = [
        Item::is_bool,
        Item::is_integer,
        Item::is_float,
        Item::is_str,
        Item::is_datetime,
        Item::is_array,
        Item::is_table,
    ];
    for (index, item) in tree.get_in("a").unwrap().into_iter().enumerate() {
        assert_eq!(tests.map(|test| test(item)), std::array::from_fn(|at| at == index), "{item:?}");
    }
}

#[test]
#[should_panic = "`a` has no key `c`"]
fn indexing_names_a_missing_key() {
    let _ = tomlrs::decode("a.b = 1").unwrap().get_in("a").unwrap()["c"];
}

#[test]
fn indexing_sees_each_edit_of_a_document() {
    let mut document = tomlrs::parse_document("[a]\nb = 0\n").unwrap();
    for count in 1..20 {
        document.set_in("a.b", count).unwrap();
        assert_eq!(document.root()["a"]["b"], count);
    }
    document.remove_in("a.b").unwrap();
    assert_eq!(document.root()["a"].get("b"), None);
}

#[test]
fn a_list_of_keys_is_a_path() {
    let tree = tomlrs::decode("hosts.'a.example' = 443").unwrap();
    let keys = ["hosts", "a.example"];
    let owned = keys.map(String::from);
    for found in [
        tree.get_in(keys),
        tree.get_in(&keys[..]),
        tree.get_in(keys.to_vec()),
        tree.get_in(&owned[..]),
        tree.get_in([&owned[0], &owned[1]]),
        tree.get_in(keys.map(Segment::from)),
    ] {
        assert_eq!(found.unwrap().as_integer(), Some(443));
    }
    assert!(tree.get_in([]).unwrap().is_table());
}
