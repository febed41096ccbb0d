// The objects for the nodes of a syntax tree, which read the core's words when they are asked.

import { packOptions, type Settings } from "./arguments.js";
import { call } from "./engine.js";
import { TomlError } from "./error.js";
import { Operation } from "./operations.js";
import { errorAt } from "./problems.js";
import { readValue } from "./reply.js";
import { send } from "./request.js";
import { KINDS, NONE, NodeWord, PlaceWord, readPart, type Words } from "./syntax-words.js";
import type { Span, SyntaxKind, TomlValue } from "./types.js";

/** The type of a node or a token. The last three are those of tokens alone. */
export type SyntaxElementKind =
  SyntaxKind | "key-part" | "error" | "punctuation" | "whitespace" | "newline";

/** A node or a token of a `SyntaxTree`, which has one object for each. */
export class SyntaxElement {
  readonly kind: SyntaxElementKind;
  readonly #nodes: Nodes;
  readonly #words: Int32Array;
  readonly #at: number;
  /** `NONE` for punctuation and white space. */
  readonly #id: number;

  /** @internal */
  constructor(nodes: Nodes, words: Int32Array, at: number, id: number) {
    this.kind = KINDS[words[at + NodeWord.KindAndDepth] & 0xff];
    this.#nodes = nodes;
    this.#words = words;
    this.#at = at;
    this.#id = id;
  }

  /** The text of `span`. */
  get text(): string {
    return this.#nodes.text.slice(this.#word(NodeWord.Start), this.#word(NodeWord.End));
  }

  get span(): Span {
    return {
      start: this.#word(NodeWord.Start),
      end: this.#word(NodeWord.End),
      line: this.#word(NodeWord.Line),
      column: this.#word(NodeWord.Column),
      endLine: this.#word(NodeWord.EndLine),
      endColumn: this.#word(NodeWord.EndColumn),
    };
  }

  /** How many nodes enclose this one. */
  get depth(): number {
    return this.#word(NodeWord.KindAndDepth) >> 8;
  }

  /** The path of the value that it is a part of. A key part has the path that ends in it. */
  get path(): (string | number)[] {
    const nodes = this.#nodes;
    const path = [];
    let place = this.#word(NodeWord.Place);
    for (; place !== NONE; place = nodes.placeWord(place, PlaceWord.Parent)) {
      const step = nodes.stepTo(place);
      if (step !== undefined) path.push(step);
    }
    return path.reverse();
  }

  get parent(): SyntaxElement | null {
    const parent = this.#word(NodeWord.Parent);
    return parent === NONE ? null : this.#nodes.get(parent);
  }

  /** The nodes directly in it, without punctuation and white space. */
  get children(): SyntaxElement[] {
    const nodes = this.#nodes;
    const children = [];
    const after = this.#word(NodeWord.After);
    for (let id = this.#id + 1; id < after; id = nodes.word(id, NodeWord.After)) {
      children.push(nodes.get(id));
    }
    return children;
  }

