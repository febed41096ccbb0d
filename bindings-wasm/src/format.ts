import { packOptions, toSettings, toSource } from "./arguments.js";
import { call } from "./engine.js";
import { Operation } from "./operations.js";
import { readText } from "./reply.js";
import { send } from "./request.js";
import type { EncodeOptions, Text } from "./types.js";

/** Lays a text out as `encode` would. Only white space, line breaks and trailing commas change. */
export function format(text: Text, options?: EncodeOptions): string {
  const source = toSource(text);
  const named = packOptions(toSettings(options));
  return call(() => {
    send(Operation.Format, { source, named });
    return readText();
  });
}
