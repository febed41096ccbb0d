// TOML's data as JSON that can be edited. Dates, `inf` and `nan` are shown as strings.
//
// In the data an integer is a `bigint` and a float is a `number`, so `2.0` stays a float.

import { decodeValue, TomlDate, TomlError, type TomlValue } from "tomlrs";
import type { Stretch } from "./editor.js";

/** The options with which data is decoded and saved. */
export const EXACT_NUMBERS = { integersAsBigInt: true, numbersAsFloat: true };

const WIDEST_LINE = 36;
const TOKEN = /("(?:[^"\\\n]|\\.)*")(\s*:)?|[-\w.+]+/g;

/** A table is a `Map` if it comes from JSON, which keeps the order of all its keys. */
type Data = TomlValue | null | Data[] | Map<string, Data>;

function childrenOf(value: Data | undefined): Map<string | number, Data> {
  if (value instanceof Map) return value;
  if (Array.isArray(value)) return new Map<number, Data>(value.entries());
  const isTable = typeof value === "object" && value !== null && !(value instanceof TomlDate);
  return new Map(isTable ? Object.entries(value) : []);
}

export function toJson(value: Data, indent = ""): string {
  const text = typeof value === "string" ? value : stringFor(value);
  if (text !== undefined) return JSON.stringify(text);
  if (typeof value === "number") return floatText(value);
  if (typeof value !== "object" || value === null) return String(value);
  const isArray = Array.isArray(value);
  const [open, close] = isArray ? "[]" : "{}";
  const entries = Array.from(
    childrenOf(value),
    ([key, child]) => (isArray ? "" : `${JSON.stringify(key)}: `) + toJson(child, `${indent}  `),
  );
  const line = open + entries.join(", ") + close;
  const isShort = line.length + indent.length <= WIDEST_LINE && !line.includes("\n");
  if (entries.length === 0 || (isShort && indent !== "")) return line;
  return `${open}\n${indent}  ${entries.join(`,\n${indent}  `)}\n${indent}${close}`;
}

function floatText(float: number): string {
  if (Math.abs(float) >= 1e16) return float.toExponential();
  if (Object.is(float, -0)) return "-0.0";
  return Number.isInteger(float) ? float.toFixed(1) : String(float);
}

/** Reads `json`, which was made from `original` and then edited. */
export function fromJson(json: string, original: TomlValue): Data {
  return withTypesOf(original, parse(json));
}

/** `JSON.parse` loses a number's spelling and the order of some keys, so each gets a letter first. */
function parse(json: string): Data {
  JSON.parse(json);
  const lettered = json.replace(TOKEN, (token, string) => {
    if (string) return `"s${token.slice(1)}`;
    return /\d/.test(token) ? `"n${token}"` : token;
  });
  return JSON.parse(lettered, (_, value) => {
    if (typeof value === "string") {
      const text = value.slice(1);
      if (value.startsWith("s")) return text;
      return /[.e]/i.test(text) ? Number(text) : BigInt(text);
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return new Map(Object.entries(value).map(([key, child]) => [key.slice(1), child]));
  });
}

/** Makes a date or a float of what stands where `original` has one. */
function withTypesOf(original: Data | undefined, value: Data): Data {
  if (typeof value === "string") return stringFor(original) ? fromString(value) : value;
  if (typeof value === "bigint") return typeof original === "number" ? Number(value) : value;
  if (typeof value !== "object" || value === null) return value;
  const [before, now] = [childrenOf(original), childrenOf(value)];
  const isArray = Array.isArray(value);
  // An element may have moved, and a key may have a new name.
  const displaced = [...before].filter(([key]) => isArray || !now.has(key));
  const byJson = new Map(displaced.map(([, child]) => [toJson(child), child]));
  const typed = Array.from(now, ([key, child]): [string, Data] => {
    const own = before.get(key);
    const isInPlace = own !== undefined && (!isArray || toJson(own) === toJson(child));
    const model = isInPlace
      ? own
      : (byJson.get(toJson(child)) ?? own ?? before.get(before.size - 1));
    return [String(key), withTypesOf(model, child)];
  });
  return isArray ? typed.map(([, child]) => child) : new Map(typed);
}

export function jsonColours(json: string): Stretch[] {
  return Array.from(json.matchAll(TOKEN), ({ 0: token, 1: string, 2: colon, index }) => ({
    start: index,
    end: index + (string ?? token).length,
    className: colon ? "key" : string ? "string" : "scalar",
  }));
}

/** The TOML spelling of a value that JSON lacks. */
function stringFor(value: Data | undefined): string | undefined {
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
