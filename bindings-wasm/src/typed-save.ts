// `update` with a schema. The core proposes texts, and the schema reads each, until one gives the value.

import { pathLiteral, type Settings, sendPath, sendSettings } from "./arguments.js";
import { describe } from "./descriptions.js";
import {
  call,
  decodeText,
  readText,
  sendArgument,
  sendText,
  sendValue,
  throwIfFailed,
  type Wasm,
} from "./engine.js";
import { TomlEncodeError, TomlError } from "./error.js";
import { type Literal, toLiteral } from "./literal.js";
import { type Packed, Purpose, pack } from "./pack.js";
import { problemsToError } from "./problems.js";
import { type StandardSchema, validate } from "./schema.js";
import type { Path } from "./types.js";

export interface TypedUpdate {
  readonly source: string | Uint8Array;
  readonly value: unknown;
  readonly schema: StandardSchema;
  readonly at: Path | undefined;
  /** For the document, and for reading its texts at `at`. */
  readonly settings: Settings;
  readonly reading: Settings;
  readonly addsMissingKeys: boolean;
}

/** What the schema made of a text. */
type Reading = { readonly value: Packed } | { readonly problemAt: Literal };

/** Turns a schema's output into the data that a file holds for it. */
type Dump = (output: unknown) => unknown;

/** zod's way back through the codecs of a schema. */
interface Reversible {
  safeEncode?(output: unknown): { success: boolean; data?: unknown };
}

/** How the schema reads the text at which a save ends: as the value, as another, or not at all. */
interface Outcome {
  readonly fit: "exact" | "closest" | "unfit";
  readonly text: string;
}

let saves = 0;

export function updateTyped(update: TypedUpdate): string {
  const { fit, text } = save(update);
  if (fit === "exact") return text;
  const read = readThrough(update, text);
  if ("problems" in read) {
    throw problemsToError(text, update.reading, read.problems, TomlEncodeError);
  }
  // A schema that only normalises, by trimming a string or dropping a key, can save what it has read.
  if (save({ ...update, value: read.value }).fit === "exact") return text;
  const reason = "the schema would read the saved text as another value";
  const hint = "use a codec in place of a transform, or update the data that has no schema";
  throw new TomlEncodeError(`${reason}\nhint: ${hint}`, { reason, hint });
}

function save(update: TypedUpdate): Outcome {
  const outcome = new Save(update, (output) => output).run();
  // Most outputs are their own input, and the way back takes as long as validating. So it is second.
  const reverse = outcome.fit === "exact" ? undefined : reverseOf(update);
  return reverse ? new Save(update, reverse).run() : outcome;
}

function readThrough(
  { schema, reading }: TypedUpdate,
  text: string | Uint8Array,
): ReturnType<typeof validate> {
  let data: unknown;
  try {
    data = call((wasm) => {
      sendSettings(wasm, reading);
      wasm.accept_own_output();
      return decodeText(text, reading.bigIntegers);
    });
  } catch (error) {
    const lacksTable = error instanceof TomlError && /^(not-found|wrong-type)$/.test(error.kind);
    if (!lacksTable) throw error;
    return { problems: [] };
  }
  return validate(schema, data);
}

function reverseOf({ schema, value }: TypedUpdate): Dump | undefined {
  const reverse: Dump = (output) => (schema as Reversible).safeEncode?.(output).data;
  try {
    return reverse(value) === undefined ? undefined : reverse;
  } catch {
    // The schema has a transform, which goes one way only.
    return undefined;
  }
}

class Save {
  readonly #id = ++saves;
  readonly #update: TypedUpdate;
  readonly #dump: Dump;
  readonly #path: Literal;
  readonly #value: Packed;
  /** All that the core has been told, for a save that must start again. */
  readonly #readings: Reading[] = [];

  constructor(update: TypedUpdate, dump: Dump) {
    const { value, schema, at, settings, addsMissingKeys } = update;
    this.#update = update;
    this.#dump = dump;
    this.#path = pathLiteral(at ?? []);
    const data = addsMissingKeys ? describe(dump(value), schema) : dump(value);
    this.#value = pack(data, settings.numbersAsFloat, Purpose.TypedSave);
  }

  run(): Outcome {
    let text = this.#update.source;
    try {
      call((wasm) => this.#start(wasm));
      for (;;) {
        const reading = this.#read(text);
        const [progress, proposal] = call((wasm) => {
          if (!wasm.save_is_kept(this.#id)) this.#start(wasm);
          const progress = this.#advance(wasm, reading);
          wasm.save_text();
          return [progress, readText(1)];
        });
        this.#readings.push(reading);
        if (progress !== "read") return { fit: progress as Outcome["fit"], text: proposal };
        text = proposal;
      }
    } finally {
      call((wasm) => wasm.save_end());
    }
  }

  #start(wasm: Wasm): void {
    const { source, settings } = this.#update;
    sendSettings(wasm, settings);
    sendPath(wasm, this.#path);
    sendValue(this.#value);
    throwIfFailed(wasm.save_start(this.#id, sendText(source), Number(settings.numbersAsFloat)));
    for (const reading of this.#readings) this.#advance(wasm, reading);
  }

  #advance(wasm: Wasm, reading: Reading): string {
    sendSettings(wasm, this.#update.settings);
    if ("value" in reading) sendValue(reading.value);
    else sendArgument(reading.problemAt);
    return readText(wasm.save_advance(Number("value" in reading)));
  }

  #read(text: string | Uint8Array): Reading {
    const outcome = readThrough(this.#update, text);
    if ("problems" in outcome) return { problemAt: toLiteral(outcome.problems[0]?.path ?? []) };
    return {
      value: pack(
        this.#dump(outcome.value),
        this.#update.settings.numbersAsFloat,
        Purpose.TypedSave,
      ),
    };
  }
}
