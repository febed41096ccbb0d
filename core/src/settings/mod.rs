//! What an application's settings need in every host: all faults of a text against a type, the keys
//! that the type does not read, and its descriptions as comments.
//!
//! Only the host can run a type. It hands over its validator's faults, and the type's JSON Schema.

mod descriptions;
mod faults;
mod schema;

pub use descriptions::describe;
pub use faults::{list_faults, unknown_key};

/// A type's JSON Schema, as options carry it.
#[cfg(feature = "schemars")]
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct JsonSchema(pub std::sync::Arc<crate::Value>);

/// A value equals itself, even if it is `nan`.
#[cfg(feature = "schemars")]
impl Eq for JsonSchema {}
