import type { TomlDate } from "./date.js";

/** What a TOML value decodes to. It is `null` only under `allowNull` or `allowEmptyValues`. */
export type TomlValue = string | number | bigint | boolean | TomlDate | TomlValue[] | TomlTable;

/** A table: an ordinary object. */
export type TomlTable = { [key: string]: TomlValue };

/** Keys and indexes, or a string in TOML key syntax such as `tool."a.b".jobs[2]`. */
export type Path = string | readonly (string | number)[];

/** TOML text, as a string or as UTF-8. */
export type Text = string | Uint8Array | ArrayBuffer;

/** A stretch of text. */
export interface Span {
  /** An index into the JavaScript string, fit for `slice`. */
  readonly start: number;
  readonly end: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** The line and the column of `end`. */
  readonly endLine: number;
  readonly endColumn: number;
}

/** How to read text. */
export interface ReadOptions {
  /** The version of TOML. Default: `"1.1"`. */
  version?: "1.0" | "1.1" | undefined;
  /** The longest path that a value may have. Default: 128; more than 512 counts as 512. */
  maxDepth?: number | undefined;
  /** `true` makes every integer a `bigint`. By default only those past 2^53 are. */
  integersAsBigInt?: boolean | "asNeeded" | undefined;
  /** Accept `null` and `nil` as values. */
  allowNull?: boolean | undefined;
  /** Accept `key =` with no value, as `null`. */
  allowEmptyValues?: boolean | undefined;
  /** Accept `\'` in literal strings. */
  allowEscapedQuotes?: boolean | undefined;
  /** Accept a table header given twice. */
  allowDuplicateTables?: boolean | undefined;
  /** `false` refuses a document with nothing in it. */
  allowEmptyDocument?: boolean | undefined;
  /** Accept integers past 64 signed bits, up to 128 bits. */
  bigIntegers?: boolean | undefined;
}

/** The options of `decode`. */
export interface DecodeOptions extends ReadOptions {
  /** Decode only the value at this path. */
  at?: Path | undefined;
  /** What to do with the keys `__proto__` and `constructor`. Default: `"keep"`, as own keys. */
  unsafeKeyBehaviour?: "keep" | "drop" | "throw" | undefined;
}

/** How to write values. */
export interface EncodeOptions {
  /** One level of indentation: spaces or tabs, or a number of spaces. Default: 4. */
  indent?: string | number | undefined;
  /** Indent sub-tables under their parents. */
  indentTables?: boolean | undefined;
  /** An array that would pass this column is broken into lines. Default: 80. */
  lineWidth?: number | undefined;
  /** Elements on each line of a broken array. Default: 1. */
  itemsPerLine?: number | undefined;
  sortKeys?: boolean | undefined;
  newline?: "\n" | "\r\n" | undefined;
  /** Leave out `null` instead of refusing it. */
  skipNulls?: boolean | undefined;
  /** Write `null`, which only a reader with `allowNull` accepts. */
  writeNulls?: boolean | undefined;
  /** Write strings that have line breaks as multi-line strings. */
  multilineStrings?: boolean | undefined;
  /** Where edits put a new key: `"last"`, the default, or `"fitted"` beside similar keys. */
  newKeys?: "last" | "fitted" | undefined;
  /** With a `base` or a `schema`, also write the unchanged keys that the text lacks. */
  addMissingKeys?: boolean | undefined;
  /** Write a `bigint` past 64 signed bits, up to 128 bits, which other readers may refuse. */
  bigIntegers?: boolean | undefined;
  /** Write `[ 1, 2 ]` in place of `[1, 2]`. */
  padArrays?: boolean | undefined;
  /** Line up the `=` of neighbouring entries. */
  alignEntries?: boolean | undefined;
  /** Line up the comments that end neighbouring lines. */
  alignComments?: boolean | undefined;
  /** `false` leaves out the line end of the last line. */
  finalNewline?: boolean | undefined;
  /** Who wins where the caller and the text have both changed a value. Default: `"overwrite"`. */
  onConflict?: "overwrite" | "keep" | "fail" | undefined;
  /** In an array of tables, the first of these keys that they have tells which row is which. */
  matchBy?: readonly string[] | undefined;
  /** Write every `number` as a float, so that only a `bigint` is an integer. */
  numbersAsFloat?: boolean | undefined;
  /** The longest path that a value may have. Default: 128; more than 512 counts as 512. */
  maxDepth?: number | undefined;
}

