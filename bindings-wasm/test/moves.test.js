import assert from "node:assert/strict";
import { test } from "node:test";
import { Document, parseDocument } from "tomlrs";
import { refuses } from "./support/errors.js";

test("an entry is placed, moved and sorted with its comments", () => {
  const document = parseDocument("b = 1 # bee\n10 = 2 # ten\nlist = [\n  3, # three\n  20,\n]\n");
  document.setIn("a", 0, { after: "b" });
  document.moveIn("10", "10", { before: "b" });
  assert.equal(
    String(document),
    "10 = 2 # ten\nb = 1 # bee\na = 0\nlist = [\n  3, # three\n  20,\n]\n",
  );
  document.sortIn([], (a, b) => b.localeCompare(a));
  document.sortIn("list", (a, b) => b - a);
  assert.equal(
    String(document),
    "list = [\n  20,\n  3, # three\n]\nb = 1 # bee\na = 0\n10 = 2 # ten\n",
  );
});

test("a bad place, or a comparison that throws, changes nothing", () => {
  const document = parseDocument("a = [2, 1]\n");
  refuses(() => document.setIn("b", 1, { before: "a", after: "a" }), "invalid-option");
  refuses(() => document.setIn("b", 1, { behind: "a" }), "invalid-option");
  refuses(() => document.setIn("b", 1, { after: "z" }), "not-found");
  assert.throws(() => document.setIn("b", 1, { after: 0 }), TypeError);
  assert.throws(() => document.sortIn("a", () => assert.fail("mine")), /mine/);
  assert.equal(String(document), "a = [2, 1]\n");
});

test("a copy brings its comments and spelling, as they were when it was taken", () => {
  const source = parseDocument("[tool]\n# All pins.\nmask = 0xFF # so far\n");
  const copy = source.copyOf("tool");
  source.setIn("tool.mask", 1);
  source[Symbol.dispose]();
  const target = new Document();
  target.setIn("board", copy);
  assert.equal(String(target), "[board]\n# All pins.\nmask = 0xFF # so far\n");
  target.setIn("whole", parseDocument("a = 'b' # c\n"));
  assert.match(String(target), /\[whole]\na = 'b' # c\n$/);
  assert.equal(JSON.stringify([copy]), '[{"mask":255}]');
});
