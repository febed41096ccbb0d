// Access to files, where the runtime has them, and reading one.

import type { FileName } from "./document.js";
import { TomlError } from "./error.js";
import { checkSize, MAX_INPUT_SIZE } from "./limits.js";

const FIRST_CHUNK = 0x10000;

/** Node's modules are asked for at run time, so that bundlers see no import to resolve. */
export const node = {
  get buffer() {
    return globalThis.process.getBuiltinModule("node:buffer");
  },
  get fs() {
    return globalThis.process.getBuiltinModule("node:fs");
  },
  get os() {
    return globalThis.process.getBuiltinModule("node:os");
  },
  get path() {
    return globalThis.process.getBuiltinModule("node:path");
  },
};

/** Runs `work` with the file's path. Its failure becomes a `TomlError` that names the file. */
export function withFile<T>(action: string, file: FileName, work: (name: string) => T): T {
  const { process } = globalThis;
  if (process?.getBuiltinModule?.("node:fs") === undefined) {
    throw new TomlError(`cannot ${action} a file here: that needs Node 20.16, Bun or Deno`, {
      kind: "io",
    });
  }
  const name =
    typeof file === "string" ? file : process.getBuiltinModule("node:url").fileURLToPath(file.href);
  try {
    return aboutFile(name, () => work(name));
  } catch (cause) {
    if (cause instanceof TomlError) throw cause;
    const message = `cannot ${action} ${name}: ${(cause as Error).message}`;
    throw new TomlError(message, { kind: "io", file: name, cause });
  }
}

/** Runs `work`, whose `TomlError` gets the name of the file. */
export function aboutFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof TomlError && error.file === undefined ? error.inFile(name) : error;
  }
}

/** Runs `work` with an open file, and closes it. */
export function whileOpen<T>(descriptor: number, work: (descriptor: number) => T): T {
  try {
    return work(descriptor);
  } finally {
    node.fs.closeSync(descriptor);
  }
}

/** Not `readFileSync`, which would take any size, and read an endless device until memory ends. */
export function readFile(name: string): Uint8Array {
  const { fs } = node;
  return whileOpen(fs.openSync(name, "r"), (descriptor) => {
    const { size } = fs.fstatSync(descriptor);
    checkSize(size);
    let bytes = new Uint8Array(size > 0 ? size + 1 : FIRST_CHUNK);
    for (let length = 0; ; ) {
      const read = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
      if (read === 0) return bytes.subarray(0, length);
      length += read;
      checkSize(length);
      if (length < bytes.length) continue;
      const larger = new Uint8Array(Math.min(2 * length, MAX_INPUT_SIZE + 1));
      larger.set(bytes);
      bytes = larger;
    }
  });
}

/** A missing file counts as empty. */
export function readFileOrNothing(name: string): Uint8Array {
  try {
    return readFile(name);
  } catch (error) {
    if (hasCode(error, ["ENOENT"])) return new Uint8Array(0);
    throw error;
  }
}

export function remove(temporary: string): void {
  try {
    node.fs.unlinkSync(temporary);
  } catch {
    // A stray file must not hide the outcome of the save.
  }
}

export function randomName(): string {
  return globalThis.process.getBuiltinModule("node:crypto").randomUUID();
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function hasCode(error: unknown, codes: string[]): boolean {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code !== undefined) return codes.includes(code);
  // For its rarer errors, Deno has only the number, in the message.
  const numbers: Record<string, number | undefined> = node.os.constants.errno;
  return codes.some((name) => message.includes(`(os error ${numbers[name]})`));
}
