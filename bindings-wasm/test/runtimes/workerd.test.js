// Bundles tests as a worker's tools do, from the installed package, and runs them in workerd.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { editCases, required, shared, tomlTest } from "../support/cases.js";

const project = required("TOMLRS_PROJECT");
const workerd = createRequire(import.meta.url)(required("TOMLRS_WORKERD")).default;
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const MODULES = ["tomlrs.wasm", "decode.wasm"];

const CASES = { toml: tomlTest(), edits: editCases(), shared: {} };
for (const name of ["errors.json", "check.json", "decode.json", "encode.json"])
  CASES.shared[name] = shared(name);

/** A worker has no files and no test runner, so stand-ins take the place of those modules. */
const standIns = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:test$/ }, () => ({ path: here("workerd/runner.js") }));
    bundler.onResolve({ filter: /support\/cases\.js$/ }, () => ({
      path: here("workerd/cases.js"),
    }));
    bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
  },
};

/** Runs the `test` handler of `program`, and returns workerd's log. */
async function runWorker(name, program, { conditions = ["workerd"], settings }) {
  const folder = join(project, "workerd", name);
  mkdirSync(folder, { recursive: true });
  await build({
    stdin: { contents: program, resolveDir: join(project, "test") },
    bundle: true,
    format: "esm",
    conditions,
    external: ["node:*"],
    define: { CASES: JSON.stringify(JSON.stringify(CASES)) },
    plugins: [standIns],
    outfile: join(folder, "main.js"),
  });
  for (const module of MODULES) {
    copyFileSync(join(project, "node_modules/tomlrs/dist", module), join(folder, module));
  }
  const modules = MODULES.map((module) => `(name = "${module}", wasm = embed "${module}")`);
  writeFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main.js", esModule = embed "main.js"), ${modules}], ${settings}
    ))]);`,
  );
  const { status, stdout, stderr } = spawnSync(workerd, ["test", "config.capnp"], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

/** Before `FinalizationRegistry`, and without Node's modules. */
const OLD_RUNTIME = { settings: 'compatibilityDate = "2024-01-01"' };

test("toml-test, through each entry", async () => {
  const program = `import * as full from "tomlrs";
    import * as small from "tomlrs/decode";
    import * as slim from "tomlrs/slim";
    import module from "tomlrs/tomlrs.wasm";
    import { tomlTest } from "./support/cases.js";
    import { checkAll } from "./support/conformance.js";
    slim.initSync(module);
    const { ready } = full.parse("ready = 'at import'");
    export default { test() {
      console.log(ready, [full, small, slim].map((entry) => checkAll(entry, tomlTest())).join());
    } };`;
  const counts = new Array(3).fill(CASES.toml.length).join();
  assert.ok((await runWorker("toml-test", program, OLD_RUNTIME)).includes(`at import ${counts}`));
});

test("the shared cases and the tests of saving", async (context) => {
  const program = `import "./shared.test.js";
    import "./saving.test.js";
    import { runAll } from "node:test";
    export default { test: () => console.log(runAll(), "tests passed") };`;
  const settings = 'compatibilityDate = "2025-06-01", compatibilityFlags = ["nodejs_compat"]';
  const [report, count] = (await runWorker("shared", program, { settings })).match(
    /(\d+) tests passed/,
  );
  context.diagnostic(report);
  assert.ok(Number(count) > CASES.edits.length);
});

test("a bundle without the condition says what to do", async () => {
  const program = `import { parse } from "tomlrs";
    export default { test() { try { parse(""); } catch (error) { console.log(error.message); } } };`;
  const log = await runWorker("inlined", program, { ...OLD_RUNTIME, conditions: [] });
  assert.match(log, /export condition "workerd"/);
});
