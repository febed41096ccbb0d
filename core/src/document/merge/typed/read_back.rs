//! Where what a type reads from a saved text is not the value that was saved.

use std::collections::HashSet;

use super::super::compare::Equality;
use crate::Value;
use crate::hash::Seeded;

#[derive(Default)]
pub(super) struct Mismatches {
    pub count: usize,
    /// Every key on the path of one.
    pub keys: HashSet<String, Seeded>,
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
        path: &mut Vec<&'a str>,
    ) {
        if equality.same(read, value) {
            return;
        }
        match (read.plain(), value.plain()) {
            (Value::Table(read), Value::Table(table)) => {
                let extra = read.iter().filter(|(key, _)| !table.contains_key(key));
                for (key, one) in table.iter().chain(extra) {
                    path.push(key);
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
                    for (read, element) in read.iter().zip(elements) {
                        self.find(read, element, equality, path);
                    }
                }
            }
            _ => self.note(path),
        }
    }

    fn note(&mut self, path: &[&str]) {
        self.keys.extend(path.iter().map(|&key| key.to_owned()));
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
