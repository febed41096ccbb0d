//! A validator's faults, placed in the text.

use super::schema::Schemas;
use crate::check::MOST_ERRORS;
use crate::wording::{quote, suggestion};
use crate::{Data, Error, ErrorKind, Item, Path, Segment, Value};

/// The fault that the key at `path` is none of the `known` ones, for [`list_faults`].
pub fn unknown_key(path: Path, known: &[&str]) -> Error {
    let key = match path.segments().last() {
        Some(Segment::Key(key)) => key,
        _ => "",
    };
    let error = Error::new(ErrorKind::UnknownKey, format!("unknown key {}", quote(key)));
    let hint = suggestion(key, known);
    hint.into_iter().fold(error.with_path(path), Error::with_hint)
}

/// Places `faults`, whose paths start at `root`, and gives the first 100 in the order of the text.
/// With a schema, the keys that it does not read are among them.
///
/// A missing key is placed at its table, whether or not its path ends in the key. Any other fault
/// whose path the text lacks is about a default, or a value from elsewhere. It gets no position, and
/// comes last.
pub fn list_faults(root: Item<'_>, faults: Vec<Error>, json_schema: Option<&Value>) -> Vec<Error> {
    let mut first = FirstFaults { root, faults: Vec::new() };
    if let Some(schema) = json_schema {
        first.add_unknown_keys(root, &Schemas::of_root(schema, root), &mut Vec::new());
    }
    faults.into_iter().for_each(|fault| first.add(fault));
    let prefix = root.path();
    let placed = first.faults.into_iter().map(|(_, fault)| {
        let path = prefix.clone().join(fault.path().segments());
        let placed = match item_of(root, &fault) {
            Some(item) if fault.kind() == ErrorKind::UnknownKey => item.place_at_key(fault),
            Some(item) => item.place_at_value(fault),
            None => fault,
        };
        placed.with_path(path)
    });
    placed.collect()
}

fn item_of<'a>(root: Item<'a>, fault: &Error) -> Option<Item<'a>> {
    match root.descend(fault.path().segments()) {
        Ok(item) => Some(item),
        Err((table, _)) => (fault.kind() == ErrorKind::MissingKey).then_some(table),
    }
}

/// Placing a fault reads the whole text, so that waits until it is known which ones are listed.
struct FirstFaults<'a> {
    root: Item<'a>,
    /// In the order of their offsets.
    faults: Vec<(usize, Error)>,
}

impl FirstFaults<'_> {
    fn add(&mut self, fault: Error) {
        let is_unknown_key = fault.kind() == ErrorKind::UnknownKey;
        let offset = match item_of(self.root, &fault) {
            Some(item) if is_unknown_key => item.key_range().start,
            Some(item) => item.start(),
            None => usize::MAX,
        };
        let is_repeated = |(known_offset, known): &(usize, Error)| {
            (*known_offset, known.kind(), known.path()) == (offset, fault.kind(), fault.path())
                && (is_unknown_key || known.message() == fault.message())
        };
        if !self.faults.iter().any(is_repeated) {
            let place = self.faults.partition_point(|known| known.0 <= offset);
            self.faults.insert(place, (offset, fault));
            self.faults.truncate(MOST_ERRORS);
        }
    }

    fn add_unknown_keys(&mut self, item: Item<'_>, schemas: &Schemas<'_>, path: &mut Vec<Segment>) {
        if schemas.is_empty() || item.is_empty() {
            return;
        }
        let is_table = item.data() == Data::Table;
        let known = (is_table && schemas.is_record()).then(|| schemas.keys());
        for (index, child) in item.children().enumerate() {
            path.push(if is_table { child.key().into() } else { index.into() });
            match &known {
                Some(known) if !known.contains(&child.key()) => {
                    self.add(unknown_key(Path::new().join(path), known));
                }
                _ if child.is_empty() => {}
                _ if is_table => {
                    self.add_unknown_keys(child, &schemas.of_entry(child.key(), child), path);
                }
                _ => self.add_unknown_keys(child, &schemas.of_element(index, child), path),
            }
            path.pop();
        }
    }
}
