// Builds dist/ and the playground, once xtask has left the WebAssembly modules in build/.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { encodeInlined } from "./inline.js";

const ENTRIES = ["index", "slim", "decode"];
const WORKERD_ENTRIES = ["index", "decode"];
const MODULES = ["tomlrs", "decode"];
const BUNDLE: BuildOptions = { bundle: true, target: "es2022", logLevel: "warning" };
/** The lines stay, since Node prints the one on which an uncaught error was thrown. */
const SHORTENED: BuildOptions = { format: "esm", minifyIdentifiers: true, minifySyntax: true };

/** Leaves the import of a module to workerd, which finds it beside the entry. */
const importModules: Plugin = {
  name: "import-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
  },
};

/** By its script, since Windows cannot start what is in node_modules/.bin without a shell. */
function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: "inherit" });
}

function inlineModules(): void {
  runTool("binaryen/bin/wasm-as", "scripts/join-streams.wat", "-o", "build/join-streams.wasm");
  const decoder = readFileSync("build/join-streams.wasm");
  for (const name of MODULES) {
    const inlined = JSON.stringify(encodeInlined(readFileSync(`build/${name}.wasm`), decoder));
    writeFileSync(`build/${name}.inlined.js`, `export const inlined = ${inlined};\n`);
    writeFileSync(
      `build/${name}.inlined.d.ts`,
      `export const inlined: import("../src/inlined.js").Inlined;\n`,
    );
  }
}

function inlineModulesForNode(): void {
  // The best quality gains little, and takes twenty times as long.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
  const decode = readFileSync("build/decode.wasm").toString("base64");
  const whole = brotliCompressSync(readFileSync("build/tomlrs.wasm"), { params }).toString(
    "base64",
  );
  const code = `export const decodeModule = "${decode}", wholeModule = "${whole}";\n`;
  writeFileSync("build/node.inlined.js", code);
  writeFileSync(
    "build/node.inlined.d.ts",
    "export const decodeModule: string, wholeModule: string;\n",
  );
}

/** One file for each entry and format, so that a page can load it with no bundler. */
async function bundle(): Promise<void> {
  const entryPoints = ENTRIES.map((entry) => `src/${entry}.ts`);
  await build({ ...BUNDLE, ...SHORTENED, entryPoints, outdir: "dist" });
  await build({
    ...BUNDLE,
    ...SHORTENED,
    entryPoints: ["src/node.ts"],
    outfile: "dist/index.node.js",
  });
  await build({ ...BUNDLE, entryPoints, format: "cjs", platform: "node", outdir: "dist/cjs" });
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
  await build({
    ...BUNDLE,
    ...SHORTENED,
    entryPoints: WORKERD_ENTRIES.map((entry) => `src/workerd/${entry}.ts`),
    entryNames: "[name].workerd",
    plugins: [importModules],
    outdir: "dist",
  });
}

/** Ships only the declarations that the entries lead to. */
function declareTypes(): void {
  runTool("typescript/bin/tsc", "--project", "tsconfig.types.json");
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
inlineModules();
inlineModulesForNode();
await bundle();
declareTypes();
for (const name of MODULES) cpSync(`build/${name}.wasm`, `dist/${name}.wasm`);
await buildPlayground();
