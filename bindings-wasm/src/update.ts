// `update` of a text, which `updateFile` shares.

import { hasOptions, toSettings } from "./arguments.js";
import { call } from "./engine.js";
import { Operation } from "./operations.js";
import { Purpose, pack, packBriefly } from "./pack.js";
import { readText } from "./reply.js";
import { send } from "./request.js";
import type { SchemaOutput, StandardSchema } from "./schema.js";
import { updateTyped } from "./typed-save.js";
import type { DocumentOptions, UpdateOptions } from "./types.js";
import { packNamed } from "./value-buffer.js";

/** What makes an update a typed save. */
export interface TypedUpdateOptions<Schema extends StandardSchema> extends UpdateOptions {
  schema: Schema;
  /** The schema's output before your changes. Without it, the base is what the text reads as. */
  base?: SchemaOutput<Schema> | undefined;
}

/** @internal */
export type AnyUpdateOptions = DocumentOptions & UpdateOptions & { schema?: StandardSchema };

/** @internal */
export function updateText(
  source: string | Uint8Array,
  data: unknown,
  given: AnyUpdateOptions | undefined,
): string {
  const { schema, base: baseData, ...others } = hasOptions(given) ? given : {};
  const settings = toSettings(others);
  if (schema !== undefined) {
    return updateTyped({ source, value: data, base: baseData, schema, settings });
  }
  const { options, numbersAsFloat, maxDepth } = settings;
  const named = packNamed({ options, wholeFloatsAsIntegers: !numbersAsFloat });
  const base = baseData === undefined ? undefined : pack(baseData, numbersAsFloat, Purpose.Edit);
  const value = packBriefly(data, numbersAsFloat, Purpose.Edit);
  return call(() => {
    send(Operation.Update, { source, value, base, named, maxDepth });
    return readText();
  });
}
