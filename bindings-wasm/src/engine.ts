// The WebAssembly instance, and how text and values get into it and out of it.

import type { InitOutput } from "../build/tomlrs/bindgen.js";
import { TomlEncodeError, TomlError, type TomlErrorDetails } from "./error.js";
import { checkSizeOf } from "./limits.js";
import type { Literal } from "./literal.js";
import type { Packed } from "./pack.js";
import { unpack } from "./unpack.js";
import { decoder, encoder, utf8Length } from "./utf8.js";

export type Wasm = InitOutput;
/** What an exported function returns: whether the reply holds its result or its error. */
type Succeeded = number;

/** WebAssembly memory never shrinks, so an instance that has grown past this is replaced. */
const IDLE_MEMORY_LIMIT = 256 << 20;
/** Documents of this total weight are quickly parsed again, and do not keep a large instance. */
const LIGHT_WEIGHT = 1 << 20;
/** A text that is shorter fits in a string of any engine. */
const SAFE_STRING_LENGTH = 2 ** 28;
const LONE_SURROGATE = /[\uD800-\uDFFF]/u;

const IMPORTS = { host: { parse_float: parseFloatAt } };

/** Past these, the keys of a text are not kept for the next. */
const KEPT_KEYS = 4096;
const KEPT_KEYS_TEXT = 4 << 20;

type ModuleSource = () => WebAssembly.Module;

let moduleSources: ModuleSource[] = [
  () => {
    throw new Error('tomlrs/slim: call "init" or "initSync" first');
  },
];
let module: WebAssembly.Module | undefined;
let instance: Wasm | undefined;
let isUnfinished = false;
let bytes = new Uint8Array(0);
let words = new Int32Array(0);
/** The keys of the texts decoded so far. Looking up a new string as a property name is slow. */
let knownKeys: string[] = [];
/** The length of the texts that have added to them, which bounds their own. */
let knownKeysText = 0;

/** What lives in the instance between calls, and must learn when the instance is gone. */
export const residents = new Set<{ handle: number; weight: number }>();

/**
 * Says where the module comes from. It is asked for on first use. Any source but the last gives a
 * part of it, in which the missing functions trap.
 */
export function provideModule(...sources: ModuleSource[]): void {
  moduleSources = sources;
}

/**
 * Runs one exchange with the module. `exchange` must not run the user's code, and is run again if
 * it needs more of the module.
 *
 * Anything but a `TomlError` leaves the instance in an unknown state, so the next call gets a new
 * one. That call finds out by itself: after a stack overflow or a timeout, no handler here may run.
 */
export function call<T>(exchange: (wasm: Wasm) => T): T {
  if (isUnfinished) discardInstance();
  isUnfinished = true;
  const wasm = instance ?? instantiate();
  try {
    wasm.begin();
    const result = exchange(wasm);
    isUnfinished = false;
    return result;
  } catch (thrown) {
    if (thrown instanceof TomlError) isUnfinished = false;
    if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
    if (moduleSources.length === 1) throw explainTrap(wasm, thrown);
    module = undefined;
    moduleSources.shift();
    return call(exchange);
  } finally {
    if (isUnfinished) discardInstance();
    else releaseMemoryOver(IDLE_MEMORY_LIMIT);
  }
}

/** Drops the instance if it has grown past `limit` bytes and little in it is still of use. */
export function releaseMemoryOver(limit: number): void {
  if (instance === undefined) return;
  refreshViews();
  if (bytes.length <= limit) return;
  let weight = 0;
  for (const resident of residents) {
    weight += resident.weight;
    if (weight > LIGHT_WEIGHT) return;
  }
  discardInstance();
}

function instantiate(): Wasm {
  if (typeof WebAssembly === "undefined") {
    throw new Error("tomlrs needs WebAssembly, which this runtime lacks or has turned off");
  }
  module ??= moduleSources[0]();
  instance = new WebAssembly.Instance(module, IMPORTS).exports as unknown as Wasm;
  instance.prepare(Math.random());
  return instance;
}

function discardInstance(): void {
  isUnfinished = true;
  instance = undefined;
  bytes = new Uint8Array(0);
  words = new Int32Array(0);
  knownKeys = [];
  for (const resident of residents) resident.handle = 0;
  residents.clear();
  isUnfinished = false;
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

/** Growing the memory empties the views on it. */
function refreshViews(): void {
  if (bytes.length > 0) return;
  const { buffer } = current().memory;
  words = new Int32Array(buffer);
  bytes = new Uint8Array(buffer);
}

/** Takes an address that the module has just returned, for which it may have grown. */
function address(pointer: number): number {
  refreshViews();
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
  wasm.trust_text(length);
  if (length === text.length || !wasm.has_replacement_character(length)) return false;
  return LONE_SURROGATE.test(text);
}

/** Writes `text` as UTF-8, with U+FFFD for a lone surrogate, and returns the number of bytes. */
function writeUtf8(text: string): number {
  checkSizeOf(text);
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
  const offset = utf8Length(text.slice(0, index));
  textBuffer(length).set([0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63)], offset);
  return length;
}

/** Sends a path, options or the like. */
export function sendArgument(argument: Literal): void {
  throwIfFailed(current().text_as_argument(sendText(argument)));
}

/** Sends the user's data. */
export function sendValue(packed: Packed): void {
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
  throwIfFailed(wasm.read_value(packed.words.length, length, Number(asUtf16)), TomlEncodeError);
}

/** Throws the error in the reply, if the call failed. */
export function throwIfFailed(succeeded: Succeeded, Failure?: typeof TomlError): void {
  if (!succeeded) throw readError(Failure);
}

/** The error in the reply. */
export function readError(Failure?: typeof TomlError): TomlError {
  return toError(unpackReply("", false) as NativeError, Failure);
}

export function toError(error: NativeError, Failure: typeof TomlError = TomlError): TomlError {
  const { text, message, ...details } = error;
  const Type = details.kind === "unsupported-value" ? TomlEncodeError : Failure;
  return new Type(text, { ...details, reason: message });
}

export interface NativeError extends TomlErrorDetails {
  text: string;
  message: string;
}

/** The value in the reply. Its strings may be cut from `source`, the text that was sent. */
export function readValue(
  succeeded: Succeeded,
  source: string | Uint8Array = "",
  bigIntegers = false,
): unknown {
  throwIfFailed(succeeded);
  return unpackReply(asString(source), bigIntegers);
}

/** The data of a text. */
export function decodeText(source: string | Uint8Array, bigIntegers: boolean): unknown {
  const keys = knownKeys;
  const count = keys.length;
  // Should anything fail, the two sides may know different keys.
  knownKeys = [];
  throwIfFailed(current().decode(sendText(source), Number(count > 0)));
  const data = unpackReply(asString(source), bigIntegers, keys);
  if (count === 0) knownKeysText = 0;
  if (keys.length > count) knownKeysText += source.length;
  if (keys.length <= KEPT_KEYS && knownKeysText <= KEPT_KEYS_TEXT) knownKeys = keys;
  return data;
}

/** The text in the reply. */
export function readText(succeeded: Succeeded, Failure?: typeof TomlError): string {
  throwIfFailed(succeeded, Failure);
  return replyText();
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

function replyText(): string {
  const length = current().reply_text_length();
  if (length === 0) return "";
  const start = address(current().reply_text());
  return asString(bytes.subarray(start, start + (length >>> 0)));
}

function unpackReply(source: string, bigIntegers: boolean, keys: string[] = []): unknown {
  const origin = address(current().reply_words()) / 4;
  return unpack(words, origin, source, replyText(), bigIntegers, keys);
}
