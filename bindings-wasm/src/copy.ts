import { type Settings, sendPath, sendSettings } from "./arguments.js";
import { sendText, throwIfFailed, type Wasm } from "./engine.js";
import type { Literal } from "./literal.js";
import { keepName } from "./names.js";
import type { TomlValue } from "./types.js";

/** @internal Where a copy was taken: a document's text as it was then. */
export interface Origin {
  readonly text: string;
  readonly settings: Settings;
  readonly path: Literal;
}

/** @internal Gives the origin of a copy, and `undefined` for any other value. */
export let originOf: (value: unknown) => Origin | undefined;

/** A value with its comments and spelling, as `Document.copyOf` makes it. */
export class Copy {
  readonly #origin: Origin;
  readonly #data: TomlValue;

  static {
    keepName(Copy, "Copy");
    originOf = (value) =>
      typeof value === "object" && value !== null && #origin in value ? value.#origin : undefined;
  }

  /** @internal */
  constructor(origin: Origin, data: TomlValue) {
    this.#origin = origin;
    this.#data = data;
  }

  /** The plain data, which is what is written where a copy stands inside another value. */
  toJSON(): TomlValue {
    return this.#data;
  }
}

/** @internal Makes the copy the value of the edit. It uses up the call's options and path. */
export function sendCopy(wasm: Wasm, { text, settings, path }: Origin): void {
  sendSettings(wasm, settings);
  wasm.accept_own_output();
  sendPath(wasm, path);
  throwIfFailed(wasm.text_as_copy(sendText(text)));
}
