/// <reference lib="esnext.disposable" preserve="true" />

import { onlyKnown, pathLiteral, sendPath, toSettings, toSource } from "./arguments.js";
import { Copy, excerptOf } from "./copy.js";
import {
  type Extra,
  type Operation,
  prepareBase,
  preparePlace,
  recordCopy,
  recordEdit,
  recordPut,
} from "./edits.js";
import { readText, readValue } from "./engine.js";
import { TomlError } from "./error.js";
import { FileHistory } from "./file-history.js";
import { readFile, withFile } from "./files.js";
import { type Literal, toLiteral } from "./literal.js";
import { keepName } from "./names.js";
import { Purpose, pack } from "./pack.js";
import { Resident } from "./resident.js";
import { typeName } from "./type-name.js";
import type {
  DocumentOptions,
  Node,
  Path,
  Place,
  RemoveOptions,
  SaveOptions,
  SyntaxNode,
  Text,
  TomlTable,
  TomlValue,
  UpdateOptions,
} from "./types.js";

/** A file's name, or a `file:` URL. */
export type FileName = string | { readonly href: string };

/**
 * TOML text that can be edited without losing a comment. It prints back byte for byte.
 *
 * An edit that fails throws a `TomlError` and changes nothing. There is nothing to free.
 */
export class Document {
  readonly #resident: Resident;
  #history: FileHistory;

  static {
    keepName(Document, "Document");
    // Where `Symbol.dispose` is missing, compilers of `using` look for this symbol.
    const { prototype } = Document;
    Object.defineProperty(prototype, Symbol.for("Symbol.dispose"), {
      value: prototype[Symbol.dispose],
      writable: true,
      configurable: true,
    });
  }

  /** Parses `text`. Without it, the document starts empty. */
  constructor(text: Text = "", options?: DocumentOptions) {
    this.#resident = new Resident(toSource(text), toSettings(options));
    this.#history = new FileHistory(this.#resident.source);
  }

  /** Reads and parses a file. Not in browsers. */
  static load(file: FileName, options?: DocumentOptions): Document {
    const [bytes, name] = withFile("read", file, (name) => [readFile(name), name] as const);
    try {
      return new Document(bytes, options);
    } catch (error) {
      throw error instanceof TomlError ? error.inFile(name) : error;
    }
  }

  /** Writes the text to a file, of which nothing else changes. Not in browsers. */
  save(file: FileName): void;
  save(file: FileName, options: SaveOptions | undefined): void;
  save(file: FileName, options?: SaveOptions): void {
    const known = onlyKnown(options, ["ifUnchanged", "inPlace"]);
    this.#history.save(file, this.toString(), known);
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
  setIn(path: Path, value: unknown): void;
  /** The same, and puts the entry before or after another key of its table. */
  setIn(path: Path, value: unknown, place: Place | undefined): void;
  setIn(path: Path, value: unknown, place?: Place): void {
    this.#put(path, value, (wasm, handle) => wasm.document_set(handle), preparePlace(place));
  }

  /** Removes the entry at `path` with its comments. */
  removeIn(path: Path, options?: RemoveOptions): void {
    const keepComments = Number(Boolean(options?.keepComments));
    this.#edit(path, toLiteral(null), (wasm, handle) => wasm.document_remove(handle, keepComments));
  }

  /** Adds `value` to the end of the array at `path`. */
  appendIn(path: Path, value: unknown): void {
    this.#put(path, value, (wasm, handle) => wasm.document_append(handle));
  }

  /** Inserts `value` into an array, at the index in which `path` ends. */
  insertIn(path: Path, value: unknown): void {
    this.#put(path, value, (wasm, handle) => wasm.document_insert(handle));
  }

  /** Gives the entry at `path` another key, in its place. */
  renameIn(path: Path, key: string): void {
    this.#edit(path, toLiteral(expectString("a key", key)), (wasm, handle) =>
      wasm.document_rename(handle),
    );
  }

