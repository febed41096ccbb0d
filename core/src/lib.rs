//! Decode, encode and edit TOML without losing a comment.
