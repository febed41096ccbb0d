// The WebAssembly instance, and how text and values get into it and out of it.

import type { InitOutput } from "../build/bindgen.js";
import { TomlEncodeError, TomlError, type TomlErrorDetails } from "./error.js";
import type { Packed } from "./pack.js";
import { unpack } from "./unpack.js";

export type Wasm = InitOutput;
/** What an exported function returns: whether the reply holds its result or its error. */
type Succeeded = number;

/** WebAssembly memory never shrinks, so an instance that has grown past this is replaced. */
const IDLE_MEMORY_LIMIT = 256 << 20;
const LONE_SURROGATE = /[\uD800-\uDFFF]/u;

const IMPORTS = { host: { parse_float: parseFloatAt } };

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

let moduleSource: () => WebAssembly.Module = () => {
  throw new Error('tomlrs/slim: call "init" or "initSync" first');
};
let module: WebAssembly.Module | undefined;
let instance: Wasm | undefined;
let bytes = new Uint8Array(0);
let words = new Int32Array(0);

/** What lives in the instance between calls, and must learn when the instance is gone. */
export const residents = new Set<{ handle: number }>();

/** Says where the module comes from. It is asked for on first use. */
export function provideModule(source: () => WebAssembly.Module): void {
  moduleSource = source;
}

/**
 * Runs one exchange with the module. `exchange` must not run the user's code.
 *
 * A trap leaves the instance in an unknown state, so the next call gets a new one.
 */
export function call<T>(exchange: (wasm: Wasm) => T): T {
  const wasm = instance ?? instantiate();
  try {
    wasm.begin();
    return exchange(wasm);
  } catch (thrown) {
    if (thrown instanceof TomlError) throw thrown;
    discardInstance();
    throw thrown instanceof WebAssembly.RuntimeError ? explainTrap(wasm, thrown) : thrown;
  } finally {
    if (bytes.length > IDLE_MEMORY_LIMIT && residents.size === 0) discardInstance();
  }
}

function instantiate(): Wasm {
  module ??= moduleSource();
  instance = new WebAssembly.Instance(module, IMPORTS).exports as unknown as Wasm;
  instance.prepare(Math.random());
  return instance;
}

function discardInstance(): void {
  instance = undefined;
  bytes = new Uint8Array(0);
  words = new Int32Array(0);
  for (const resident of residents) resident.handle = 0;
  residents.clear();
}

function explainTrap(wasm: Wasm, cause: unknown): TomlError {
  // A list that outgrows 32-bit sizes traps without asking for memory.
  return wasm.ran_out_of_memory() || wasm.memory.buffer.byteLength >= 2 ** 30
    ? new TomlError("the WebAssembly module ran out of memory", { kind: "out-of-memory", cause })
    : new TomlError("a fault inside tomlrs; please report it", { kind: "internal", cause });
}

/** The running instance. Only for use inside `call`. */
function current(): Wasm {
  return instance as Wasm;
}

/** Takes an address that the module has just returned: it may have grown, which empties the views. */
function address(pointer: number): number {
  if (bytes.length === 0) {
    const { buffer } = current().memory;
    bytes = new Uint8Array(buffer);
    words = new Int32Array(buffer);
  }
  return pointer >>> 0;
}

function parseFloatAt(pointer: number, length: number): number {
  const start = address(pointer);
  // `decode` costs as much to call as a short loop does to finish.
  if (length > 32) return Number(decoder.decode(bytes.subarray(start, start + length)));
  let digits = "";
  for (let at = start; at < start + length; at++) digits += String.fromCharCode(bytes[at]);
  return Number(digits);
}

function textBuffer(capacity: number): Uint8Array {
  const start = address(current().text_buffer(capacity));
  return bytes.subarray(start, start + capacity);
}

/** Whether the `length` bytes just written for `text` have U+FFFD in place of a lone surrogate. */
function lostSurrogate(text: string, length: number): boolean {
  const wasm = current();
  wasm.trust_text();
  if (length === text.length || !wasm.has_replacement_character(length)) return false;
  return LONE_SURROGATE.test(text);
}

/** Writes `text` as UTF-8, with U+FFFD for a lone surrogate, and returns the number of bytes. */
function writeUtf8(text: string): number {
  // Room for three bytes a unit always suffices, but is a waste for a long text.
  const guess = Math.min(text.length * 3, text.length + (text.length >> 4) + 0x10000);
  const { read, written } = encoder.encodeInto(text, textBuffer(guess));
  if (read === text.length) return written;
  const rest = textBuffer(written + (text.length - read) * 3).subarray(written);
  return written + encoder.encodeInto(text.slice(read), rest).written;
}

/** Fills the module's text buffer, and returns the length to pass on. */
export function sendText(text: string | Uint8Array): number {
  if (typeof text !== "string") {
    textBuffer(text.length).set(text);
    return text.length;
  }
  const length = writeUtf8(text);
  if (!lostSurrogate(text, length)) return length;
  // Put the surrogate's own three bytes where U+FFFD stands, so that the core finds the fault.
  const index = text.search(LONE_SURROGATE);
  const unit = text.charCodeAt(index);
  const offset = encoder.encode(text.slice(0, index)).length;
  textBuffer(length).set([0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63)], offset);
  return length;
}

/** Sends the user's data, to which the limit on depth applies. */
export function sendValue(packed: Packed): void {
  check(sendPacked(packed, true), TomlEncodeError);
}

/** Sends a path, options or the like. */
export function sendArgument(packed: Packed): void {
  check(sendPacked(packed, false));
}

function sendPacked(packed: Packed, isData: boolean): Succeeded {
  const wasm = current();
  const { text } = packed;
  const start = address(wasm.word_buffer(packed.words.length));
  words.set(packed.words, start / 4);
  let length = writeUtf8(text);
  const asUtf16 = lostSurrogate(text, length);
  if (asUtf16) {
    length = text.length * 2;
    const buffer = textBuffer(length);
    const view = new DataView(buffer.buffer, buffer.byteOffset);
    for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), true);
  }
  return wasm.read_value(packed.words.length, length, Number(asUtf16), Number(isData));
}

/** Throws the error in the reply, if the call failed. */
export function check(succeeded: Succeeded, Failure: typeof TomlError = TomlError): void {
  if (succeeded) return;
  const { text, message, ...details } = unpackReply("", false) as NativeError;
  const Type = details.kind === "unsupported-value" ? TomlEncodeError : Failure;
  throw new Type(text, { ...details, reason: message });
}

interface NativeError extends TomlErrorDetails {
  text: string;
  message: string;
}

/** The value in the reply. Its strings may be cut from `source`, the text that was sent. */
export function readValue(
  succeeded: Succeeded,
  source: string | Uint8Array = "",
  bigIntegers = false,
): unknown {
  check(succeeded);
  return unpackReply(asString(source), bigIntegers);
}

/** The text in the reply. */
export function readText(succeeded: Succeeded, Failure?: typeof TomlError): string {
  check(succeeded, Failure);
  return replyText();
}

export function asString(text: string | Uint8Array): string {
  if (typeof text === "string") return text;
  try {
    return decoder.decode(text);
  } catch (cause) {
    throw new TomlError("the text is longer than a JavaScript string can be", {
      kind: "too-large",
      cause,
    });
  }
}

function replyText(): string {
  const length = current().reply_text_length();
  if (length === 0) return "";
  const start = address(current().reply_text());
  return asString(bytes.subarray(start, start + (length >>> 0)));
}

function unpackReply(source: string, bigIntegers: boolean): unknown {
  const origin = address(current().reply_words()) / 4;
  return unpack(words, origin, source, replyText(), bigIntegers);
}
