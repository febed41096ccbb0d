// An application's settings: all faults at once, unknown keys, and a file that explains itself.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { check, decode, encode, parseDocument, TomlError, update } from "tomlrs";
import * as small from "tomlrs/decode";
import * as v from "valibot";
import { z } from "zod";
import { root, shared } from "./support/cases.js";
import { failure, refuses } from "./support/errors.js";

const sharedText = (name) => readFileSync(join(root, "tests/settings", name), "utf8");
const places = (errors) => errors.map(({ kind, path, line }) => [kind, path.join("."), line]);

const zodConfig = (object) =>
  object({
    name: z.string(),
    verbose: z.boolean().default(false),
    mode: z.enum(["fast", "safe"]),
    server: object({ host: z.string(), port: z.int(), tags: z.array(z.string()) }),
    jobs: z.array(object({ name: z.string(), minutes: z.int(), retries: z.int().default(0) })),
  });

const valibotConfig = (object) =>
  object({
    name: v.string(),
    verbose: v.optional(v.boolean(), false),
    mode: v.picklist(["fast", "safe"]),
    server: object({ host: v.string(), port: v.number(), tags: v.array(v.string()) }),
    jobs: v.array(
      object({ name: v.string(), minutes: v.number(), retries: v.optional(v.number(), 0) }),
    ),
  });

for (const [library, schema, isStrict] of [
  ["zod", zodConfig(z.object)],
  ["zod, strict", zodConfig(z.strictObject), true],
  ["valibot", valibotConfig(v.object)],
  ["valibot, strict", valibotConfig(v.strictObject), true],
]) {
  test(`${library}: the shared file has its five mistakes and two unknown keys`, () => {
    const [text, expected] = [sharedText("faults.toml"), shared("settings/faults.json")];
    const summary = ({ kind, path, line, column, hint }) =>
      kind === "unknown-key"
        ? { path, line, column, unknown_key_hint: hint }
        : { path, line, column };
    assert.deepEqual(check(text, { schema, unknownKeys: true }).map(summary), expected);
    assert.deepEqual(
      check(text, { schema }).map(({ path }) => path),
      expected.filter((fault) => isStrict || !fault.unknown_key_hint).map(({ path }) => path),
    );
  });
}

test("keys that a schema takes as they come, or never gets to, are not unknown", () => {
  const text =
    "env = { A = '1' }\nfree = { b = 1 }\nloose = { c = 1 }\nstore = { type = 'x', dir = '' }\nport = { d = 1 }\n";
  const schemas = [
    z.object({
      env: z.record(z.string(), z.string()),
      free: z.unknown(),
      loose: z.looseObject({ n: z.number().optional() }),
      store: z.discriminatedUnion("type", [z.object({ type: z.literal("disk"), dir: z.string() })]),
      port: z.number(),
    }),
    v.object({
      env: v.record(v.string(), v.string()),
      free: v.unknown(),
      loose: v.looseObject({ n: v.optional(v.number()) }),
      store: v.variant("type", [v.object({ type: v.literal("disk"), dir: v.string() })]),
      port: v.number(),
    }),
  ];
  for (const schema of schemas) {
    assert.deepEqual(places(check(text, { schema, unknownKeys: true })), [
      ["invalid-value", "store.type", 4],
      ["invalid-value", "port", 5],
    ]);
  }
});

test("check lists at most 100 faults, below `at`, and only those of syntax if there are any", () => {
  const schema = z.object({ a: z.array(z.string()), b: z.number() });
  const errors = check(`[t]\nc = 1\na = [${"1,".repeat(500)}]`, {
    schema,
    at: "t",
    unknownKeys: true,
  });
  assert.equal(errors.length, 100);
  assert.deepEqual(places(errors.slice(0, 3)), [
    ["missing-key", "t.b", 1],
    ["unknown-key", "t.c", 2],
    ["invalid-value", "t.a.0", 3],
  ]);
  assert.deepEqual(
    errors[2].issues.map(({ line }) => line),
    [3],
  );
  assert.deepEqual(
    check("a = 1\nb = [", { schema }).map(({ kind }) => kind),
    ["unclosed"],
  );
  refuses(() => check("", { unknownKeys: true }), "invalid-option");
});

test("a fault in a default names its key, and claims no line", () => {
  for (const schema of [
    z.object({ port: z.number().min(1024).prefault(80) }),
    z
      .object({ port: z.number().default(80) })
      .refine(({ port }) => port > 1023, { path: ["port"] }),
    v.object({ port: v.optional(v.pipe(v.number(), v.minValue(1024)), 80) }),
  ]) {
    const error = failure(() => decode("a = 1\n", { schema }));
    assert.deepEqual(places([error, ...check("a = 1\n", { schema })]), [
      ["invalid-value", "port", 0],
      ["invalid-value", "port", 0],
    ]);
    assert.deepEqual([error.span, error.issues[0].line], [undefined, 0]);
    assert.match(error.message, /port/);
    assert.doesNotMatch(error.message, /line/);
  }
});

