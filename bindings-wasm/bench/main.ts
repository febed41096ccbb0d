// main FILE... | main --scaling FILE: the measurements of `cargo xtask bench js`.

import { deepStrictEqual, strictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import * as patcher from "@decimalturn/toml-patch";
import iarna from "@iarna/toml";
import * as smol from "smol-toml";
import { type AST, parseTOML, traverseNodes } from "toml-eslint-parser";
import * as tomlrs from "tomlrs";
import { z } from "zod";
import { lastResult, medians, report, time } from "./measure.js";

interface Library {
  parse(text: string): object;
  stringify(data: never): string;
}

interface Editor {
  parse(text: string): object;
  update(text: string, data: object): string;
}

const LIBRARIES: Record<string, Library> = { tomlrs, "smol-toml": smol, "@iarna/toml": iarna };
const EDITORS: Record<string, Editor> = {
  tomlrs,
  "@decimalturn/toml-patch": { parse: patcher.parse, update: patcher.patch },
};

const VISITORS: Record<string, (text: string) => number> = {
  tomlrs(text) {
    let entries = 0;
    for (const { kind, span } of tomlrs.parseSyntax(text).walk()) {
      if (span.start + span.end + span.line + span.column > 0 && kind === "key-value") entries++;
    }
    return entries;
  },
  "toml-eslint-parser"(text) {
    let entries = 0;
    const enterNode = ({ type, range, loc }: AST.TOMLNode | AST.Comment): void => {
      const place = range[0] + range[1] + loc.start.line + loc.start.column;
      if (place > 0 && type === "TOMLKeyValue") entries++;
    };
    const program = parseTOML(text, { tomlVersion: "1.1" });
    traverseNodes(program, { enterNode, leaveNode() {} });
    program.comments.forEach(enterNode);
    return entries;
  },
};

/** Data without what differs between libraries by design: prototypes and classes of dates. */
function comparable(value: unknown): unknown {
  if (value instanceof Date) return value.getTime();
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, comparable(child)]));
}

/** The call to time, and the check of its result. */
interface Job<T = unknown> {
  run(): T;
  check(result: T): void;
}

type Prepare = () => Job;

/** A call that takes longer, as a quadratic peer's does on a large file, is timed only once. */
const SLOW_NANOSECONDS = 2e9;

function forEach<T>(
  libraries: Record<string, T>,
  prepare: (library: T) => Job,
): Record<string, Prepare> {
  return Object.fromEntries(
    Object.entries(libraries).map(([name, library]) => [name, () => prepare(library)]),
  );
}

/** Times `work` in each library that does it right. */
function compare(work: string, file: string, libraries: Record<string, Prepare>): void {
  const quick = Object.entries(libraries).flatMap(([name, prepare]) => {
    try {
      const { run, check } = prepare();
      const first = time(run);
      check(lastResult);
      if (first < SLOW_NANOSECONDS) return [{ name, run }];
      report("time", work, name, file, first);
    } catch (error) {
      report("fail", work, name, file, String(error).split("\n")[0]);
    }
    return [];
  });
  const times = medians(quick.map(({ run }) => run));
  for (const [index, { name }] of quick.entries()) report("time", work, name, file, times[index]);
}

/** Changes the middle one of the strings in `data`, or adds one if it has none. */
function changeOneValue(data: object): object {
  const places = (parent: object): [Record<string, unknown>, string][] =>
    Object.entries(parent).flatMap(([key, child]) => {
      if (typeof child === "string") return [[parent as Record<string, unknown>, key]];
      return typeof child === "object" ? places(child) : [];
    });
  const all = places(data);
  const [parent, key] = all[all.length >> 1] ?? [data, "added"];
  parent[key] = "changed";
  return data;
}

function measureFile(file: string, text: string): void {
  const expected = comparable(tomlrs.parse(text));
  const isExpected = (data: unknown): void => deepStrictEqual(comparable(data), expected);
  const decoding = (library: Library): Job => ({
    run: () => library.parse(text),
    check: isExpected,
  });
  const decodingJson = (): Job => {
    // Through bytes, so that the string is flat, as one from a file is.
    const json = Buffer.from(JSON.stringify(expected)).toString();
    return { run: () => JSON.parse(json), check: isExpected };
  };
  compare("decode", file, { ...forEach(LIBRARIES, decoding), "JSON.parse": decodingJson });

  const encoding = (library: Library): Job<string> => {
    const data = library.parse(text) as never;
    return { run: () => library.stringify(data), check: (toml) => isExpected(tomlrs.parse(toml)) };
  };
  compare("encode", file, forEach(LIBRARIES, encoding));

  const updating = (editor: Editor): Job<string> => {
    const data = changeOneValue(editor.parse(text));
    const changed = comparable(changeOneValue(tomlrs.parse(text)));
    return {
      run: () => editor.update(text, data),
      check: (toml) => deepStrictEqual(comparable(tomlrs.parse(toml)), changed),
    };
  };
  compare("update", file, forEach(EDITORS, updating));

  // Each visit reads a node's position, and counts the entries so that the two can be compared.
  const entries = tomlrs
    .parseDocument(text)
    .walk()
    .filter(({ kind }) => kind === "key-value");
  const visiting = (visit: (text: string) => number): Job<number> => ({
    run: () => visit(text),
    check: (count) => strictEqual(count, entries.length),
  });
  compare("syntax tree", file, forEach(VISITORS, visiting));
}

