// What a Standard Schema tells of its keys, as the JSON Schema that the core reads.

import { type StandardSchema, validate } from "./schema.js";

/** https://standardschema.dev/json-schema */
interface Described {
  readonly jsonSchema?: { input(options: object): object };
}

/** The schema's own account of its input, if it gives one. */
export function jsonSchemaOf(schema: StandardSchema): object | undefined {
  // zod refuses a schema with a date unless told otherwise.
  const options = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };
  try {
    const described = (schema["~standard"] as Described).jsonSchema?.input(options);
    // Its defaults and examples are the user's values, which may be of any type.
    return JSON.parse(JSON.stringify(described, (_, it) => (typeof it === "bigint" ? null : it)));
  } catch {
    return undefined;
  }
}

/** For a schema that gives no account, such as valibot's: the keys that it asks `data` for. */
export function observeKeys(schema: StandardSchema, data: unknown): object {
  const asked = new Map<object, Set<string>>();
  const watch = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(watch);
    if (!isTable(value)) return value;
    const keys = new Set<string>();
    asked.set(value, keys);
    const noted = (key: string | symbol): string | symbol => {
      if (typeof key === "string") keys.add(key);
      return key;
    };
    const entries = Object.entries(value).map(([key, child]) => [key, watch(child)]);
    return new Proxy(Object.fromEntries(entries), {
      get: (table, key) => table[noted(key)],
      has: (table, key) => noted(key) in table,
    });
  };
  const outcome = validate(schema, watch(data));
  const problems = "problems" in outcome ? outcome.problems : [];
  // A schema that has thrown did not get to all the keys.
  if (problems[0]?.thrown) return {};
  const refusals = new Map(problems.map(({ path, kind }) => [JSON.stringify(path), kind]));

  const describe = (value: unknown, path: (string | number)[]): object => {
    if (Array.isArray(value)) {
      return { prefixItems: value.map((element, index) => describe(element, [...path, index])) };
    }
    if (!isTable(value)) return {};
    const refusalOf = (key: string): unknown => refusals.get(JSON.stringify([...path, key]));
    const keys = [...(asked.get(value) ?? [])].filter((key) => refusalOf(key) !== "unknown-key");
    // A union stops at a wrong tag, and says nothing of the other keys.
    const isCutShort = keys.length === 1 && refusalOf(keys[0]) !== undefined;
    if (keys.length === 0 || isCutShort) return {};
    const properties = keys.map((key) => [key, describe(value[key], [...path, key])]);
    return { properties: Object.fromEntries(properties) };
  };
  return describe(data, []);
}

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(value instanceof Date);
}
