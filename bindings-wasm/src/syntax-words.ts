// The words in which a syntax tree crosses from the core. `core/src/host/flat/syntax.rs` has the format.

import { packOptions, type Settings } from "./arguments.js";
import { call } from "./engine.js";
import type { Operation } from "./operations.js";
import { readWords } from "./reply.js";
import { send } from "./request.js";

/** No node or place. */
export const NONE = -1;

export const KINDS = [
  "document",
  "section",
  "header",
  "key-value",
  "key",
  "comment",
  "array",
  "inline-table",
  "string",
  "integer",
  "float",
  "boolean",
  "datetime",
  "null",
  "key-part",
  "error",
  "punctuation",
  "whitespace",
  "newline",
] as const;

/** The words of a node or a token. */
export enum NodeWord {
  KindAndDepth,
  Start,
  End,
  Line,
  Column,
  EndLine,
  EndColumn,
  Parent,
  /** The node after its last descendant. For a token, the node that it is. */
  After,
  Place,
  Size,
}

/** The words of a place in the data. */
export enum PlaceWord {
  Parent,
  /** The key part that names it. An index has its sign bit set. */
  Step,
  Node,
  Size,
}

enum HeaderWord {
  End = 1,
  Records,
  Places,
  HasErrors,
  Size,
}

/** One part of a tree. */
export interface Words {
  /** The records, and then the places. */
  readonly words: Int32Array;
  readonly records: number;
  readonly places: number;
  readonly hasErrors: boolean;
}

type Part = Operation.SyntaxNodes | Operation.SyntaxTokens | Operation.SyntaxOwners;

export function readPart(part: Part, source: string | Uint8Array, settings: Settings): Words {
  const named = packOptions(settings);
  return call(() => {
    send(part, { source, named });
    const reply = readWords();
    return {
      words: reply.slice(HeaderWord.Size, reply[HeaderWord.End]),
      records: reply[HeaderWord.Records],
      places: reply[HeaderWord.Places],
      hasErrors: reply[HeaderWord.HasErrors] === 1,
    };
  });
}
