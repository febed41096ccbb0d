//! What the fuzz targets share.

pub mod choices;
pub mod errors;
pub mod oracle;
pub mod values;
