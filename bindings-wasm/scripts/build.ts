// Builds dist/ and the playground, once xtask has left the WebAssembly module in build/.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { encodeInlined } from "./inline.js";

const ENTRIES = ["index", "slim"];
const BUNDLE: BuildOptions = { bundle: true, target: "es2022", logLevel: "warning" };

function runTool(name: string, ...args: string[]): void {
  execFileSync(`node_modules/.bin/${name}`, args, { stdio: "inherit" });
}

function inlineModule(): void {
  runTool("wasm-as", "scripts/unspell.wat", "-o", "build/unspell.wasm");
  const [module, decoder] = ["tomlrs", "unspell"].map((name) => readFileSync(`build/${name}.wasm`));
  const inlined = JSON.stringify(encodeInlined(module, decoder));
  writeFileSync("build/inlined.js", `export const inlined = ${inlined};\n`);
  writeFileSync(
    "build/inlined.d.ts",
    `export const inlined: import("../src/inlined.js").Inlined;\n`,
  );
}

/** One file for each entry and format, so that a page can load it with no bundler. */
async function bundle(): Promise<void> {
  const entryPoints = ENTRIES.map((entry) => `src/${entry}.ts`);
  await build({ ...BUNDLE, entryPoints, format: "esm", minify: true, outdir: "dist" });
  await build({ ...BUNDLE, entryPoints, format: "cjs", platform: "node", outdir: "dist/cjs" });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

/** Ships only the declarations that the entries lead to. */
function declareTypes(): void {
  runTool("tsc", "--project", "tsconfig.types.json");
  const reached = new Set(ENTRIES);
  for (const name of reached) {
    const declarations = readFileSync(`build/types/${name}.d.ts`, "utf8");
    for (const [, imported] of declarations.matchAll(/"\.\/([\w-]+)\.js"/g)) reached.add(imported);
    for (const folder of ["dist", "dist/cjs"])
      writeFileSync(`${folder}/${name}.d.ts`, declarations);
  }
}

async function buildPlayground(): Promise<void> {
  const outdir = "build/playground";
  await build({ ...BUNDLE, entryPoints: ["playground/main.ts"], format: "esm", outdir });
  for (const file of ["index.html", "style.css"]) cpSync(`playground/${file}`, `${outdir}/${file}`);
}

rmSync("dist", { recursive: true, force: true });
inlineModule();
await bundle();
declareTypes();
cpSync("build/tomlrs.wasm", "dist/tomlrs.wasm");
await buildPlayground();
