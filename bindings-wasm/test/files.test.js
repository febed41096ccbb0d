import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Document, parseDocument } from "tomlrs";
import { inChild } from "./support/child.js";
import { refuses } from "./support/errors.js";

function folderWithFile(context) {
  const folder = fs.mkdtempSync(join(tmpdir(), "tomlrs-"));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  const file = join(folder, "app.toml");
  fs.writeFileSync(file, "\uFEFFa = 1 # é\r\n");
  return [folder, file];
}

test("save keeps the permissions and writes through a link", (context) => {
  const [folder, file] = folderWithFile(context);
  const link = join(folder, "link.toml");
  fs.chmodSync(file, 0o664);
  fs.symlinkSync("app.toml", link);
  const document = Document.load(pathToFileURL(link));
  document.setIn("a", 2);
  document.save(link);
  assert.equal(fs.readFileSync(file, "utf8"), "\uFEFFa = 2 # é\r\n");
  assert.equal(fs.statSync(file).mode & 0o777, 0o664);
  assert.ok(fs.lstatSync(link).isSymbolicLink());
  assert.deepEqual(fs.readdirSync(folder), ["app.toml", "link.toml"]);
});

test("save creates a file, also at the end of a dangling link", (context) => {
  const [folder] = folderWithFile(context);
  fs.symlinkSync("new.toml", join(folder, "link.toml"));
  parseDocument("b = 1").save(join(folder, "link.toml"));
  assert.equal(fs.readFileSync(join(folder, "new.toml"), "utf8"), "b = 1");
});

test("a save that fails midway leaves the old file whole", (context) => {
  const [folder, file] = folderWithFile(context);
  const save = ({ Document }, file) => {
    process.on("SIGXFSZ", () => {});
    const document = Document.load(file);
    document.setIn("a", "x".repeat(100_000));
    try {
      document.save(file);
    } catch (error) {
      return [error.kind, error.cause.code];
    }
  };
  assert.deepEqual(inChild(save, { argument: file, before: "ulimit -f 8" }), ["io", "EFBIG"]);
  assert.equal(fs.readFileSync(file, "utf8"), "\uFEFFa = 1 # é\r\n");
  assert.deepEqual(fs.readdirSync(folder), ["app.toml"]);
});

test("errors name the file or the cause", (context) => {
  const [folder, file] = folderWithFile(context);
  const missing = refuses(() => Document.load(join(folder, "none.toml")), "io");
  assert.match(missing.message, /none\.toml/);
  assert.equal(missing.cause.code, "ENOENT");
  refuses(() => new Document().save(folder), "io");
  fs.symlinkSync("loop", join(folder, "loop"));
  refuses(() => new Document().save(join(folder, "loop")), "io");
  fs.writeFileSync(file, "\uFEFFa = 1\n", "utf16le");
  assert.match(refuses(() => Document.load(file), "encoding").message, /UTF-16/);
});
