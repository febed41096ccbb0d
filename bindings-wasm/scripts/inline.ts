// Spells the WebAssembly module in printable ASCII, in a way that gzip does well on.
//
// Two things make it a third smaller than Base64, once gzipped. The operands of instructions are
// moved to a stream for each kind, where they stand among their like. And a byte has one spelling
// in its stream, not three: a character for the 90 commonest values, and two for the others.
// join-streams.wat reverses it, and has the same two constants.

import { deepStrictEqual } from "node:assert";
import { FIRST_CHARACTER, type Inlined, InlinedModule, SHORT_RANKS } from "../src/inlined.js";
import { DATA_SECTION, findSection } from "./wasm-format.js";

/** Neighbours are alike, since they share gzip's tables where they meet. */
enum Stream {
  Data,
  Callee,
  Constant,
  Offset,
  Local,
  Label,
  Alignment,
  Opcode,
}

const STREAMS = Array.from({ length: Stream.Opcode + 1 }, (_, stream): Stream => stream);
const BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/** Where the byte after `byte` goes. A wrong guess, as for a rare instruction, only costs space. */
function following(stream: Stream, byte: number): Stream {
  if (stream === Stream.Opcode) return operandOf(byte);
  const numberGoesOn = byte >= 0x80;
  if (stream === Stream.Data || numberGoesOn) return stream;
  return stream === Stream.Alignment ? Stream.Offset : Stream.Opcode;
}

function operandOf(opcode: number): Stream {
  if (opcode === 0x0c || opcode === 0x0d) return Stream.Label;
  if (opcode === 0x10) return Stream.Callee;
  if (opcode >= 0x20 && opcode <= 0x22) return Stream.Local;
  if (opcode >= 0x28 && opcode <= 0x3e) return Stream.Alignment;
  return opcode === 0x41 || opcode === 0x42 ? Stream.Constant : Stream.Opcode;
}

/** For each value, whether it is too rare in `bytes` for a short spelling. */
function findRare(bytes: number[]): boolean[] {
  const counts = BYTES.map(() => 0);
  for (const byte of bytes) counts[byte]++;
  const commonestFirst = BYTES.toSorted((a, b) => counts[b] - counts[a]);
  return BYTES.map((byte) => commonestFirst.indexOf(byte) >= SHORT_RANKS);
}

function spell(bytes: number[], isRare: boolean[]): string {
  const ranking = BYTES.toSorted((a, b) => Number(isRare[a]) - Number(isRare[b]));
  const spellings = BYTES.map((byte) => {
    const excess = ranking.indexOf(byte) - SHORT_RANKS;
    const codes = excess < 0 ? [SHORT_RANKS + excess] : [SHORT_RANKS + (excess & 1), excess >> 1];
    return String.fromCharCode(...codes.map((code) => code + FIRST_CHARACTER));
  });
  return bytes.map((byte) => spellings[byte]).join("");
}

export function encodeInlined(module: Uint8Array, decoder: Uint8Array): Inlined {
  const dataStart = findSection(module, DATA_SECTION).start;
  const streams = STREAMS.map((): number[] => []);
  let stream = Stream.Opcode;
  for (const [at, byte] of module.entries()) {
    if (at === dataStart) stream = Stream.Data;
    streams[stream].push(byte);
    stream = following(stream, byte);
  }
  const rarities = streams.map(findRare);
  const successors = STREAMS.flatMap((stream) => BYTES.map((byte) => following(stream, byte)));
  const inlined = {
    decoder: [...decoder],
    rarities: rarities.flat().map(Number).join(""),
    successors: successors.join(""),
    streams: streams.map((bytes, stream) => spell(bytes, rarities[stream])),
    dataStart,
    size: module.length,
  };
  deepStrictEqual(new InlinedModule(inlined).bytes(), new Uint8Array(module));
  return inlined;
}
