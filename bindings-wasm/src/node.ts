// The default entry in Node. It starts with the small module of scripts/starter.ts, and reads the
// whole one when a call needs it. Even scanning that as an inlined string would take milliseconds.

import { starter } from "../build/starter.inlined.js";
import * as api from "./api.js";
import { provideModule } from "./engine.js";
import { node } from "./files.js";
import { compile } from "./inlined.js";

/** The build renames it to `require`. */
declare function bundledRequire(name: string): string;

function wholeModule(): Uint8Array<ArrayBuffer> {
  try {
    // For a bundler that ignores the export condition "module": it leaves the .wasm file behind,
    // but follows this. In Node itself, an ES module has no `require`.
    return Buffer.from(bundledRequire("#tomlrs-base64"), "base64");
  } catch {
    return node.fs.readFileSync(new URL("./tomlrs.wasm", import.meta.url));
  }
}

provideModule(
  () => compile(() => Buffer.from(starter, "base64")),
  () => compile(wholeModule),
);

export * from "./api.js";
export default { ...api };
