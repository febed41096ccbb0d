import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

export const OLD = "\uFEFFa = 1 # é\r\n";

export const POSIX = { skip: process.platform === "win32" && "needs POSIX" };

/** A test with a new folder, in which `file` holds `OLD`. */
export function testWithFile(name, options, work) {
  test(name, options, () => {
    const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tomlrs-")));
    try {
      const file = join(folder, "app.toml");
      fs.writeFileSync(file, OLD);
      work({ folder, file });
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
}

export const read = (file) => fs.readFileSync(file, "utf8");

export const list = (folder) => fs.readdirSync(folder).sort();
