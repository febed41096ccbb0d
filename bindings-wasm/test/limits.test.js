import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, encode, parseDocument, update } from "tomlrs";
import { inChild } from "./support/child.js";

/** A quarter of Node's stack, and at most 256 MB of each kind of memory. */
const CAPPED = ["--stack-size=250", "--max-old-space-size=256", "--wasm-max-mem-pages=4096"];

/** Each hostile input's kind of error. It has no free variables, since it runs elsewhere. */
function refusals({ decode, encode, parseDocument, update }, maxDepth) {
  const million = 1_000_000;
  const options = { maxDepth };
  const texts = [
    `a = ${"[".repeat(million)}`,
    `a = ${"{a=".repeat(million)}`,
    `${"a.".repeat(million)}a = 1`,
    `[${"a.".repeat(million)}a]`,
  ];
  let deep = {};
  for (let level = 0; level < million; level++) deep = level % 2 ? { a: deep } : [deep];
  const document = parseDocument("", options);
  const works = [
    ...texts.flatMap((text) => [() => decode(text, options), () => parseDocument(text, options)]),
    () => encode(deep, options),
    () => update("", deep, options),
    () => document.setIn("a", deep),
    () => document.setIn(new Array(million).fill("a"), 1),
    () => document.setIn(`${"a.".repeat(million)}a`, 1),
  ];
  const kinds = works.map((work) => {
    try {
      work();
      return "accepted";
    } catch (error) {
      return error.kind ?? String(error);
    }
  });
  return [...new Set(kinds), document.toString()];
}

for (const maxDepth of [128, 1e9]) {
  test(`deep input is refused on a small stack, with maxDepth ${maxDepth}`, () => {
    assert.deepEqual(inChild(refusals, { argument: maxDepth, flags: CAPPED }), ["too-deep", ""]);
  });
}

test("the deepest data that any setting allows fits a small stack", () => {
  const roundTrip = ({ decode, encode, parseDocument, update }) => {
    const options = { maxDepth: 512 };
    const texts = [
      `a = ${"[".repeat(511)}1${"]".repeat(511)}`,
      `a = ${"{a=".repeat(511)}1${"}".repeat(511)}`,
      `${"a.".repeat(511)}a = 1`,
    ];
    return texts.map((text) => {
      const changed = decode(text.replace("1", "2"), options);
      parseDocument(encode(changed, options), options).dump();
      return update(text, changed, options) === text.replace("1", "2");
    });
  };
  assert.deepEqual(inChild(roundTrip, { flags: CAPPED }), [true, true, true]);
});

test("running out of memory is an error, after which the module and its documents work", () => {
  const exhaust = ({ decode, encode, parseDocument }) => {
    const document = parseDocument("a = 1 # one\n");
    const hungry = [
      () => decode(`a = [${"1,".repeat(4_000_000)}]`),
      () => parseDocument(`a = '${"x".repeat(40 << 20)}'`),
      () => encode({ a: "x".repeat(20 << 20) }),
      () => document.setIn("a", "x".repeat(12 << 20)),
    ];
    return hungry.map((work, index) => {
      document.setIn("a", index);
      try {
        work();
      } catch (error) {
        return [error.kind, decode("ok = true").ok, document.getIn("a"), String(document)];
      }
      return "enough memory";
    });
  };
  const expected = [0, 1, 2, 3].map((a) => ["out-of-memory", true, a, `a = ${a} # one\n`]);
  assert.deepEqual(inChild(exhaust, { flags: ["--wasm-max-mem-pages=512"] }), expected);
});

test("20,000 documents in one synchronous loop need no finalizer", () => {
  const parseMany = ({ parseDocument }) => {
    const entry = (_, index) =>
      `# why ${index}\npackage-${index} = { version = "^1.${index}", optional = true }\n`;
    const text = `[dependencies]\n${Array.from({ length: 120 }, entry).join("")}`;
    const first = parseDocument(text);
    first.setIn("dependencies.package-0.version", "2");
    for (let count = 0; count < 20_000; count++) parseDocument(text);
    return first.getIn("dependencies.package-0.version");
  };
  // Their native sides would take more than this cap, were they all kept.
  assert.equal(inChild(parseMany, { flags: ["--wasm-max-mem-pages=2400"] }), "2");
});

test("results and documents survive the growth of memory", () => {
  const document = parseDocument("a = 'é\\n'");
  const earlier = decode('a = "x\\ty"');
  for (const size of [1 << 16, 1 << 20, 1 << 24]) {
    const a = "\t".repeat(size);
    assert.equal(decode(encode({ a })).a, a);
  }
  assert.deepEqual([earlier.a, document.getIn("a")], ["x\ty", "é\\n"]);
});

test("getters and toJSON may call back in, fail, or edit the same document", () => {
  const document = parseDocument("a = 1\n");
  const value = {
    before: "x",
    get inner() {
      assert.throws(() => decode("= broken"));
      document.setIn("a", 2);
      return decode(encode({ big: "y".repeat(1 << 22) })).big.length;
    },
    after: { toJSON: () => update("k = 1", { k: 2 }) },
  };
  const expected = { before: "x", inner: 1 << 22, after: "k = 2" };
  document.setIn("b", value);
  assert.deepEqual(document.data(), { a: 2, b: expected });
  assert.deepEqual(decode(encode(value)), expected);

  const mine = new RangeError("from the getter");
  const throwing = {
    toJSON: () => {
      throw mine;
    },
  };
  assert.throws(
    () => document.setIn("a", throwing),
    (thrown) => thrown === mine,
  );
  assert.equal(document.getIn("a"), 2);
});
