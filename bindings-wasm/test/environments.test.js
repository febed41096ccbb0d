// Runtimes that lack a global, calls that end abruptly, and several copies of the package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as tomlrs from "tomlrs";
import * as small from "tomlrs/decode";
import * as slim from "tomlrs/slim";
import { importOf, inChild, runProgram } from "./support/child.js";
import { failure, refuses } from "./support/errors.js";

const built = (name) => readFileSync(new URL(name, import.meta.resolve("tomlrs")));

/** The CommonJS build in a realm that has the language's own globals and no other. */
function loadBare(entry, prelude = "") {
  const module = { exports: {} };
  runInNewContext(`${prelude};${built(`cjs/${entry}.js`)}`, { module });
  return module.exports;
}

test("every entry works with none of the web's or Node's globals", async () => {
  const prelude = "delete globalThis.FinalizationRegistry; delete globalThis.SharedArrayBuffer";
  const [full, reader, bare] = ["index", "decode", "slim"].map((name) => loadBare(name, prelude));
  await bare.init(built("tomlrs.wasm"));
  const tea = `\uFEFFaé€🍵\t${"🌱é".repeat(60_000)}`;
  const text = tomlrs.encode({ tea, pi: Math.PI });
  for (const { decode } of [full, reader, bare]) {
    for (const input of [text, Buffer.from(text)]) {
      assert.deepEqual({ ...decode(input) }, { tea, pi: Math.PI });
    }
    assert.equal(failure(() => decode("a = '🍵\uD800'")).column, 7);
  }
  assert.equal(full.encode({ tea, pi: Math.PI }), text);
  assert.equal(full.parseDocument(`# ${"x".repeat(3 << 20)}\na = 1`).getIn("a"), 1);
  refuses(() => full.Document.load("app.toml"), "io");
});

test("a document can be disposed of where Symbol.dispose is missing", () => {
  const document = loadBare("index").parseDocument("a = 1");
  document[Symbol.for("Symbol.dispose")]();
  refuses(() => document.getIn("a"), "removed");
});

test("a runtime that cannot run the module is told what to do", () => {
  const { parse } = loadBare("index", "delete globalThis.WebAssembly");
  assert.throws(() => parse(""), /needs WebAssembly/);
  const module = { exports: {} };
  const forbidden = { contextCodeGeneration: { wasm: false } };
  runInNewContext(String(built("cjs/index.js")), { module }, forbidden);
  assert.throws(() => module.exports.parse(""), /wasm-unsafe-eval.*tomlrs\/slim/);
});

test("wherever the stack overflows, the next call works and no edit is lost", () => {
  const overflow = ({ decode, encode, parseDocument, update }) => {
    const document = parseDocument("list = []\n");
    let appended = 0;
    const works = [
      () => decode("[a]\nb = [1.5, { c = 'é\\n' }]\n"),
      () => encode({ a: [{ b: "c" }] }),
      () => update("a = 1", { a: [2] }),
      () => parseDocument("a = 1")[Symbol.dispose](),
      () => {
        document.appendIn("list", appended);
        appended++;
      },
    ];
    const thrown = new Set();
    for (const work of works) {
      // Tries at every depth, from the stack's very end up to the first that has room.
      const descend = () => {
        try {
          return descend();
        } catch (error) {
          thrown.add(error.name);
          return work();
        }
      };
      descend();
      descend();
    }
    return [...thrown, decode("a = 1").a, String(document)];
  };
  assert.deepEqual(inChild(overflow), ["RangeError", 1, "list = [0, 1]\n"]);
});

test("a call that a timeout has ended does not harm the next", () => {
  const document = tomlrs.parseDocument("a = 1");
  document.setIn("a", 2);
  const context = { decode: tomlrs.decode, text: `a = [${"1,".repeat(50_000)}]` };
  for (let round = 0; round < 3; round++) {
    assert.throws(
      () => runInNewContext("for (;;) decode(text)", context, { timeout: 20 }),
      /timed/,
    );
    assert.deepEqual([tomlrs.decode("b = 1").b, document.getIn("a")], [1, 2]);
  }
});

