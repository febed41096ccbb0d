/** Gives a public class the name that consoles show, which minifying takes from it. */
export function keepName(type: object, name: string): void {
  Object.defineProperty(type, "name", { value: name });
}
