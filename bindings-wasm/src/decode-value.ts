import { sendSettings, toSettings, toSource } from "./arguments.js";
import { call, readValue, sendText } from "./engine.js";
import type { ReadOptions, Text, TomlValue } from "./types.js";

/** Decodes one value, such as `[1, 2]` or `"tea"`. */
export function decodeValue(text: Text, options?: ReadOptions): TomlValue {
  const source = toSource(text);
  const settings = toSettings(options);
  return call((wasm) => {
    sendSettings(wasm, settings);
    return readValue(wasm.decode_value(sendText(source)), source, settings.bigIntegers);
  }) as TomlValue;
}