test("a large instance is dropped once its large document is disposed of", () => {
  const count = ({ parseDocument }) => {
    const kept = parseDocument("a = 1");
    globalThis.instances = 1;
    const large = parseDocument(`a = '${"x".repeat(40 << 20)}'`);
    const whileUsed = [kept.getIn("a"), large.hasIn("a"), globalThis.instances];
    large[Symbol.dispose]();
    return [...whileUsed, kept.getIn("a"), globalThis.instances];
  };
  const prelude = `globalThis.instances = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(module, imports) { super(module, imports); if (this.exports.run) instances++; }
    };`;
  assert.deepEqual(inChild(count, { prelude }), [1, true, 1, 1, 2]);
});

test("Node compiles the whole module only once a call does more than decode", () => {
  const count = ({ decode, update }) => {
    const decoded = [decode("a = 1").a];
    try {
      decode("a = 1\na = 2");
    } catch (error) {
      decoded.push(error.kind);
    }
    const whileDecoding = globalThis.modules;
    return [
      ...decoded,
      whileDecoding,
      update("a = 1", { a: 2 }),
      decode("a = 3").a,
      globalThis.modules,
    ];
  };
  const prelude = `globalThis.modules = 0;
    WebAssembly.Module = class extends WebAssembly.Module {
      constructor(bytes) { super(bytes); modules++; }
    };`;
  assert.deepEqual(inChild(count, { prelude }), [1, "duplicate-key", 1, "a = 2", 3, 2]);
});

test("no entry reads a file of its own", () => {
  const useAll = ({ check, decode, encode }) => {
    const fs = process.getBuiltinModule("node:fs");
    fs.readFileSync = fs.openSync = () => "port = 80\n";
    return [decode("a = 1").a, check("a =")[0].kind, encode({ a: 2 })];
  };
  assert.deepEqual(inChild(useAll), [1, "syntax", "a = 2\n"]);
});

test("a panic poisons the document that was in use, and no other", () => {
  const panic = ({ parseDocument }) => {
    const [hit, spared] = [parseDocument("a = 1"), parseDocument("a = 1")];
    spared.setIn("a", 2);
    globalThis.traps = 1;
    const kinds = [() => hit.setIn("a", 2), () => hit.getIn("a"), () => String(hit)].map((use) => {
      try {
        return use();
      } catch (error) {
        return error.kind;
      }
    });
    return [...kinds, String(spared)];
  };
  const prelude = `globalThis.traps = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      get exports() {
        const { run } = super.exports;
        const trapping = (...args) => {
          if (traps-- > 0) throw new WebAssembly.RuntimeError("unreachable");
          return run(...args);
        };
        return { ...super.exports, run: trapping };
      }
    };`;
  assert.deepEqual(inChild(panic, { prelude }), ["internal", "internal", "internal", "a = 2"]);
});

test("a text past the limit is refused before it is copied", () => {
  const refuse = ({ decode, parseDocument, update }) => {
    const size = 2 ** 30 + 1;
    const inputs = [new ArrayBuffer(size), new Uint8Array(new SharedArrayBuffer(size))];
    const works = [decode, parseDocument, (text) => update(text, {})];
    return inputs.flatMap((input) =>
      works.map((work) => {
        try {
          return work(input);
        } catch (error) {
          return error.kind;
        }
      }),
    );
  };
  const kinds = inChild(refuse, { flags: ["--wasm-max-mem-pages=512"] });
  assert.deepEqual(kinds, new Array(6).fill("too-large"));
});

test("an uncaught error prints its message, and no long line of ours", () => {
  for (const entry of ["tomlrs", "tomlrs/decode"]) {
    const { stderr } = runProgram(`(${importOf(entry)}).parse("lid = 1\\nlid = 2");`);
    assert.match(stderr, /defined twice/);
    assert.ok(stderr.length < 5000, `${stderr.length} characters`);
  }
});

test("styles, dates and errors of one copy are those of another", () => {
  assert.equal(tomlrs.encode({ mask: slim.styled(255, { base: 16 }) }), "mask = 0xFF\n");

  const text = "day = 2024-03-01\nat = 2024-03-01T07:30:00.000000001+02:00\n";
  const dates = small.decode(text);
  assert.equal(tomlrs.encode(dates), text);
  assert.ok(dates.day instanceof tomlrs.TomlDate);
  assert.equal(new tomlrs.TomlDate(dates.at).toISOString(), dates.at.toISOString());

  const error = failure(() => small.decode("="));
  assert.ok(error instanceof tomlrs.TomlError && !(error instanceof tomlrs.TomlEncodeError));
  class Mine extends tomlrs.TomlError {}
  assert.deepEqual([error instanceof Mine, new Mine("") instanceof Mine], [false, true]);
});
