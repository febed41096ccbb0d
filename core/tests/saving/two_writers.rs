//! Two writers change one array. The model knows which element is which, and the merge must find out.

use fastrand::Rng;
use tomlrs::{EncodeOptions, ErrorKind, OnConflict, Value};

use crate::rngs;

const MERGES: u64 = 900;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sort {
    Strings,
    Named,
    Numbered,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Element {
    id: i64,
    fields: [i64; 2],
}

impl Element {
    fn random(rng: &mut Rng, id: i64) -> Self {
        Self { id, fields: [rng.i64(0..4), rng.i64(0..4)] }
    }

    fn to_value(self, sort: Sort) -> Value {
        let [size, weight] = self.fields.map(Value::from);
        let name = Value::from(format!("part{}", self.id));
        match sort {
            Sort::Strings => name,
            Sort::Named => Value::from_iter([("name", name), ("size", size), ("weight", weight)]),
            Sort::Numbered => {
                Value::from_iter([("id", self.id.into()), ("size", size), ("weight", weight)])
            }
        }
    }
}

fn find(elements: &[Element], id: i64) -> Option<Element> {
    elements.iter().copied().find(|element| element.id == id)
}

#[derive(Debug)]
struct Side {
    elements: Vec<Element>,
    has_moved: bool,
}

impl Side {
    fn random(rng: &mut Rng, sort: Sort, base: &[Element], first_id: i64) -> Self {
        let (mut elements, mut has_moved) = (base.to_vec(), false);
        for id in first_id..first_id + rng.i64(1..=2) {
            let index = rng.usize(..elements.len());
            match rng.u8(..4) {
                0 => _ = elements.remove(index),
                1 if sort != Sort::Strings => elements[index].fields[rng.usize(..2)] = id,
                1 | 2 => elements.insert(rng.usize(..=elements.len()), Element::random(rng, id)),
                _ => {
                    let element = elements.remove(index);
                    elements.insert(rng.usize(..=elements.len()), element);
                    has_moved = true;
                }
            }
        }
        Self { elements, has_moved }
    }
}

#[derive(Debug)]
struct Merge {
    sort: Sort,
    base: Vec<Element>,
    ours: Side,
    theirs: Side,
}

impl Merge {
    fn random(rng: &mut Rng) -> Self {
        let sort = [Sort::Strings, Sort::Named, Sort::Numbered][rng.usize(..3)];
        let base: Vec<_> = (0..rng.i64(3..8)).map(|id| Element::random(rng, 10 + id)).collect();
        let [ours, theirs] = [100, 200].map(|first_id| Side::random(rng, sort, &base, first_id));
        Self { sort, base, ours, theirs }
    }

    fn file(&self, elements: &[Element]) -> Value {
        Value::from_iter([(
            "v",
            elements.iter().map(|it| it.to_value(self.sort)).collect::<Value>(),
        )])
    }

    fn run(&self, options: &EncodeOptions) -> Result<Vec<Value>, ErrorKind> {
        let text = tomlrs::encode(&self.file(&self.theirs.elements)).unwrap();
        let (base, value) = (self.file(&self.base), self.file(&self.ours.elements));
        let saved = tomlrs::merge_with(&text, base, value, &Default::default(), options);
        Ok(saved.map_err(|it| it.kind())?.parse::<Value>().unwrap()["v"]
            .as_array()
            .unwrap()
            .to_vec())
    }

    /// The elements with the work of both, where ours wins, and whether it has had to.
    fn expected(&self) -> (Vec<Element>, bool) {
        let (ours, theirs) = (&self.ours.elements, &self.theirs.elements);
        let added = ours.iter().chain(theirs).filter(|it| find(&self.base, it.id).is_none());
        let (mut merged, mut has_conflict): (Vec<_>, _) = (added.copied().collect(), false);
        for &old in &self.base {
            merged.extend(match (find(ours, old.id), find(theirs, old.id)) {
                (Some(ours), Some(theirs)) => {
                    let fields = [0, 1].map(|index| {
                        let [old, ours, theirs] = [old, ours, theirs].map(|it| it.fields[index]);
                        has_conflict |= ours != old && theirs != old;
                        if ours == old { theirs } else { ours }
                    });
                    Some(Element { fields, ..old })
                }
                (ours, theirs) => {
                    has_conflict |= ours.or(theirs).is_some_and(|it| it != old);
                    ours.filter(|&ours| ours != old)
                }
            });
        }
        (merged, has_conflict)
    }

    fn has_all_work(&self, saved: &[Value]) -> bool {
        let expected = self.expected().0;
        let place = |id: i64| {
            let value = find(&expected, id)?.to_value(self.sort);
            saved.iter().position(|element| *element == value)
        };
        let has_order_of = |side: &Side| {
            let is_in_both =
                |id| [&self.ours, &self.theirs].iter().all(|it| find(&it.elements, id).is_some());
            side.elements.iter().filter(|it| is_in_both(it.id)).map(|it| place(it.id)).is_sorted()
        };
        saved.len() == expected.len()
            && expected.iter().all(|element| place(element.id).is_some())
            && (self.theirs.has_moved || has_order_of(&self.ours))
            && (self.ours.has_moved || has_order_of(&self.theirs))
    }

    /// Whether a side has replaced a row by one that differs only in its name or number.
    fn has_seeming_rename(&self) -> bool {
        let seems_renamed = |side: &Side| {
            let mut added = side.elements.iter().filter(|it| find(&self.base, it.id).is_none());
            let is_gone = |old: &&Element| find(&side.elements, old.id).is_none();
            added.any(|new| self.base.iter().filter(is_gone).any(|old| old.fields == new.fields))
        };
        self.sort != Sort::Strings && (seems_renamed(&self.ours) || seems_renamed(&self.theirs))
    }
}

fn merges() -> impl Iterator<Item = Merge> {
    rngs(MERGES).map(|mut rng| Merge::random(&mut rng))
}

#[test]
fn work_is_lost_only_where_a_replaced_row_looks_renamed() {
    let mut losses = 0;
    for merge in merges() {
        let saved = merge.run(&EncodeOptions::new()).unwrap();
        if !merge.has_all_work(&saved) {
            assert!(merge.has_seeming_rename(), "{merge:?}\n{}", Value::from(saved));
            losses += 1;
        }
    }
    println!("{losses} losses in {} merges", merges().count());
    assert!(losses * 300 <= merges().count());
}

#[test]
fn no_work_is_lost_with_match_by() {
    for merge in merges() {
        let saved = merge.run(&EncodeOptions::new().match_by(["name", "id"])).unwrap();
        assert!(merge.has_all_work(&saved), "{merge:?}\n{}", Value::from(saved));
    }
}

#[test]
fn a_merge_that_may_fail_loses_nothing_and_seldom_fails() {
    let mut refusals = 0;
    for merge in merges() {
        match merge.run(&EncodeOptions::new().on_conflict(OnConflict::Fail)) {
            Ok(saved) => {
                let is_whole = merge.has_all_work(&saved) && !merge.expected().1;
                assert!(is_whole, "{merge:?}\n{}", Value::from(saved));
            }
            Err(kind) => {
                assert_eq!(kind, ErrorKind::Conflict);
                refusals += 1;
            }
        }
    }
    println!("{refusals} refusals in {} merges", merges().count());
    assert!(refusals * 5 <= merges().count());
}
