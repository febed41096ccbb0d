// Validation by any library that implements https://standardschema.dev.

import type { Problem } from "./problems.js";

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

/** @internal */
export function validate(
  schema: StandardSchema,
  data: unknown,
): { value: unknown } | { problems: Problem[] } {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw new TypeError("the option schema must be a Standard Schema");
  }
  const result = schema["~standard"].validate(data);
  if ("then" in result) {
    // Nobody else can see this promise, and its rejection would end a Node process.
    result.then(undefined, () => {});
    throw new TypeError("tomlrs is synchronous, so its schema must be too");
  }
  return result.issues ? { problems: result.issues.flatMap(toProblems) } : result;
}

function toProblems(issue: SchemaIssue): Problem[] {
  const { message, path = [] } = issue;
  const segments = path.map((segment) => {
    const key = typeof segment === "object" ? segment.key : segment;
    return typeof key === "number" && Number.isSafeInteger(key) && key >= 0 ? key : String(key);
  });
  // zod reports unknown keys on their table, which for the root would be no place at all.
  const { code, keys } = issue as { code?: unknown; keys?: string[] };
  return code === "unrecognized_keys" && Array.isArray(keys) && keys.length > 0
    ? keys.map((key) => ({ message, path: [...segments, key], atKey: true }))
    : [{ message, path: segments, atKey: false }];
}
