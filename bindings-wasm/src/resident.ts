// An LRU cache of parsed documents. One is *resident* while it is parsed in the module's memory.
//
// Finalizers do not run inside a synchronous loop, so they cannot bound memory. Instead JavaScript
// holds all that is needed to build the native side again: a text, and the edits made since. The
// same record brings a document back after a trap has cost the module its memory.

import { forOwnOutput, type Settings } from "./arguments.js";
import { call, releaseMemoryOver, residents } from "./engine.js";
import { refusal, TomlError } from "./error.js";
import { Operation } from "./operations.js";
import { asString, readText } from "./reply.js";
import { type Request, send } from "./request.js";
import { packNamed } from "./value-buffer.js";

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

let totalWeight = 0;
let lastUsed: Slot | undefined;

function release(slot: Slot): void {
  send(Operation.Free, {}, slot.handle);
  residents.delete(slot);
  totalWeight -= slot.weight;
  slot.handle = 0;
}

/** Only for documents past the budget, which would otherwise stay until others took their place. */
const finalizer =
  typeof FinalizationRegistry === "function" ? new FinalizationRegistry(drop) : null;

function drop(slot: Slot): void {
  if (slot.handle === 0) return;
  // The call may begin by replacing the instance.
  call(() => slot.handle !== 0 && release(slot));
  releaseMemoryOver(DISPOSED_MEMORY_LIMIT);
}

function makeRoom(): void {
  if (totalWeight <= WEIGHT_BUDGET) return;
  for (const oldest of residents) {
    if (totalWeight <= WEIGHT_BUDGET || residents.size <= ALWAYS_KEPT) break;
    release(oldest);
  }
}

export class Resident {
  readonly settings: Settings;
  readonly #slot: Slot = { handle: 0, weight: 0 };
  /** Bytes until the text is asked for, since they take less room. */
  #text: string | Uint8Array = "";
  /** Those since the text was last printed. */
  #edits: [Operation, Request][] = [];
  #editsWeight = 0;
  /** Why the document can no longer be used, if it cannot. */
  #end: "disposed" | "poisoned" | undefined;

  constructor(source: string | Uint8Array, settings: Settings) {
    this.settings = settings;
    call(() => this.#parse(source, settings.options));
    this.#text = typeof source === "string" ? source : new Uint8Array(source);
    if (source.length > WEIGHT_BUDGET / ALWAYS_KEPT) finalizer?.register(this, this.#slot);
  }

  /** The text as of the last call of `text`, in a form that nobody changes. */
  get source(): string | Uint8Array {
    if (this.#end === "disposed") {
      throw new TomlError("the document has been disposed of", { kind: "removed" });
    }
    if (this.#end === "poisoned") {
      const reason = "an earlier failure of tomlrs has spoilt the document";
      throw refusal("internal", reason, "parse its text again");
    }
    return this.#text;
  }

  /** Runs an operation on the native document, which is built again if it was dropped. */
  use<T>(operation: Operation, request: Request, read: (answer: number) => T): T {
    const { source } = this;
    const slot = this.#slot;
    try {
      return call(() => {
        if (slot.handle === 0) {
          this.#parse(source, forOwnOutput(this.settings).options);
          for (const [operation, request] of this.#edits) send(operation, request, slot.handle);
        } else if (slot !== lastUsed) {
          residents.delete(slot);
          residents.add(slot);
        }
        lastUsed = slot;
        return read(send(operation, request, slot.handle));
      });
    } catch (error) {
      if (error instanceof TomlError && error.kind === "internal") this.#close("poisoned");
      throw error;
    }
  }

  /** An edit that fails changes nothing. */
  edit(operation: Operation, request: Request): void {
    // Printing only when the record outweighs the text keeps an edit's average cost constant. It
    // comes first so that a failure to print cannot follow a successful edit.
    if (this.#editsWeight > this.source.length + DOCUMENT_WEIGHT) this.text();
    let size = 0;
    for (const part of [request.value, request.base, request.named]) {
      if (part !== undefined) size += part.text.length + part.words.length;
    }
    this.use(operation, request, () => {});
    this.#edits.push([operation, request]);
    this.#editsWeight += size + EDIT_WEIGHT;
    this.#slot.weight += size;
    totalWeight += size;
  }

  text(): string {
    if (this.#edits.length > 0) {
      this.#text = this.use(Operation.Text, {}, readText);
      this.#edits = [];
      this.#editsWeight = 0;
    }
    this.#text = asString(this.source);
    return this.#text;
  }

  dispose(): void {
    this.#close("disposed");
  }

  #close(end: "disposed" | "poisoned"): void {
    this.#end = end;
    this.#text = "";
    this.#edits = [];
    drop(this.#slot);
  }

  #parse(source: string | Uint8Array, options: Settings["options"]): void {
    const named = packNamed({ options, wholeFloatsAsIntegers: !this.settings.numbersAsFloat });
    const slot = this.#slot;
    slot.handle = send(Operation.ParseDocument, { source, named });
    if (residents.size === 0) totalWeight = 0;
    slot.weight = source.length + DOCUMENT_WEIGHT;
    residents.add(slot);
    lastUsed = slot;
    totalWeight += slot.weight;
    makeRoom();
  }
}
