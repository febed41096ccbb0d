// What every entry exports: all that a program needs to read TOML.

export { decode, parse } from "./codec.js";
export { type DateKind, TomlDate } from "./date.js";
export { type ErrorKind, TomlError, type TomlErrorDetails, type TomlIssue } from "./error.js";
export type * from "./peer-types.js";
export type { SchemaOutput, StandardSchema } from "./schema.js";
export type * from "./types.js";
