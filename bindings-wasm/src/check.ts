import { hasOptions, packOptions, type Settings, toSettings, toSource } from "./arguments.js";
import { decode } from "./codec.js";
import { call } from "./engine.js";
import { TomlError } from "./error.js";
import { jsonSchemaOf, observeKeys } from "./json-schema.js";
import { Operation } from "./operations.js";
import { problemsToError, toIssue } from "./problems.js";
import { type ErrorReport, readValue, toError } from "./reply.js";
import { send } from "./request.js";
import { type StandardSchema, validate } from "./schema.js";
import type { DecodeOptions, Text } from "./types.js";
import { type Packed, packNamed } from "./value-buffer.js";

/** The options of `check`. */
export interface CheckOptions extends DecodeOptions {
  /** Also list each fault that this schema finds in the data. */
  schema?: StandardSchema | undefined;
  /** Also list the keys that the schema does not read, with the kind `"unknown-key"`. */
  unknownKeys?: boolean | undefined;
}

const NOT_ABOUT_THE_TEXT = ["invalid-option", "invalid-path", "out-of-memory", "internal"];

/** All errors of a text in its order, at most 100. Those of a schema come only if it has no other. */
export function check(text: Text, options?: CheckOptions): TomlError[] {
  const { schema, unknownKeys, unsafeKeyBehaviour, ...others } = hasOptions(options) ? options : {};
  if (unknownKeys && schema === undefined) {
    throw new TomlError("the option unknownKeys needs a schema", { kind: "invalid-option" });
  }
  const settings = toSettings(others);
  try {
    const source = toSource(text);
    const errors = list(Operation.Check, source, packOptions(settings)).map((it) => toError(it));
    if (errors.length > 0 || (schema ?? unsafeKeyBehaviour) === undefined) return errors;
    const data = decode(source, { ...others, unsafeKeyBehaviour });
    return schema === undefined ? [] : faultsOf(source, settings, data, schema, unknownKeys);
  } catch (error) {
    const isAboutText = error instanceof TomlError && !NOT_ABOUT_THE_TEXT.includes(error.kind);
    if (isAboutText) return [error];
    throw error;
  }
}

function faultsOf(
  source: string | Uint8Array,
  settings: Settings,
  data: unknown,
  schema: StandardSchema,
  unknownKeys: boolean | undefined,
): TomlError[] {
  const jsonSchema = unknownKeys ? (jsonSchemaOf(schema) ?? observeKeys(schema, data)) : undefined;
  const outcome = validate(schema, data);
  const problems = "problems" in outcome ? outcome.problems : [];
  const thrown = problems[0]?.thrown ? [problemsToError(source, settings, problems)] : [];
  const faults = thrown.length > 0 ? [] : problems;
  if (faults.length === 0 && jsonSchema === undefined) return thrown;
  const named = packNamed({ options: settings.options, faults, jsonSchema });
  const errors = list(Operation.ListFaults, source, named).map((report) => {
    const issues = [toIssue(report.message, report.path ?? [], report.span)];
    return toError({ ...report, issues });
  });
  return [...errors, ...thrown];
}

function list(operation: Operation, source: string | Uint8Array, named?: Packed): ErrorReport[] {
  return call(() => {
    send(operation, { source, named });
    return readValue() as ErrorReport[];
  });
}
