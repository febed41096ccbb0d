import { hasOptions, sendSettings, toSettings, toSource } from "./arguments.js";
import { call, readText, readValue, sendText, sendValue } from "./engine.js";
import { TomlEncodeError } from "./error.js";
import { packBriefly } from "./pack.js";
import { type Problem, problemsToError } from "./problems.js";
import { applySchema, type SchemaOutput, type StandardSchema } from "./schema.js";
import type {
  DecodeOptions,
  DocumentOptions,
  EncodeOptions,
  Path,
  Text,
  TomlTable,
  TomlValue,
} from "./types.js";
import { handleUnsafeKeys } from "./unsafe-keys.js";

/** Decodes TOML and validates it with a Standard Schema, such as one of zod or valibot. */
export function decode<Schema extends StandardSchema>(
  text: Text,
  options: DecodeOptions & { schema: Schema },
): SchemaOutput<Schema>;
/** Decodes the value at one path. */
export function decode(text: Text, options: DecodeOptions & { at: Path }): TomlValue;
/** Decodes TOML to plain data. Throws a `TomlError` if the text is not valid. */
export function decode(text: Text, options?: DecodeOptions): TomlTable;
export function decode(text: Text, options?: DecodeOptions & { schema?: StandardSchema }): unknown {
  const source = toSource(text);
  if (!hasOptions(options)) return call((wasm) => readValue(wasm.decode(sendText(source)), source));

  const { schema, unsafeKeyBehaviour, ...others } = options;
  const settings = toSettings(others);
  const data = call((wasm) => {
    sendSettings(wasm, settings);
    return readValue(wasm.decode(sendText(source)), source, settings.bigIntegers);
  });
  const refuse = (problems: Problem[]): never => {
    throw problemsToError(source, settings, problems);
  };
  handleUnsafeKeys(data, unsafeKeyBehaviour, refuse);
  return schema === undefined ? data : applySchema(schema, data, refuse);
}

/** Encodes a table (an object or a `Map`) as TOML. Throws a `TomlEncodeError` with the path. */
export function encode(value: unknown, options?: EncodeOptions): string {
  const settings = toSettings(options);
  const packed = packBriefly(value, settings.numbersAsFloat);
  return call((wasm) => {
    sendSettings(wasm, settings);
    sendValue(packed);
    return readText(wasm.encode(), TomlEncodeError);
  });
}

/** Changes `text` as little as possible, so that it decodes to `value`. */
export function update(text: Text, value: unknown, options?: DocumentOptions): string {
  const source = toSource(text);
  const settings = toSettings(options);
  const packed = packBriefly(value, settings.numbersAsFloat);
  return call((wasm) => {
    sendSettings(wasm, settings);
    sendValue(packed);
    return readText(wasm.update(sendText(source), Number(settings.numbersAsFloat)));
  });
}
