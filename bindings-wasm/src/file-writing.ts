// Writes a file so that only its bytes change, and a failure leaves the old ones whole.
//
// WebAssembly has no files, so this repeats with Node's calls what the core does for other hosts.

import type { Stats } from "node:fs";
import { refusal, TomlError } from "./error.js";
import type { FolderLock } from "./file-lock.js";
import type { Target } from "./file-target.js";
import { hasCode, node, pause, randomName, readFile, remove, whileOpen } from "./files.js";

/** The codes with which a system refuses a new file, its owner or its rename, but not a write. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "EINVAL", "ENOTSUP"];
/** On Windows a file cannot be replaced while another program, often a scanner, has it open. */
const IN_USE = ["EBUSY", "EPERM"];
const IN_USE_ATTEMPTS = 100;
const PAUSE_MILLISECONDS = 20;
const PERMISSIONS = 0o7777;

export interface Writing {
  readonly bytes: Uint8Array;
  readonly inPlace: boolean | undefined;
  /** The permissions of a new file. */
  readonly mode: number | undefined;
  /** Runs at the last moment before the file changes, and throws to prevent that. */
  readonly precondition: () => void;
}

export function checkMode(mode: number | undefined): void {
  if (mode === undefined || (typeof mode === "number" && mode === (mode & PERMISSIONS))) return;
  const message = "the option mode must be a whole number from 0 to 0o7777";
  throw new TomlError(message, { kind: "invalid-option" });
}

/** Throws unless the lock is still ours and the file holds `expected`. A missing one is empty. */
export function requireUnchanged(
  { name, path }: Target,
  expected: Uint8Array,
  lock: FolderLock,
): void {
  const found = node.fs.statSync(path, { throwIfNoEntry: false });
  if ((found ? holds(path, found, expected) : expected.length === 0) && lock.isHeld()) return;
  const reason = `${name} has changed since it was read`;
  throw refusal("changed", reason, "load it again and repeat the edits", name);
}

function holds(path: string, { size }: Stats, bytes: Uint8Array): boolean {
  return size <= bytes.length && node.buffer.Buffer.compare(readFile(path), bytes) === 0;
}

/** A file that may only be written tells nothing. */
function holdsAlready(path: string, old: Stats, bytes: Uint8Array): boolean {
  try {
    return old.size === bytes.length && holds(path, old, bytes);
  } catch {
    return false;
  }
}

/** Tells whether it has written. */
export function writeFile(target: Target, writing: Writing): boolean {
  const { bytes, inPlace } = writing;
  const { fs } = node;
  const { path, descriptor, isOpenStream } = target;
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (descriptor !== undefined) writeAll(descriptor, bytes);
  else if (old === undefined) replace(path, writing);
  else if (isOpenStream || !old.isFile()) {
    whileOpen(fs.openSync(path, "a"), (stream) => writeAll(stream, bytes));
  } else if (holdsAlready(path, old, bytes)) {
    writing.precondition();
    return false;
  } else {
    // A rename needs only the folder's permission, and a file that may not be written must stay.
    fs.closeSync(whenNotInUse(() => fs.openSync(path, fs.constants.O_WRONLY)));
    const hasOtherNames = old.nlink > 1;
    if (inPlace || hasOtherNames || !tryToReplace(path, writing, old)) writeInPlace(path, writing);
  }
  return true;
}

function tryToReplace(path: string, writing: Writing, old: Stats): boolean {
  try {
    replace(path, writing, old);
    return true;
  } catch (error) {
    if (hasCode(error, CANNOT_REPLACE)) return false;
    throw error;
  }
}

/** Writes a new file beside the old one and renames it, so that no reader sees half a text. */
function replace(path: string, { bytes, mode, precondition }: Writing, old?: Stats): void {
  const { fs } = node;
  const folder = node.path.dirname(path);
  // The file may be meant to be private, and must never be more open than that.
  const temporary = createIn(folder, old || mode !== undefined ? 0o600 : 0o666, (descriptor) => {
    writeAll(descriptor, bytes);
    if (old) copyAccess(descriptor, old);
    else if (mode !== undefined) fs.fchmodSync(descriptor, mode);
  });
  try {
    precondition();
    whenNotInUse(() => fs.renameSync(temporary, path));
  } catch (error) {
    remove(temporary);
    throw error;
  }
  syncFolder(folder);
}

function copyAccess(descriptor: number, old: Stats): void {
  const { fs } = node;
  const { uid, gid, mode } = fs.fstatSync(descriptor);
  if (uid !== old.uid || gid !== old.gid) fs.fchownSync(descriptor, old.uid, old.gid);
  if (mode !== old.mode) fs.fchmodSync(descriptor, old.mode & PERMISSIONS);
}

/** Writes over the old bytes, of which a copy is on disk until the new ones are. */
function writeInPlace(path: string, { bytes, precondition }: Writing): void {
  const { fs } = node;
  const old = readFile(path);
  whileOpen(fs.openSync(path, fs.constants.O_WRONLY), (descriptor) => {
    const copy = keepCopy(path, old);
    let isWhole = true;
    try {
      precondition();
      isWhole = false;
      overwrite(descriptor, bytes);
      isWhole = true;
    } catch (error) {
      isWhole ||= restore(descriptor, old);
      if (!isWhole) (error as Error).message += `; its old text is now in ${copy}`;
      throw error;
    } finally {
      if (isWhole) remove(copy);
    }
  });
}

function restore(descriptor: number, old: Uint8Array): boolean {
  try {
    overwrite(descriptor, old);
    return true;
  } catch {
    return false;
  }
}

/** Cuts the file last, so that its blocks are still there if the old bytes must go back. */
function overwrite(descriptor: number, bytes: Uint8Array): void {
  const { fs } = node;
  for (let done = 0; done < bytes.length; ) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
  }
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}

/** Beside the file if that can be, since a restart may empty the folder for temporary files. */
function keepCopy(path: string, bytes: Uint8Array): string {
  const copyTo = (folder: string): string => {
    const copy = createIn(folder, 0o600, (descriptor) => writeAll(descriptor, bytes));
    syncFolder(folder);
    return copy;
  };
  try {
    return copyTo(node.path.dirname(path));
  } catch {
    return copyTo(node.os.tmpdir());
  }
}

/** Makes a new file with `fill` and returns its path, or fails and leaves none. */
function createIn(folder: string, mode: number, fill: (descriptor: number) => void): string {
  const { fs } = node;
  const path = node.path.join(folder, `.tomlrs-${randomName()}.tmp`);
  const descriptor = fs.openSync(path, "wx", mode);
  try {
    whileOpen(descriptor, () => {
      fill(descriptor);
      fs.fsyncSync(descriptor);
    });
  } catch (error) {
    remove(path);
    throw error;
  }
  return path;
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += node.fs.writeSync(descriptor, bytes, done, bytes.length - done);
    } catch (error) {
      // Node makes the pipe of its standard output non-blocking.
      if (!hasCode(error, ["EAGAIN"])) throw error;
      pause(PAUSE_MILLISECONDS);
    }
  }
}

function syncFolder(folder: string): void {
  const { fs } = node;
  try {
    whileOpen(fs.openSync(folder, "r"), fs.fsyncSync);
  } catch {
    // Windows and some file systems cannot, and the file itself is written by now.
  }
}

function whenNotInUse<T>(work: () => T): T {
  for (let left = node.os.platform() === "win32" ? IN_USE_ATTEMPTS : 0; ; left--) {
    try {
      return work();
    } catch (error) {
      if (left === 0 || !hasCode(error, IN_USE)) throw error;
      pause(PAUSE_MILLISECONDS);
    }
  }
}
