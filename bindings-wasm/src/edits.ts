// Edits as closures that can be run again. They hold packed copies, never the user's values.

import { onlyKnown, sendPath } from "./arguments.js";
import { sendArgument, sendText, sendValue, throwIfFailed, type Wasm } from "./engine.js";
import { TomlError } from "./error.js";
import { type Literal, toLiteral } from "./literal.js";
import { type Packed, Purpose, pack } from "./pack.js";
import type { Edit } from "./resident.js";
import { typeName } from "./type-name.js";
import type { Place } from "./types.js";

/** One of the module's functions on a document. It finds its path and value already sent. */
export type Operation = (wasm: Wasm, handle: number) => number;

/** An edit's further argument, which is sent ahead of its value. */
export interface Extra {
  send(wasm: Wasm): void;
  readonly size: number;
}

export function recordPut(path: Literal, value: Packed, operation: Operation, extra?: Extra): Edit {
  return (wasm, handle) => {
    sendPath(wasm, path);
    wasm.document_limit_depth(handle);
    extra?.send(wasm);
    sendValue(value);
    throwIfFailed(operation(wasm, handle));
  };
}

export function recordCopy(
  path: Literal,
  excerpt: string,
  operation: Operation,
  extra?: Extra,
): Edit {
  return (wasm, handle) => {
    sendPath(wasm, path);
    extra?.send(wasm);
    throwIfFailed(wasm.excerpt_as_value(sendText(excerpt)));
    throwIfFailed(operation(wasm, handle));
  };
}

export function recordEdit(
  path: Literal,
  argument: Literal,
  operation: Operation,
  extra?: Extra,
): Edit {
  return (wasm, handle) => {
    sendPath(wasm, path);
    extra?.send(wasm);
    sendArgument(argument);
    throwIfFailed(operation(wasm, handle));
  };
}

export function preparePlace(place: Place | undefined): Extra | undefined {
  if (place === undefined) return undefined;
  const { before, after } = onlyKnown(place, ["before", "after"]);
  if (before !== undefined && after !== undefined) {
    throw new TomlError("give either before or after, not both", { kind: "invalid-option" });
  }
  const key = before ?? after;
  if (key === undefined) return undefined;
  if (typeof key !== "string") throw new TypeError(`a key is a string, not ${typeName(key)}`);
  const argument = toLiteral(key);
  const send = (wasm: Wasm): void => {
    sendArgument(argument);
    throwIfFailed(wasm.argument_as_place(Number(before === undefined)));
  };
  return { send, size: argument.length };
}

export function prepareBase(base: unknown, numbersAsFloat: boolean): Extra | undefined {
  return base === undefined ? undefined : asBase(pack(base, numbersAsFloat, Purpose.Edit));
}

function asBase(base: Packed): Extra {
  const send = (wasm: Wasm): void => {
    sendValue(base);
    throwIfFailed(wasm.value_as_base());
  };
  return { send, size: base.text.length + base.words.length };
}
