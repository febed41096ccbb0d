// The promises of a save, through a schema: whatever is wrong with the file, only the change is written.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, update } from "tomlrs";
import * as v from "valibot";
import { z } from "zod";
import { refuses } from "./support/errors.js";
import { seeded } from "./support/random.js";

test("with a base, a value from elsewhere stays out, and another writer's change stays in", () => {
  const seconds = z.codec(z.number(), z.number(), {
    decode: (s) => s * 1000,
    encode: (ms) => ms / 1000,
  });
  const schema = z.object({ heat: z.number(), pause: seconds, token: z.string().default("") });
  const base = { heat: 180, pause: 5000, token: "from the environment" };
  const save = (text, change, options) =>
    update(text, { ...base, ...change }, { schema, base, ...options });
  assert.equal(save("heat = 180\npause = 5\n", { heat: 200 }), "heat = 200\npause = 5\n");
  assert.equal(save("heat = 180\npause = 7\n", { heat: 200 }), "heat = 200\npause = 7\n");
  assert.equal(save("heat = 190\npause = 5\n", { pause: 6000 }), "heat = 190\npause = 6\n");

  const theirs = "heat = 190\npause = 5\n";
  assert.equal(save(theirs, { heat: 200 }, { onConflict: "keep" }), theirs);
  const error = refuses(() => save(theirs, { heat: 200 }, { onConflict: "fail" }), "conflict", [
    "heat",
  ]);
  assert.deepEqual(error.paths, [["heat"]]);
});

test("matchBy tells which row is which", () => {
  const text = "[[row]]\nid = 1\nname = 'a'\npin = 7\n\n[[row]]\nid = 2\nname = 'b'\n";
  const schema = z.object({ row: z.array(z.object({ id: z.number(), name: z.string() })) });
  const row = [
    { id: 1, name: "b" },
    { id: 2, name: "a" },
  ];
  assert.deepEqual(decode(update(text, { row }, { schema, matchBy: ["id"] })).row, [
    { ...row[0], pin: 7 },
    row[1],
  ]);
  refuses(() => update(text, { row }, { schema, matchBy: "id" }), "invalid-option");
});

test("a first save writes no default, also beside a required key", () => {
  for (const schema of [
    z.object({
      token: z.string(),
      depth: z.number().default(3),
      log: z.object({ file: z.string(), on: z.boolean().default(true) }),
    }),
    v.object({
      token: v.string(),
      depth: v.optional(v.number(), 3),
      log: v.object({ file: v.string(), on: v.optional(v.boolean(), true) }),
    }),
  ]) {
    const value = { token: "t", depth: 3, log: { file: "f", on: true } };
    assert.equal(update("", value, { schema }), 'token = "t"\n\n[log]\nfile = "f"\n');
  }
});

test("a refinement or a transform that fails costs no unknown key", () => {
  const source = z.object({ file: z.string().optional(), url: z.string().optional() });
  const foreign = "theme = 'dark'\n\n[plugin]\nlevel = 3\n";
  const schema = source.refine(({ file, url }) => !(file && url));
  assert.equal(
    update(`file = 'a'\nurl = 'b'\n${foreign}`, { url: "b" }, { schema }),
    `url = 'b'\n${foreign}`,
  );
  const throwing = z.object({ url: z.string().transform((url) => new URL(url).href) });
  assert.equal(
    update(`url = '?'\n${foreign}`, { url: "db://a" }, { schema: throwing }),
    `url = 'db://a'\n${foreign}`,
  );
});

const NUMBERS = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"];
const ROWS = ["ash", "birch", "cedar"];

const fieldsOf = (number, key = (name) => name) =>
  Object.fromEntries(NUMBERS.map((name) => [key(name), number]));
const configOf = (table, library = z) =>
  table({ server: table({}), row: library.array(table({ name: library.string() })) });

const dashed = (name) => `${name}-key`;
const rename = (from, to) => (table) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key.replace(from, to), value]));
const milliseconds = z.codec(z.number(), z.number(), {
  decode: (s) => s * 1000,
  encode: (ms) => ms / 1000,
});

/** Each has 50 numbers: in the root, in a table and in three rows. */
const TYPES = {
  lax: { schema: configOf((more) => z.object({ ...fieldsOf(z.number()), ...more })) },
  strict: { schema: configOf((more) => z.strictObject({ ...fieldsOf(z.number()), ...more })) },
  "strict, of valibot": {
    schema: configOf((more) => v.strictObject({ ...fieldsOf(v.number()), ...more }), v),
  },
  aliased: {
    key: dashed,
    schema: configOf((more) =>
      z.codec(z.object({ ...fieldsOf(z.number(), dashed), ...more }), z.any(), {
        decode: rename(/-key$/, ""),
        encode: rename(/^.$/, "$&-key"),
      }),
    ),
  },
  "aliased one way": {
    key: dashed,
    mayConflict: true,
    schema: configOf((more) =>
      z.object({ ...fieldsOf(z.number(), dashed), ...more }).transform(rename(/-key$/, "")),
    ),
  },
  converting: { schema: configOf((more) => z.object({ ...fieldsOf(milliseconds), ...more })) },
};

/** The lines of a file, each with its role. */
function randomLines(random, key = (name) => name) {
  let count = 0;
  const unknown = (line) => ({ role: "unknown", text: `# Theirs, ${++count}.\n${line} # mine` });
  const table = (header) => [
    { role: "header", text: header },
    ...random.shuffled([
      ...NUMBERS.map((name) => ({ role: "number", text: `${key(name)} = ${1 + random.below(9)}` })),
      ...Array.from({ length: random.below(3) }, (_, at) =>
        unknown(`extra-${at} = ${random.pick(["1", "'x'", "{ y = [] }"])}`),
      ),
    ]),
    ...(random.below(2) ? [unknown(`[plugin-${count}]\nlevel = 3`)] : []),
  ];
  return [
    ...table(""),
    ...table("[server]"),
    ...ROWS.flatMap((name) => table(`[[row]]\nname = '${name}'`)),
  ];
}

const textOf = (lines) => lines.map(({ text }) => `${text}\n`).join("");

for (const [name, { schema, key, mayConflict }] of Object.entries(TYPES)) {
  test(`${name}: unknown keys outlast up to fifty broken values`, () => {
    const random = seeded(25);
    for (let round = 0; round < 12; round++) {
      const lines = randomLines(random, key);
      const known = textOf(lines.filter(({ role }) => role !== "unknown"));
      const [base, value] = [decode(known, { schema }), decode(known, { schema })];
      value.server.a = 77_000;
      const numbers = random.shuffled(lines.filter(({ role }) => role === "number"));
      for (const line of numbers.slice(0, round === 0 ? 50 : 1 + random.below(round * 4))) {
        Object.assign(line, { role: "broken", text: line.text.replace(/\d$/, "'broken'") });
      }
      const text = textOf(lines);
      for (const options of [{ schema }, { schema, base }]) {
        let saved;
        try {
          saved = update(text, value, options);
        } catch (error) {
          if (mayConflict && error.kind === "conflict") continue;
          throw error;
        }
        const lost = lines.filter((line) => line.role === "unknown" && !saved.includes(line.text));
        assert.deepEqual(lost, [], saved);
        const changed = text.split("\n").filter((line, at) => line !== saved.split("\n")[at]);
        assert.ok(changed.filter((line) => !line.includes("broken")).length <= 1, text + saved);
        assert.match(saved, /\[server\][^[]*(?:\[\][^[]*)*\na(-key)? = 77/);
      }
    }
  });
}
