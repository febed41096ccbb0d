// Saves a document's text, and remembers what each file should hold for `ifUnchanged`.

import type { FileName } from "./document.js";
import { TomlError } from "./error.js";
import { findTarget } from "./file-target.js";
import { writeFile } from "./file-writing.js";
import { node, readFile, withFile } from "./files.js";
import type { SaveOptions } from "./types.js";
import { toUtf8 } from "./utf8.js";

export class FileHistory {
  readonly #parsed: string | Uint8Array;
  /** By real path, so that saving a backup does not disturb the check of the original. */
  #saved: Map<string, string> | undefined;

  constructor(parsed: string | Uint8Array) {
    this.#parsed = parsed;
  }

  save(file: FileName, text: string, { ifUnchanged, inPlace }: SaveOptions): void {
    withFile("write", file, (name) => {
      const target = findTarget(name);
      const precondition = (): void => {
        if (ifUnchanged && !this.#isUnchanged(target.path)) throw changed(name);
      };
      writeFile(target, { bytes: toUtf8(text), inPlace: Boolean(inPlace), precondition });
      this.#saved ??= new Map();
      this.#saved.set(target.path, text);
    });
  }

  /** A missing file counts as empty. */
  #isUnchanged(path: string): boolean {
    const found = node.fs.statSync(path, { throwIfNoEntry: false });
    const known = this.#saved?.get(path) ?? this.#parsed;
    const expected = typeof known === "string" ? toUtf8(known) : known;
    if (found === undefined) return expected.length === 0;
    if (found.size > expected.length) return false;
    const bytes = readFile(path);
    return bytes.length === expected.length && bytes.every((byte, at) => byte === expected[at]);
  }
}

function changed(file: string): TomlError {
  const reason = `${file} has changed since it was read`;
  const hint = "load it again and repeat the edits";
  return new TomlError(`${reason}\nhint: ${hint}`, { kind: "changed", reason, hint, file });
}
