// `updateFile`, `mode`, and the lock.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { Document, updateFile } from "tomlrs";
import { z } from "zod";
import { importOf, runProgram } from "./support/child.js";
import { refuses } from "./support/errors.js";
import { list, OLD, POSIX, read, testWithFile } from "./support/folders.js";

const LOCK = ".tomlrs-save.lock";
const NEW = OLD.replace("1", "2");

/** A schema that runs `meanwhile` while the file is locked. */
const during = (meanwhile) => z.object({ a: z.number() }).refine(() => meanwhile() ?? true);

testWithFile(
  "updateFile takes what update takes, and makes a missing file",
  {},
  ({ folder, file }) => {
    assert.equal(updateFile(file, { a: 2 }), true);
    assert.equal(read(file), NEW);
    refuses(() => updateFile(file, { a: 3 }, { base: { a: 1 }, onConflict: "fail" }), "conflict", [
      "a",
    ]);
    const [other, schema] = [join(folder, "new.toml"), z.object({ b: z.number() })];
    assert.equal(updateFile(other, { b: 1 }, { schema, at: "t" }), true);
    assert.deepEqual([read(file), read(other)], [NEW, "[t]\nb = 1\n"]);
    assert.deepEqual(list(folder), ["app.toml", "new.toml"]);
  },
);

testWithFile(
  "a failed updateFile names the file, and leaves it and no lock",
  {},
  ({ folder, file }) => {
    const error = refuses(() => updateFile(file, { a: new Set() }), "unsupported-value");
    assert.deepEqual([error.name, error.file], ["TomlEncodeError", file]);
    assert.throws(() => updateFile(file, { a: 2 }, { schema: {} }), TypeError);
    fs.writeFileSync(file, "a =");
    assert.equal(refuses(() => updateFile(file, { a: 2 }), "syntax").file, file);
    assert.deepEqual([read(file), list(folder)], ["a =", ["app.toml"]]);
  },
);

testWithFile("a save of the bytes that the file holds does not touch it", {}, ({ file }) => {
  fs.utimesSync(file, 1000, 1000);
  assert.equal(updateFile(file, { a: 1 }), false);
  for (const options of [{}, { inPlace: true }, { ifUnchanged: true }]) {
    Document.load(file).save(file, options);
  }
  assert.equal(fs.statSync(file).mtimeMs, 1_000_000);
});

testWithFile("mode gives a new file its permissions, and no other", POSIX, ({ folder, file }) => {
  const modeOf = (name) => fs.statSync(name).mode & 0o7777;
  const [secret, open, before] = [
    join(folder, "secret.toml"),
    join(folder, "open.toml"),
    modeOf(file),
  ];
  updateFile(secret, { a: 1 }, { mode: 0o600 });
  new Document("a = 1").save(open, { mode: 0o666 });
  updateFile(file, { a: 2 }, { mode: 0o600 });
  assert.deepEqual([secret, open, file].map(modeOf), [0o600, 0o666, before]);
  for (const mode of [0o10000, -1, "600"])
    refuses(() => updateFile(file, {}, { mode }), "invalid-option");
});

testWithFile("a writer that takes no lock is not written over", {}, ({ file }) => {
  const schema = during(() => fs.writeFileSync(file, "a = 5\n"));
  refuses(() => updateFile(file, { a: 2 }, { schema }), "changed");
  assert.equal(read(file), "a = 5\n");
});

testWithFile("a saver that has lost its lock writes nothing", {}, ({ folder, file }) => {
  const schema = during(() => fs.writeFileSync(join(folder, LOCK), "theirs"));
  refuses(() => updateFile(file, { a: 2 }, { schema }), "changed");
  assert.deepEqual([read(file), read(join(folder, LOCK))], [OLD, "theirs"]);
});

testWithFile("the lock that a crash has left is removed", {}, ({ folder, file }) => {
  fs.writeFileSync(join(folder, LOCK), "crashed");
  fs.utimesSync(join(folder, LOCK), 1000, 1000);
  updateFile(file, { a: 2 });
  assert.deepEqual([read(file), list(folder)], [NEW, ["app.toml"]]);
});

testWithFile("a save that cannot get the lock in time fails", {}, ({ folder, file }) => {
  fs.writeFileSync(join(folder, LOCK), "theirs");
  const document = Document.load(file);
  document.setIn("a", 2);
  let time = 0;
  performance.now = () => {
    time += 10_000;
    return time;
  };
  try {
    refuses(() => updateFile(file, { a: 2 }), "changed");
    refuses(() => document.save(file, { ifUnchanged: true }), "changed");
  } finally {
    delete performance.now;
  }
  assert.deepEqual([read(file), read(join(folder, LOCK))], [OLD, "theirs"]);
});

testWithFile("eight processes that each add 25 keys leave 200", POSIX, ({ folder, file }) => {
  const program = `const { updateFile } = ${importOf("tomlrs")};
    for (let key = 0; key < 25; key++) {
      updateFile(${JSON.stringify(file)}, { [process.pid + "-" + key]: key }, { base: {} });
    }`;
  const { stderr } = runProgram(program, {
    before: 'for _ in 1 2 3 4 5 6 7 8; do "$@" & done; wait; exit',
  });
  assert.equal(stderr, "");
  assert.equal(Object.keys(Document.load(file).data()).length, 1 + 200);
  assert.deepEqual(list(folder), ["app.toml"]);
});
