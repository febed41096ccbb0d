import assert from "node:assert/strict";
import { test } from "node:test";
import { check, decode, decodeValue, TomlError } from "tomlrs";
import { z } from "zod";
import { failure, refuses } from "./support/errors.js";

test("check gives errors whose spans index the string", () => {
  const text = "'🍵' = yes\nok = 1\n'🌱' = no\n";
  const errors = check(text);
  assert.ok(errors.every((error) => error instanceof TomlError));
  assert.deepEqual(
    errors.map(({ span }) => text.slice(span.start, span.end)),
    ["yes", "no"],
  );
  assert.equal(check("a = yes\n".repeat(500)).length, 100);
});

test("check also finds what only JavaScript refuses", () => {
  for (const [text, options] of [
    ["at = 2016-12-31T23:59:60Z"],
    ["a = '\uD800'"],
    ["__proto__ = 1", { unsafeKeyBehaviour: "throw" }],
    ["port = '80'", { schema: z.object({ port: z.number() }) }],
    [new ArrayBuffer(2 ** 30 + 1)],
  ]) {
    assert.deepEqual(
      check(text, options).map(({ message }) => message),
      [failure(() => decode(text, options)).message],
    );
  }
});

test("check throws for what is no fault of the text", () => {
  refuses(() => check("", { verison: "1.0" }), "invalid-option");
  assert.throws(() => check(1), TypeError);
});

test("decodeValue reads one value", () => {
  assert.deepEqual(decodeValue(" ['🍵', { a = 0x10 }] # why\n"), ["🍵", { a: 16 }]);
  assert.equal(decodeValue("1", { integersAsBigInt: true }), 1n);
  assert.equal(decodeValue(Buffer.from("2024-03-01")).kind, "local-date");
  assert.equal(failure(() => decodeValue("1\nb = 2")).line, 2);
});
