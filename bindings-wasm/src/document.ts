/// <reference lib="esnext.disposable" preserve="true" />

import {
  expectString,
  forOwnOutput,
  onlyKnown,
  toPath,
  toSettings,
  toSource,
} from "./arguments.js";
import { Copy, EXACT_DATA, EXCERPT } from "./copy.js";
import { TomlError } from "./error.js";
import { FileHistory } from "./file-history.js";
import { aboutFile, readFile, withFile } from "./files.js";
import { keepName } from "./names.js";
import { Operation } from "./operations.js";
import { Purpose, pack } from "./pack.js";
import { readText, readTextIfAny, readValue } from "./reply.js";
import { Resident } from "./resident.js";
import { SyntaxTree } from "./syntax.js";
import type {
  DocumentOptions,
  Node,
  Path,
  Place,
  RemoveOptions,
  SaveOptions,
  SortOptions,
  SyntaxNode,
  Text,
  TextEdit,
  TomlTable,
  TomlValue,
  UpdateOptions,
} from "./types.js";
import { type Packed, packNamed } from "./value-buffer.js";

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
    return aboutFile(name, () => new Document(bytes, options));
  }

  /** Writes the text to a file, of which nothing else changes. Not in browsers. */
  save(file: FileName): void;
  save(file: FileName, options: SaveOptions | undefined): void;
  save(file: FileName, options?: SaveOptions): void {
    const known = onlyKnown(options, ["ifUnchanged", "inPlace", "mode"]);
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
    const { integersAsBigInt } = this.#resident.settings;
    return this.#read(Operation.Get, path, () => readValue("", integersAsBigInt) as TomlValue);
  }

  /** Whether there is a value at `path`. */
  hasIn(path: Path): boolean {
    return this.#read(Operation.Has, path, Boolean);
  }

  /** Replaces or adds the value at `path`, making the tables that lead to it. */
  setIn(path: Path, value: unknown): void;
  /** The same, and puts the entry before or after another key of its table. */
  setIn(path: Path, value: unknown, place: Place | undefined): void;
  setIn(path: Path, value: unknown, place?: Place): void {
    this.#put(Operation.Set, path, value, toPlace(place));
  }

  /** Removes the entry at `path` with its comments. */
  removeIn(path: Path, options?: RemoveOptions): void {
    this.#edit(Operation.Remove, path, {
      keepComments: Boolean(options?.keepComments),
      prune: Boolean(options?.prune),
    });
  }

  /** Adds `value` to the end of the array at `path`. */
  appendIn(path: Path, value: unknown): void {
    this.#put(Operation.Append, path, value);
  }

  /** Adds `value` to the array at `path`, in its sorted place if it has one. Makes a missing array. */
  addIn(path: Path, value: unknown): void {
    this.#put(Operation.Add, path, value);
  }

  /** Inserts `value` into an array, at the index in which `path` ends. */
  insertIn(path: Path, value: unknown): void {
    this.#put(Operation.Insert, path, value);
  }

  /** Gives the entry at `path` another key, in its place. */
  renameIn(path: Path, key: string): void {
    this.#edit(Operation.Rename, path, { key: expectString("a key", key) });
  }

  /** Gives an entry another path, with its comments. An element's ends in its new index. */
  moveIn(path: Path, newPath: Path, place?: Place): void {
    this.#edit(Operation.Move, path, { to: toPath(newPath), ...toPlace(place) });
  }

  /** Sorts the keys of a table or the elements of an array. `compare` gets two of those. */
  sortIn<T = TomlValue>(path: Path, compare?: (a: T, b: T) => number): void;
  sortIn<T = TomlValue>(
    path: Path,
    compare: ((a: T, b: T) => number) | undefined,
    options: SortOptions,
  ): void;
  sortIn(path: Path, options: SortOptions): void;
  sortIn<T>(
    path: Path,
    second?: ((a: T, b: T) => number) | SortOptions,
    third?: SortOptions,
  ): void {
    const options = typeof second === "object" ? second : third;
    const given = onlyKnown(options, ["withinGroups"]).withinGroups;
    const withinGroups = given === undefined ? undefined : Boolean(given);
    if (second === undefined || typeof second === "object") {
      this.#edit(Operation.Sort, path, { withinGroups });
    } else {
      const order = sortedIndexes(this.#children(path) as T[], second);
      this.#edit(Operation.Reorder, path, { order, withinGroups });
    }
  }

  /** Turns the entry or the table at `path` into comment lines, where it stands. */
  commentOut(path: Path): void {
    this.#edit(Operation.CommentOut, path);
  }

  /** Turns the comment lines that spell `path` back into an entry or a table. */
  uncomment(path: Path): void {
    this.#edit(Operation.Uncomment, path);
  }

  /** The value at `path` with its comments and spelling, for `setIn`, `appendIn` or `insertIn`. */
  copyOf(path: Path): Copy {
    return new Copy(this.#read(Operation.Excerpt, path, readText), this.getIn(path));
  }

  /** Changes the text as little as possible, so that it decodes to `value`. */
  update(value: unknown): void;
  /** Changes only the table `at`, or only what differs between `base` and `value`. */
  update(value: unknown, options: UpdateOptions | undefined): void;
  update(value: unknown, options?: UpdateOptions): void {
    const { base, at = [] } = onlyKnown(options, ["base", "at"]);
    this.#put(Operation.UpdateDocument, at, value, {}, base);
  }

  /** The comment lines directly above the entry, without their `#`. */
  commentAbove(path: Path): string | null {
    return this.#read(Operation.CommentAbove, path, readTextIfAny);
  }

  /** The comment that ends the entry's line, without its `#`. */
  trailingComment(path: Path): string | null {
    return this.#read(Operation.TrailingComment, path, readTextIfAny);
  }

  /** Sets the comment above the entry. `null` removes it. */
  setCommentAbove(path: Path, comment: string | null): void {
    this.#edit(Operation.SetCommentAbove, path, { comment: toComment(comment) });
  }

  /** Sets the comment that ends the entry's line. `null` removes it. */
  setTrailingComment(path: Path, comment: string | null): void {
    this.#edit(Operation.SetTrailingComment, path, { comment: toComment(comment) });
  }

  /** All comment and blank lines between the entry and the one before, as they stand. */
  linesAbove(path: Path): string {
    return this.#read(Operation.LinesAbove, path, readText);
  }

  /** Replaces those lines. Any other text than comments and blank lines is refused. */
  setLinesAbove(path: Path, lines: string): void {
    this.#edit(Operation.SetLinesAbove, path, { lines: expectString("the text", lines) });
  }

  /** How the entry at `path` is written, and where. */
  node(path: Path): Node {
    return this.#read(Operation.Node, path, () => readValue() as Node);
  }

  /** The syntax tree of the present text. */
  syntax(): SyntaxTree {
    return new SyntaxTree(this.toString(), forOwnOutput(this.#resident.settings));
  }

  /** The nodes of that tree but for key parts, as plain objects. */
  walk(): SyntaxNode[] {
    const nodes = this.syntax().walk();
    return nodes.filter(({ kind }) => kind !== "key-part").map((it) => it.toJSON() as SyntaxNode);
  }

  /** What has changed since the text was read, in order. */
  textEdits(): TextEdit[] {
    const request = { source: this.#history.parsed, named: packNamed({ text: this.toString() }) };
    return this.#resident.use(Operation.TextEdits, request, () => readValue() as TextEdit[]);
  }

  /** The syntax tree as indented text. */
  dump(): string {
    return this.#resident.use(Operation.Dump, {}, readText);
  }

  /** Gives the memory back at once. Any later use of the document throws. */
  [Symbol.dispose](): void {
    this.#resident.dispose();
    this.#history = new FileHistory("");
  }

  /** @internal */
  [EXCERPT](): string {
    return this.#read(Operation.Excerpt, [], readText);
  }

  /** @internal */
  [EXACT_DATA](): unknown {
    return this.#read(Operation.Get, [], () => readValue("", true));
  }

  #read<T>(operation: Operation, path: Path, read: (answer: number) => T): T {
    return this.#resident.use(operation, { named: packNamed({ path: toPath(path) }) }, read);
  }

  /** The keys of a table, or the elements of an array. */
  #children(path: Path): unknown[] {
    const keys = this.#read(Operation.Keys, path, () => readValue() as string[] | null);
    const children = keys ?? this.getIn(path);
    return Array.isArray(children) ? children : [];
  }

  #edit(operation: Operation, path: Path, others?: object): void {
    this.#resident.edit(operation, { named: packNamed({ path: toPath(path), ...others }) });
  }

  /** An edit with the user's data. */
  #put(operation: Operation, path: Path, value: unknown, others?: object, base?: unknown): void {
    const { numbersAsFloat, maxDepth } = this.#resident.settings;
    const packData = (data: unknown): Packed => pack(data, numbersAsFloat, Purpose.Edit);
    this.#resident.edit(operation, {
      named: packNamed({ path: toPath(path), ...others }),
      base: base === undefined ? undefined : packData(base),
      value: packData(value),
      maxDepth,
    });
  }
}

function sortedIndexes<T>(children: T[], compare: (a: T, b: T) => number): number[] {
  return [...children.keys()].sort((a, b) => compare(children[a], children[b]));
}

function toPlace(place: Place | undefined): object {
  const { before, after } = onlyKnown(place, ["before", "after"]);
  if (before !== undefined && after !== undefined) {
    throw new TomlError("give either before or after, not both", { kind: "invalid-option" });
  }
  const key = before ?? after;
  if (key !== undefined) expectString("a key", key);
  return { before, after };
}

function toComment(comment: string | null): string | null {
  return comment === null || comment === undefined ? null : expectString("a comment", comment);
}

/** Parses TOML into a `Document`, which keeps every comment and space. */
export function parseDocument(text: Text, options?: DocumentOptions): Document {
  return new Document(toSource(text), options);
}
