// The names that users of smol-toml and @iarna/toml import.

import type { TomlTable, TomlValue } from "./types.js";

/** smol-toml's older name for `TomlValue`. */
export type TomlPrimitive = TomlValue;

/** smol-toml's name for what `parse` gives. Here an integer past 2^53 is a `bigint` all the same. */
export type TomlTableWithoutBigInt = TomlTable;

/** smol-toml's name for a value of such a table. */
export type TomlValueWithoutBigInt = TomlValue;

/** A value in @iarna/toml, where any `Date` will do. */
export type AnyJson = boolean | number | bigint | string | Date | JsonMap | AnyJson[];

/** Another name of @iarna/toml for a value. */
export type JsonValue = AnyJson;

/** An array in @iarna/toml. */
export type JsonArray = AnyJson[];

/** A table in @iarna/toml. */
export interface JsonMap {
  [key: string]: AnyJson;
}
