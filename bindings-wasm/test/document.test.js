import assert from "node:assert/strict";
import { test } from "node:test";
import { Document, decode, encode, parseDocument, raw, styled, update } from "tomlrs";
import { refuses } from "./support/errors.js";

const TEXT = "# 🍵 above\n'🌱' = 0xFF # after 🌱\n\n[t]\nlist = ['é', 2]\n";

test("values are read as plain data, by either kind of path", () => {
  const document = parseDocument(TEXT);
  assert.deepEqual(document.data(), decode(TEXT));
  assert.equal(document.getIn("t.list[0]"), "é");
  assert.equal(document.getIn(["🌱"]), 255);
  document.getIn("t.list").push(3);
  assert.deepEqual(document.getIn("t"), { list: ["é", 2] });
  assert.deepEqual(
    ["t.list[1]", "t.list[2]", "t.list.x"].map((path) => document.hasIn(path)),
    [true, false, false],
  );
  assert.equal(parseDocument(TEXT, { integersAsBigInt: true }).getIn(["🌱"]), 255n);
});

test("bad paths are refused", () => {
  const document = parseDocument(TEXT);
  refuses(() => document.getIn("t.none"), "not-found", ["t", "none"]);
  refuses(() => document.getIn(["t", "list", 2 ** 32]), "not-found");
  for (const path of ["a..b", ["t", -1], ["t", 0.5], [true]]) {
    refuses(() => document.hasIn(path), "invalid-path");
  }
  assert.throws(() => document.getIn(undefined), TypeError);
  assert.throws(() => document.renameIn("t", 1), TypeError);
});

test("a node has its text, style, comments and spans in the current string", () => {
  const document = parseDocument(TEXT);
  for (const raw of ["0xFF", "0x1000"]) {
    document.setIn(["🌱"], Number(raw));
    const { keySpan, valueSpan, ...node } = document.node(["🌱"]);
    assert.deepEqual(node, {
      kind: "integer",
      raw,
      style: "hex",
      commentAbove: "🍵 above",
      trailingComment: "after 🌱",
    });
    const cut = ({ start, end }) => document.toString().slice(start, end);
    assert.deepEqual(
      [cut(keySpan), cut(valueSpan), valueSpan.line, valueSpan.column],
      ["'🌱'", raw, 2, 7],
    );
  }
  assert.deepEqual(
    [document.commentAbove(["🌱"]), document.trailingComment("t.list")],
    ["🍵 above", null],
  );
});

test("the walk has every node in source order", () => {
  const nodes = parseDocument(TEXT).walk();
  const texts = (wanted) => nodes.filter(({ kind }) => kind === wanted).map(({ text }) => text);
  assert.deepEqual(texts("comment"), ["# 🍵 above", "# after 🌱"]);
  assert.deepEqual(nodes.find(({ text }) => text === "'é'").path, ["t", "list", 0]);
  const starts = nodes.map(({ span }) => span.start);
  assert.deepEqual(
    starts,
    starts.toSorted((a, b) => a - b),
  );
});

test("a document is built from nothing, with styles and options", () => {
  const document = new Document("", { newline: "\r\n" });
  document.setIn("mask", styled(255, { base: 16, comment: "all pins" }));
  document.setIn("server.port", 80);
  assert.equal(
    document.toString().toLowerCase(),
    "# all pins\r\nmask = 0xff\r\n\r\n[server]\r\nport = 80\r\n",
  );
  assert.equal(new Document().toString(), "");
});

test("a comment cannot add a key", () => {
  const document = parseDocument("a = 1\n");
  document.setCommentAbove("a", "one\nb = 2");
  document.setTrailingComment("a", "two\r\nc = 3\0");
  assert.equal(document.toString(), "# one\n#| b = 2\na = 1 # two c = 3\\u0000\n");
  assert.deepEqual(decode(document.toString()), { a: 1 });
});

