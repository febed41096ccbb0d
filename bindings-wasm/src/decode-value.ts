import { packOptions, toSettings, toSource } from "./arguments.js";
import { call } from "./engine.js";
import { Operation } from "./operations.js";
import { readValue } from "./reply.js";
import { send } from "./request.js";
import type { ReadOptions, Text, TomlValue } from "./types.js";

/** Decodes one value, such as `[1, 2]` or `"tea"`. */
export function decodeValue(text: Text, options?: ReadOptions): TomlValue {
  const source = toSource(text);
  const settings = toSettings(options);
  const named = packOptions(settings);
  return call(() => {
    send(Operation.DecodeValue, { source, named });
    return readValue(source, settings.integersAsBigInt) as TomlValue;
  });
}
