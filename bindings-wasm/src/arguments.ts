// Prepares what callers pass, before the module is entered.

import { TomlError } from "./error.js";
import { checkSize } from "./limits.js";
import { typeName } from "./type-name.js";
import type { Path, Text } from "./types.js";
import { type Packed, packNamed } from "./value-buffer.js";

/** Options, split into those that shape JavaScript values and those that the core reads. */
export interface Settings {
  readonly integersAsBigInt: boolean;
  readonly numbersAsFloat: boolean;
  /** For the values that are sent. */
  readonly maxDepth: number;
  /** Unchecked, since the core knows their names and types. */
  readonly options: Readonly<Record<string, unknown>> | undefined;
  readonly ignoresUnknownOptions: boolean;
}

const DEFAULT_DEPTH = 128;
const DEFAULTS: Settings = {
  integersAsBigInt: false,
  numbersAsFloat: false,
  maxDepth: DEFAULT_DEPTH,
  options: undefined,
  ignoresUnknownOptions: false,
};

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

export function toSettings(given: object | undefined, ignoresUnknownOptions = false): Settings {
  if (!hasOptions(given)) return DEFAULTS;
  const { integersAsBigInt, numbersAsFloat, ...others } = given as Record<string, unknown>;
  const entries = Object.entries(others).filter(([, value]) => value !== undefined);
  const options = Object.fromEntries(entries.map(([name, value]) => [name, toArgument(value)]));
  const { maxDepth } = options;
  return {
    integersAsBigInt: Boolean(integersAsBigInt) && integersAsBigInt !== "asNeeded",
    numbersAsFloat: Boolean(numbersAsFloat),
    maxDepth: typeof maxDepth === "number" ? Math.min(maxDepth, 2 ** 30) : DEFAULT_DEPTH,
    options: entries.length > 0 ? options : undefined,
    ignoresUnknownOptions,
  };
}

/** For reading an edited text again, which may have nulls or be empty. */
export function forOwnOutput(settings: Settings): Settings {
  const { allowNull, writeNulls } = settings.options ?? {};
  const options = {
    ...settings.options,
    allowEmptyDocument: true,
    allowNull: writeNulls || allowNull,
  };
  return { ...settings, options };
}

/** A copy of an option or a path. The core refuses the empty table that stands for all else. */
function toArgument(value: unknown, isElement = false): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  return Array.isArray(value) && !isElement ? Array.from(value, (it) => toArgument(it, true)) : {};
}

export function toPath(path: Path): Path {
  if (typeof path === "string" || Array.isArray(path)) return toArgument(path) as Path;
  throw new TypeError(`a path is a string or an array, not ${typeName(path)}`);
}

export function expectString(what: string, value: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`${what} is a string, not ${typeName(value)}`);
}

/** The named arguments of a request that has only the options, if there are any. */
export function packOptions({ options, ignoresUnknownOptions }: Settings): Packed | undefined {
  return options && packNamed({ options, ignoresUnknownOptions });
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
