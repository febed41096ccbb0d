import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as tomlrs from "tomlrs";
import * as small from "tomlrs/decode";
import { realFiles, required, tomlTest } from "./support/cases.js";
import { checkAll, EXACT, fromHex, toText } from "./support/conformance.js";

const { decode, encode, parseDocument, update } = tomlrs;
const cases = tomlTest();

const validTexts = [
  ...cases.filter(({ valid }) => valid).map(({ input_hex }) => toText(fromHex(input_hex))),
  ...realFiles().map((file) => readFileSync(file, "utf8")),
];

function layouts(text) {
  let line = 0;
  return [
    text,
    text.replace(/\r?\n/g, "\r\n"),
    text.replace(/\r?\n/g, () => (line++ % 2 ? "\r\n" : "\n")),
    text.replace(/^\uFEFF?/, "\uFEFF"),
    text.replace(/[\r\n]+$/, ""),
  ];
}

test("toml-test: data, errors and dumps, from bytes and from strings", () => {
  assert.ok(checkAll(tomlrs, cases) > 1400);
});

test("toml-test through tomlrs/decode", () => {
  assert.ok(checkAll(small, cases) > 1400);
});

test("valid cases encode to TOML 1.0 with the same data", () => {
  for (const [index, { valid, input_hex, name }] of cases.entries()) {
    if (!valid) continue;
    const data = decode(fromHex(input_hex), EXACT);
    const text = encode(data, { numbersAsFloat: true });
    assert.deepEqual(decode(text, { ...EXACT, version: "1.0" }), data, name);
    writeFileSync(join(required("TOMLRS_ENCODED"), `${index}.toml`), text);
  }
});

test("documents print back byte for byte", () => {
  for (const text of validTexts.flatMap(layouts)) {
    const document = parseDocument(text);
    assert.equal(document.toString(), text);
    // Until an edit, the text is the one that JavaScript kept; after one, the core prints it.
    document.update(document.data());
    assert.equal(document.toString(), text);
  }
});

test("update with what decode gave changes nothing", () => {
  for (const text of validTexts) {
    for (const options of [undefined, EXACT, { ...EXACT, numbersAsFloat: true }]) {
      assert.equal(update(text, decode(text, options), options), text);
    }
  }
});
