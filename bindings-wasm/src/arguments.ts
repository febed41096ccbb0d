// Prepares what callers pass, before the module is entered.

import { check, sendArgument, type Wasm } from "./engine.js";
import { type Packed, pack, typeName } from "./pack.js";
import type { DocumentOptions, Path, Text } from "./types.js";

/** Options, split into those that shape JavaScript values and those that the core reads. */
export interface Settings {
  readonly bigIntegers: boolean;
  readonly numbersAsFloat: boolean;
  readonly forCore: Packed | undefined;
}

const DEFAULTS: Settings = { bigIntegers: false, numbersAsFloat: false, forCore: undefined };

/** Anything but an object counts as no options, so that `texts.map(parse)` works. */
export function hasOptions<T extends object>(options: T | undefined): options is T {
  return typeof options === "object" && options !== null;
}

export function toSettings(options: DocumentOptions | undefined): Settings {
  if (!hasOptions(options)) return DEFAULTS;
  const { integersAsBigInt, numbersAsFloat, ...forCore } = options;
  return {
    bigIntegers: Boolean(integersAsBigInt) && integersAsBigInt !== "asNeeded",
    numbersAsFloat: Boolean(numbersAsFloat),
    forCore: Object.keys(forCore).length > 0 ? pack(forCore) : undefined,
  };
}

export function sendSettings(wasm: Wasm, { forCore }: Settings): void {
  if (forCore === undefined) return;
  sendArgument(forCore);
  check(wasm.value_as_options());
}

export function packPath(path: Path): Packed {
  if (typeof path === "string" || Array.isArray(path)) return pack(path);
  throw new TypeError(`a path is a string or an array, not ${typeName(path)}`);
}

export function sendPath(wasm: Wasm, path: Packed): void {
  sendArgument(path);
  check(wasm.value_as_path());
}

export function toSource(text: Text): string | Uint8Array {
  if (typeof text === "string") return text;
  const type = typeName(text);
  if (type === "ArrayBuffer") return new Uint8Array(text as ArrayBuffer);
  if (type !== "Uint8Array") {
    const hint = type === "Promise" ? '; is an "await" missing?' : "";
    throw new TypeError(`TOML text is a string or UTF-8 bytes, not ${type}${hint}`);
  }
  const bytes = text as Uint8Array;
  // Another thread could change shared bytes between the core's reading of them and ours.
  return typeName(bytes.buffer) === "ArrayBuffer" ? bytes : new Uint8Array(bytes);
}
