// The `unsafeKeyBehaviour` option, for data that will be merged into other objects.

import { TomlError } from "./error.js";
import type { Problem } from "./problems.js";
import type { DecodeOptions } from "./types.js";

export function handleUnsafeKeys(
  data: unknown,
  behaviour: DecodeOptions["unsafeKeyBehaviour"],
  refuse: (problems: Problem[]) => never,
): void {
  if (behaviour === undefined || behaviour === "keep") return;
  if (behaviour !== "drop" && behaviour !== "throw") {
    const message = 'the option unsafeKeyBehaviour must be "keep", "drop" or "throw"';
    throw new TomlError(message, { kind: "invalid-option" });
  }
  const path: (string | number)[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      path.push(key);
      if (key !== "__proto__" && key !== "constructor") visit(child);
      else if (behaviour === "drop") Reflect.deleteProperty(value, key);
      else {
        const message = `the key ${key} is not allowed`;
        refuse([{ kind: "invalid-value", message, path, atKey: true }]);
      }
      path.pop();
    }
  };
  visit(data);
}