/** How to read a document, and how to write the values that are put into it. */
export interface DocumentOptions extends ReadOptions, EncodeOptions {}

/** What an update is confined to. */
export interface UpdateOptions {
  /** The data before your changes. Only what differs between it and the value is written. */
  base?: unknown;
  /** The table that the value and the base stand for. It is made if it is absent. */
  at?: Path | undefined;
}

/** The options of `Document.removeIn`. */
export interface RemoveOptions {
  /** Leave the comment lines above the entry in the text. */
  keepComments?: boolean | undefined;
  /** Also remove the tables and arrays that this leaves empty. */
  prune?: boolean | undefined;
}

/** The options of `Document.sortIn`. */
export interface SortOptions {
  /** No entry leaves its heading or its region. Default: `true` for keys, `false` for elements. */
  withinGroups?: boolean | undefined;
}

/** Where in its table an entry goes: beside one other key of that table. */
export type Place =
  | { before: string; after?: undefined }
  | { after: string; before?: undefined }
  | { before?: undefined; after?: undefined };

/** The options of `Document.save`. */
export interface SaveOptions {
  /** Refuse, with the kind `"changed"`, if another writer has changed the file meanwhile. */
  ifUnchanged?: boolean | undefined;
  /** The permissions of a new file, such as `0o600`. The umask does not apply. */
  mode?: number | undefined;
  /** Write into the file instead of replacing it, which keeps an ACL and extended attributes. */
  inPlace?: boolean | undefined;
}

/** How `updateFile` writes. */
export type WriteOptions = Pick<SaveOptions, "mode" | "inPlace">;

/** The type of a TOML value. */
export type Kind =
  | "null"
  | "boolean"
  | "integer"
  | "float"
  | "string"
  | "offset-date-time"
  | "local-date-time"
  | "local-date"
  | "local-time"
  | "array"
  | "table";

/** The syntax in which a value is written. `"plain"` is that of the types which have only one. */
export type Form =
  | "basic"
  | "literal"
  | "multiline-basic"
  | "multiline-literal"
  | "decimal"
  | "hex"
  | "octal"
  | "binary"
  | "inline"
  | "block"
  | "header"
  | "dotted"
  | "implicit"
  | "array-of-tables"
  | "plain";

/** The type of a syntax node. A `"section"` is a header with the lines under it. */
export type SyntaxKind =
  | "document"
  | "section"
  | "header"
  | "key-value"
  | "key"
  | "comment"
  | "array"
  | "inline-table"
  | "string"
  | "integer"
  | "float"
  | "boolean"
  | "datetime"
  | "null";

/** How an entry stands in a document's text. It is a snapshot: later edits do not change it. */
export interface Node {
  readonly kind: Kind;
  /** The value as it is written. */
  readonly raw: string;
  readonly style: Form;
  readonly commentAbove: string | null;
  readonly trailingComment: string | null;
  /** `null` for an element of an array and for the root. */
  readonly keySpan: Span | null;
  readonly valueSpan: Span;
}

/** One node of the syntax tree. */
export interface SyntaxNode {
  readonly kind: SyntaxKind;
  /** How many nodes enclose this one. */
  readonly depth: number;
  readonly span: Span;
  readonly path: (string | number)[];
  /** The text of `span`. */
  readonly text: string;
}

/** Text that takes the place of some whole lines. */
export interface TextEdit {
  /** An index into the text that the document was read from. */
  readonly start: number;
  /** It equals `start` where lines are only added. */
  readonly end: number;
  readonly text: string;
}
