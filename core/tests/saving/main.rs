//! Saving: the three-way merge, the identity of array elements, and typed saves.

mod hosts;
mod properties;
mod real_files;
mod typed;
