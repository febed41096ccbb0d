//! What the fuzz targets share.

pub mod choices;
pub mod errors;
pub mod layouts;
pub mod model;
pub mod oracle;
pub mod preserved;
pub mod story;
pub mod values;
