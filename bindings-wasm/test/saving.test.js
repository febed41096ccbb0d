// `update` with a base, at a path and with a schema. This file also runs where there are no files.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, encode, parseDocument, TomlDate, TomlEncodeError, update } from "tomlrs";
import * as v from "valibot";
import { z } from "zod";
import { failure, refuses } from "./support/errors.js";
import { seeded } from "./support/random.js";

const DAY = 86_400_000;

/** Decodes, lets `change` edit the result, and saves that. */
function saved(text, options, change = () => {}) {
  const value = decode(text, { schema: options.schema });
  change(value);
  return update(text, value, options);
}

test("with a base, what another writer changed stays", () => {
  const base = decode("heat = 80\ncups = 2\n");
  const text = "heat = 80 # hot\ncups = 4\nlid = true\n";
  const expected = text.replace("80", "95");
  assert.equal(update(text, { ...base, heat: 95 }, { base }), expected);
  const document = parseDocument(text);
  document.update({ ...base, heat: 95 }, { base });
  assert.equal(String(document), expected);
});

test("at confines an update to one table, and makes it", () => {
  const text = "name = 'kettle'\n\n[tool.limits]\nlitres = 2 # full\n";
  assert.equal(update(text, { litres: 3 }, { at: "tool.limits" }), text.replace("2", "3"));
  assert.equal(update(text, { on: true }, { at: ["lamp"] }), `${text}\n[lamp]\non = true\n`);
  refuses(() => update(text, { a: new Set() }, { at: "tool" }), "unsupported-value", ["tool", "a"]);
});

test("a plain Date keeps the kind and offset of the date that it replaces, where it fits", () => {
  for (const [old, shift, expected] of [
    ["2021-06-09", 7 * DAY, "2021-06-16"],
    ["2021-06-09", 1000, "2021-06-09T00:00:01Z"],
    ["2021-06-09T07:30:00", DAY, "2021-06-10T07:30:00"],
    ["2021-06-09T07:30:00+02:00", DAY, "2021-06-10T07:30:00+02:00"],
    ["07:30:00", 60_000, "07:31:00"],
  ]) {
    const text = `at = ${old}\n`;
    const at = new Date(decode(text).at.getTime() + shift);
    assert.equal(update(text, { at }), `at = ${expected}\n`);
    const document = parseDocument(text);
    document.setIn("at", at);
    assert.equal(String(document), `at = ${expected}\n`);
  }
  const stated = new TomlDate("2021-06-16T00:00:00Z");
  assert.equal(update("at = 2021-06-09\n", { at: stated }), "at = 2021-06-16T00:00:00Z\n");
});

test("data that went through structuredClone changes no date", () => {
  const text = "a = 2021-06-09\nb = [07:30:00]\nc = 2021-06-09T07:30:00.000000001+02:00\n";
  const data = decode(text);
  assert.equal(update(text, structuredClone(data)), text);
  assert.equal(update(text, data, { base: structuredClone(data) }), text);
});

test("a whole number among floats is a float", () => {
  const text = "steps = [0.5, 1.0]\n\n[[lamp]]\nid = 1\nglow = 1.0\n";
  const grown = saved(text, {}, ({ steps, lamp }) => {
    steps.push(2);
    lamp.push({ ...lamp[0], id: 2 });
  });
  assert.equal(grown, `${text.replace("1.0]", "1.0, 2.0]")}\n[[lamp]]\nid = 2\nglow = 1.0\n`);
  const document = parseDocument(text);
  document.appendIn("steps", 2);
  assert.equal(document.node("steps[2]").raw, "2.0");
});

const KETTLES = {
  zod: z.object({ kettle: z.object({ heat: z.number(), teas: z.array(z.string()).default([]) }) }),
  valibot: v.object({
    kettle: v.object({ heat: v.number(), teas: v.optional(v.array(v.string()), () => []) }),
  }),
};

