/** The type's name, also for objects from another realm, where `instanceof` fails. */
export function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
