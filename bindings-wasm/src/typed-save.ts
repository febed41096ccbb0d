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

const asItIs: Dump = (output) => output;

export function updateTyped(update: TypedUpdate): string {
  // With a base, what a codec has converted would pass for another writer's change.
  if (update.base !== undefined) return save(update, reverseOf(update) ?? asItIs);
  // Most outputs are their own input, and the way back takes as long as validating. So it is second.
  try {
    return save(update, asItIs);
  } catch (error) {
    const mayHelp = error instanceof TomlEncodeError || (error as TomlError).kind === "conflict";
    const reverse = mayHelp ? reverseOf(update) : undefined;
    if (reverse === undefined) throw error;
    return save(update, reverse);
  }
}

function save(update: TypedUpdate, dump: Dump): string {
  const { source, value, base, schema, settings } = update;
  const { options, numbersAsFloat, maxDepth } = settings;
  const packOutput = (output: unknown): Packed =>
    pack(dump(output), numbersAsFloat, Purpose.TypedSave);
  const native = new NativeSave({
    source,
    value: packOutput(value),
    base: base === undefined ? undefined : packOutput(base),
    maxDepth,
    named: packNamed({
      options,
      jsonSchema: options?.addMissingKeys ? jsonSchemaOf(schema) : undefined,
      wholeFloatsAsIntegers: !numbersAsFloat,
      refusesConversions: true,
    }),
  });
  try {
    for (let text = source; ; ) {
      const read = readThrough(update, text);
      const step = native.advance(
        "problems" in read
          ? {
              named: packNamed({ faults: read.problems.map(({ kind, path }) => ({ kind, path })) }),
            }
          : { value: packOutput(read.value), maxDepth },
      );
      if (step.progress === Progress.Unfit && "problems" in read) {
        throw problemsToError(text, forOwnOutput(settings), read.problems, TomlEncodeError);
      }
      if (step.progress !== Progress.Read) return step.text;
      text = step.text;
    }
  } catch (error) {
    const isConverted = error instanceof TomlError && error.kind === "invalid-value";
    throw isConverted && !(error instanceof TomlEncodeError)
      ? new TomlEncodeError(error.message, error)
      : error;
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

function reverseOf({ schema, value, base = value }: TypedUpdate): Dump | undefined {
  const reverse: Dump = (output) => (schema as Reversible).safeEncode?.(output).data;
  try {
    if (reverse(value) === undefined || reverse(base) === undefined) return undefined;
  } catch {
    // The schema has a transform, which goes one way only.
    return undefined;
  }
  return (output) => reverse(output) ?? output;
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
