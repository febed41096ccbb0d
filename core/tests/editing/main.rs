//! Documents: their edits, and what they tell of their text.

mod cases;
mod comments;
mod gaps;
mod layouts;
mod moves;
mod properties;
mod reading;
mod splices;
mod styles;
mod views;
