import { keepName } from "./names.js";
import type { TomlValue } from "./types.js";

// Registered symbols, so that each entry of the package takes the others' documents and copies.

/** @internal */
export const EXCERPT = Symbol.for("tomlrs.excerpt");
/** @internal */
export const EXACT_DATA = Symbol.for("tomlrs.exactData");

/** @internal A document or a copy, which knows more of a value than plain data can hold. */
export interface Excerptable {
  /** The text in which the core keeps the value with its comments and spelling. */
  [EXCERPT](): string;
  /** The data in which every integer is a `bigint`, and so every `number` a float. */
  [EXACT_DATA]?(): unknown;
}

/** A value with its comments and spelling, as `Document.copyOf` makes it. */
export class Copy {
  readonly #excerpt: string;
  readonly #data: TomlValue;

  static {
    keepName(Copy, "Copy");
  }

  /** @internal */
  constructor(excerpt: string, data: TomlValue) {
    this.#excerpt = excerpt;
    this.#data = data;
  }

  /** The plain data. */
  toJSON(): TomlValue {
    return this.#data;
  }

  /** @internal */
  [EXCERPT](): string {
    return this.#excerpt;
  }
}
