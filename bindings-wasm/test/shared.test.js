import assert from "node:assert/strict";
import { test } from "node:test";
import { check, decode, encode, parseDocument, raw, styled, TomlEncodeError, update } from "tomlrs";
import * as small from "tomlrs/decode";
import { editCases, shared } from "./support/cases.js";
import { fromHex } from "./support/conformance.js";
import { failure, refuses } from "./support/errors.js";
import { camelCase } from "./support/names.js";

function withStyles(value) {
  if (Array.isArray(value)) return value.map(withStyles);
  if (typeof value !== "object" || value === null) return value;
  if ("$style" in value) return styled(withStyles(value.$value), camelCase(value.$style));
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withStyles(child)]));
}

const placeOf = ({ before, after }) => ({ before, after });

const EDITS = {
  set: (document, edit) => document.setIn(edit.path, edit.value, placeOf(edit)),
  remove: (document, edit) =>
    document.removeIn(edit.path, { keepComments: edit.keep_comments, prune: edit.prune }),
  append: (document, { path, value }) => document.appendIn(path, value),
  insert: (document, { path, value }) => document.insertIn(path, value),
  rename: (document, { path, value }) => document.renameIn(path, value),
  move: (document, edit) => document.moveIn(edit.path, edit.to, placeOf(edit)),
  sort: (document, edit) => document.sortIn(edit.path, { withinGroups: edit.within_groups }),
  add: (document, { path, value }) => document.addIn(path, value),
  comment_out: (document, { path }) => document.commentOut(path),
  uncomment: (document, { path }) => document.uncomment(path),
  set_raw: (document, { path, value }) => document.setIn(path, raw(value)),
  has: (document, { path }) => document.hasIn(path),
  lines_above: (document, { path }) => document.linesAbove(path),
  set_lines_above: (document, { path, value }) => document.setLinesAbove(path, value),
  copy: (document, edit) => {
    document.setIn(edit.path, parseDocument(edit.source).copyOf(edit.from), placeOf(edit));
  },
  update: (document, { value, base, at }) => document.update(value, { base, at }),
  set_comment_above: (document, { path, value }) => document.setCommentAbove(path, value),
  set_trailing_comment: (document, { path, value }) => document.setTrailingComment(path, value),
};

/** A case gives a path as a list or in key syntax, in which the error's text shows it. */
function assertPath(error, path) {
  if (Array.isArray(path)) assert.deepEqual(error.path, path);
  else if (path) assert.ok(error.message.includes(path.slice(0, 100)), error.message);
  else assert.deepEqual(error.path, []);
}

for (const { name, input, op, options, expected, error, ...given } of editCases()) {
  test(`edit: ${name}`, () => {
    const { value, base, at } = { ...given, value: withStyles(given.value) };
    const document = parseDocument(input, camelCase(options));
    const edit = () => EDITS[op](document, { ...given, value });
    if (error) refuses(edit, error);
    else assert.equal(edit(), given.result);
    assert.equal(document.toString(), expected ?? input);
    assert.deepEqual(document.data(), decode(expected ?? input));
    if (op === "update" && !error) {
      assert.equal(update(input, value, { ...camelCase(options), base, at }), expected);
    }
  });
}

for (const { name, input, input_hex, options, ...expected } of shared("errors.json")) {
  test(`error: ${name}`, () => {
    assert.equal(check(input ?? fromHex(input_hex), camelCase(options))[0].message, expected.text);
    for (const read of options?.at === undefined
      ? [decode, small.decode, parseDocument]
      : [decode, small.decode]) {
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

for (const { name, input, options, errors } of shared("check.json")) {
  test(`check: ${name}`, () => {
    const found = check(input, camelCase(options));
    assert.deepEqual(
      found.map(({ kind, line, column }) => [kind, line, column]),
      errors,
    );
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
