import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parseTOML, traverseNodes } from "toml-eslint-parser";
import { check, format, parseDocument, parseSyntax, TomlDate } from "tomlrs";
import { realFiles, tomlCases, tomlTest } from "./support/cases.js";
import { fromHex } from "./support/conformance.js";
import { refuses } from "./support/errors.js";
import { camelCase } from "./support/names.js";

function row({ depth, kind, span, path }) {
  return [depth, kind, `${span.line}:${span.column}-${span.endLine}:${span.endColumn}`, path];
}

for (const { name, input, options, ...expected } of tomlCases("syntax.toml")) {
  test(`shared tree: ${name}`, () => {
    const tree = parseSyntax(input, camelCase(options ?? {}));
    const nodes = tree.walk();
    const pairs = (answer) => (asked) => asked.map(([question]) => [question, answer(question)]);
    const fields = {
      nodes: () => nodes.map(row),
      errors: () => tree.errors.length,
      data: () => tree.data(),
      tokens: () => tree.tokens().map(({ kind, text }) => [kind, text]),
      values: pairs((id) => nodes[id].value),
      owners: pairs((id) => nodes.indexOf(nodes[id].owner)),
      find: pairs((path) => nodes.indexOf(tree.find(path))),
      at: pairs((offset) => nodes.indexOf(tree.nodeAt(offset))),
    };
    for (const [field, value] of Object.entries(expected)) {
      assert.deepEqual(fields[field](value), value, field);
    }
  });
}

for (const { name, input, options, expected, error } of tomlCases("format.toml")) {
  test(`shared format: ${name}`, () => {
    const formatting = () => format(input, camelCase(options ?? {}));
    if (error) refuses(formatting, error);
    else assert.equal(formatting(), expected);
  });
}

function suiteTexts() {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return tomlTest().flatMap((it) => {
    try {
      return [decoder.decode(fromHex(it.input_hex))];
    } catch {
      return [];
    }
  });
}

const texts = [...suiteTexts(), ...realFiles().map((file) => readFileSync(file, "utf8"))];

test("the tokens join to the text, children lie in their parents, and the errors are check's", () => {
  assert.ok(texts.length > 500);
  for (const text of texts) {
    const tree = parseSyntax(text);
    const tokens = tree.tokens();
    assert.equal(tokens.map((token) => token.text).join(""), text);
    assert.deepEqual(tree.errors.map(String), check(text).map(String));
    const below = (node) => [node, ...node.children.flatMap(below)];
    const nodes = tree.walk();
    assert.ok(below(tree.root).every((node, index) => node === nodes[index]));
    for (const { span, parent } of [...nodes.slice(1), ...tokens]) {
      assert.ok(parent.span.start <= span.start && span.end <= parent.span.end, text);
    }
    for (const token of tokens) {
      if (token.kind === "key-part") assert.equal(tree.nodeAt(token.span.start), token);
      assert.equal(token.children.length, 0);
    }
  }
});

test("keys and values have the spans that toml-eslint-parser gives them", () => {
  const theirKinds = /^TOML(Key|Bare|Quoted|KeyValue|Value|Array|InlineTable)$/;
  const otherKinds = ["document", "section", "header", "comment"];
  const valid = texts.filter((text) => !text.startsWith("\uFEFF") && check(text).length === 0);
  assert.ok(valid.length > 200);
  for (const text of valid) {
    const theirs = [];
    traverseNodes(parseTOML(text, { tomlVersion: "1.1" }), {
      enterNode({ type, range, loc }) {
        if (theirKinds.test(type)) theirs.push([...range, loc.start.line, loc.end.line]);
      },
      leaveNode() {},
    });
    const ours = parseSyntax(text)
      .walk()
      .filter(({ kind }) => !otherKinds.includes(kind))
      .map(({ span }) => [span.start, span.end, span.line, span.endLine]);
    assert.deepEqual(ours, theirs, text);
  }
});

test("a value is what decode gives, with the tree's options", () => {
  const text = "n = 7\non = 2024-03-01\nlist = []\nnothing = null\nleap = 23:59:60\nbad = x\n";
  const tree = parseSyntax(Buffer.from(text), { integersAsBigInt: true, allowNull: true });
  const values = ["n", "list", "nothing"].map((path) => tree.find(path).value);
  assert.deepEqual([tree.text, values], [text, [7n, undefined, null]]);
  assert.ok(tree.find("on").value instanceof TomlDate);
  assert.equal(tree.errors[0].line, 6);
  const error = refuses(() => tree.find("leap").value, "out-of-range");
  assert.deepEqual([error.line, error.path], [5, ["leap"]]);
});

test("only limits, a wrong encoding and wrong arguments throw", () => {
  refuses(() => parseSyntax("a = [[[1]]]", { maxDepth: 2 }), "too-deep");
  refuses(() => parseSyntax(Uint8Array.of(0xff)), "encoding");
  refuses(() => parseSyntax("a = '\ud800'"), "encoding");
  refuses(() => parseSyntax("", { versoin: "1.0" }), "invalid-option");
  refuses(() => parseSyntax("").find("a..b"), "invalid-path");
  assert.throws(() => parseSyntax("").nodeAt("0"), TypeError);
  assert.throws(() => parseSyntax(undefined), TypeError);
});

test("a document gives the tree of its present text, and what has changed in it", () => {
  const text = "tea = '🍵'\ncups = 1 # each\nhot = true\n";
  const document = parseDocument(Buffer.from(text), { writeNulls: true, indent: 2 });
  assert.deepEqual(document.textEdits(), []);
  document.setIn("cups", null);
  const cups = document.syntax().find("cups");
  assert.deepEqual([cups.kind, cups.parent.comments[0].text], ["null", "# each"]);
  assert.deepEqual(document.textEdits(), [{ start: 11, end: 27, text: "cups = null # each\n" }]);
  assert.equal(document.syntax().dump(), document.dump());
});
