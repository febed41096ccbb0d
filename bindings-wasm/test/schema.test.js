import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "tomlrs";
import * as v from "valibot";
import { z } from "zod";
import { failure, refuses } from "./support/errors.js";

const SCHEMAS = {
  zod: z.object({
    name: z.string(),
    servers: z.array(z.object({ port: z.number(), tls: z.boolean().default(false) })),
  }),
  valibot: v.object({
    name: v.string(),
    servers: v.array(v.object({ port: v.number(), tls: v.optional(v.boolean(), false) })),
  }),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  test(`${library}: valid data comes back as the schema made it`, () => {
    const data = decode("name = 'a'\nservers = [{ port = 1 }]", { schema });
    assert.deepEqual(data, { name: "a", servers: [{ port: 1, tls: false }] });
  });

  test(`${library}: each problem has its line and column`, () => {
    const text = "# 🍵\n[[servers]]\nport = '🌱'\n\n[[servers]]\ntls = true\n";
    const error = refuses(() => decode(text, { schema }), "missing-key", ["name"]);
    assert.deepEqual(
      error.issues.map(({ path, line, column, span }) => [
        path,
        line,
        column,
        text.slice(span.start, span.end),
      ]),
      [
        [["name"], 1, 1, ""],
        [["servers", 0, "port"], 3, 8, "'🌱'"],
        [["servers", 1, "port"], 5, 1, "[[servers]]"],
      ],
    );
    for (const { message } of error.issues) assert.ok(error.message.includes(message));
    assert.match(error.message, /3 \| port = '🌱'\n +\| +\^/);
  });
}

test("problems below the option at have their whole path", () => {
  const options = { at: "tool.x", schema: z.object({ n: z.number() }) };
  const error = refuses(() => decode("[tool.x]\nn = ''", options), "invalid-value", [
    "tool",
    "x",
    "n",
  ]);
  assert.deepEqual([error.line, error.column], [2, 5]);
});

test("a key that a strict schema does not know is pointed at", () => {
  for (const schema of [z.strictObject({ a: z.number() }), v.strictObject({ a: v.number() })]) {
    const error = failure(() => decode("a = 1\ntypo = 2", { schema }));
    assert.deepEqual([error.path, error.line], [["typo"], 2]);
  }
});

test("many problems are all placed, and the message stays short", () => {
  const text = `a = [\n${"1,\n".repeat(20_000)}]`;
  const error = failure(() => decode(text, { schema: z.object({ a: z.array(z.string()) }) }));
  assert.ok(error.issues.every(({ line }, index) => line === index + 2));
  assert.match(error.message, /and 19990 more$/);
});

test("an asynchronous schema, or none, is a TypeError", () => {
  const schema = z.object({}).refine(async () => true);
  assert.throws(() => decode("", { schema }), /synchronous/);
  assert.throws(() => decode("", { schema: {} }), /Standard Schema/);
});
