//! The boundary that JavaScript and Kotlin share.

mod calls;
mod constants;