  /** Gives an entry another path, with its comments. An element's ends in its new index. */
  moveIn(path: Path, newPath: Path, place?: Place): void {
    const move: Operation = (wasm, handle) => wasm.document_move(handle);
    this.#edit(path, pathLiteral(newPath), move, preparePlace(place));
  }

  /** Sorts the keys of a table or the elements of an array. `compare` gets two of those. */
  sortIn<T = TomlValue>(path: Path, compare?: (a: T, b: T) => number): void {
    const order =
      compare === undefined ? null : sortedIndexes(this.#children(path) as T[], compare);
    this.#edit(path, toLiteral(order), (wasm, handle) => wasm.document_sort(handle));
  }

  /** The value at `path` with its comments and spelling, for `setIn`, `appendIn` or `insertIn`. */
  copyOf(path: Path): Copy {
    const literal = pathLiteral(path);
    const excerpt = this.#resident.use((wasm, handle) => {
      sendPath(wasm, literal);
      return readText(wasm.document_excerpt(handle));
    });
    return new Copy(excerpt, this.getIn(path));
  }

  /** Changes the text as little as possible, so that it decodes to `value`. */
  update(value: unknown): void;
  /** Changes only the table `at`, or only what differs between `base` and `value`. */
  update(value: unknown, options: UpdateOptions | undefined): void;
  update(value: unknown, options?: UpdateOptions): void {
    const { base, at = [] } = onlyKnown(options, ["base", "at"]);
    const extra = prepareBase(base, this.#resident.settings.numbersAsFloat);
    this.#put(at, value, (wasm, handle) => wasm.document_update(handle), extra);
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
    this.#history = new FileHistory("");
  }

  #read(path: Path, operation: Operation, bigIntegers = false): unknown {
    const literal = pathLiteral(path);
    return this.#resident.use((wasm, handle) => {
      sendPath(wasm, literal);
      return readValue(operation(wasm, handle), "", bigIntegers);
    });
  }

  /** The elements of an array, or the keys of a table. */
  #children(path: Path): unknown[] {
    const value = this.getIn(path);
    if (Array.isArray(value)) return value;
    return this.#read(path, (wasm, handle) => wasm.document_keys(handle)) as string[];
  }

  /** An edit with the user's data. A whole document counts as a copy of its root. */
  #put(path: Path, value: unknown, operation: Operation, extra?: Extra): void {
    const excerpt = excerptOf(value instanceof Document ? value.copyOf([]) : value);
    const literal = pathLiteral(path);
    if (excerpt !== undefined) {
      this.#resident.edit(
        recordCopy(literal, excerpt, operation, extra),
        excerpt.length + (extra?.size ?? 0),
      );
      return;
    }
    const packed = pack(value, this.#resident.settings.numbersAsFloat, Purpose.Edit);
    this.#resident.edit(
      recordPut(literal, packed, operation, extra),
      literal.length + packed.text.length + packed.words.length + (extra?.size ?? 0),
    );
  }

  /** An edit with some other argument. */
  #edit(path: Path, argument: Literal, operation: Operation, extra?: Extra): void {
    const literal = pathLiteral(path);
    this.#resident.edit(
      recordEdit(literal, argument, operation, extra),
      literal.length + argument.length,
    );
  }
}

function sortedIndexes<T>(children: T[], compare: (a: T, b: T) => number): number[] {
  return [...children.keys()].sort((a, b) => compare(children[a], children[b]));
}

function expectString(what: string, value: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${what} is a string, not ${typeName(value)}`);
}

function toComment(comment: string | null): Literal {
  return toLiteral(
    comment === null || comment === undefined ? null : expectString("a comment", comment),
  );
}

/** Parses TOML into a `Document`, which keeps every comment and space. */
export function parseDocument(text: Text, options?: DocumentOptions): Document {
  return new Document(toSource(text), options);
}
