// What both entries export.

export { decode, decode as parse, encode, encode as stringify, update } from "./codec.js";
export { type DateKind, TomlDate } from "./date.js";
export { Document, type FileName, parseDocument } from "./document.js";
export {
  type ErrorKind,
  TomlEncodeError,
  TomlError,
  type TomlErrorDetails,
  type TomlIssue,
} from "./error.js";
export type { SchemaOutput, StandardSchema } from "./schema.js";
export { type Style, type Styled, styled } from "./styled.js";
export type * from "./types.js";
