// The entry without the inlined module, for runtimes that forbid compiling from bytes and for
// pages that would rather fetch the .wasm file.

import * as api from "./api.js";
import { provideModule } from "./engine.js";
import * as glue from "./glue/tomlrs.js";

/** Gives tomlrs its module: a `WebAssembly.Module`, or the bytes of `tomlrs/tomlrs.wasm`. */
export function initSync(wasm: object): void {
  const module =
    wasm instanceof WebAssembly.Module ? wasm : new WebAssembly.Module(wasm as BufferSource);
  if (
    !WebAssembly.Module.exports(module).some(({ name }) => name === "has_replacement_character")
  ) {
    throw new TypeError("this is not the WebAssembly module of tomlrs");
  }
  provideModule({ glue, load: () => module });
}

/** As `initSync`, and also takes a URL to fetch, a `Response`, or a promise of any of these. */
export async function init(wasm: string | object): Promise<void> {
  let source = await wasm;
  // By their members, since a runtime may lack the classes `URL` and `Response`.
  if (typeof source === "string" || "href" in source) source = await fetch(source as string | URL);
  if ("ok" in source) {
    const response = source as Response;
    if (!response.ok) throw new Error(`cannot fetch ${response.url}: status ${response.status}`);
    source = await response.arrayBuffer();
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
