import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { decode, encode, parseDocument, styled, TomlEncodeError, update } from "tomlrs";
import { inChild } from "./support/child.js";
import { failure, refuses } from "./support/errors.js";

const INTEGERS = [
  0,
  -1,
  2 ** 27 - 1,
  2 ** 27,
  -(2 ** 27),
  2 ** 31,
  -(2 ** 31) - 1,
  2 ** 32,
  2 ** 53 - 1,
  1 - 2 ** 53,
  2n ** 53n,
  -(2n ** 53n),
  2n ** 63n - 1n,
  -(2n ** 63n),
];

test("integers are numbers while they are exact, and bigint beyond", () => {
  for (const a of INTEGERS) {
    assert.equal(encode({ a }), `a = ${a}\n`);
    assert.equal(decode(`a = ${a}`).a, a);
    assert.equal(decode(`a = ${a}`, { integersAsBigInt: "asNeeded" }).a, a);
    assert.equal(decode(`a = ${a}`, { integersAsBigInt: true }).a, BigInt(a));
  }
  for (const a of [2n ** 63n, -(2n ** 63n) - 1n])
    refuses(() => encode({ a }), "out-of-range", ["a"]);
});

test("numbers that are not exact integers are floats", () => {
  for (const a of [-0, 0.1, 2 ** 53, 1e300, 5e-324, Number.NaN, -Infinity]) {
    assert.equal(decode(encode({ a }), { integersAsBigInt: true }).a, a);
  }
  assert.equal(encode({ a: 1, b: 1n }, { numbersAsFloat: true }), "a = 1.0\nb = 1\n");
  assert.equal(update("a = 1.0\nb = 0x10\n", { a: 1, b: 16 }), "a = 1.0\nb = 0x10\n");
  assert.equal(update("a = 1\n", { a: 1 }, { numbersAsFloat: true }), "a = 1.0\n");
});

test("long floats round to the nearest", () => {
  const cases = [
    ["10658142999986071729267015680.0", 1.0658142999986073e28],
    [`9_007_199_254_740_993.${"0".repeat(2000)}1`, 9007199254740994],
    ["+2.4703282292062328E-3_24", 5e-324],
    ["-0e99999999999999999999", -0],
  ];
  for (const [digits, expected] of cases) assert.equal(decode(`a = ${digits}`).a, expected);
  refuses(() => decode("a = 1.7976931348623159e308"), "out-of-range");
});

test("tables are ordinary objects, and __proto__ is an own key", () => {
  const text = "constructor = 1\n\n[__proto__]\npolluted = true\n";
  for (const data of [decode(text), parseDocument(text).data()]) {
    assert.equal(Object.getPrototypeOf(data), Object.prototype);
    assert.deepEqual(Object.keys(data), ["constructor", "__proto__"]);
    assert.equal(data.polluted ?? {}.polluted, undefined);
    assert.equal(encode(data), text);
  }
  const wide = decode("a = 1\nb = 2\nc = 3\nd = 4\n__proto__ = {}");
  assert.equal(Object.getPrototypeOf(wide), Object.prototype);
  assert.equal(inspect(wide), "{ a: 1, b: 2, c: 3, d: 4, ['__proto__']: {} }");
  assert.deepEqual(Object.keys(decode('"__pr\\u006Fto__" = {}')), ["__proto__"]);
  assert.deepEqual(decode(text, { unsafeKeyBehaviour: "drop" }), {});
  const error = failure(() => decode("a = [{ constructor = 1 }]", { unsafeKeyBehaviour: "throw" }));
  assert.deepEqual([error.path, error.column], [["a", 0, "constructor"], 8]);
});

test("the keys of one text never stand in for those of another", () => {
  const table = (keys) => Object.fromEntries(keys.map((key, index) => [key, index]));
  const roundTrip = (keys) => assert.deepEqual(decode(encode(table(keys))), table(keys));
  const alike = [
    "",
    "\0",
    "\0\0",
    "aaaa",
    "aaaaa",
    "same-start-1-same-end",
    "same-start-2-same-end",
    "é\n",
  ];
  const disturbances = [
    () => failure(() => decode("unseen = 1\nleap = 23:59:60")),
    () => failure(() => decode("unread =")),
    () => roundTrip(Array.from({ length: 5000 }, (_, index) => `key${index}`)),
    () => roundTrip(["k".repeat(5 << 20)]),
    () => parseDocument("other = 1").data(),
  ];
  for (const disturb of disturbances) {
    roundTrip(alike);
    disturb();
    roundTrip(["unseen", "other", "key7", ...alike.toReversed()]);
  }
});

