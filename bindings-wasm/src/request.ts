// Writes a request into the module's buffers, as `tomlrs::host::boundary` reads it, and runs it.

import { address, bytes, useWholeModule, wasm, words } from "./engine.js";
import { checkSizeOf } from "./limits.js";
import { DECODING_OPERATIONS, Header, Operation } from "./operations.js";
import { readError } from "./reply.js";
import { encoder, utf8Length } from "./utf8.js";
import type { Packed } from "./value-buffer.js";

/** What an operation is given. It holds nothing of the user's, so it can be sent again later. */
export interface Request {
  readonly source?: string | Uint8Array | undefined;
  readonly value?: Packed | undefined;
  readonly base?: Packed | undefined;
  /** A table of paths, options and the like. */
  readonly named?: Packed | undefined;
  /** How deeply the value and the base may nest. */
  readonly maxDepth?: number | undefined;
}

const LONE_SURROGATE = /[\uD800-\uDFFF]/u;
/** The number of an answer whose error is about the value or the base. */
const VALUE_REFUSED = -2;

/** Returns the number of the answer, or throws its error. Only for use inside `call`. */
export function send(operation: Operation, request: Request, handle = 0): number {
  if (operation >= DECODING_OPERATIONS) useWholeModule();
  const { source = "", value, base, named } = request;
  let sourceEnd = source.length;
  let isSourceUtf8 = false;
  if (typeof source !== "string") byteBuffer(0, sourceEnd).set(source);
  else {
    sourceEnd = writeUtf8(source, 0);
    isSourceUtf8 = !lostSurrogate(source, 0, sourceEnd);
    if (!isSourceUtf8) restoreSurrogate(source);
  }

  const parts = [value, base, undefined, named];
  let textEnds = writeTexts(parts, sourceEnd);
  const isUtf16 = textEnds === undefined;
  textEnds ??= writeTextsAsUtf16(parts, sourceEnd);
  const textEnd = sourceEnd + textEnds[parts.length - 1] * (isUtf16 ? 2 : 1);

  const count = writeWords(request, parts, textEnds);
  const number = wasm.run(operation, handle, count, sourceEnd, textEnd, isSourceUtf8, isUtf16);
  if (number < 0) throw readError(number === VALUE_REFUSED || operation === Operation.Encode);
  return number;
}

type Parts = readonly (Packed | undefined)[];

/** Returns where each part's text ends, counted from `start`, unless one has a lone surrogate. */
function writeTexts(parts: Parts, start: number): number[] | undefined {
  const ends = [];
  let end = start;
  for (const part of parts) {
    if (part !== undefined) {
      const from = end;
      end = writeUtf8(part.text, from);
      if (lostSurrogate(part.text, from, end)) return undefined;
    }
    ends.push(end - start);
  }
  return ends;
}

/** With these the core finds the lone surrogate, and knows its path. */
function writeTextsAsUtf16(parts: Parts, start: number): number[] {
  const texts = parts.map((part) => part?.text ?? "");
  const room = byteBuffer(start, 2 * texts.reduce((sum, text) => sum + text.length, 0));
  const view = new DataView(room.buffer, room.byteOffset);
  let end = 0;
  return texts.map((text) => {
    for (let at = 0; at < text.length; at++) view.setUint16(2 * end++, text.charCodeAt(at), true);
    return end;
  });
}

/** Returns their number. */
function writeWords(request: Request, parts: Parts, textEnds: number[]): number {
  let count = Header.Size;
  for (const part of parts) count += part?.words.length ?? 0;
  const origin = address(wasm.word_buffer(count)) / 4;
  words[origin + Header.MaxDepth] = request.maxDepth ?? 0;
  for (let index = 0, end = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part !== undefined) {
      words.set(part.words, origin + Header.Size + end);
      end += part.words.length;
    }
    words[origin + Header.ValueWordsEnd + 2 * index] = end;
    words[origin + Header.ValueTextEnd + 2 * index] = textEnds[index];
  }
  return count;
}

function byteBuffer(start: number, length: number): Uint8Array {
  const from = address(wasm.byte_buffer(start + length)) + start;
  return bytes.subarray(from, from + length);
}

/** Writes `text` with U+FFFD for a lone surrogate, and returns where it ends. */
function writeUtf8(text: string, start: number): number {
  if (text === "") return start;
  checkSizeOf(text);
  // Room for three bytes a unit always suffices, but is a waste for a long text.
  const guess = Math.min(text.length * 3, text.length + (text.length >> 4) + 0x10000);
  const { read, written } = encoder.encodeInto(text, byteBuffer(start, guess));
  const end = start + written;
  if (read === text.length) return end;
  return (
    end + encoder.encodeInto(text.slice(read), byteBuffer(end, (text.length - read) * 3)).written
  );
}

/** Whether the bytes just written for `text` have U+FFFD in place of a lone surrogate. */
function lostSurrogate(text: string, start: number, end: number): boolean {
  if (end - start === text.length || !wasm.has_replacement_character(start, end)) return false;
  return LONE_SURROGATE.test(text);
}

/** Puts the surrogate's own three bytes where U+FFFD stands, so that the core finds the fault. */
function restoreSurrogate(source: string): void {
  const index = source.search(LONE_SURROGATE);
  const unit = source.charCodeAt(index);
  const own = [0xed, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63)];
  byteBuffer(utf8Length(source.slice(0, index)), 3).set(own);
}
