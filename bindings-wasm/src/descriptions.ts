// The descriptions of a schema's fields, as comments for the keys that a save adds.

import type { StandardSchema } from "./schema.js";
import { Styled, styled } from "./styled.js";

/** The part of JSON Schema that leads to descriptions. */
interface JsonSchema {
  readonly description?: string;
  readonly properties?: Record<string, JsonSchema>;
  readonly additionalProperties?: JsonSchema;
  readonly items?: JsonSchema;
}

/** https://standardschema.dev/json-schema */
interface Described {
  readonly jsonSchema?: { input(options: object): JsonSchema };
}

export function describe(value: unknown, schema: StandardSchema): unknown {
  return withComments(value, toJsonSchema(schema));
}

function toJsonSchema(schema: StandardSchema): JsonSchema | undefined {
  // zod refuses a schema with a date unless told otherwise.
  const options = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };
  try {
    return (schema["~standard"] as Described).jsonSchema?.input(options);
  } catch {
    // The keys are still worth adding.
    return undefined;
  }
}

function withComments(value: unknown, schema: JsonSchema | undefined): unknown {
  if (typeof schema !== "object" || typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((element) => withComments(element, schema.items));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const entries = Object.entries(value).map(([key, child]) => {
    const field = schema.properties?.[key];
    const inner = withComments(child, field ?? schema.additionalProperties);
    const comment = field?.description;
    const isBare = comment === undefined || inner === undefined || inner instanceof Styled;
    return [key, isBare ? inner : styled(inner, { comment })];
  });
  return Object.fromEntries(entries);
}
