// Prepares what callers pass, before the module is entered.

import { sendArgument, throwIfFailed, type Wasm } from "./engine.js";
import { TomlError } from "./error.js";
import { checkSize } from "./limits.js";
import { type Literal, toLiteral } from "./literal.js";
import { typeName } from "./type-name.js";
import type { DocumentOptions, Path, Text } from "./types.js";

/** Options, split into those that shape JavaScript values and those that the core reads. */
export interface Settings {
  readonly bigIntegers: boolean;
  readonly numbersAsFloat: boolean;
  readonly forCore: Literal | undefined;
}

const DEFAULTS: Settings = { bigIntegers: false, numbersAsFloat: false, forCore: undefined };

/** Anything but an object counts as no options, so that `texts.map(parse)` works. */
export function hasOptions<T extends object>(options: T | undefined): options is T {
  return typeof options === "object" && options !== null;
}

/** Refuses a misspelt option, which would otherwise turn a safeguard off in silence. */
export function onlyKnown<T extends object>(
  options: T | undefined,
  names: (keyof T)[],
): Partial<T> {
  if (!hasOptions(options)) return {};
  const unknown = Object.keys(options).find((name) => !names.includes(name as keyof T));
  if (unknown === undefined) return options;
  throw new TomlError(`the option ${unknown} does not exist here`, { kind: "invalid-option" });
}

export function toSettings(options: DocumentOptions | undefined): Settings {
  if (!hasOptions(options)) return DEFAULTS;
  const { integersAsBigInt, numbersAsFloat, ...others } = options;
  const forCore = Object.entries(others).filter(([, value]) => value !== undefined);
  return {
    bigIntegers: Boolean(integersAsBigInt) && integersAsBigInt !== "asNeeded",
    numbersAsFloat: Boolean(numbersAsFloat),
    forCore: forCore.length > 0 ? toLiteral(forCore.flat()) : undefined,
  };
}

export function sendSettings(wasm: Wasm, { forCore }: Settings): void {
  if (forCore === undefined) return;
  sendArgument(forCore);
  throwIfFailed(wasm.argument_as_options());
}

export function pathLiteral(path: Path): Literal {
  if (typeof path === "string" || Array.isArray(path)) return toLiteral(path);
  throw new TypeError(`a path is a string or an array, not ${typeName(path)}`);
}

export function sendPath(wasm: Wasm, path: Literal): void {
  sendArgument(path);
  throwIfFailed(wasm.argument_as_path());
}

export function toSource(text: Text): string | Uint8Array {
  if (typeof text === "string") return text;
  const type = typeName(text);
  if (type !== "Uint8Array" && type !== "ArrayBuffer") {
    const hint = type === "Promise" ? '; is an "await" missing?' : "";
    throw new TypeError(`TOML text is a string or UTF-8 bytes, not ${type}${hint}`);
  }
  checkSize(text.byteLength);
  if (type === "ArrayBuffer") return new Uint8Array(text as ArrayBuffer);
  const bytes = text as Uint8Array;
  // Another thread could change shared bytes between the core's reading of them and ours.
  return typeName(bytes.buffer) === "ArrayBuffer" ? bytes : new Uint8Array(bytes);
}