test("a disposed document throws, and others carry on", () => {
  const [gone, kept] = [parseDocument("a = 1"), parseDocument("a = 2")];
  gone[Symbol.dispose]();
  gone[Symbol.dispose]();
  const next = parseDocument("a = 3");
  for (const use of [() => gone.getIn("a"), () => gone.setIn("a", 0), () => gone.toString()]) {
    refuses(use, "removed");
  }
  assert.deepEqual([kept.getIn("a"), next.getIn("a")], [2, 3]);
});

test("documents keep their edits when their native sides are dropped", () => {
  const large = `a = '${"x".repeat(4 << 20)}'`;
  const pushOut = () => Array.from({ length: 5 }, () => parseDocument(large));
  const options = { writeNulls: true, allowEmptyDocument: false, indent: 1 };
  const steps = [
    (document) => document.removeIn("a"),
    (document) => document.toString(),
    (document) => document.setIn("b", null),
    (document) => document.toString(),
    (document) => document.setIn("c", styled([1], { block: true })),
    (document) => refuses(() => document.appendIn("b", 1), "wrong-type"),
    (document) => document.appendIn("c", 2),
    (document) => document.setTrailingComment("c[0]", "first"),
  ];
  const [undisturbed, disturbed] = [() => {}, pushOut].map((between) => {
    const document = parseDocument("a = 1\n", options);
    for (const step of steps) {
      step(document);
      between();
    }
    return document.toString();
  });
  assert.equal(undisturbed, "b = null\nc = [\n 1, # first\n 2,\n]\n");
  assert.equal(disturbed, undisturbed);
});

test("an edit takes the value as it was at the time", () => {
  const document = new Document();
  const list = [1];
  document.setIn("list", list);
  list.push(2);
  assert.equal(document.toString(), "list = [1]\n");
});

test("integersAsBigInt concerns the data, not spans and paths", () => {
  const [plain, big] = [parseDocument(TEXT), parseDocument(TEXT, { integersAsBigInt: true })];
  assert.deepEqual(big.walk(), plain.walk());
  assert.deepEqual(big.node("t.list[1]"), plain.node("t.list[1]"));
});

test("a document keeps its own copy of the bytes that it was given", () => {
  const bytes = Buffer.from(TEXT);
  const document = parseDocument(bytes);
  bytes.fill(0);
  assert.equal(document.toString(), TEXT);
});

test("keys that need escapes work in paths", () => {
  const key = 'a"\\\0\n\x7f🍵';
  const document = new Document();
  document.setIn([key], 1);
  document.renameIn([key], `${key}!`);
  assert.deepEqual(document.data(), { [`${key}!`]: 1 });
  refuses(() => document.setIn(["\uD800"], 1), "encoding");
  const endless = [];
  endless.push(endless);
  refuses(() => document.getIn(endless), "invalid-path");
});

test("a comparison of the caller's keeps keys under their headings, unless told otherwise", () => {
  const text = "# Runtime\nb = 1\nd = 1\n\n# Testing\na = 1\nc = 1\n";
  const backwards = (first, second) => second.localeCompare(first);
  const keysAfter = (options) => {
    const document = parseDocument(text);
    document.sortIn([], backwards, options);
    return Object.keys(document.data()).join("");
  };
  assert.deepEqual([keysAfter(), keysAfter({ withinGroups: false })], ["dbca", "dcba"]);
  refuses(() => parseDocument(text).sortIn([], { within_groups: true }), "invalid-option");
});

test("a raw value keeps its spelling wherever a value can stand", () => {
  const mask = raw("0o644");
  assert.equal(encode({ all: [mask] }), "all = [0o644]\n");
  assert.equal(update("mask = 1 # why\n", { mask }), "mask = 0o644 # why\n");
  assert.equal(encode({ mask: styled(mask, { comment: "Why." }) }), "# Why.\nmask = 0o644\n");
  for (const text of ["", "1\nb = 2", "tea"]) refuses(() => raw(text), "syntax");
  assert.throws(() => raw(1), TypeError);
});
