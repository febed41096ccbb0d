import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const RUN = process.versions.deno ? ["run", "--allow-all", "--quiet"] : [];

/**
 * Runs `program`, an ES module, in a new process of this runtime.
 *
 * `before` is a command of the POSIX shell that prepares that process, and `within` a command that
 * starts the shell.
 */
export function runProgram(program, { flags = [], env, before, within = [], stdio } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tomlrs-child-"));
  try {
    writeFileSync(join(folder, "main.mjs"), program);
    const shell = before ? [...within, "sh", "-ec", `${before}\nexec "$@"`, "sh"] : [];
    const [command, ...args] = [...shell, process.execPath, ...RUN, ...flags, "main.mjs"];
    const options = { cwd: folder, env: { ...process.env, ...env }, stdio: stdio ?? "pipe" };
    return spawnSync(command, args, { ...options, encoding: "utf8", timeout: 300_000 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The import of an entry, for a program in any folder. */
export const importOf = (entry) => `await import(${JSON.stringify(import.meta.resolve(entry))})`;

/** Runs `work(tomlrs, argument)` in a new process, and returns its result through JSON. */
export function inChild(work, { argument, prelude = "", ...options } = {}) {
  const program = `${prelude}
    const tomlrs = ${importOf("tomlrs")};
    console.log(JSON.stringify(await (${work})(tomlrs, ${JSON.stringify(argument)})));`;
  const child = runProgram(program, options);
  assert.equal(child.status, 0, child.stderr);
  return JSON.parse(child.stdout);
}
