import { hasOptions, packOptions, toSettings, toSource } from "./arguments.js";
import { decode } from "./codec.js";
import { call } from "./engine.js";
import { TomlError } from "./error.js";
import { Operation } from "./operations.js";
import { type ErrorReport, readValue, toError } from "./reply.js";
import { send } from "./request.js";
import type { StandardSchema } from "./schema.js";
import type { DecodeOptions, Text } from "./types.js";

const NOT_ABOUT_THE_TEXT = ["invalid-option", "invalid-path", "out-of-memory", "internal"];

/** All errors of a text in its order, at most 100. The first is the one that `decode` throws. */
export function check(
  text: Text,
  options?: DecodeOptions & { schema?: StandardSchema | undefined },
): TomlError[] {
  const { schema, unsafeKeyBehaviour, ...others } = hasOptions(options) ? options : {};
  const settings = toSettings(others);
  try {
    const source = toSource(text);
    const named = packOptions(settings);
    const errors = call(() => {
      send(Operation.Check, { source, named });
      return readValue() as ErrorReport[];
    });
    if (errors.length === 0 && (schema ?? unsafeKeyBehaviour)) decode(source, options);
    return errors.map((error) => toError(error));
  } catch (error) {
    const isAboutText = error instanceof TomlError && !NOT_ABOUT_THE_TEXT.includes(error.kind);
    if (isAboutText) return [error];
    throw error;
  }
}
