import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Document, parseDocument } from "tomlrs";
import { importOf, inChild, runProgram } from "./support/child.js";
import { refuses } from "./support/errors.js";
import { list, OLD, POSIX, read, testWithFile } from "./support/folders.js";

const NEW = OLD.replace("1", "2");

function edited(file) {
  const document = Document.load(file);
  document.setIn("a", 2);
  return document;
}

testWithFile("save replaces the file and leaves no other", {}, ({ folder, file }) => {
  const { ino } = fs.statSync(file, { bigint: true });
  edited(pathToFileURL(file)).save(pathToFileURL(file));
  assert.deepEqual([read(file), list(folder)], [NEW, ["app.toml"]]);
  assert.notEqual(fs.statSync(file, { bigint: true }).ino, ino);
});

testWithFile("save keeps the permissions and writes through a link", POSIX, ({ folder, file }) => {
  const link = join(folder, "link.toml");
  fs.chmodSync(file, 0o664);
  fs.symlinkSync("app.toml", link);
  edited(link).save(link);
  assert.equal(read(file), NEW);
  assert.equal(fs.statSync(file).mode & 0o777, 0o664);
  assert.ok(fs.lstatSync(link).isSymbolicLink());
  assert.deepEqual(list(folder), ["app.toml", "link.toml"]);
});

testWithFile("save creates a file, also at the end of a dangling link", POSIX, ({ folder }) => {
  fs.symlinkSync("new.toml", join(folder, "link.toml"));
  parseDocument("b = 1").save(join(folder, "link.toml"));
  assert.equal(read(join(folder, "new.toml")), "b = 1");
});

testWithFile("save reaches what load read, past a linked folder", POSIX, ({ folder, file }) => {
  fs.mkdirSync(join(folder, "deep/inner"), { recursive: true });
  fs.symlinkSync("deep/inner", join(folder, "link"));
  fs.writeFileSync(join(folder, "deep/app.toml"), "a = 5\n");
  const name = `${folder}/link/../app.toml`;
  edited(name).save(name);
  assert.deepEqual([read(join(folder, "deep/app.toml")), read(file)], ["a = 2\n", OLD]);
});

testWithFile("every name of a hard-linked file gets the new text", {}, ({ folder, file }) => {
  fs.linkSync(file, join(folder, "twin.toml"));
  parseDocument("b = 1").save(file);
  assert.equal(read(join(folder, "twin.toml")), "b = 1");
  assert.deepEqual(list(folder), ["app.toml", "twin.toml"]);
});

for (const inPlace of [false, true]) {
  testWithFile(`a save that fails midway loses nothing, inPlace: ${inPlace}`, POSIX, (scene) => {
    const save = ({ Document }, { file, inPlace }) => {
      const document = Document.load(file);
      document.setIn("a", "x".repeat(3_000_000));
      try {
        document.save(file, { inPlace });
      } catch (error) {
        return [error.kind, /too large/i.test(error.cause.message)];
      }
    };
    const argument = { file: scene.file, inPlace };
    const before = "trap '' XFSZ; ulimit -f 2000";
    assert.deepEqual(inChild(save, { argument, before }), ["io", true]);
    assert.deepEqual([read(scene.file), list(scene.folder)], [OLD, ["app.toml"]]);
  });
}

testWithFile(
  "old bytes that cannot be put back are in the copy that the error names",
  {},
  (scene) => {
    const save = ({ Document }, file) => {
      process.getBuiltinModule("node:fs").ftruncateSync = () => {
        throw new Error("the disk is gone");
      };
      try {
        new Document("b = 2").save(file, { inPlace: true });
      } catch (error) {
        return error.message;
      }
    };
    const [, copy] = inChild(save, { argument: scene.file }).match(/old text is now in (.*)/);
    assert.equal(read(copy), OLD);
  },
);

const TO_STANDARD_OUTPUT = `const { Document } = ${importOf("tomlrs")};
  new Document("a = 1\\n").save("/dev/stdout");
  new Document("# ".repeat(200_000)).save("/dev/stdout");`;
const PRINTED = `a = 1\n${"# ".repeat(200_000)}`;

test("standard output is written to, as a pipe", POSIX, () => {
  const { stdout, stderr } = runProgram(`process.stdout.isTTY; ${TO_STANDARD_OUTPUT}`);
  assert.ok(stdout === PRINTED, stderr);
});

testWithFile("standard output is written to, as a file", POSIX, ({ file }) => {
  const { stderr } = runProgram(TO_STANDARD_OUTPUT, { before: `exec >> '${file}'` });
  assert.ok(read(file) === OLD + PRINTED, stderr);
});

for (const inPlace of [false, true]) {
  testWithFile(`ifUnchanged spares another writer's text, inPlace: ${inPlace}`, {}, (scene) => {
    const { folder, file } = scene;
    const options = { ifUnchanged: true, inPlace };
    const [first, second] = [edited(file), Document.load(file)];
    first.save(file, options);
    const error = refuses(() => second.save(file, options), "changed");
    assert.equal(error.file, file);
    assert.ok(error.message.startsWith(`${file} has changed`));
    assert.deepEqual([read(file), list(folder)], [NEW, ["app.toml"]]);

    first.setIn("a", 3);
    first.save(join(folder, "backup.toml"));
    first.save(`${folder}/./app.toml`, options);
    assert.equal(read(file), OLD.replace("1", "3"));
  });
}

testWithFile("for ifUnchanged, a missing file is empty", {}, ({ file }) => {
  const loaded = Document.load(file);
  const fresh = new Document();
  fresh.setIn("b", 1);
  refuses(() => fresh.save(file, { ifUnchanged: true }), "changed");
  fs.rmSync(file);
  refuses(() => loaded.save(file, { ifUnchanged: true }), "changed");
  fresh.save(file, { ifUnchanged: true });
  assert.equal(read(file), "b = 1\n");
});

testWithFile("a misspelt option is refused", {}, ({ file }) => {
  refuses(() => edited(file).save(file, { if_unchanged: true }), "invalid-option");
  assert.equal(read(file), OLD);
});

testWithFile("errors name the file", {}, ({ folder, file }) => {
  const names = (name, work, kind) => {
    const error = refuses(() => work(name), kind);
    assert.equal(error.file, name);
    assert.ok(error.message.includes(name), error.message);
    return error;
  };
  const save = (name) => new Document().save(name);
  assert.equal(names(join(folder, "none.toml"), Document.load, "io").cause.code, "ENOENT");
  assert.equal(names(join(folder, "none/app.toml"), save, "io").cause.code, "ENOENT");
  names(folder, save, "io");
  names(`${folder}/new.toml/`, save, "io");
  fs.writeFileSync(file, "\uFEFFa = 1\n", "utf16le");
  assert.match(names(file, Document.load, "encoding").message, /UTF-16/);
  fs.writeFileSync(file, "a = 1\na = 2\n");
  const { line, firstDefinition, reason } = names(file, Document.load, "duplicate-key");
  assert.deepEqual([line, firstDefinition.line, reason.includes(file)], [2, 1, false]);
});

testWithFile("a loop of links is refused", POSIX, ({ folder }) => {
  fs.symlinkSync("loop", join(folder, "loop"));
  refuses(() => new Document().save(join(folder, "loop")), "io");
});

testWithFile("a file past the limit is refused by its size", POSIX, ({ file }) => {
  fs.truncateSync(file, 2 ** 33);
  assert.equal(refuses(() => Document.load(file), "too-large").file, file);
});
