// The cases that every host runs.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "tomlrs";

export const root = required("TOMLRS_ROOT");

export function required(variable) {
  const value = process.env[variable];
  if (!value) throw new Error(`${variable} is not set; run these tests with "cargo xtask test js"`);
  return value;
}

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

export const tomlTest = () => readJson(required("TOMLRS_CASES"), "toml-test.json");

export const shared = (name) => readJson(root, "tests", name);

/** The cases of one of the TOML files in `tests`. */
export function tomlCases(...path) {
  const cases = JSON.stringify(decode(readFileSync(join(root, "tests", ...path))).case);
  return JSON.parse(cases, (_, value) => (value === "$null" ? null : value));
}

export const editCases = () =>
  readdirSync(join(root, "tests/edits")).flatMap((file) => tomlCases("edits", file));

/** Real files: the project's own, and those of a corpus if one was given. */
export function realFiles() {
  const own = ["Cargo.toml", "Cargo.lock", "core/Cargo.toml", "bindings-python/pyproject.toml"];
  const corpus = process.env.TOMLRS_CORPUS;
  const given = corpus ? readdirSync(corpus).filter((name) => name.endsWith(".toml")) : [];
  return [
    ...own.map((name) => join(root, name)).filter(existsSync),
    ...given.map((name) => join(corpus, name)),
  ];
}
