// Saves a document's text, and remembers what each file should hold for `ifUnchanged`.

import type { FileName } from "./document.js";
import { FolderLock } from "./file-lock.js";
import { findTarget, type Target } from "./file-target.js";
import { checkMode, requireUnchanged, writeFile } from "./file-writing.js";
import { withFile } from "./files.js";
import type { SaveOptions } from "./types.js";
import { toUtf8 } from "./utf8.js";

export class FileHistory {
  /** The text that the document was read from. */
  readonly parsed: string | Uint8Array;
  /** By real path, so that saving a backup does not disturb the check of the original. */
  #saved: Map<string, string> | undefined;

  constructor(parsed: string | Uint8Array) {
    this.parsed = parsed;
  }

  save(file: FileName, text: string, { ifUnchanged, inPlace, mode }: SaveOptions): void {
    checkMode(mode);
    withFile("write", file, (name) => {
      const target = findTarget(name);
      const lock = ifUnchanged ? new FolderLock(target) : undefined;
      const precondition = (): void =>
        lock && requireUnchanged(target, this.#expected(target), lock);
      try {
        writeFile(target, { bytes: toUtf8(text), inPlace, mode, precondition });
      } finally {
        lock?.release();
      }
      this.#saved ??= new Map();
      this.#saved.set(target.path, text);
    });
  }

  #expected({ path }: Target): Uint8Array {
    const known = this.#saved?.get(path) ?? this.parsed;
    return typeof known === "string" ? toUtf8(known) : known;
  }
}
