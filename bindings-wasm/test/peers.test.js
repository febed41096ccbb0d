// What the manual says to users of smol-toml and @iarna/toml.

import assert from "node:assert/strict";
import { test } from "node:test";
import iarna from "@iarna/toml";
import * as smol from "smol-toml";
import { decode, encode, parse, stringify, TomlDate, TomlEncodeError, TomlError } from "tomlrs";
import { failure, refuses } from "./support/errors.js";

test("smol-toml's constructor of TomlError places the error", () => {
  const toml = "rows = 6\r\ndepth = 900\n";
  for (const ptr of [0, toml.indexOf("900"), toml.length]) {
    const [ours, theirs] = [TomlError, smol.TomlError].map(
      (Type) => new Type("deep", { toml, ptr }),
    );
    assert.deepEqual([ours.line, ours.column], [theirs.line, theirs.column]);
    assert.deepEqual([ours.span.start, ours.reason], [ptr, "deep"]);
  }
  const error = new TomlError("too deep", { toml: "'🍵' = 900", ptr: 7, cause: 1 });
  assert.deepEqual([error.column, error.span.start, error.cause], [7, 7, 1]);
  assert.match(error.message, /^too deep \(at line 1, column 7\)/);
  assert.match(error.codeblock, /900\n.*\^/);
  for (const ptr of [-1, 2, 99, Number.NaN]) {
    assert.equal(new TomlError("\uD800", { toml: "'🍵'", ptr }).line, 1);
  }
});

test("a TomlDate takes the kind of a peer's date", () => {
  for (const peer of [smol, iarna]) {
    assert.equal(new TomlDate(peer.parse("day = 2024-03-01").day).kind, "local-date");
  }
});

test("the table of differences is true", () => {
  for (const peer of [smol, iarna]) {
    assert.equal(peer.stringify({ a: null, b: 1 }), "b = 1\n");
    assert.throws(
      () => peer.stringify(1),
      (error) => !(error instanceof smol.TomlError),
    );
  }
  refuses(() => stringify({ a: null }), "unsupported-value");
  assert.equal(stringify({ a: null, b: 1 }, { skipNulls: true }), "b = 1\n");
  assert.ok(failure(() => stringify(1)) instanceof TomlEncodeError);

  const big = "a = 9007199254740993";
  assert.throws(() => smol.parse(big));
  assert.equal(parse(big).a, 9007199254740993n);

  const deep = `a = ${"[".repeat(200)}${"]".repeat(200)}`;
  refuses(() => parse(deep), "too-deep");
  assert.equal(String(parse(deep, { maxDepth: 512 }).a), String(smol.parse(deep).a));

  assert.deepEqual(
    [smol, { parse }].map((library) => library.parse("t = 07:30:00").t.toISOString()),
    ["07:30:00.000", "07:30:00"],
  );
  assert.deepEqual(
    [smol, { stringify }].map((library) => library.stringify({ a: [1] })),
    ["a = [ 1 ]\n", "a = [1]\n"],
  );
  assert.deepEqual(
    [smol, { parse }].map((library) => Object.getPrototypeOf(library.parse(""))),
    [null, Object.prototype],
  );

  assert.throws(() => iarna.parse("="), { line: 0 });
  assert.throws(() => parse("="), { line: 1, column: 1 });
});

test("parse and stringify ignore a caller's own options, and decode and encode do not", () => {
  const theirs = {
    language: "toml",
    engines: { toml: { parse } },
    excerpt: () => "",
    tag: Symbol(),
  };
  theirs.self = theirs;
  assert.deepEqual(parse("[a]\nb = 1", { ...theirs, at: "a" }), { b: 1 });
  assert.equal(stringify({ b: 1, a: 2 }, { ...theirs, sortKeys: true }), "a = 2\nb = 1\n");
  refuses(
    () => parse("__proto__ = 1", { ...theirs, unsafeKeyBehaviour: "throw" }),
    "invalid-value",
  );
  refuses(() => parse("", { ...theirs, maxDepth: "deep" }), "invalid-option");
  refuses(() => decode("", theirs), "invalid-option");
  refuses(() => encode({}, theirs), "invalid-option");
});
