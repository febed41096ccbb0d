import { hasOptions, packOptions, toSettings, toSource } from "./arguments.js";
import { EXACT_DATA } from "./copy.js";
import { decodeText } from "./decode-text.js";
import { call } from "./engine.js";
import { Operation } from "./operations.js";
import { Purpose, packBriefly } from "./pack.js";
import { type Problem, problemsToError } from "./problems.js";
import { readText } from "./reply.js";
import { send } from "./request.js";
import { type SchemaOutput, type StandardSchema, validate } from "./schema.js";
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
import { type AnyUpdateOptions, type TypedUpdateOptions, updateText } from "./update.js";

/** `T`, which is then never inferred from where the result goes. TypeScript 5.4 calls it `NoInfer`. */
type Stated<T> = [T][T extends unknown ? 0 : never];

/** Decodes TOML and validates it with a Standard Schema, such as one of zod or valibot. */
export function decode<Schema extends StandardSchema>(
  text: Text,
  options: DecodeOptions & { schema: Schema },
): SchemaOutput<Schema>;
/** Decodes the value at one path. */
export function decode(text: Text, options: DecodeOptions & { at: Path }): TomlValue;
/** Decodes TOML to plain data. Nothing checks that it is a `T`; a `schema` would. */
export function decode<T = TomlTable>(text: Text, options?: DecodeOptions): Stated<T>;
/** Decodes TOML to plain data. Throws a `TomlError` if the text is not valid. */
export function decode(text: Text, options?: DecodeOptions): TomlTable;
export function decode(text: Text, options?: DecodeOptions): unknown {
  return read(text, options, false);
}

/** `decode`, which here ignores the options that it does not know, as other packages' `parse` does. */
export const parse = ((text: Text, options?: DecodeOptions) =>
  read(text, options, true)) as typeof decode;

function read(
  text: Text,
  options: (DecodeOptions & { schema?: StandardSchema }) | undefined,
  ignoresUnknownOptions: boolean,
): unknown {
  const source = toSource(text);
  if (!hasOptions(options)) return decodeText(source, undefined, false);

  const { schema, unsafeKeyBehaviour, ...others } = options;
  const settings = toSettings(others, ignoresUnknownOptions);
  const data = decodeText(source, packOptions(settings), settings.integersAsBigInt);
  const refuse = (problems: Problem[]): never => {
    throw problemsToError(source, settings, problems);
  };
  handleUnsafeKeys(data, unsafeKeyBehaviour, refuse);
  if (schema === undefined) return data;
  const outcome = validate(schema, data);
  return "problems" in outcome ? refuse(outcome.problems) : outcome.value;
}

/**
 * Encodes a table (an object or a `Map`) as TOML. Throws a `TomlEncodeError` with the path.
 *
 * A `Document` gives its own text, comments included, unless there are options.
 */
export function encode(value: unknown, options?: EncodeOptions): string {
  return write(value, options, false);
}

/** `encode`, which here ignores the options that it does not know. */
export const stringify: typeof encode = (value, options) => write(value, options, true);

function write(
  data: unknown,
  options: EncodeOptions | undefined,
  ignoresUnknownOptions: boolean,
): string {
  const settings = toSettings(options, ignoresUnknownOptions);
  const named = packOptions(settings);
  const isDocument = typeof data === "object" && data !== null && EXACT_DATA in data;
  if (isDocument && named === undefined) return String(data);
  const value = packBriefly(data, settings.numbersAsFloat, Purpose.Encoding);
  return call(() => {
    send(Operation.Encode, { value, named, maxDepth: settings.maxDepth });
    return readText();
  });
}

/** Changes `text` as little as possible, so that it decodes to `value`. */
export function update(text: Text, value: unknown, options?: DocumentOptions): string;
/** Saves what `decode` gave with this schema. Keys that the schema does not know stay. */
export function update<Schema extends StandardSchema>(
  text: Text,
  value: SchemaOutput<Schema>,
  options: DocumentOptions & TypedUpdateOptions<Schema>,
): string;
/** Changes only the table `at`, or only what differs between `base` and `value`. */
export function update(
  text: Text,
  value: unknown,
  options: DocumentOptions & UpdateOptions & { schema?: undefined },
): string;
export function update(text: Text, value: unknown, options?: AnyUpdateOptions): string {
  return updateText(toSource(text), value, options);
}