test("a frozen Object.prototype does not stop keys of the same names", () => {
  const data = inChild(({ decode }) => {
    Object.freeze(Object.prototype);
    return decode("toString = 1\nvalueOf = 2");
  });
  assert.deepEqual(data, { toString: 1, valueOf: 2 });
});

test("text may be a string or any kind of bytes", () => {
  const bytes = new TextEncoder().encode("\uFEFF'🍵' = 'é'");
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes });
  for (const text of [bytes, bytes.buffer, Buffer.from(bytes), shared, foreign]) {
    assert.deepEqual(decode(text), { "🍵": "é" });
  }
  for (const text of [undefined, null, 1, {}, Promise.resolve(""), new Uint16Array(1)]) {
    assert.throws(() => decode(text), TypeError);
    assert.throws(() => parseDocument(text), TypeError);
  }
  assert.deepEqual(["a = 1", "a = 2"].map(decode), [{ a: 1 }, { a: 2 }]);
});

test("long text with wide characters anywhere survives both ways", () => {
  for (const a of ["語".repeat(100_000), `${"x".repeat(100_000)}🍵`, `x${"🍵".repeat(100_000)}`]) {
    assert.deepEqual(decode(encode({ a, b: "end" })), { a, b: "end" });
  }
});

test("text of every short length is compared, copied and moved both ways", () => {
  const letters = (length) => Array.from({ length }, (_, at) => (at % 36).toString(36)).join("");
  for (let length = 0; length < 70; length++) {
    const toml = (a) => `a = "${a}"\n#${letters(length)}`;
    for (const other of ["", `${letters(length)}-`, `${letters(length - 1)}-`, "-".repeat(17)]) {
      assert.equal(update(toml(letters(length)), { a: other }), toml(other));
      assert.equal(update(toml(other), { a: letters(length) }), toml(letters(length)));
    }
  }
});

test("a lone surrogate is an error, never U+FFFD", () => {
  for (const read of [decode, parseDocument]) {
    const error = refuses(() => read("a = '🍵'\nb = 'é\uD83C'"), "encoding");
    assert.deepEqual([error.line, error.column, error.span.start], [2, 7, 15]);
  }
  refuses(() => encode({ a: ["ok", "\uDF75"] }), "encoding", ["a", 1]);
  refuses(() => encode({ a: ["\uD83C", "\uDF75"] }), "encoding", ["a", 0]);
  refuses(() => encode({ "\uD83C": 1 }), "encoding");
  refuses(() => parseDocument("a = 1").setTrailingComment("a", "\uD83C"), "encoding");
  assert.deepEqual(decode("a = '\uFFFD'"), { a: "\uFFFD" });
});

test("spans index the string and columns count characters", () => {
  const text = "'🍵' = 1\nb = { '🌱' = 1, '🌱' = 2 }";
  for (const input of [text, Buffer.from(text)]) {
    const { span, firstDefinition, column, codeblock } = refuses(
      () => decode(input),
      "duplicate-key",
    );
    assert.deepEqual(
      [span.start, firstDefinition.start, column],
      [text.lastIndexOf("'🌱'"), text.indexOf("'🌱'"), 16],
    );
    assert.equal(text.slice(span.start, span.end), "'🌱'");
    assert.match(codeblock, /^ 2 \| b = .*\n +\| +\^+/);
  }
});

test("encode takes maps, class instances, toJSON and values of other realms", () => {
  class Point {
    x = 1;
  }
  const cases = [
    [
      new Map([
        ["b", new Map([["c", 1]])],
        ["a", 2],
      ]),
      "a = 2\n\n[b]\nc = 1\n",
    ],
    [new Point(), "x = 1\n"],
    [Object.assign(Object.create(null), { a: 1, gone: undefined }), "a = 1\n"],
    [
      { a: new URL("https://tomlrs.example/"), toJSON: 1 },
      'a = "https://tomlrs.example/"\ntoJSON = 1\n',
    ],
    [{ toJSON: () => ({ a: { toJSON: () => new Date(0) } }) }, "a = 1970-01-01T00:00:00Z\n"],
    [{ a: 1, b: { toJSON: () => undefined } }, "a = 1\n"],
    [
      runInNewContext("({ a: [new Date(0)], m: new Map([['k', 1]]) })"),
      "a = [1970-01-01T00:00:00Z]\n\n[m]\nk = 1\n",
    ],
  ];
  for (const [value, expected] of cases) assert.equal(encode(value), expected);
});

