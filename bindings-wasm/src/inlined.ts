import { encoder } from "./utf8.js";

/** The WebAssembly module as printable ASCII, which scripts/inline.ts explains. */
export interface Inlined {
  /** A tiny module that joins the streams: scripts/join-streams.wat. */
  readonly decoder: readonly number[];
  /** For each stream, a digit for each of the 256 bytes: 1 if it takes two characters, not one. */
  readonly rarities: string;
  /** For each stream and each byte, the number of the stream that has the module's next byte. */
  readonly successors: string;
  /** The module starts in the last. From `dataStart` on, it is all in the first. */
  readonly streams: readonly string[];
  readonly dataStart: number;
  readonly size: number;
}

type JoinStreams = (row: number, to: number, end: number) => void;

export const FIRST_CHARACTER = 0x23;
export const SHORT_RANKS = 90;
const PAGE = 0x10000;
const ROW = 1024;

export function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    if (!(cause instanceof WebAssembly.CompileError)) throw cause;
    const message =
      "tomlrs may not compile its WebAssembly here. In a page, allow 'wasm-unsafe-eval' in the " +
      'Content-Security-Policy. For a worker, bundle with the export condition "workerd", or ' +
      'give "tomlrs/slim" the module "tomlrs/tomlrs.wasm". The runtime said: ';
    throw new Error(message + cause.message, { cause });
  }
}

/** Not a function, whose body the minifier of webpack 5.114 loses when it inlines the one call. */
export class InlinedModule {
  readonly #inlined: Inlined;

  constructor(inlined: Inlined) {
    this.#inlined = inlined;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    const { decoder, rarities, successors, streams, dataStart, size } = this.#inlined;
    // A byte takes one place as itself and at most two as text.
    const memory = new WebAssembly.Memory({ initial: Math.ceil((3 * size) / PAGE) + 1 });
    const bytes = new Uint8Array(memory.buffer);
    const rows = new DataView(memory.buffer);
    let start = streams.length * ROW;
    for (const [index, stream] of streams.entries()) {
      let [short, long] = [FIRST_CHARACTER, FIRST_CHARACTER + SHORT_RANKS];
      for (let byte = 0, at = index * 256; byte < 256; byte++, at++) {
        const code = rarities[at] === "1" ? long++ : short++;
        rows.setUint16(index * ROW + 2 * code, Number(successors[at]) * ROW + byte, true);
      }
      rows.setUint32(index * ROW, start, true);
      start += encoder.encodeInto(stream, bytes.subarray(start)).written;
    }
    const module = compile(new Uint8Array(decoder));
    const join = new WebAssembly.Instance(module, { text: { memory } }).exports.join as JoinStreams;
    join((streams.length - 1) * ROW, start, start + dataStart);
    join(0, start + dataStart, start + size);
    return bytes.subarray(start, start + size);
  }
}
