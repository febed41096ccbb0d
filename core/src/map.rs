//! [`Table`] under the name that the `toml` crate has for it, and its entries.

#[doc(no_inline)]
pub use crate::table::{IntoIter, Iter, IterMut};
pub use crate::value::entry::{Entry, OccupiedEntry, VacantEntry};
use crate::{Table, Value};

/// `Map<String, Value>` is [`Table`]. There is no map of other types.
pub type Map<K = String, V = Value> = <(K, V) as Entries>::Table;

/// Lets [`Map`] have parameters: an alias must use them.
#[doc(hidden)]
pub trait Entries {
    type Table;
}

impl Entries for (String, Value) {
    type Table = Table;
}
