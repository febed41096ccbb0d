import { hasOptions } from "./arguments.js";
import type { FileName } from "./document.js";
import { FolderLock } from "./file-lock.js";
import { findTarget } from "./file-target.js";
import { checkMode, requireUnchanged, writeFile } from "./file-writing.js";
import { aboutFile, readFileOrNothing, withFile } from "./files.js";
import type { SchemaOutput, StandardSchema } from "./schema.js";
import type { DocumentOptions, UpdateOptions, WriteOptions } from "./types.js";
import { type AnyUpdateOptions, type TypedUpdateOptions, updateText } from "./update.js";
import { toUtf8 } from "./utf8.js";

/** Saves what `decode` gave with this schema. Keys that the schema does not know stay. */
export function updateFile<Schema extends StandardSchema>(
  file: FileName,
  value: SchemaOutput<Schema>,
  options: DocumentOptions & WriteOptions & TypedUpdateOptions<Schema>,
): boolean;
/**
 * `update` of a file, which is read and written under a lock, and made if it is missing. Tells
 * whether it has written. Not in browsers.
 */
export function updateFile(
  file: FileName,
  value: unknown,
  options?: DocumentOptions & WriteOptions & UpdateOptions & { schema?: undefined },
): boolean;
export function updateFile(
  file: FileName,
  value: unknown,
  options?: AnyUpdateOptions & WriteOptions,
): boolean {
  const { mode, inPlace, ...others } = hasOptions(options) ? options : {};
  checkMode(mode);
  const target = withFile("write", file, findTarget);
  const lock = withFile("write", file, () => new FolderLock(target));
  try {
    const old = withFile("read", file, () => readFileOrNothing(target.path));
    const bytes = toUtf8(aboutFile(target.name, () => updateText(old, value, others)));
    const precondition = (): void => requireUnchanged(target, old, lock);
    return withFile("write", file, () => writeFile(target, { bytes, inPlace, mode, precondition }));
  } finally {
    lock.release();
  }
}
