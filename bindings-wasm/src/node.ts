// The default entry in Node, where size matters less than starting quickly. It inlines both modules
// as Base64, which Node decodes at once, and compiles the whole one when a call does more than decode.

import { decodeModule, wholeModule } from "../build/node.inlined.js";
import * as api from "./api.js";
import { provideModule } from "./engine.js";
import * as decodeGlue from "./glue/decode.js";
import * as glue from "./glue/tomlrs.js";
import { compile } from "./inlined.js";

/** It is compressed, since Node takes time even to scan a string. */
function inflate(): Uint8Array<ArrayBuffer> {
  const zlib = globalThis.process.getBuiltinModule("node:zlib");
  return zlib.brotliDecompressSync(Buffer.from(wholeModule, "base64"));
}

provideModule(
  { glue: decodeGlue, load: () => compile(Buffer.from(decodeModule, "base64")) },
  { glue, load: () => compile(inflate()) },
);

export * from "./api.js";
export default { ...api };