test("what a transform throws is the error's cause", () => {
  const toPattern = (source) => new RegExp(source);
  for (const schema of [
    z.object({ filter: z.string().transform(toPattern) }),
    v.object({ filter: v.pipe(v.string(), v.transform(toPattern)) }),
  ]) {
    const text = "filter = '(a'\n";
    const thrown = [decode, small.decode].map((read) => failure(() => read(text, { schema })));
    for (const error of [...thrown, ...check(text, { schema })]) {
      assert.ok(error instanceof TomlError && error.cause instanceof SyntaxError);
      assert.match(error.message, /regular expression/);
    }
    assert.equal(check(text, { schema }).length, 1);
  }
});

test("descriptions are found through references and unions", () => {
  const server = z.object({ kind: z.literal("tcp"), port: z.number().describe("Above 1023.") });
  const pipe = z.object({ kind: z.literal("pipe"), port: z.number().describe("Unused.") });
  const value = { server: { kind: "tcp", port: 8080 }, seed: 1n };
  for (const form of [
    server.meta({ id: "Server" }),
    server.nullable(),
    z.discriminatedUnion("kind", [pipe, server]),
  ]) {
    const schema = z.object({ server: form, seed: z.coerce.bigint().default(1n) });
    const text = update("", value, { schema, addMissingKeys: true });
    assert.equal(parseDocument(text).commentAbove("server.port"), "Above 1023.");
  }
});

function settingsOf(version) {
  const since = (first, fields) => (version >= first ? fields : {});
  const optional = (description) => z.string().optional().describe(description);
  const table = (description, fields) => z.object(fields).prefault({}).describe(description);
  return z.object({
    name: z.string().default("kettle").describe("Shown in the title."),
    proxy: optional("Send requests through this host."),
    ...since(2, { retries: z.int().default(3).describe("How often to try again.") }),
    server: table("Where to listen.", {
      port: z.int().default(8080).describe("Above 1023."),
      ...since(2, { certificate: optional("Turns on TLS.") }),
    }),
    ...since(3, {
      log: table("What is recorded.", {
        level: z.string().default("info").describe("How much to say."),
        file: optional("Standard error if absent."),
      }),
    }),
  });
}

test("a generated file is edited and upgraded twice, with no comment lost or doubled", () => {
  for (const [version, before, after] of [
    [1, "", "1-generated.toml"],
    [2, sharedText("2-edited.toml"), "3-upgraded.toml"],
    [3, sharedText("3-upgraded.toml"), "4-upgraded-again.toml"],
  ]) {
    const schema = settingsOf(version);
    const upgrade = (text) =>
      update(text, decode(text, { schema }), { schema, addMissingKeys: true });
    assert.equal(upgrade(before), sharedText(after));
    assert.equal(upgrade(sharedText(after)), sharedText(after));
  }
});

test("a document that serves as the template brings its comments and spelling", () => {
  const template = parseDocument(
    "name = 'a'\n# Of new files.\nmask = 0o644\nratio = 1.0\n\n# What is recorded.\n[log]\nlevel = 'info' # or debug\n",
  );
  const options = { base: template, addMissingKeys: true };
  const expected = String(template).replace("'a'", "'mine' # chosen");
  assert.equal(update("name = 'mine' # chosen\n", template, options), expected);
  assert.equal(update(expected, template, options), expected);
});

test("bigIntegers allows integers of up to 128 bits", () => {
  const [text, options] = ["seed = 18446744073709551615\n", { bigIntegers: true }];
  const seed = 2n ** 64n - 1n;
  for (const read of [decode, small.decode]) assert.deepEqual(read(text, options), { seed });
  assert.equal(encode({ seed }, options), text);
  assert.equal(
    update(text, { seed, low: -(2n ** 127n) }, options),
    `${text}low = ${-(2n ** 127n)}\n`,
  );
  const document = parseDocument(text, options);
  document.setIn("seed", seed + 1n);
  assert.deepEqual([document.getIn("seed"), document.node("seed").kind], [seed + 1n, "integer"]);
  assert.equal(update("", document, options), String(document));
  const schema = z.object({ seed: z.bigint(), cups: z.number() });
  assert.equal(update(text, { seed, cups: 2 }, { schema, ...options }), `${text}cups = 2\n`);

  refuses(() => decode(text), "out-of-range", ["seed"]);
  refuses(() => encode({ seed }), "out-of-range", ["seed"]);
  refuses(() => update("", { seed }), "out-of-range", ["seed"]);
  refuses(() => encode({ seed: 2n ** 128n }, options), "out-of-range", ["seed"]);
});
