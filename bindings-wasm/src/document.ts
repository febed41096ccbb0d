/// <reference lib="esnext.disposable" preserve="true" />

import { packPath, sendPath, toSettings, toSource } from "./arguments.js";
import { check, readText, readValue, sendValue, type Wasm } from "./engine.js";
import { readFile, writeAtomically } from "./files.js";
import { keepName } from "./names.js";
import { type Packed, pack, typeName } from "./pack.js";
import { type Edit, Resident } from "./resident.js";
import type {
  DocumentOptions,
  Node,
  Path,
  RemoveOptions,
  SyntaxNode,
  Text,
  TomlTable,
  TomlValue,
} from "./types.js";

/** A file's name, or a `file:` URL. */
export type FileName = string | { readonly href: string };

/** One of the module's functions on a document. It finds its path and value already sent. */
type Operation = (wasm: Wasm, handle: number) => number;

/**
 * TOML text that can be edited without losing a comment. It prints back byte for byte.
 *
 * An edit that fails throws a `TomlError` and changes nothing. There is nothing to free.
 */
export class Document {
  readonly #resident: Resident;

  static {
    keepName(Document, "Document");
  }

  /** Parses `text`. Without it, the document starts empty. */
  constructor(text: Text = "", options?: DocumentOptions) {
    this.#resident = new Resident(toSource(text), toSettings(options));
  }

  /** Reads and parses a file. Not in browsers. */
  static load(file: FileName, options?: DocumentOptions): Document {
    return new Document(readFile(file), options);
  }

  /** Replaces a file atomically, keeping its permissions and following a link. Not in browsers. */
  save(file: FileName): void {
    writeAtomically(file, this.toString());
  }

  toString(): string {
    return this.#resident.text();
  }

  /** The whole document as plain data. Changing that does not change the document. */
  data(): TomlTable {
    return this.getIn([]) as TomlTable;
  }

  toJSON(): TomlTable {
    return this.data();
  }

  /** The plain value at `path`. Throws if there is none. */
  getIn(path: Path): TomlValue {
    const { bigIntegers } = this.#resident.settings;
    return this.#read(path, (wasm, handle) => wasm.document_get(handle), bigIntegers) as TomlValue;
  }

  /** Whether there is a value at `path`. */
  hasIn(path: Path): boolean {
    return this.#read(path, (wasm, handle) => wasm.document_has(handle)) as boolean;
  }

  /** Replaces or adds the value at `path`, making the tables that lead to it. */
  setIn(path: Path, value: unknown): void {
    this.#edit(path, value, (wasm, handle) => wasm.document_set(handle));
  }

  /** Removes the entry at `path` with its comments. */
  removeIn(path: Path, options?: RemoveOptions): void {
    const keepComments = Number(Boolean(options?.keepComments));
    this.#edit(path, null, (wasm, handle) => wasm.document_remove(handle, keepComments));
  }

  /** Adds `value` to the end of the array at `path`. */
  appendIn(path: Path, value: unknown): void {
    this.#edit(path, value, (wasm, handle) => wasm.document_append(handle));
  }

  /** Inserts `value` into an array, at the index in which `path` ends. */
  insertIn(path: Path, value: unknown): void {
    this.#edit(path, value, (wasm, handle) => wasm.document_insert(handle));
  }

  /** Gives the entry at `path` another key, in its place. */
  renameIn(path: Path, key: string): void {
    this.#edit(path, expectString("a key", key), (wasm, handle) => wasm.document_rename(handle));
  }

  /** Changes the text as little as possible, so that it decodes to `value`. */
  update(value: unknown): void {
    this.#edit([], value, (wasm, handle) => wasm.document_update(handle));
  }

  /** The comment lines directly above the entry, without their `#`. */
  commentAbove(path: Path): string | null {
    return this.#read(path, (wasm, handle) => wasm.document_comment_above(handle)) as string | null;
  }

  /** The comment that ends the entry's line, without its `#`. */
  trailingComment(path: Path): string | null {
    return this.#read(path, (wasm, handle) => wasm.document_trailing_comment(handle)) as
      | string
      | null;
  }

  /** Sets the comment above the entry. `null` removes it. */
  setCommentAbove(path: Path, comment: string | null): void {
    this.#edit(path, toComment(comment), (wasm, handle) => wasm.document_set_comment_above(handle));
  }

  /** Sets the comment that ends the entry's line. `null` removes it. */
  setTrailingComment(path: Path, comment: string | null): void {
    this.#edit(path, toComment(comment), (wasm, handle) =>
      wasm.document_set_trailing_comment(handle),
    );
  }

  /** How the entry at `path` is written, and where. */
  node(path: Path): Node {
    return this.#read(path, (wasm, handle) => wasm.document_node(handle)) as Node;
  }

  /** Every node of the syntax tree in source order, parents first, comments included. */
  walk(): SyntaxNode[] {
    const text = this.toString();
    const nodes = this.#read([], (wasm, handle) => wasm.document_walk(handle)) as {
      -readonly [Field in keyof SyntaxNode]: SyntaxNode[Field];
    }[];
    for (const node of nodes) node.text = text.slice(node.span.start, node.span.end);
    return nodes;
  }

  /** The syntax tree as indented text. */
  dump(): string {
    return this.#resident.use((wasm, handle) => readText(wasm.document_dump(handle)));
  }

  /** Gives the memory back at once. Any later use of the document throws. */
  [Symbol.dispose](): void {
    this.#resident.dispose();
  }

  #read(path: Path, operation: Operation, bigIntegers = false): unknown {
    const packedPath = packPath(path);
    return this.#resident.use((wasm, handle) => {
      sendPath(wasm, packedPath);
      return readValue(operation(wasm, handle), "", bigIntegers);
    });
  }

  #edit(path: Path, value: unknown, operation: Operation): void {
    const packedPath = packPath(path);
    const packed = pack(value, this.#resident.settings.numbersAsFloat);
    this.#resident.edit(
      recordEdit(packedPath, packed, operation),
      packed.text.length + packed.words.length + packedPath.text.length,
    );
  }
}

/** Kept out of the class, so that the closure holds the packed copy and not the user's value. */
function recordEdit(path: Packed, value: Packed, operation: Operation): Edit {
  return (wasm, handle) => {
    sendPath(wasm, path);
    wasm.document_limit_depth(handle);
    sendValue(value);
    check(operation(wasm, handle));
  };
}

function expectString(what: string, value: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${what} is a string, not ${typeName(value)}`);
}

function toComment(comment: string | null): string | null {
  return comment === null || comment === undefined ? null : expectString("a comment", comment);
}

/** Parses TOML into a `Document`, which keeps every comment and space. */
export function parseDocument(text: Text, options?: DocumentOptions): Document {
  return new Document(toSource(text), options);
}
