// The syntax tree. It holds the text and the core's words, and nothing in the module's memory.

import { packOptions, type Settings, toPath, toSettings, toSource } from "./arguments.js";
import { call } from "./engine.js";
import type { TomlError } from "./error.js";
import { Operation } from "./operations.js";
import { asString, type ErrorReport, readText, readValue, toError } from "./reply.js";
import { send } from "./request.js";
import { Nodes, SyntaxElement } from "./syntax-element.js";
import { NONE, NodeWord, PlaceWord, readPart } from "./syntax-words.js";
import { typeName } from "./type-name.js";
import type { Path, ReadOptions, Text, TomlTable } from "./types.js";
import { packNamed } from "./value-buffer.js";

/** Reads the tree of any text, also of one with mistakes. Only a limit or a wrong encoding throws. */
export function parseSyntax(text: Text, options?: ReadOptions): SyntaxTree {
  return new SyntaxTree(toSource(text), toSettings(options));
}

/** Every character of a text as a read-only tree. */
export class SyntaxTree {
  /** The whole text. */
  readonly text: string;
  readonly #nodes: Nodes;
  #errors: readonly TomlError[] | undefined;
  #tokens: SyntaxElement[] | undefined;

  /** @internal */
  constructor(source: string | Uint8Array, settings: Settings) {
    const part = readPart(Operation.SyntaxNodes, source, settings);
    this.text = asString(source);
    this.#nodes = new Nodes(this.text, settings, part);
    if (!part.hasErrors) this.#errors = [];
  }

  /** The node of the whole text. */
  get root(): SyntaxElement {
    return this.#nodes.get(0);
  }

  /** Those that `check` gives. */
  get errors(): readonly TomlError[] {
    this.#errors ??= (this.#nodes.ask(Operation.Check) as ErrorReport[]).map((it) => toError(it));
    return this.#errors;
  }

  /** All that could be read. */
  data(): TomlTable {
    return this.#nodes.ask(Operation.SyntaxData) as TomlTable;
  }

  /** All nodes in the order of the text, each ahead of its children. */
  walk(): SyntaxElement[] {
    const nodes = this.#nodes;
    const all = new Array<SyntaxElement>(nodes.count);
    for (let id = 0; id < all.length; id++) all[id] = nodes.get(id);
    return all;
  }

  /** The leaves that have text, with punctuation, white space and line ends. They join to `text`. */
  tokens(): SyntaxElement[] {
    const nodes = this.#nodes;
    if (this.#tokens === undefined) {
      const { words, records } = readPart(Operation.SyntaxTokens, this.text, nodes.settings);
      this.#tokens = Array.from({ length: records }, (_, index) => {
        const at = index * NodeWord.Size;
        const id = words[at + NodeWord.After];
        return id === NONE ? new SyntaxElement(nodes, words, at, NONE) : nodes.get(id);
      });
    }
    return this.#tokens.slice();
  }

  /** The innermost node that holds the character at `offset`, or an empty one that stands there. */
  nodeAt(offset: number): SyntaxElement | null {
    if (!Number.isInteger(offset)) {
      throw new TypeError(`an offset is a whole number, not ${typeName(offset)}`);
    }
    if (offset < 0 || offset > this.text.length) return null;
    const nodes = this.#nodes;
    let id = 0;
    for (let after = nodes.count; after - id > 1; ) {
      const middle = (id + after) >>> 1;
      if (nodes.word(middle, NodeWord.Start) <= offset) id = middle;
      else after = middle;
    }
    const holds = (): boolean =>
      offset < nodes.word(id, NodeWord.End) || offset === nodes.word(id, NodeWord.Start);
    while (id > 0 && !holds()) id = nodes.word(id, NodeWord.Parent);
    return nodes.get(id);
  }

  /**
   * The node of the value at a path, or at a JSON Pointer such as `/jobs/2`. For a table with a
   * header that is its section; for other tables without braces, the key part that names it.
   */
  find(path: Path): SyntaxElement | null {
    const nodes = this.#nodes;
    let place = 0;
    if (typeof path === "string" && path.startsWith("/")) {
      for (const step of path.slice(1).split("/")) {
        const key = step.replaceAll("~1", "/").replaceAll("~0", "~");
        place = nodes.below(place, ".", key) ?? nodes.below(place, "[", step) ?? NONE;
      }
    } else {
      for (const step of segmentsOf(path)) {
        place = nodes.below(place, typeof step === "string" ? "." : "[", step) ?? NONE;
      }
    }
    return place === NONE ? null : nodes.get(nodes.placeWord(place, PlaceWord.Node));
  }

  /** The nodes but for key parts as indented text, for people to read. */
  dump(): string {
    const named = packOptions(this.#nodes.settings);
    return call(() => {
      send(Operation.SyntaxDump, { source: this.text, named });
      return readText();
    });
  }
}

function segmentsOf(path: Path): (string | number)[] {
  const named = packNamed({ path: toPath(path) });
  return call(() => {
    send(Operation.ParsePath, { named });
    return readValue() as (string | number)[];
  });
}
