import {
  hasOptions,
  pathLiteral,
  sendPath,
  sendSettings,
  toSettings,
  toSource,
} from "./arguments.js";
import { prepareBase } from "./edits.js";
import { call, decodeText, readText, sendText, sendValue } from "./engine.js";
import { TomlEncodeError, TomlError } from "./error.js";
import { Purpose, packBriefly } from "./pack.js";
import { type Problem, problemsToError } from "./problems.js";
import { type SchemaOutput, type StandardSchema, validate } from "./schema.js";
import { updateTyped } from "./typed-save.js";
import type {
  DecodeOptions,
  DocumentOptions,
  EncodeOptions,
  Path,
  Text,
  TomlTable,
  TomlValue,
  UpdateOptions,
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
  if (!hasOptions(options)) return call(() => decodeText(source, false));

  const { schema, unsafeKeyBehaviour, ...others } = options;
  const settings = toSettings(others);
  const data = call((wasm) => {
    sendSettings(wasm, settings);
    return decodeText(source, settings.bigIntegers);
  });
  const refuse = (problems: Problem[]): never => {
    throw problemsToError(source, settings, problems);
  };
  handleUnsafeKeys(data, unsafeKeyBehaviour, refuse);
  if (schema === undefined) return data;
  const outcome = validate(schema, data);
  return "problems" in outcome ? refuse(outcome.problems) : outcome.value;
}

/** Encodes a table (an object or a `Map`) as TOML. Throws a `TomlEncodeError` with the path. */
export function encode(value: unknown, options?: EncodeOptions): string {
  const settings = toSettings(options);
  const packed = packBriefly(value, settings.numbersAsFloat, Purpose.Encoding);
  return call((wasm) => {
    sendSettings(wasm, settings);
    sendValue(packed);
    return readText(wasm.encode(), TomlEncodeError);
  });
}

/** Changes `text` as little as possible, so that it decodes to `value`. */
export function update(text: Text, value: unknown, options?: DocumentOptions): string;
/** Saves what `decode` gave with this schema. Keys that the schema does not know stay. */
export function update<Schema extends StandardSchema>(
  text: Text,
  value: SchemaOutput<Schema>,
  options: DocumentOptions & { schema: Schema; at?: Path | undefined; base?: undefined },
): string;
/** Changes only the table `at`, or only what differs between `base` and `value`. */
export function update(
  text: Text,
  value: unknown,
  options: DocumentOptions & UpdateOptions & { schema?: undefined },
): string;
export function update(
  text: Text,
  value: unknown,
  options?: DocumentOptions & UpdateOptions & { schema?: StandardSchema },
): string {
  const source = toSource(text);
  const { schema, base, at, ...others } = hasOptions(options) ? options : {};
  const settings = toSettings(others);
  if (schema !== undefined) {
    if (base !== undefined) {
      throw new TomlError("give either schema or base, not both", { kind: "invalid-option" });
    }
    const reading = toSettings({ ...others, at } as DocumentOptions);
    const addsMissingKeys = Boolean(others.addMissingKeys);
    return updateTyped({ source, value, schema, at, settings, reading, addsMissingKeys });
  }
  const path = at === undefined ? undefined : pathLiteral(at);
  const sendBase = prepareBase(base, settings.numbersAsFloat);
  const packed = packBriefly(value, settings.numbersAsFloat, Purpose.Edit);
  return call((wasm) => {
    sendSettings(wasm, settings);
    if (path !== undefined) sendPath(wasm, path);
    sendBase?.send(wasm);
    sendValue(packed);
    return readText(wasm.update(sendText(source), Number(settings.numbersAsFloat)));
  });
}
