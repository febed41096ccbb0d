import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { readJson, required, root } from "../support/cases.js";
import { EXPECTED, exercise } from "./fixtures/exercise.js";

const project = required("TOMLRS_PROJECT");
const installed = join(project, "node_modules/tomlrs");

function run(program, args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: project, encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""], stdout);
  return stdout;
}

const PROGRAMS = {
  import: ["module", 'import * as toml from "tomlrs";'],
  "default import": ["module", 'import toml from "tomlrs";'],
  require: ["commonjs", 'const toml = require("tomlrs");'],
  "require, where it cannot load an ES module": [
    "commonjs",
    'const toml = require("tomlrs");',
    "--no-experimental-require-module",
  ],
  "slim with bytes": [
    "commonjs",
    `const toml = require("tomlrs/slim");
     require("assert").throws(() => toml.parse(""), /initSync/);
     toml.initSync(require("fs").readFileSync(require.resolve("tomlrs/tomlrs.wasm")));`,
    "--no-experimental-require-module",
  ],
  "slim with a module, where compiling is forbidden": [
    "module",
    `import * as toml from "tomlrs/slim";
     import { readFileSync } from "node:fs";
     const module = new WebAssembly.Module(readFileSync(new URL(import.meta.resolve("tomlrs/tomlrs.wasm"))));
     WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new Error("forbidden"); } });
     toml.initSync(module);`,
  ],
};

for (const [name, [type, loading, ...flags]] of Object.entries(PROGRAMS)) {
  test(`Node: ${name}`, () => {
    const program = `${loading}\nprocess.stdout.write((${exercise})(toml));`;
    const noEval = "--disallow-code-generation-from-strings";
    assert.equal(
      run(process.execPath, [...flags, noEval, `--input-type=${type}`, "-e", program]),
      EXPECTED,
    );
  });
}

const BUNDLERS = {
  esbuild: (entry, outfile, options) => {
    const { warnings } = buildSync({
      entryPoints: [entry],
      outfile,
      bundle: true,
      platform: "node",
      ...options,
    });
    assert.deepEqual(warnings, []);
  },
  'esbuild without the condition "module"': (entry, outfile) =>
    BUNDLERS.esbuild(entry, outfile, { conditions: [] }),
  webpack: (entry, outfile) => {
    const output = { path: dirname(outfile), filename: basename(outfile) };
    return promisify(webpack)({ mode: "none", target: "node", entry, output });
  },
  ncc: (entry, outfile) => {
    const [ncc, folder] = [resolve("node_modules/@vercel/ncc/dist/ncc/cli.js"), dirname(outfile)];
    run(process.execPath, [ncc, "build", entry, "--quiet", "--no-cache", "--out", folder]);
    writeFileSync(outfile, 'import("./index.js");');
  },
  Vite: (entry, outfile) => {
    const output = { format: "cjs", entryFileNames: basename(outfile) };
    const build = { ssr: entry, outDir: dirname(outfile), rollupOptions: { output } };
    return vite.build({
      root: project,
      configFile: false,
      logLevel: "warn",
      ssr: { noExternal: true },
      build,
    });
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`a bundle for Node needs no other file: ${name}`, async () => {
    const [entry, outfile] = [join(project, "server.js"), join(project, "server/bundle.cjs")];
    rmSync(dirname(outfile), { recursive: true, force: true });
    writeFileSync(
      entry,
      `import * as toml from "tomlrs"; process.stdout.write((${exercise})(toml));`,
    );
    await bundle(entry, outfile);
    // Away from the installed package, on which the bundle might fall back.
    const away = mkdtempSync(join(tmpdir(), "tomlrs-bundle-"));
    try {
      cpSync(dirname(outfile), away, {
        recursive: true,
        filter: (file) => !file.endsWith(".wasm"),
      });
      assert.equal(run(process.execPath, [join(away, basename(outfile))]), EXPECTED);
    } finally {
      rmSync(away, { recursive: true });
    }
  });
}

test("import and require share one copy, which compiles nothing until it is used", () => {
  const program = `delete globalThis.WebAssembly;
    import("tomlrs").then((toml) => console.log(toml.TomlError === require("tomlrs").TomlError));`;
  assert.equal(run(process.execPath, ["-e", program]), "true\n");
});

test("the types hold in ES modules and in CommonJS, with no other declarations", () => {
  const files = ["types.mts", "types.cts"];
  for (const file of files)
    cpSync(new URL("fixtures/types.ts", import.meta.url), join(project, file));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    target: "es2022",
    types: [],
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  assert.equal(run(process.execPath, [resolve("node_modules/typescript/bin/tsc")]), "");
});

test("the package has its README and licence, no dependency, and no path of the build", () => {
  assert.deepEqual(readdirSync(installed).sort(), ["LICENSE", "README.md", "dist", "package.json"]);
  assert.equal(readJson(installed, "package.json").dependencies, undefined);
  const module = readFileSync(join(installed, "dist/tomlrs.wasm"));
  for (const folder of [root, homedir()]) assert.ok(!module.includes(folder + sep), folder);
});

for (const [entry, kilobytes] of [
  ["tomlrs", 385],
  ["tomlrs/decode", 90],
]) {
  test(`${entry}, bundled and gzipped, is at most ${kilobytes} kB`, (context) => {
    const stdin = { contents: `export * from "${entry}";`, resolveDir: project };
    const options = { stdin, bundle: true, minify: true, format: "esm", write: false };
    const size = gzipSync(buildSync(options).outputFiles[0].contents).length;
    context.diagnostic(`${size} bytes`);
    assert.ok(size <= kilobytes * 1000, `${size} bytes`);
  });
}
