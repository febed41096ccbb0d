// demo FILE             prints the file's data, encoded again
// demo FILE PATH VALUE  prints the file with the string VALUE at PATH, and every comment in place

import { readFileSync } from "node:fs";
import { decode, encode, parseDocument, TomlError } from "tomlrs";

const [file, path, value] = process.argv.slice(2);
const bytes = readFileSync(file);

try {
  if (path === undefined) {
    // With integers as bigint, a number is always a float, so 1.0 stays 1.0.
    const data = decode(bytes, { integersAsBigInt: true });
    process.stdout.write(encode(data, { numbersAsFloat: true }));
  } else {
    const document = parseDocument(bytes);
    document.setIn(path, value);
    process.stdout.write(document.toString());
  }
} catch (error) {
  if (!(error instanceof TomlError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
