import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";
import { startBrowser } from "../support/browser.js";
import { required, tomlTest } from "../support/cases.js";
import { EXPECTED } from "./fixtures/exercise.js";

const project = required("TOMLRS_PROJECT");
const site = join(project, "site");
const entry = join(site, "bundled.js");
const PACKAGE = "/node_modules/tomlrs/dist";
const IMPORTS = `import * as toml from "${PACKAGE}/index.js"; import { exercise } from "./exercise.js";`;

mkdirSync(site, { recursive: true });
cpSync(new URL("fixtures", import.meta.url), site, { recursive: true });
cpSync(new URL("../support/conformance.js", import.meta.url), join(site, "conformance.js"));

const browser = await startBrowser(project);
after(() => browser.close());

function writePage(name, script) {
  writeFileSync(
    join(site, name),
    `<!doctype html><script type="module" src="./${script}"></script>`,
  );
}

/** What the page's script leaves in `globalThis.result`, which may be a promise. */
async function resultOf(path) {
  const { page, errors } = await browser.open(`site/${path}`);
  const result = await page.evaluate(() => globalThis.result);
  assert.deepEqual(errors, []);
  await page.close();
  return result;
}

function runFile(script) {
  const name = `${script.replaceAll("/", "-")}.html`;
  writePage(name, script);
  return resultOf(name);
}

function runScript(name, code) {
  writeFileSync(join(site, name), code);
  return runFile(name);
}

test("a plain module script", async () => {
  assert.equal(
    await runScript("plain.js", `${IMPORTS} globalThis.result = exercise(toml);`),
    EXPECTED,
  );
});

test("a worker", async () => {
  writeFileSync(join(site, "worker.js"), `${IMPORTS} postMessage(exercise(toml));`);
  const code = `globalThis.result = new Promise((resolve, reject) => {
    const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });`;
  assert.equal(await runScript("starts-worker.js", code), EXPECTED);
});

test("the slim entry fetches its module", async () => {
  const code = `${IMPORTS.replace("index.js", "slim.js")}
    globalThis.result = toml.init("${PACKAGE}/tomlrs.wasm").then(() => exercise(toml));`;
  assert.equal(await runScript("slim.js", code), EXPECTED);
});

test("toml-test", async () => {
  const cases = tomlTest();
  const code = `${IMPORTS} import { checkAll } from "./conformance.js";
    globalThis.result = checkAll(toml, ${JSON.stringify(cases)});`;
  assert.equal(await runScript("toml-test.js", code), cases.length);
});

test("Temporal values are written, and files are refused", async () => {
  const code = `${IMPORTS}
    const a = [Temporal.PlainDate.from("2020-01-02"), Temporal.ZonedDateTime.from("2020-01-02T03:04[Europe/Oslo]")];
    try { new toml.Document().save("a.toml"); } catch ({ kind }) { globalThis.result = toml.encode({ a, kind }); }`;
  assert.equal(
    await runScript("temporal.js", code),
    'a = [2020-01-02, 2020-01-02T03:04:00+01:00]\nkind = "io"\n',
  );
});

test("a production build by esbuild", async () => {
  const { warnings } = await esbuild.build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    outfile: join(site, "esbuild/main.js"),
  });
  assert.deepEqual(warnings, []);
  assert.equal(await runFile("esbuild/main.js"), EXPECTED);
});

test("a production build by webpack", async () => {
  const stats = await promisify(webpack)({
    mode: "production",
    context: site,
    entry,
    output: { path: join(site, "webpack") },
  });
  const { errors, warnings } = stats.toJson();
  assert.deepEqual(
    [...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))],
    [],
  );
  assert.equal(await runFile("webpack/main.js"), EXPECTED);
});

test("a production build by Vite", async () => {
  writePage("index.html", "bundled.js");
  await vite.build({ root: site, base: "./", configFile: false, logLevel: "warn" });
  assert.equal(await resultOf("dist/index.html"), EXPECTED);
});
