// Loading and saving, where the runtime has files.

import type { Stats } from "node:fs";
import type { FileName } from "./document.js";
import { TomlError } from "./error.js";

type Fs = typeof import("node:fs");

/** As many links as Linux follows. */
const LINK_LIMIT = 40;

/** Node's modules are asked for at run time, so that bundlers see no import to resolve. */
function withFile<T>(action: string, file: FileName, work: (fs: Fs, name: string) => T): T {
  const node = globalThis.process;
  if (node?.getBuiltinModule === undefined) {
    throw new TomlError(`cannot ${action} a file here: that needs Node 20.16 or later`, {
      kind: "io",
    });
  }
  const name =
    typeof file === "string" ? file : node.getBuiltinModule("node:url").fileURLToPath(file.href);
  try {
    return work(node.getBuiltinModule("node:fs"), name);
  } catch (cause) {
    throw new TomlError(`cannot ${action} ${name}: ${(cause as Error).message}`, {
      kind: "io",
      cause,
    });
  }
}

export function readFile(file: FileName): Uint8Array {
  return withFile("read", file, (fs, name) => fs.readFileSync(name));
}

/** Writes a new file beside the old one and renames it, so that a failure leaves the old whole. */
export function writeAtomically(file: FileName, text: string): void {
  withFile("write", file, (fs, name) => {
    const target = followLinks(fs, name);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    const temporary = beside(target, `.tomlrs-${crypto.randomUUID()}.tmp`);
    const descriptor = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
    try {
      try {
        fs.writeFileSync(descriptor, text);
        if (old) copyAccess(fs, descriptor, old);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  });
}

/** Not `path.join`, which would fold a `..` that follows a linked folder to the wrong place. */
function beside(file: string, name: string): string {
  const path = globalThis.process.getBuiltinModule("node:path");
  return path.isAbsolute(name) ? name : path.dirname(file) + path.sep + name;
}

/** Unlike `realpath`, this also follows a link whose target does not exist yet. */
function followLinks(fs: Fs, file: string): string {
  let target = file;
  for (let followed = 0; followed < LINK_LIMIT; followed++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
    target = beside(target, fs.readlinkSync(target));
  }
  throw new Error("too many levels of symbolic links");
}

function copyAccess(fs: Fs, descriptor: number, old: Stats): void {
  try {
    fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away. Others still save, as editors do.
  }
  fs.fchmodSync(descriptor, old.mode & 0o7777);
}