for (const [library, schema] of Object.entries(KETTLES)) {
  const text =
    "[kettle]\nheat = 80\ncups = 4 # at most\n\n# Another program's.\n[toaster]\nslots = 2\n";

  test(`${library}: unknown keys and absent defaults stay as they are`, () => {
    assert.equal(saved(text, { schema }), text);
    assert.equal(
      saved(text, { schema }, ({ kettle }) => kettle.heat++),
      text.replace("80", "81"),
    );
  });

  test(`${library}: a text that does not fit, or is empty, is repaired`, () => {
    const value = { kettle: { heat: 80, teas: [] } };
    assert.equal(
      update(text.replace("80", "true"), value, { schema }).replace("teas = []\n", ""),
      text,
    );
    assert.deepEqual(decode(update("", value, { schema }), { schema }), value);
    const nested = update("a = 1\n", value, { schema, at: "home" });
    assert.deepEqual(decode(nested, { schema, at: "home" }), value);
  });

  test(`${library}: a value that the schema refuses is not saved`, () => {
    const error = failure(() => update(text, { kettle: { heat: "hot", teas: [] } }, { schema }));
    assert.ok(error instanceof TomlEncodeError);
    assert.deepEqual([error.path, error.issues.length], [["kettle", "heat"], 1]);
  });
}

test("addMissingKeys writes defaults, with their descriptions", () => {
  const schema = z.object({
    name: z.string().describe("Shown on the lid."),
    since: z.date().optional(),
    wait: z.number().default(5).describe("In seconds."),
  });
  const text = "name = 'kettle' # mine\n";
  assert.equal(saved(text, { schema, addMissingKeys: true }), `${text}# In seconds.\nwait = 5\n`);
});

test("what the schema normalises or converts keeps its spelling until it changes", () => {
  const schema = z.object({
    host: z.string().trim().toLowerCase(),
    port: z.coerce.number(),
    tags: z.array(z.string()).transform((tags) => new Set(tags)),
    match: z.string().transform((source) => new RegExp(source)),
    home: z.string().transform((url) => new URL(url)),
    owner: z.string().nullable().default(null),
    cups: z.number(),
  });
  const text =
    "host = ' KETTLE'\nport = '80'\ntags = ['a', 'a']\nmatch = '^a'\nhome = 'HTTP://a'\ncups = 2\n";
  assert.equal(saved(text, { schema }), text);
  assert.equal(
    saved(text, { schema }, (value) => value.cups++),
    text.replace("2", "3"),
  );
  const tagged = saved(text, { schema }, ({ tags }) => tags.add("b"));
  assert.deepEqual(decode(tagged, { schema }).tags, new Set(["a", "b"]));
  assert.ok(tagged.includes("host = ' KETTLE'"));
});

test("a number that the schema parses from a string stays quoted", () => {
  const schema = z.object({ port: z.string().transform(Number) });
  assert.equal(update("port = '80'\n", { port: 81 }, { schema }), "port = '81'\n");
});

test("the order of a Set is no change", () => {
  const schema = z.object({ tags: z.array(z.string()).transform((tags) => new Set(tags)) });
  const text = "tags = ['b', 'a']\n";
  assert.equal(update(text, { tags: new Set(["a", "b"]) }, { schema }), text);
});

test("a value that the schema only normalises is saved", () => {
  const schema = z.object({ host: z.string().trim(), cups: z.number().default(2) });
  const text = update("host = 'a'\n", { host: " b", cups: 2 }, { schema });
  assert.deepEqual(decode(text, { schema }), { host: "b", cups: 2 });
  assert.deepEqual(decode(update(text, { host: "c" }, { schema }), { schema }), {
    host: "c",
    cups: 2,
  });
});

test("a key that the schema renames stays as the file has it", () => {
  const schema = z
    .object({ "max-size": z.number() })
    .transform((table) => ({ maxSize: table["max-size"] }));
  const text = "max-size = 3 # why\n";
  assert.equal(saved(text, { schema }), text);
  assert.equal(
    saved(text, { schema }, (value) => value.maxSize++),
    text.replace("3", "4"),
  );
});

test("a codec of zod is written the way back, and a one-way transform is refused", () => {
  const toMilliseconds = (seconds) => seconds * 1000;
  const codec = z.codec(z.number(), z.number(), {
    decode: toMilliseconds,
    encode: (ms) => ms / 1000,
  });
  const text = "wait = 5 # seconds\n";
  const schema = z.object({ wait: codec });
  assert.equal(update(text, { wait: 6000 }, { schema }), text.replace("5", "6"));
  const oneWay = z.object({ wait: z.number().transform(toMilliseconds) });
  assert.equal(update(text, { wait: 5000 }, { schema: oneWay }), text);
  refuses(() => update(text, { wait: 6000 }, { schema: oneWay }), "invalid-value");
});

