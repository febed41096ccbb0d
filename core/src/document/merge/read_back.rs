//! Where what a type reads from a saved text is not the value that was saved.

use std::collections::HashSet;

use super::compare::Equality;
use crate::hash::Seeded;
use crate::{Path, Segment, Value};

#[derive(Default)]
pub(super) struct Mismatches {
    pub count: usize,
    /// The path of the first.
    pub first: Path,
    /// Every key on the path of one.
    pub keys: HashSet<String, Seeded>,
}

enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

impl Mismatches {
    pub fn between(read: &Value, value: &Value, equality: Equality) -> Self {
        let mut mismatches = Self::default();
        mismatches.find(read, value, equality, &mut Vec::new());
        mismatches
    }

    fn find<'a>(
        &mut self,
        read: &'a Value,
        value: &'a Value,
        equality: Equality,
        path: &mut Vec<Step<'a>>,
    ) {
        if equality.same(read, value) {
            return;
        }
        match (read.plain(), value.plain()) {
            (Value::Table(read), Value::Table(table)) => {
                let extra = read.iter().filter(|(key, _)| !table.contains_key(key));
                for (key, one) in table.iter().chain(extra) {
                    path.push(Step::Key(key));
                    match read.get(key).zip(table.get(key)) {
                        Some((read, value)) => self.find(read, value, equality, path),
                        None if equality.is_absent(one) => {}
                        None => self.note(path),
                    }
                    path.pop();
                }
            }
            (Value::Array(read), Value::Array(elements)) if read.len() == elements.len() => {
                if !is_reordered(read, elements, equality) {
                    for (index, (read, element)) in read.iter().zip(elements).enumerate() {
                        path.push(Step::Index(index));
                        self.find(read, element, equality, path);
                        path.pop();
                    }
                }
            }
            _ => self.note(path),
        }
    }

    fn note(&mut self, path: &[Step<'_>]) {
        for step in path {
            let segment = match *step {
                Step::Key(key) => {
                    self.keys.insert(key.to_owned());
                    Segment::from(key)
                }
                Step::Index(index) => Segment::Index(index),
            };
            if self.count == 0 {
                self.first.push(segment);
            }
        }
        self.count += 1;
    }
}

/// A set has an order of its own, which no text can change.
fn is_reordered(read: &[Value], elements: &[Value], equality: Equality) -> bool {
    let prints = |values: &[Value]| values.iter().map(|it| equality.fingerprint(it)).collect();
    let (mut read, mut elements): (Vec<_>, Vec<_>) = (prints(read), prints(elements));
    let has_other_order = read != elements;
    read.sort_unstable();
    elements.sort_unstable();
    has_other_order && read == elements
}
