// An LRU cache of parsed documents. One is *resident* while it is parsed in the module's memory.
//
// Finalizers do not run inside a synchronous loop, so they cannot bound memory. Instead JavaScript
// holds all that is needed to build the native side again: a text, and the edits made since. The
// same record brings a document back after a trap has cost the module its memory.

import { type Settings, sendSettings } from "./arguments.js";
import {
  asString,
  call,
  readText,
  releaseMemoryOver,
  residents,
  sendText,
  throwIfFailed,
  type Wasm,
} from "./engine.js";
import { TomlError } from "./error.js";

/** Applies one edit to the native document `handle`, or throws and changes nothing. */
export type Edit = (wasm: Wasm, handle: number) => void;

/** Weights are in characters of text, of which the native side takes a small multiple in bytes. */
const WEIGHT_BUDGET = 8 << 20;
const DOCUMENT_WEIGHT = 1024;
const EDIT_WEIGHT = 64;
/** So many stay whatever they weigh, so that working on a few large files does not thrash. */
const ALWAYS_KEPT = 4;
/** Less memory than this is kept for the next document, since growing it again takes time. */
const DISPOSED_MEMORY_LIMIT = 32 << 20;

/** All that the module's side knows of a document. It must not keep the text from being collected. */
interface Slot {
  handle: number;
  weight: number;
}

const slots = residents as Set<Slot>;
let totalWeight = 0;
let lastUsed: Slot | undefined;

function release(wasm: Wasm, slot: Slot): void {
  wasm.document_free(slot.handle);
  slots.delete(slot);
  totalWeight -= slot.weight;
  slot.handle = 0;
}

/** Only for documents past the budget, which would otherwise stay until others took their place. */
const finalizer =
  typeof FinalizationRegistry === "function" ? new FinalizationRegistry(drop) : null;

function drop(slot: Slot): void {
  if (slot.handle === 0) return;
  // The call may begin by replacing the instance.
  call((wasm) => slot.handle !== 0 && release(wasm, slot));
  releaseMemoryOver(DISPOSED_MEMORY_LIMIT);
}

function makeRoom(wasm: Wasm): void {
  if (totalWeight <= WEIGHT_BUDGET) return;
  for (const oldest of slots) {
    if (totalWeight <= WEIGHT_BUDGET || slots.size <= ALWAYS_KEPT) break;
    release(wasm, oldest);
  }
}

export class Resident {
  readonly settings: Settings;
  readonly #slot: Slot = { handle: 0, weight: 0 };
  /** Bytes until the text is asked for, since they take less room. `undefined` once disposed. */
  #text: string | Uint8Array | undefined;
  #edits: Edit[] = [];
  #editsWeight = 0;

  constructor(source: string | Uint8Array, settings: Settings) {
    this.settings = settings;
    call((wasm) => this.#parse(wasm, source));
    this.#text = typeof source === "string" ? source : new Uint8Array(source);
    if (source.length > WEIGHT_BUDGET / ALWAYS_KEPT) finalizer?.register(this, this.#slot);
  }

  /** The text as of the last call of `text`, in a form that nobody changes. */
  get source(): string | Uint8Array {
    return this.#savedText();
  }

  /** Runs `exchange` with the native document, building it again if it was dropped. */
  use<T>(exchange: (wasm: Wasm, handle: number) => T): T {
    const text = this.#savedText();
    const slot = this.#slot;
    return call((wasm) => {
      if (slot.handle === 0) {
        this.#parse(wasm, text);
        for (const edit of this.#edits) this.#apply(wasm, edit);
      } else if (slot !== lastUsed) {
        slots.delete(slot);
        slots.add(slot);
      }
      lastUsed = slot;
      return exchange(wasm, slot.handle);
    });
  }

  /** `size` is that of the edit's arguments. */
  edit(edit: Edit, size: number): void {
    // Printing only when the record outweighs the text keeps an edit's average cost constant. It
    // comes first so that a failure to print cannot follow a successful edit.
    if (this.#editsWeight > this.#savedText().length + DOCUMENT_WEIGHT) this.text();
    this.use((wasm) => this.#apply(wasm, edit));
    this.#edits.push(edit);
    this.#editsWeight += size + EDIT_WEIGHT;
    this.#slot.weight += size;
    totalWeight += size;
  }

  text(): string {
    if (this.#edits.length > 0) {
      this.#text = this.use((wasm, handle) => readText(wasm.document_text(handle)));
      this.#edits = [];
      this.#editsWeight = 0;
    }
    this.#text = asString(this.#savedText());
    return this.#text;
  }

  dispose(): void {
    drop(this.#slot);
    this.#text = undefined;
    this.#edits = [];
  }

  #savedText(): string | Uint8Array {
    if (this.#text !== undefined) return this.#text;
    throw new TomlError("the document has been disposed of", { kind: "removed" });
  }

  #apply(wasm: Wasm, edit: Edit): void {
    wasm.begin();
    edit(wasm, this.#slot.handle);
  }

  #parse(wasm: Wasm, source: string | Uint8Array): void {
    sendSettings(wasm, this.settings);
    if (this.#text !== undefined) wasm.accept_own_output();
    const handle = wasm.document_parse(sendText(source), Number(this.settings.numbersAsFloat));
    throwIfFailed(handle);
    if (slots.size === 0) totalWeight = 0;
    const slot = this.#slot;
    slot.handle = handle;
    slot.weight = source.length + DOCUMENT_WEIGHT;
    slots.add(slot);
    lastUsed = slot;
    totalWeight += slot.weight;
    makeRoom(wasm);
  }
}
