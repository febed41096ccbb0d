// `update` with a schema. The core proposes texts, and the schema reads each, until the core is done.

import { forOwnOutput, packOptions, type Settings } from "./arguments.js";
import { decodeText } from "./decode-text.js";
import { call, generation } from "./engine.js";
import { TomlEncodeError, TomlError } from "./error.js";
import { jsonSchemaOf } from "./json-schema.js";
import { Operation, Progress } from "./operations.js";
import { Purpose, pack } from "./pack.js";
import { problemsToError } from "./problems.js";
import { readText } from "./reply.js";
import { type Request, send } from "./request.js";
import { type StandardSchema, validate } from "./schema.js";
import { type Packed, packNamed } from "./value-buffer.js";

export interface TypedUpdate {
  readonly source: string | Uint8Array;
  readonly value: unknown;
  readonly base: unknown;
  readonly schema: StandardSchema;
  readonly settings: Settings;
}

/** Turns a schema's output into the data that a file holds for it. */
type Dump = (output: unknown) => unknown;

/** zod's way back through the codecs of a schema. */
interface Reversible {
  safeEncode?(output: unknown): { success: boolean; data?: unknown };
}

interface Step {
  readonly progress: Progress;
  readonly text: string;
}

export function updateTyped(update: TypedUpdate): string {
  if (update.base !== undefined) {
    throw new TomlError("give either schema or base, not both", { kind: "invalid-option" });
  }
  const { progress, text } = saveEitherWay(update);
  if (progress === Progress.Exact) return text;
  const read = readThrough(update, text);
  if ("problems" in read) {
    throw problemsToError(text, forOwnOutput(update.settings), read.problems, TomlEncodeError);
  }
  // A schema that only normalises, by trimming a string or dropping a key, can save what it has read.
  if (saveEitherWay({ ...update, value: read.value }).progress === Progress.Exact) return text;
  const reason = "the schema would read the saved text as another value";
  const hint = "use a codec in place of a transform, or update the data that has no schema";
  throw new TomlEncodeError(`${reason}\nhint: ${hint}`, { reason, hint });
}

function saveEitherWay(update: TypedUpdate): Step {
  const outcome = save(update, (output) => output);
  // Most outputs are their own input, and the way back takes as long as validating. So it is second.
  const reverse = outcome.progress === Progress.Exact ? undefined : reverseOf(update);
  return reverse ? save(update, reverse) : outcome;
}

function save(update: TypedUpdate, dump: Dump): Step {
  const { source, schema, settings } = update;
  const { options, numbersAsFloat, maxDepth } = settings;
  const packData = (data: unknown): Packed => pack(data, numbersAsFloat, Purpose.TypedSave);
  const jsonSchema = options?.addMissingKeys ? jsonSchemaOf(schema) : undefined;
  const named = packNamed({ options, jsonSchema, wholeFloatsAsIntegers: !numbersAsFloat });
  const native = new NativeSave({ source, value: packData(dump(update.value)), named, maxDepth });
  try {
    for (let text = source; ; ) {
      const read = readThrough(update, text);
      const step = native.advance(
        "problems" in read
          ? { named: packNamed({ unfitAt: read.problems[0].path }) }
          : { value: packData(dump(read.value)), maxDepth },
      );
      if (step.progress !== Progress.Read) return step;
      text = step.text;
    }
  } finally {
    native.free();
  }
}

function readThrough(
  { schema, settings }: TypedUpdate,
  text: string | Uint8Array,
): ReturnType<typeof validate> {
  let data: unknown;
  try {
    data = decodeText(text, packOptions(forOwnOutput(settings)), settings.integersAsBigInt);
  } catch (error) {
    const lacksTable = error instanceof TomlError && /^(not-found|wrong-type)$/.test(error.kind);
    if (!lacksTable) throw error;
    return { problems: [{ kind: error.kind, message: error.reason, path: [] }] };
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

/** The core's side of a save. The schema may cost the module its memory, and then it is made again. */
class NativeSave {
  readonly #beginning: Request;
  readonly #readings: Request[] = [];
  #handle = 0;
  #generation = 0;

  constructor(beginning: Request) {
    this.#beginning = beginning;
    call(() => this.#begin());
  }

  advance(reading: Request): Step {
    return call(() => {
      if (this.#generation !== generation) this.#begin();
      const progress = send(Operation.AdvanceSave, reading, this.#handle);
      this.#readings.push(reading);
      return { progress, text: readText() };
    });
  }

  free(): void {
    call(() => this.#generation === generation && send(Operation.Free, {}, this.#handle));
  }

  #begin(): void {
    this.#handle = send(Operation.BeginSave, this.#beginning);
    this.#generation = generation;
    for (const reading of this.#readings) send(Operation.AdvanceSave, reading, this.#handle);
  }
}
