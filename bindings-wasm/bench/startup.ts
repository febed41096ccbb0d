// startup LIBRARY FILE: prints the nanoseconds that the import and the first decode take.

import { readFileSync } from "node:fs";

const [library, file] = process.argv.slice(2);
const text = readFileSync(file, "utf8");

const start = process.hrtime.bigint();
const { parse } = await import(library);
parse(text);
const elapsed = process.hrtime.bigint() - start;

console.log(String(elapsed));
