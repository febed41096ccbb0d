// Validation by any library that implements https://standardschema.dev.

import type { Problem } from "./problems.js";
import { wellFormed } from "./utf8.js";

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** The part of a Standard Schema that tomlrs uses. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** The type that `Schema` gives for valid data. */
export type SchemaOutput<Schema extends StandardSchema> = NonNullable<
  Schema["~standard"]["types"]
>["output"];

/** What zod and valibot tell of an issue, beyond the standard. */
interface IssueDetails {
  readonly code?: unknown;
  readonly keys?: string[];
  readonly kind?: unknown;
  readonly type?: unknown;
  readonly expected?: unknown;
}

/** zod's codes for a value that has the right type and fails a check. */
const FAILED_CHECKS: unknown[] = [
  "custom",
  "too_small",
  "too_big",
  "invalid_format",
  "not_multiple_of",
];

/** @internal A failure has at least one problem. */
export function validate(
  schema: StandardSchema,
  data: unknown,
): { value: unknown } | { problems: Problem[] } {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw new TypeError("the option schema must be a Standard Schema");
  }
  let result: SchemaResult | undefined;
  try {
    result = runSynchronously(schema, data);
  } catch (cause) {
    const message = `the schema threw ${cause instanceof Error ? cause : "an exception"}`;
    return { problems: [{ kind: "invalid-value", message, path: [], thrown: { cause } }] };
  }
  if (result === undefined) throw new TypeError("tomlrs is synchronous, so its schema must be too");
  if (!result.issues) return result;
  const issues =
    result.issues.length > 0 ? result.issues : [{ message: "the schema refused the data" }];
  return { problems: issues.flatMap((issue) => toProblems(issue, data)) };
}

/** Gives nothing for a schema that is asynchronous. */
function runSynchronously(schema: StandardSchema, data: unknown): SchemaResult | undefined {
  const result = schema["~standard"].validate(data);
  if (!("then" in result)) return result;
  // Nobody else can see this promise, and its rejection would end a Node process.
  result.then(undefined, () => {});
  // zod also answers with a promise when a transform throws. Its own method tells the two apart.
  try {
    (schema as { safeParse?(data: unknown): unknown }).safeParse?.(data);
  } catch (error) {
    if (!/synchronous/i.test((error as Error | undefined)?.message ?? "")) throw error;
  }
  return undefined;
}

function toProblems(issue: SchemaIssue, data: unknown): Problem[] {
  const message = wellFormed(String(issue.message));
  const path = Array.from(issue.path ?? [], (segment) => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" && Number.isSafeInteger(key) && key >= 0 ? key : String(key);
  });
  const { code, keys, kind, type, expected } = issue as IssueDetails;
  // zod reports unknown keys on their table, which for the root would be no place at all.
  if (code === "unrecognized_keys" && Array.isArray(keys) && keys.length > 0) {
    return keys.map((key) => ({ kind: "unknown-key", message, path: [...path, key], atKey: true }));
  }
  if (type === "strict_object" && expected === "never") {
    return [{ kind: "unknown-key", message, path, atKey: true }];
  }
  // A value that fails a check is there, and if the text lacks it, it is a default.
  const isThere = FAILED_CHECKS.includes(code) || kind === "validation" || has(data, path);
  return [{ kind: isThere ? "invalid-value" : "missing-key", message, path }];
}

function has(data: unknown, path: (string | number)[]): boolean {
  let value = data;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return false;
    value = (value as Record<string, unknown>)[key];
  }
  return true;
}
