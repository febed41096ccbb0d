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
import { medians, report, rounds, time } from "./measure.js";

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

/** Each library's way to do a work on one file. There is none if it has nothing to do it on. */
type Contenders = Record<string, Prepare>;

function forEach<T>(libraries: Record<string, T>, prepare: (library: T) => Job): Contenders {
  return Object.fromEntries(
    Object.entries(libraries).map(([name, library]) => [name, () => prepare(library)]),
  );
}

/** Times `work` in each library, on the files that it does right. */
function compare(work: string, files: [string, Contenders][]): void {
  const passed: Record<string, { file: string; run: () => unknown }[]> = {};
  for (const [file, contenders] of files) {
    if (Object.keys(contenders).length === 0) report("skip", work, file);
    for (const [name, prepare] of Object.entries(contenders)) {
      try {
        const { run, check } = prepare();
        check(run());
        passed[name] ??= [];
        passed[name].push({ file, run });
      } catch (error) {
        report("fail", work, name, file, String(error).split("\n")[0]);
      }
    }
  }
  const turns = rounds(Object.values(passed).map((jobs) => jobs.map(({ run }) => run)));
  for (const [library, [name, jobs]] of Object.entries(passed).entries()) {
    for (const [index, { file }] of jobs.entries()) {
      report("time", work, name, file, ...turns[library].map((times) => times[index]));
    }
  }
}

type Parent = Record<string, unknown>;

interface Change {
  fits(parent: Parent, value: unknown): boolean;
  make(parent: Parent, key: string): unknown;
}

const NEW_VALUE = "changed by the benchmark";
const isContainer = (value: unknown): value is Parent =>
  typeof value === "object" && !(value instanceof Date);
const isPlain = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isPlain) : !isContainer(value);
const isPair = (parent: Parent, value: unknown): boolean =>
  !Array.isArray(parent) && isPlain(value);

const CHANGES: Record<string, Change> = {
  "change a value": {
    fits: (_, value) => typeof value === "string",
    make: (parent, key) => Reflect.set(parent, key, NEW_VALUE),
  },
  "add a key": {
    fits: isPair,
    make: (parent) => Reflect.set(parent, "added-by-the-benchmark", NEW_VALUE),
  },
  "append an element": {
    fits: (_, value) => Array.isArray(value) && isPlain(value),
    make: (parent, key) => (parent[key] as unknown[]).push(NEW_VALUE),
  },
  "remove a key": {
    fits: (parent, value) => isPair(parent, value) && Object.keys(parent).length > 1,
    make: Reflect.deleteProperty,
  },
};

/** Makes `change` at the middle one of the places that it fits, if there is any. */
function changed(data: object, change: Change): object | undefined {
  const places = (parent: Parent): [Parent, string][] =>
    Object.entries(parent).flatMap(([key, value]) => [
      ...(change.fits(parent, value) ? [[parent, key] as [Parent, string]] : []),
      ...(isContainer(value) ? places(value) : []),
    ]);
  const all = places(data as Parent);
  if (all.length === 0) return undefined;
  change.make(...all[all.length >> 1]);
  return data;
}

function updaters(text: string, change: Change): Contenders {
  const expected = changed(tomlrs.parse(text), change);
  if (!expected) return {};
  return forEach(EDITORS, (editor): Job<string> => {
    const data = changed(editor.parse(text), change) as object;
    return {
      run: () => editor.update(text, data),
      check: (toml) => deepStrictEqual(comparable(tomlrs.parse(toml)), comparable(expected)),
    };
  });
}

function works(text: string): Record<string, Contenders> {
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

  const encoding = (library: Library): Job<string> => {
    const data = library.parse(text) as never;
    return { run: () => library.stringify(data), check: (toml) => isExpected(tomlrs.parse(toml)) };
  };

  // Each visit reads a node's position, and counts the entries so that the two can be compared.
  const entries = tomlrs
    .parseDocument(text)
    .walk()
    .filter(({ kind }) => kind === "key-value");
  const visiting = (visit: (text: string) => number): Job<number> => ({
    run: () => visit(text),
    check: (count) => strictEqual(count, entries.length),
  });
  return {
    decode: { ...forEach(LIBRARIES, decoding), "JSON.parse": decodingJson },
    encode: forEach(LIBRARIES, encoding),
    ...Object.fromEntries(
      Object.entries(CHANGES).map(([name, change]) => [`update: ${name}`, updaters(text, change)]),
    ),
    "syntax tree": forEach(VISITORS, visiting),
  };
}

function measureEdits(): void {
  const edit = (count: number) => (): string => {
    const document = tomlrs.parseDocument("[table]\n");
    for (let index = 0; index < count; index++) document.setIn(["table", `key${index}`], index);
    return document.toString();
  };
  const [few, many] = medians([edit(10_000), edit(100_000)]);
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
  const [few, many] = medians([shuffle(1000), shuffle(10_000)]);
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
  const prepared = files.map(([, text]) => works(text));
  for (const work of Object.keys(prepared[0])) {
    compare(
      work,
      files.map(([file], index) => [file, prepared[index][work]]),
    );
  }
  measureEdits();
  measureTypedSave();
  measureShuffle();
  measureUpdate(...files.reduce((a, b) => (b[1].length > a[1].length ? b : a)));
}
