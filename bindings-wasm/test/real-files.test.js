// Small schemas that name only a part of real manifests.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { decode, update } from "tomlrs";
import { z } from "zod";
import { realFiles } from "./support/cases.js";

const CATALOG = `[versions]
# Keep in step with the compiler.
kotlin = "2.2.0"
okio   = { strictly = "3.9.0" }

[libraries]
okio = { module = "com.squareup.okio:okio", version.ref = "okio" }
`;

const named = z.object({ name: z.string(), keywords: z.array(z.string()).default([]) });
const rename = (table) => {
  table.name += "-next";
};
const bump = (table) => {
  table[Object.keys(table).find((key) => typeof table[key] === "string")] += ".1";
};

/** For each kind of file: its schema, and one change. */
const KINDS = {
  "Cargo manifests": [z.object({ package: named }), (value) => rename(value.package)],
  "Cargo workspaces": [
    z.object({
      workspace: z.object({ resolver: z.string(), exclude: z.array(z.string()).default([]) }),
    }),
    (value) => bump(value.workspace),
  ],
  "pyproject files": [z.object({ project: named }), (value) => rename(value.project)],
  "Gradle catalogs": [
    z.object({ versions: z.record(z.string(), z.union([z.string(), z.object({})])) }),
    (value) => bump(value.versions),
  ],
};

const texts = [CATALOG, ...realFiles().map((file) => readFileSync(file, "utf8"))];

for (const [kind, [schema, change]] of Object.entries(KINDS)) {
  test(`${kind} are saved byte for byte, and one change is one line`, (context) => {
    const fitting = texts.filter((text) => schema.safeParse(decode(text)).success);
    context.diagnostic(`${fitting.length} files`);
    assert.ok(fitting.length > 0);
    for (const text of fitting) {
      const value = decode(text, { schema });
      assert.equal(update(text, value, { schema }), text);
      change(value);
      const [before, after] = [text, update(text, value, { schema })].map((all) => all.split("\n"));
      assert.equal(after.length, before.length);
      assert.equal(after.filter((line, index) => line !== before[index]).length, 1);
      assert.deepEqual(decode(after.join("\n"), { schema }), value);
    }
  });
}
