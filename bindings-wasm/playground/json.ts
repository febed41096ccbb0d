// TOML's data as JSON that can be edited. Dates, `inf` and `nan` are shown as strings.

import { decodeValue, TomlDate, TomlError, type TomlValue } from "tomlrs";
import type { Stretch } from "./editor.js";

const WIDEST_LINE = 36;
const TOKEN = /("(?:[^"\\\n]|\\.)*")(\s*:)?|[-\w.+]+/g;

export function toJson(value: TomlValue, indent = ""): string {
  const spelling = stringFor(value);
  if (spelling !== undefined) return JSON.stringify(spelling);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  const isArray = Array.isArray(value);
  const [open, close] = isArray ? "[]" : "{}";
  const entries = Object.entries(value).map(
    ([key, child]) => (isArray ? "" : `${JSON.stringify(key)}: `) + toJson(child, `${indent}  `),
  );
  const line = open + entries.join(", ") + close;
  const isShort = line.length + indent.length <= WIDEST_LINE && !line.includes("\n");
  if (entries.length === 0 || (isShort && indent !== "")) return line;
  return `${open}\n${indent}  ${entries.join(`,\n${indent}  `)}\n${indent}${close}`;
}

/** Reads `json`, which was made from `original` and then edited. */
export function fromJson(json: string, original: TomlValue): unknown {
  const specialKeys = new Set(keysShownAsStrings(original, ""));
  const exact = (_: string, value: unknown, context?: { source?: string }): unknown =>
    !Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? "")
      ? BigInt(context?.source ?? "")
      : value;
  const revive = (value: unknown, key: string): unknown => {
    if (typeof value === "string") return specialKeys.has(key) ? fromString(value) : value;
    if (Array.isArray(value)) return value.map((element) => revive(element, key));
    if (typeof value !== "object" || value === null) return value;
    return new Map(Object.entries(value).map(([name, child]) => [name, revive(child, name)]));
  };
  return revive(JSON.parse(json, exact), "");
}

export function jsonColours(json: string): Stretch[] {
  return Array.from(json.matchAll(TOKEN), ({ 0: token, 1: string, 2: colon, index }) => ({
    start: index,
    end: index + (string ?? token).length,
    className: colon ? "key" : string ? "string" : "scalar",
  }));
}

/** The TOML spelling of a value that JSON lacks. */
function stringFor(value: TomlValue): string | undefined {
  if (value instanceof TomlDate) return value.toISOString();
  if (typeof value !== "number" || Number.isFinite(value)) return undefined;
  return String(value).replace("Infinity", "inf").toLowerCase();
}

function fromString(text: string): TomlValue {
  try {
    const value = decodeValue(text);
    return stringFor(value) === undefined ? text : value;
  } catch (error) {
    if (error instanceof TomlError) return text;
    throw error;
  }
}

function* keysShownAsStrings(value: TomlValue, key: string): Generator<string> {
  if (stringFor(value) !== undefined) yield key;
  else if (typeof value === "object") {
    for (const [name, child] of Object.entries(value)) {
      yield* keysShownAsStrings(child, Array.isArray(value) ? key : name);
    }
  }
}