function measureEdits(): void {
  const edit = (count: number) => (): string => {
    const document = tomlrs.parseDocument("[table]\n");
    for (let index = 0; index < count; index++) document.setIn(["table", `key${index}`], index);
    return document.toString();
  };
  const [few, many] = medians([edit(10_000), edit(100_000)], 5);
  report("figure", "100,000 edits against 10,000", many / few, "times", 15);
}

function measureUpdate(file: string, text: string): void {
  const data = { ...tomlrs.parse(text), added: 1 };
  strictEqual(tomlrs.parse(tomlrs.update(text, data)).added, 1);
  const [decode, update] = medians([() => tomlrs.parse(text), () => tomlrs.update(text, data)]);
  report("figure", `update of one value in ${file}`, update / decode, "decodes", 10);
}

const ROWS = z.object({
  row: z.array(z.object({ name: z.string(), port: z.number(), on: z.boolean().default(true) })),
});

function rowsText(count: number): string {
  const row = (index: number): string =>
    `# Row ${index}.\n[[row]]\nname = "row-${index}"\nport = ${index % 7}\npin = ${index}\n`;
  return Array.from({ length: count }, (_, index) => row(index)).join("\n");
}

function measureTypedSave(): void {
  const text = rowsText(1000);
  const options = { schema: ROWS };
  const value = tomlrs.decode(text, options);
  const data = tomlrs.decode(text) as typeof value;
  value.row[500].port = data.row[500].port = 80;
  strictEqual(tomlrs.update(text, value, options), tomlrs.update(text, data));
  const [save, decode, update] = medians([
    () => tomlrs.update(text, value, options),
    () => tomlrs.decode(text, options),
    () => tomlrs.update(text, data),
  ]);
  report(
    "figure",
    "a typed save against a typed decode and an update",
    save / (decode + update),
    "times",
    3,
  );
}

function measureShuffle(): void {
  const shuffle = (count: number): (() => string) => {
    const text = rowsText(count);
    const rows = tomlrs.decode(text).row as tomlrs.TomlValue[];
    // A prime that divides neither count visits every row once.
    const data = { row: rows.map((_, index) => rows[(index * 7919) % count]) };
    deepStrictEqual(tomlrs.decode(tomlrs.update(text, data)), data);
    return () => tomlrs.update(text, data);
  };
  const [few, many] = medians([shuffle(1000), shuffle(10_000)], 5);
  report("figure", "shuffling 10,000 rows against 1,000", many / few, "times", 20);
}

function measureScaling(file: string, text: string): void {
  const once = (work: string, run: () => unknown): void =>
    report("time", work, "tomlrs", file, time(run));
  tomlrs.parse("");
  let data: tomlrs.TomlTable = {};
  once("decode", () => {
    data = tomlrs.decode(text);
  });
  once("parse_document", () => tomlrs.parseDocument(text)[Symbol.dispose]());
  once("encode", () => tomlrs.encode(data));
  data.added = 1;
  once("update", () => tomlrs.update(text, data));
}

const scaling = process.argv[2] === "--scaling";
const files = process.argv
  .slice(scaling ? 3 : 2)
  .map((path): [string, string] => [basename(path), readFileSync(path, "utf8")]);
if (scaling) measureScaling(...files[0]);
else {
  report("version", "Node", process.versions.node);
  for (const name of Object.keys({ ...LIBRARIES, ...EDITORS, ...VISITORS })) {
    const manifest = new URL(`../node_modules/${name}/package.json`, import.meta.url);
    report("version", name, JSON.parse(readFileSync(manifest, "utf8")).version);
  }
  for (const file of files) measureFile(...file);
  measureEdits();
  measureTypedSave();
  measureShuffle();
  measureUpdate(...files.reduce((a, b) => (b[1].length > a[1].length ? b : a)));
}
