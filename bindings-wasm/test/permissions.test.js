// Saves by a user who is not root. Only root can set these scenes.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { inChild } from "./support/child.js";
import { list, OLD, read, testWithFile } from "./support/folders.js";

const [USER, OWNER, TEAM, STRANGERS] = [61001, 61002, 61003, 61004];
const ROOT = {
  skip: (process.platform !== "linux" || process.getuid() !== 0) && "needs root on Linux",
};
const PRIVATE_MOUNTS = ["unshare", "--mount"];

/** Runs elsewhere. Returns the error's code or "saved", and what the user then finds. */
function saveAsUser({ Document }, { file, size, options, user, group }) {
  const fs = process.getBuiltinModule("node:fs");
  const document = Document.load(file);
  document.setIn("a", size ? "x".repeat(size) : 2);
  process.setgid(group);
  process.setuid(user);
  let outcome = "saved";
  try {
    document.save(file, options);
  } catch (error) {
    outcome = error.cause?.code ?? error.message;
  }
  return [outcome, fs.readFileSync(file, "utf8"), ...fs.readdirSync(file.replace(/[^/]*$/, ""))];
}

function save(file, { size, options, before = "true", within = [] } = {}) {
  const argument = { file, size, options, user: USER, group: USER };
  const inTeam = ["setpriv", `--groups=${TEAM}`];
  return inChild(saveAsUser, { argument, before, within: [...within, ...inTeam] });
}

const SAVED = ["saved", OLD.replace("1", "2"), "app.toml"];

function setAccess(name, [uid, gid, mode]) {
  fs.chownSync(name, uid, gid);
  fs.chmodSync(name, mode);
}

function accessOf(name) {
  const { uid, gid, mode } = fs.statSync(name);
  return [uid, gid, mode & 0o7777];
}

const SCENES = [
  ["a file of one's own", [USER, USER, 0o755], [USER, USER, 0o600], SAVED],
  ["a file of one's second group", [USER, USER, 0o755], [USER, TEAM, 0o640], SAVED],
  ["a colleague's file", [OWNER, TEAM, 0o770], [OWNER, TEAM, 0o660], SAVED],
  ["a foreign group", [USER, USER, 0o755], [USER, STRANGERS, 0o640], SAVED],
  ["a read-only folder", [OWNER, OWNER, 0o755], [USER, USER, 0o644], SAVED],
  ["a sticky folder", [OWNER, OWNER, 0o1777], [OWNER, TEAM, 0o660], SAVED],
  ["a read-only file", [USER, USER, 0o755], [USER, USER, 0o444], ["EACCES", OLD, "app.toml"]],
];

for (const [name, folderAccess, fileAccess, expected] of SCENES) {
  testWithFile(`only the bytes change: ${name}`, ROOT, ({ folder, file }) => {
    setAccess(folder, folderAccess);
    setAccess(file, fileAccess);
    assert.deepEqual(save(file), expected);
    assert.deepEqual(accessOf(file), fileAccess);
  });
}

testWithFile("a link in a read-only folder leads to the file", ROOT, ({ folder, file }) => {
  setAccess(folder, [USER, USER, 0o755]);
  setAccess(file, [USER, USER, 0o644]);
  const link = join(folder, "links/app.toml");
  fs.mkdirSync(join(folder, "links"), 0o755);
  fs.symlinkSync("../app.toml", link);
  assert.deepEqual(save(link), SAVED);
  assert.deepEqual([read(file), fs.lstatSync(link).isSymbolicLink()], [SAVED[1], true]);
});

for (const [name, owner, options] of [
  ["that lets the user write", OWNER, undefined],
  ["of the user's own file, with inPlace", USER, { inPlace: true }],
]) {
  testWithFile(`an ACL stays: one ${name}`, ROOT, ({ folder, file }) => {
    setAccess(folder, [USER, USER, 0o755]);
    setAccess(file, [owner, owner, 0o600]);
    execFileSync("setfacl", ["-m", `u:${USER}:rw,g:${STRANGERS}:r`, file]);
    const acl = () => execFileSync("getfacl", ["-pn", file], { encoding: "utf8" });
    const before = acl();
    assert.deepEqual(save(file, { options }), SAVED);
    assert.equal(acl(), before);
  });
}

for (const access of ["rw", "ro"]) {
  testWithFile(
    `a file that is mounted by itself is saved, on ${access}`,
    ROOT,
    ({ folder, file }) => {
      const inside = join(folder, "inside");
      fs.mkdirSync(inside);
      fs.writeFileSync(join(inside, "app.toml"), "");
      for (const name of [folder, file, inside]) setAccess(name, [USER, USER, 0o755]);
      const before = `mount --bind -o ${access} '${inside}' '${inside}'
      mount --bind '${file}' '${inside}/app.toml'`;
      assert.deepEqual(save(join(inside, "app.toml"), { before, within: PRIVATE_MOUNTS }), SAVED);
      assert.equal(read(file), SAVED[1]);
    },
  );
}

for (const inPlace of [false, true]) {
  testWithFile(`a full disk leaves the old text, inPlace: ${inPlace}`, ROOT, ({ folder, file }) => {
    const disk = join(folder, "disk");
    fs.mkdirSync(disk);
    setAccess(folder, [USER, USER, 0o755]);
    const before = `mount -t tmpfs -o size=64k tmpfs '${disk}'
      cp '${file}' '${disk}'
      chown -R ${USER}:${USER} '${disk}'`;
    const scene = { size: 100_000, options: { inPlace }, before, within: PRIVATE_MOUNTS };
    assert.deepEqual(save(join(disk, "app.toml"), scene), ["ENOSPC", OLD, "app.toml"]);
    assert.deepEqual(list(disk), []);
  });
}
