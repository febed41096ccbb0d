// The WebAssembly instance: when it is made and replaced, and the views on its memory.

import { TomlError } from "./error.js";
import type * as Glue from "./glue/tomlrs.js";
import { decoder } from "./utf8.js";

/** A module, and the functions that wasm-bindgen generates for it. */
export interface ModuleSource {
  readonly glue: typeof Glue;
  load(): WebAssembly.Module;
}

/** WebAssembly memory never shrinks, so an instance that has grown past this is replaced. */
const IDLE_MEMORY_LIMIT = 256 << 20;
/** Documents of this total weight are quickly parsed again, and do not keep a large instance. */
const LIGHT_WEIGHT = 1 << 20;

/** Only for use inside `call`. */
export let wasm: typeof Glue;
/** The instance's memory. Take these after `address`, which renews them. */
export let bytes = new Uint8Array(0);
export let words = new Int32Array(0);
/** How many instances there have been. A handle is valid only in the one that gave it. */
export let generation = 0;

let source: ModuleSource | undefined;
let laterSource: ModuleSource | undefined;
let module: WebAssembly.Module | undefined;
let memory: WebAssembly.Memory | undefined;
let isUnfinished = false;

/** What lives in the instance between calls. Its handle becomes 0 when the instance is gone. */
export const residents = new Set<{ handle: number; weight: number }>();

/** Says where the module comes from. If `first` only decodes, `whole` is for all other operations. */
export function provideModule(first: ModuleSource, whole?: ModuleSource): void {
  [source, laterSource] = [first, whole];
}

/** Goes over to the whole module, if the present one only decodes. Only for use inside `call`. */
export function useWholeModule(): void {
  if (laterSource === undefined) return;
  const whole = laterSource.load();
  // The first glue keeps an instance, which had better be a small one.
  wasm.__wbg_reset_state();
  [source, laterSource, module, memory] = [laterSource, undefined, whole, undefined];
  instantiate();
  isUnfinished = true;
}

/**
 * Runs one exchange with the module. `exchange` must not run the user's code.
 *
 * Anything but a `TomlError` leaves the instance in an unknown state, so the next call gets a new
 * one. That call finds out by itself: after a stack overflow or a timeout, no handler here may run.
 */
export function call<T>(exchange: () => T): T {
  if (isUnfinished || memory === undefined) instantiate();
  isUnfinished = true;
  try {
    const result = exchange();
    isUnfinished = false;
    return result;
  } catch (thrown) {
    if (thrown instanceof TomlError) isUnfinished = false;
    throw thrown instanceof WebAssembly.RuntimeError ? explainTrap(thrown) : thrown;
  } finally {
    if (!isUnfinished) releaseMemoryOver(IDLE_MEMORY_LIMIT);
    else if (memorySize() > IDLE_MEMORY_LIMIT) instantiate();
  }
}

/** Replaces the instance if it has grown past `limit` bytes and little in it is still of use. */
export function releaseMemoryOver(limit: number): void {
  if (memorySize() <= limit) return;
  let weight = 0;
  for (const resident of residents) {
    weight += resident.weight;
    if (weight > LIGHT_WEIGHT) return;
  }
  instantiate();
}

function instantiate(): void {
  if (typeof WebAssembly === "undefined") {
    throw new Error("tomlrs needs WebAssembly, which this runtime lacks or has turned off");
  }
  if (source === undefined) throw new Error('tomlrs/slim: call "init" or "initSync" first');
  isUnfinished = true;
  generation++;
  for (const resident of residents) resident.handle = 0;
  residents.clear();
  module ??= source.load();
  wasm = source.glue;
  if (memory !== undefined) wasm.__wbg_reset_state();
  // Once there is an instance, this only gives its exports.
  memory = wasm.initSync({ module }).memory;
  bytes = new Uint8Array(0);
  wasm.prepare(Math.random());
  isUnfinished = false;
}

function explainTrap(cause: unknown): TomlError {
  // A list that outgrows 32-bit sizes traps without asking for memory.
  return wasm.ran_out_of_memory() || memorySize() >= 2 ** 30
    ? new TomlError("the WebAssembly module ran out of memory", { kind: "out-of-memory", cause })
    : new TomlError("a fault inside tomlrs; please report it", { kind: "internal", cause });
}

/** Also renews the views, which are emptied when the memory grows. */
function memorySize(): number {
  if (bytes.length === 0 && memory !== undefined) {
    const { buffer } = memory;
    words = new Int32Array(buffer);
    bytes = new Uint8Array(buffer);
  }
  return bytes.length;
}

/** Takes an address that the module has just given, for which it may have grown. */
export function address(pointer: number): number {
  memorySize();
  return pointer;
}

/** The module calls this for the floats that it cannot convert quickly. */
export function parseFloatAt(pointer: number, length: number): number {
  const start = address(pointer);
  // `decode` costs as much to call as a short loop does to finish.
  if (length > 32) return Number(decoder.decode(bytes.subarray(start, start + length)));
  let digits = "";
  for (let at = start; at < start + length; at++) digits += String.fromCharCode(bytes[at]);
  return Number(digits);
}
