import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, encode, parseDocument, styled, TomlEncodeError, update } from "tomlrs";
import { camelCase, editCases, root, shared } from "./support/cases.js";
import { fromHex } from "./support/conformance.js";
import { failure, refuses } from "./support/errors.js";

function withStyles(value) {
  if (Array.isArray(value)) return value.map(withStyles);
  if (typeof value !== "object" || value === null) return value;
  if ("$style" in value) return styled(withStyles(value.$value), camelCase(value.$style));
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withStyles(child)]));
}

const EDITS = {
  set: (document, path, value) => document.setIn(path, value),
  remove: (document, path, _, keepComments) => document.removeIn(path, { keepComments }),
  append: (document, path, value) => document.appendIn(path, value),
  insert: (document, path, value) => document.insertIn(path, value),
  rename: (document, path, value) => document.renameIn(path, value),
  update: (document, _, value) => document.update(value),
  set_comment_above: (document, path, value) => document.setCommentAbove(path, value),
  set_trailing_comment: (document, path, value) => document.setTrailingComment(path, value),
};

/** A case gives a path as a list or in key syntax, in which the error's text shows it. */
function assertPath(error, path) {
  if (Array.isArray(path)) assert.deepEqual(error.path, path);
  else if (path) assert.ok(error.message.includes(path.slice(0, 100)), error.message);
  else assert.deepEqual(error.path, []);
}

for (const { name, input, op, path, value, keep_comments, expected, error } of editCases()) {
  test(`edit: ${name}`, () => {
    const document = parseDocument(input);
    const edit = () => EDITS[op](document, path, withStyles(value), keep_comments);
    if (error) refuses(edit, error);
    else edit();
    assert.equal(document.toString(), expected ?? input);
    assert.deepEqual(document.data(), decode(expected ?? input));
    if (op === "update" && !error) assert.equal(update(input, withStyles(value)), expected);
  });
}

for (const { name, input, input_hex, options, ...expected } of shared("errors.json")) {
  test(`error: ${name}`, () => {
    for (const read of options?.at === undefined ? [decode, parseDocument] : [decode]) {
      const error = failure(() => read(input ?? fromHex(input_hex), camelCase(options)));
      assert.deepEqual(
        [error.kind, error.line, error.column, error.reason, error.hint ?? null, error.message],
        [
          expected.kind,
          expected.line ?? 0,
          expected.column ?? 0,
          expected.message,
          expected.hint ?? null,
          expected.text,
        ],
      );
      assert.deepEqual(error.path, expected.path);
      const { span, firstDefinition: first } = error;
      assert.deepEqual(first && [first.line, first.column], expected.first_definition);
      if (input && expected.marked)
        assert.equal(input.slice(span.start, span.end), expected.marked);
    }
  });
}

for (const { name, input, options, expected } of shared("decode.json")) {
  test(`decode: ${name}`, () => assert.deepEqual(decode(input, camelCase(options)), expected));
}

for (const { name, value, options, expected, error, path } of shared("encode.json")) {
  test(`encode: ${name}`, () => {
    const run = () => encode(withStyles(value), camelCase(options));
    if (!error) return assert.equal(run(), expected);
    const thrown = refuses(run, error);
    assert.ok(thrown instanceof TomlEncodeError || error === "invalid-option");
    assertPath(thrown, path);
  });
}

test("the declared kinds of error are the core's, in its order", () => {
  const read = (file) => readFileSync(join(root, file), "utf8");
  const names = (text) => text.match(/"[a-z-]+"/g);
  const declared = read("bindings-wasm/src/error.ts").match(/ERROR_KINDS = \[[^\]]*/)[0];
  const inCore = read("core/src/error/kind.rs").split("\nerror_kinds!")[1];
  assert.deepEqual(names(declared), names(inCore));
});
