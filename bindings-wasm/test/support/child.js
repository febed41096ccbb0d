import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const packageFolder = fileURLToPath(new URL("../..", import.meta.url));

/** Runs `work(tomlrs, argument)` in a new Node process, and returns its result through JSON. */
export function inChild(work, { argument, flags = [], env = {}, before = "" } = {}) {
  const program = `
    import * as tomlrs from "tomlrs";
    console.log(JSON.stringify(await (${work})(tomlrs, ${JSON.stringify(argument)})));`;
  const command = [
    "-c",
    `${before}\nexec "$@"`,
    "sh",
    process.execPath,
    ...flags,
    "--input-type=module",
  ];
  const options = { cwd: packageFolder, env: { ...process.env, ...env }, input: program };
  const child = spawnSync("sh", command, { ...options, encoding: "utf8", timeout: 120_000 });
  assert.equal(child.status, 0, child.stderr);
  return JSON.parse(child.stdout);
}
