// The entry without the inlined module, for runtimes that forbid compiling from bytes and for
// pages that would rather fetch the .wasm file.

import * as api from "./api.js";
import { provideModule } from "./engine.js";

/** Gives tomlrs its module: a `WebAssembly.Module`, or the bytes of `tomlrs/tomlrs.wasm`. */
export function initSync(wasm: object): void {
  const module =
    wasm instanceof WebAssembly.Module ? wasm : new WebAssembly.Module(wasm as BufferSource);
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "parse_datetime")) {
    throw new TypeError("this is not the WebAssembly module of tomlrs");
  }
  provideModule(() => module);
}

/** As `initSync`, and also takes a URL to fetch, a `Response`, or a promise of any of these. */
export async function init(wasm: string | object): Promise<void> {
  let source = await wasm;
  if (typeof source === "string" || source instanceof URL) source = await fetch(source);
  if (source instanceof Response) {
    if (!source.ok) throw new Error(`cannot fetch ${source.url}: status ${source.status}`);
    source = await source.arrayBuffer();
  }
  initSync(
    source instanceof WebAssembly.Module
      ? source
      : await WebAssembly.compile(source as BufferSource),
  );
}

export * from "./api.js";
export default { ...api, init, initSync } as typeof api & {
  init: typeof init;
  initSync: typeof initSync;
};
