/** The WebAssembly module as printable ASCII, which scripts/inline.ts explains. */
export interface Inlined {
  /** A tiny module that joins the streams: scripts/unspell.wat. */
  readonly decoder: readonly number[];
  /** The start of its memory, in Base64. */
  readonly tables: string;
  /** The bytes from `dataStart` on are all in the last. */
  readonly streams: readonly string[];
  readonly dataStart: number;
  readonly size: number;
}

type Unspell = (stream: number, to: number, end: number) => void;

const PAGE = 0x10000;

/** Not a function, whose body the minifier of webpack 5.114 loses when it inlines the one call. */
export class InlinedModule {
  readonly #inlined: Inlined;

  constructor(inlined: Inlined) {
    this.#inlined = inlined;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    const inlined = this.#inlined;
    const { streams, dataStart, size } = inlined;
    // A byte takes one place as itself and at most two as text.
    const memory = new WebAssembly.Memory({ initial: Math.ceil((3 * size) / PAGE) + 1 });
    const bytes = new Uint8Array(memory.buffer);
    const tables = atob(inlined.tables);
    for (let at = 0; at < tables.length; at++) bytes[at] = tables.charCodeAt(at);
    const cursors = new DataView(memory.buffer, tables.length);
    let start = tables.length + 4 * streams.length;
    for (const [index, stream] of streams.entries()) {
      cursors.setUint32(4 * index, start, true);
      start += new TextEncoder().encodeInto(stream, bytes.subarray(start)).written;
    }
    const module = new WebAssembly.Module(new Uint8Array(inlined.decoder));
    const unspell = new WebAssembly.Instance(module, { text: { memory } }).exports
      .unspell as Unspell;
    unspell(0, start, start + dataStart);
    unspell(streams.length - 1, start + dataStart, start + size);
    return bytes.subarray(start, start + size);
  }
}
