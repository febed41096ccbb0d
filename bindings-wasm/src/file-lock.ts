// Keeps other savers out of a folder. JavaScript has no `flock`, so this is the lock file that
// docs/files.md describes, which every host takes.

import { refusal } from "./error.js";
import type { Target } from "./file-target.js";
import { hasCode, node, pause, randomName, remove, whileOpen } from "./files.js";
import { toUtf8 } from "./utf8.js";

const LOCK_FILE = ".tomlrs-save.lock";
const REFUSED = ["EACCES", "EPERM", "EROFS"];
/** In milliseconds. A lock file of this age was left by a crash. */
const STALE_AFTER = 10_000;
const LONGEST_WAIT = 30_000;
const LONGEST_PAUSE = 10;

export class FolderLock {
  readonly #token = randomName();
  /** A stream needs none. */
  readonly #file: string | undefined;

  /** Waits for the lock of the target's folder. */
  constructor(target: Target) {
    if (target.isOpenStream) return;
    const folder = node.path.dirname(target.path);
    try {
      this.#file = node.path.join(folder, LOCK_FILE);
      take(this.#file, this.#token, target);
    } catch (error) {
      if (!hasCode(error, REFUSED)) throw error;
      this.#file = spareLockFile(folder);
      take(this.#file, this.#token, target);
    }
  }

  /** False once another saver has taken the lock for stale. */
  isHeld(): boolean {
    try {
      return this.#file === undefined || node.fs.readFileSync(this.#file, "utf8") === this.#token;
    } catch {
      return false;
    }
  }

  release(): void {
    if (this.#file !== undefined && this.isHeld()) remove(this.#file);
  }
}

function take(lock: string, token: string, { name }: Target): void {
  const deadline = performance.now() + LONGEST_WAIT;
  while (!tryToCreate(lock, token)) {
    if (performance.now() > deadline) {
      throw refusal("changed", `another writer has locked ${name}`, "try again later", name);
    }
    const found = node.fs.lstatSync(lock, { throwIfNoEntry: false });
    // The clock may have been set back.
    if (found && Math.abs(Date.now() - found.mtimeMs) > STALE_AFTER) remove(lock);
    pause(1 + Math.random() * (LONGEST_PAUSE - 1));
  }
}

function tryToCreate(lock: string, token: string): boolean {
  const { fs } = node;
  let descriptor: number;
  try {
    descriptor = fs.openSync(lock, "wx");
  } catch (error) {
    if (hasCode(error, ["EEXIST"])) return false;
    throw error;
  }
  try {
    whileOpen(descriptor, () => fs.writeFileSync(descriptor, token));
  } catch (error) {
    remove(lock);
    throw error;
  }
  return true;
}

/** The lock file of a read-only folder. Its name is the FNV-1a hash of the folder's. */
function spareLockFile(folder: string): string {
  let hash = 0x811c9dc5;
  for (const byte of toUtf8(folder)) hash = Math.imul(hash ^ byte, 0x01000193) >>> 0;
  return node.path.join(node.os.tmpdir(), `tomlrs-${hash.toString(16).padStart(8, "0")}.lock`);
}
