// Reads what the latest operation has replied. Only for use inside `call`.

import { address, bytes, wasm, words } from "./engine.js";
import { TomlEncodeError, TomlError, type TomlErrorDetails } from "./error.js";
import { unpack } from "./unpack.js";
import { decoder } from "./utf8.js";

/** A text that is shorter fits in a string of any engine. */
const SAFE_STRING_LENGTH = 2 ** 28;

/** An error as the core reports it. */
export interface ErrorReport extends TomlErrorDetails {
  text: string;
  message: string;
}

/** The value. Its strings may be cut from `source`, and its new keys are added to `keys`. */
export function readValue(
  source: string | Uint8Array = "",
  integersAsBigInt = false,
  keys: string[] = [],
): unknown {
  const origin = address(wasm.reply_words()) / 4;
  return unpack(words, origin, asString(source), readText(), integersAsBigInt, keys);
}

/** The flat buffer itself, which the next request overwrites. Only the start of it is the reply's. */
export function readWords(): Int32Array {
  const origin = address(wasm.reply_words()) / 4;
  return words.subarray(origin);
}

export function readText(): string {
  return readTextIfAny() ?? "";
}

export function readTextIfAny(): string | null {
  const start = address(wasm.reply_text());
  return start === 0 ? null : asString(bytes.subarray(start, start + wasm.reply_text_length()));
}

export function readError(isAboutValue: boolean): TomlError {
  return toError(readValue() as ErrorReport, isAboutValue);
}

export function toError(report: ErrorReport, isAboutValue = false): TomlError {
  const { text, message, ...details } = report;
  const Type = isAboutValue || details.kind === "unsupported-value" ? TomlEncodeError : TomlError;
  return new Type(text, { ...details, reason: message });
}

export function asString(text: string | Uint8Array): string {
  if (typeof text === "string") return text;
  try {
    return decoder.decode(text);
  } catch (cause) {
    if (text.length < SAFE_STRING_LENGTH) throw cause;
    throw new TomlError("the text is longer than a JavaScript string can be", {
      kind: "too-large",
      cause,
    });
  }
}