test("a key that returns to its default stays, and one that is unset goes", () => {
  const schema = z.object({ speed: z.number().default(1), note: z.string().nullish() });
  const text = "# 1 to 5\nspeed = 4\nnote = 'a'\n";
  for (const note of [undefined, null]) {
    assert.equal(update(text, { speed: 1, note }, { schema }), "# 1 to 5\nspeed = 1\n");
  }
});

test("after a change of variant, no left-over key fills a field", () => {
  const store = z.discriminatedUnion("type", [
    z.object({ type: z.literal("disk"), dir: z.string() }),
    z.object({ type: z.literal("cloud"), bucket: z.string(), region: z.string().optional() }),
  ]);
  const [schema, value] = [z.object({ store }), { store: { type: "cloud", bucket: "b1" } }];
  const text = update("[store]\ntype = 'disk'\ndir = '/b'\nregion = 'stale'\n", value, { schema });
  assert.deepEqual(decode(text, { schema }), value);
});

test("a schema may save too, or throw", () => {
  const inner = z.object({ b: z.number() });
  const schema = z
    .object({ a: z.number() })
    .refine(() => update("b = 1", { b: 2 }, { schema: inner }) === "b = 2");
  assert.equal(update("a = 1 # one", { a: 2 }, { schema }), "a = 2 # one");
  const throwing = { "~standard": { validate: () => assert.fail("mine") } };
  assert.throws(() => update("", {}, { schema: throwing }), /mine/);
  refuses(() => update("a =", {}, { schema }), "syntax");
});

function randomTable(random, depth = 0) {
  const value = () =>
    random.pick([
      () => random.below(5),
      () => random.below(8) / 4,
      () => random.pick(["", "tea", "a\nb", "🍵"]),
      () => new TomlDate(random.pick(["2024-03-01", "07:30:00"])),
      () => Array.from({ length: random.below(3) }, () => random.below(3)),
      () => (depth < 2 ? randomTable(random, depth + 1) : true),
      () => (depth < 2 ? [randomTable(random, 2), randomTable(random, 2)] : false),
    ])();
  const keys = random.shuffled(["a", "b", "c", "d"]).slice(random.below(5));
  return Object.fromEntries(keys.map((key) => [key, value()]));
}

test("a value that is its own base changes nothing, and another writer's key survives any", () => {
  const random = seeded(1);
  for (let round = 0; round < 300; round++) {
    const [text, base, value] = [
      encode(randomTable(random)),
      randomTable(random),
      randomTable(random),
    ];
    assert.equal(update(text, value, { base: value }), text);
    const changed = `theirs = 1 # new\n${encode(base)}`;
    assert.deepEqual(
      decode(update(changed, value, { base })),
      decode(encode({ ...value, theirs: 1 })),
    );
  }
});

test("a typed save reads back as the value, and rows keep their comments and unknown keys", () => {
  const row = z.object({ name: z.string(), port: z.number(), on: z.boolean().default(true) });
  const schema = z.object({ row: z.array(row).default([]) });
  const random = seeded(2);
  for (let round = 0; round < 200; round++) {
    const names = random.shuffled(["ash", "birch", "cedar", "elm", "fir"]).slice(random.below(3));
    const rowText = (name) => {
      const lines = [`name = '${name}'`, `port = ${random.below(2)}`, `pin = 'of ${name}'`];
      return `# about ${name}\n[[row]]\n${random.shuffled(lines).join("\n")}\n`;
    };
    const text = `title = 'rows'\n\n${names.map(rowText).join("\n")}`;
    const kept = decode(text, { schema }).row.filter(
      (_, index) => index === 0 || random.below(4) > 0,
    );
    for (const row of kept) Object.assign(row, { port: random.below(2), on: random.below(2) > 0 });
    const added = random.below(2) ? [{ name: "oak", port: 7, on: false }] : [];
    const value = { row: random.shuffled([...kept, ...added]) };

    const document = parseDocument(update(text, value, { schema }));
    assert.deepEqual(decode(String(document), { schema }), value);
    for (const [index, { name, pin }] of document.getIn("row").entries()) {
      const expected = name === "oak" ? [null, undefined] : [`about ${name}`, `of ${name}`];
      assert.deepEqual([document.commentAbove(["row", index]), pin], expected, text + document);
    }
  }
});
