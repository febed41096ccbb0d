import assert from "node:assert/strict";
import { TomlError } from "tomlrs";

/** The `TomlError` that `work` throws. */
export function failure(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
  assert.fail(`no error from ${work}`);
}

export function refuses(work, kind, path) {
  const error = failure(work);
  assert.equal(error.kind, kind, error.message);
  if (path) assert.deepEqual(error.path, path);
  return error;
}
