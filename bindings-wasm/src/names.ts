/** Gives a public class the name that consoles show, which minifying takes from it. */
export function keepName(type: object, name: string): void {
  Object.defineProperty(type, "name", { value: name });
}

/**
 * As `keepName`, and makes `instanceof` accept the same class of any other copy of this package.
 * Each entry is a copy of its own, and a program's dependencies may bring more.
 */
export function shareClass(type: { prototype: object }, name: string): void {
  keepName(type, name);
  const mark = Symbol.for(`tomlrs.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: object, value: unknown): boolean {
      // A user's subclass inherits this method, and keeps the usual meaning.
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && mark in value;
    },
  });
}