test("encode gives a document's own text, or with options its data with the floats", () => {
  const document = parseDocument("b = 1.0 # one\na = 0x10");
  assert.equal(encode(document), String(document));
  assert.equal(encode(document, { sortKeys: true }), "a = 16\nb = 1.0\n");
  assert.equal(encode({ t: document, u: { n: 1 } }), "[t]\nb = 1.0\na = 16\n\n[u]\nn = 1\n");
});

test("a document or a copy keeps its floats wherever it stands in a value", () => {
  const source = parseDocument("ratio = 1.0\n");
  const copy = source.copyOf("ratio");
  assert.equal(update("", source), "ratio = 1.0\n");
  assert.equal(update("", { ratio: copy }), "ratio = 1.0\n");
  assert.equal(encode({ all: [copy] }), "all = [1.0]\n");
  const document = parseDocument("");
  document.setIn("deep", new Map([["list", [{ source, copy }]]]));
  for (const path of ["deep.list[0].source.ratio", "deep.list[0].copy"]) {
    assert.equal(document.node(path).kind, "float");
  }
});

test("what TOML cannot hold is refused with its path", () => {
  const unsupported = [
    null,
    undefined,
    Symbol("s"),
    () => {},
    new Set(),
    /x/,
    new Uint8Array(1),
    Promise.resolve(),
    new Map([[1, 2]]),
  ];
  for (const value of unsupported) {
    const error = refuses(() => encode({ a: { b: [1, value] } }), "unsupported-value", [
      "a",
      "b",
      1,
    ]);
    assert.ok(error instanceof TomlEncodeError);
    refuses(() => parseDocument("").setIn("a.b", [1, value]), "unsupported-value", ["a", "b", 1]);
  }
  for (const root of [[], "text", 1, null, undefined]) failure(() => encode(root));
});

test("a cycle is refused, and a value used twice is not", () => {
  const twice = { x: 1 };
  assert.equal(encode({ a: twice, b: twice }), "[a]\nx = 1\n\n[b]\nx = 1\n");
  const cyclic = { list: [] };
  cyclic.list.push(styled(cyclic, { inline: true }));
  refuses(() => encode(cyclic), "cycle", ["list", 0]);
  refuses(() => update("", cyclic), "cycle", ["list", 0]);
  const restyled = { toJSON: () => styled(restyled, {}) };
  refuses(() => encode({ a: restyled }), "cycle", ["a"]);
  const endless = () => ({ toJSON: () => ({ next: endless() }) });
  refuses(() => encode(endless()), "too-deep");
});

test("bad options and styles are named", () => {
  const cases = [
    [() => decode("", { version: "2.0" }), /2\.0|version/],
    [() => decode("", { maxDepth: -1 }), /maxDepth/],
    [() => decode("", { allowNul: true }), /allowNul/],
    [() => decode("", { unsafeKeyBehaviour: "no" }), /unsafeKeyBehaviour/],
    [() => encode({}, { sortKeys: "yes" }), /sortKeys/],
    [() => encode({}, { indent: 1e9 }), /indent/],
    [() => parseDocument("[a]", { at: "a" }), /at/],
    [() => encode({ a: styled(1, { bsae: 16 }) }), /bsae/],
    [() => encode({ a: styled(1, { base: 7 }) }), /base/],
    [() => encode({ a: styled(1, { group: 1.5 }) }), /group/],
  ];
  for (const [work, message] of cases)
    assert.match(refuses(work, "invalid-option").reason, message);
  assert.deepEqual(decode("a = 1", { version: undefined, maxDepth: Infinity }), { a: 1 });
});

test("the classes show their names", () => {
  const shown = [
    parseDocument(""),
    decode("a = 2020-01-02").a,
    failure(() => decode("=")),
    failure(() => encode(1)),
  ];
  assert.deepEqual(
    shown.map((value) => inspect(value).match(/\w+/)[0]),
    ["Document", "TomlDate", "TomlError", "TomlEncodeError"],
  );
});

test("options do not leak into the next call", () => {
  decode("a = null", { allowNull: true, at: "a" });
  failure(() => decode("a = null"));
  failure(() => encode({ b: 1, a: Symbol("s") }, { sortKeys: true }));
  assert.equal(encode({ b: 1, a: 2 }), "b = 1\na = 2\n");
});
