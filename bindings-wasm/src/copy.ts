import { keepName } from "./names.js";
import type { TomlValue } from "./types.js";

/** @internal Gives the text in which the core keeps a copy, and `undefined` for any other value. */
export let excerptOf: (value: unknown) => string | undefined;

/** A value with its comments and spelling, as `Document.copyOf` makes it. */
export class Copy {
  readonly #excerpt: string;
  readonly #data: TomlValue;

  static {
    keepName(Copy, "Copy");
    excerptOf = (value) =>
      typeof value === "object" && value !== null && #excerpt in value ? value.#excerpt : undefined;
  }

  /** @internal */
  constructor(excerpt: string, data: TomlValue) {
    this.#excerpt = excerpt;
    this.#data = data;
  }

  /** The plain data, which is what is written where a copy stands inside another value. */
  toJSON(): TomlValue {
    return this.#data;
  }
}
