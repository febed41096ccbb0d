// What the default entry and the slim one export.

export type { CheckOptions } from "./check.js";
export { check } from "./check.js";
export { decode, encode, parse, stringify, update } from "./codec.js";
export type { Copy } from "./copy.js";
export { type DateKind, TomlDate } from "./date.js";
export { decodeValue } from "./decode-value.js";
export { Document, type FileName, parseDocument } from "./document.js";
export {
  type ErrorKind,
  TomlEncodeError,
  TomlError,
  type TomlErrorDetails,
  type TomlIssue,
} from "./error.js";
export { format } from "./format.js";
export type * from "./peer-types.js";
export { type Raw, raw } from "./raw.js";
export type { SchemaOutput, StandardSchema } from "./schema.js";
export { type Style, type Styled, styled } from "./styled.js";
export { parseSyntax, type SyntaxTree } from "./syntax.js";
export type { SyntaxElement, SyntaxElementKind } from "./syntax-element.js";
export type * from "./types.js";
export type { TypedUpdateOptions } from "./update.js";
export { updateFile } from "./update-file.js";
