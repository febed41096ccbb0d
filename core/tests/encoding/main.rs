//! Writing: owned values, the encoder, and the hosts' ways into it.

mod buffer;
mod builder;
mod cases;
mod round_trip;
mod value;