  /** The decoded value of a scalar, or the name that a key part spells. */
  get value(): TomlValue | null | undefined {
    const { kind } = this;
    if (kind === "null") return null;
    if (kind !== "key-part" && !SCALARS.includes(kind)) return undefined;
    const { text } = this;
    const isBare = kind === "key-part" && text[0] !== '"' && text[0] !== "'";
    try {
      return isBare ? text : (this.#nodes.ask(Operation.DecodeValue, text) as TomlValue);
    } catch (error) {
      // JavaScript cannot hold a leap second, and the error knows only the value's own text.
      if (!(error instanceof TomlError)) throw error;
      const details = { kind: error.kind, path: this.path };
      throw errorAt(error.reason, this.#nodes.text, this.span.start, details);
    }
  }

  /** The key-value, element or section that a comment belongs to. */
  get owner(): SyntaxElement | null {
    const owner = this.kind === "comment" ? this.#nodes.owners().owner.get(this.#id) : undefined;
    return owner === undefined ? null : this.#nodes.get(owner);
  }

  /** The comments whose `owner` it is. */
  get comments(): SyntaxElement[] {
    return (this.#nodes.owners().comments.get(this.#id) ?? []).map((id) => this.#nodes.get(id));
  }

  /** Its kind, depth, span, path and text as a plain object. */
  toJSON(): Pick<SyntaxElement, "kind" | "depth" | "span" | "path" | "text"> {
    const { kind, depth, span, path, text } = this;
    return { kind, depth, span, path, text };
  }

  #word(word: NodeWord): number {
    return this.#words[this.#at + word];
  }
}

const SCALARS: SyntaxElementKind[] = ["string", "integer", "float", "boolean", "datetime"];

interface Owners {
  readonly owner: Map<number, number>;
  readonly comments: Map<number, number[]>;
}

/**
 * What a tree and its elements share. Each thing is made when it is first needed.
 * @internal
 */
export class Nodes {
  readonly text: string;
  readonly settings: Settings;
  readonly count: number;
  readonly #words: Int32Array;
  readonly #places: number;
  readonly #elements: (SyntaxElement | undefined)[];
  #steps: (string | undefined)[] | undefined;
  /** The places of the data, by their parent and their step. */
  #children: Map<string, number> | undefined;
  #owners: Owners | undefined;

  constructor(text: string, settings: Settings, { words, records, places }: Words) {
    this.text = text;
    this.settings = settings;
    this.count = records;
    this.#words = words;
    this.#places = places;
    this.#elements = new Array(records);
  }

  get(id: number): SyntaxElement {
    this.#elements[id] ??= new SyntaxElement(this, this.#words, id * NodeWord.Size, id);
    return this.#elements[id];
  }

  word(id: number, word: NodeWord): number {
    return this.#words[id * NodeWord.Size + word];
  }

  placeWord(place: number, word: PlaceWord): number {
    return this.#words[this.count * NodeWord.Size + place * PlaceWord.Size + word];
  }

  /** What `place` adds to the path of its parent. */
  stepTo(place: number): string | number | undefined {
    const step = this.placeWord(place, PlaceWord.Step);
    if (step < 0) return step === NONE ? undefined : step & 0x7fffffff;
    this.#steps ??= new Array(this.#places);
    this.#steps[place] ??= this.get(step).value as string;
    return this.#steps[place];
  }

  /** The place under `parent` with this key, or after `[` with this index. */
  below(parent: number, mark: "." | "[", step: string | number): number | undefined {
    if (this.#children === undefined) {
      this.#children = new Map();
      for (let place = 1; place < this.#places; place++) {
        if (this.placeWord(place, PlaceWord.Node) === NONE) continue;
        const own = this.stepTo(place);
        const name = `${typeof own === "string" ? "." : "["}${own}`;
        this.#children.set(`${this.placeWord(place, PlaceWord.Parent)}${name}`, place);
      }
    }
    return this.#children.get(`${parent}${mark}${step}`);
  }

  owners(): Owners {
    if (this.#owners === undefined) {
      const { words, records } = readPart(Operation.SyntaxOwners, this.text, this.settings);
      this.#owners = { owner: new Map(), comments: new Map() };
      for (let at = 0; at < 2 * records; at += 2) {
        const [comment, owner] = [words[at], words[at + 1]];
        const comments = this.#owners.comments.get(owner) ?? [];
        comments.push(comment);
        this.#owners.comments.set(owner, comments);
        this.#owners.owner.set(comment, owner);
      }
    }
    return this.#owners;
  }

  /** The value that an operation makes of `source`, with the tree's options. */
  ask(operation: Operation, source = this.text): unknown {
    const named = packOptions(this.settings);
    const isData = operation !== Operation.Check;
    return call(() => {
      send(operation, { source, named });
      return readValue(source, isData && this.settings.integersAsBigInt);
    });
  }
}
