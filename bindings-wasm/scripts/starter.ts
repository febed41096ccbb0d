// Makes the starter: the module with only the functions that decoding a valid text calls.
//
// It is a sixth of the whole, and so is quicker to load. The other functions only
// trap, upon which src/engine.ts loads the whole module. So a function that the sample misses costs
// time and nothing else.

import { pathToFileURL } from "node:url";
import { CODE_SECTION, findSection, readLeb128, toLeb128 } from "./wasm-format.js";

/** With its size: no locals, `unreachable`, `end`. */
const TRAPPING_BODY = Uint8Array.of(3, 0, 0, 0x0b);

const EVERY_SYNTAX = String.raw`
# thé 🍵
integers = [0, -1, +1_000, 0xff, 0o7, 0b1, 9223372036854775807]
floats = [0.5, 1e3, 1_0.5e-300, -inf, nan, 0.12345678901234567890]
dates = [2020-01-02, 03:04:05.6, 2020-01-02T03:04:05, 2020-01-02 03:04:05Z, 2020-01-02T03:04:05+01:00]
strings = ["\t\u00e9", 'é', """
a"\
  b""", '''
a'b''', ""]
dotted . "k\u0065y".'c' = { a.b = true, c = [ # comment
  { d = false },
] }
[a."b"]
[a]
[[rows]]
[rows.c]
[[rows]]
`;

/** The wide tables make each list and index grow. Each ending is read in its own way. */
function samples(): string[] {
  const numbers = Array.from({ length: 2000 }, (_, number) => number);
  const wide = numbers.map((number) => `a-key-of-some-length-${number} = "\\n"\n`).join("");
  const headers = numbers.map((number) => `[t.k${number % 100}.k${number}]\n`).join("");
  const endings = [
    "",
    "\n",
    "# end",
    "z=1",
    "z = 'z'",
    'z = "z"',
    'z = """z"""',
    "z = '''z'''",
    "[z]",
  ];
  const texts = [
    EVERY_SYNTAX,
    EVERY_SYNTAX.replaceAll("\n", "\r\n"),
    `\uFEFF${wide}[b]\n${wide}${headers}`,
  ];
  return [...endings, ...texts];
}

/** The index of the function that decoding the samples traps in, if it does. */
async function firstMissing(module: Uint8Array, attempt: number): Promise<number | undefined> {
  // The query makes a new copy of the package, which has no module yet.
  const tomlrs = await import(`${pathToFileURL("dist/slim.js")}?${attempt}`);
  tomlrs.initSync(module);
  try {
    for (const text of samples()) {
      tomlrs.decode(text);
      tomlrs.decode(Buffer.from(text));
    }
    return undefined;
  } catch (error) {
    const trap = ((error as Error).cause ?? error) as Error;
    const frame = trap.stack?.match(/wasm-function\[(\d+)/);
    if (!frame) throw error;
    return Number(frame[1]);
  }
}

export async function makeStarter(module: Uint8Array<ArrayBuffer>): Promise<Buffer> {
  const code = findSection(module, CODE_SECTION);
  const count = readLeb128(module, code.contents);
  const bodies: Uint8Array[] = [];
  for (let at = count.end; at < code.end; ) {
    const size = readLeb128(module, at);
    bodies.push(module.subarray(at, size.end + size.value));
    at = size.end + size.value;
  }
  // Imported functions take the first indexes.
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(module)).length;
  const kept = new Set<number>();
  for (;;) {
    const chosen = bodies.map((body, index) => (kept.has(imports + index) ? body : TRAPPING_BODY));
    const contents = Buffer.concat([toLeb128(count.value), ...chosen]);
    const [before, after] = [module.subarray(0, code.start + 1), module.subarray(code.end)];
    const starter = Buffer.concat([before, toLeb128(contents.length), contents, after]);
    const missing = await firstMissing(starter, kept.size);
    if (missing === undefined) return starter;
    if (kept.has(missing)) throw new Error(`function ${missing} traps on a valid text`);
    kept.add(missing);
  }
}
