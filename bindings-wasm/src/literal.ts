// Spells an argument, such as a path or the options, as the TOML that the module reads it from.

/** An argument that is ready to be sent. */
export type Literal = string & { readonly isLiteral: true };

/** No argument is nested more deeply, so an array that contains itself ends here. */
const DEEPEST = 3;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what TOML wants escaped
const ESCAPED = /["\\\0-\x1f\x7f]/g;

export function toLiteral(argument: unknown): Literal {
  return `a=${spell(argument, 0)}` as Literal;
}

function spell(value: unknown, depth: number): string {
  if (typeof value === "string") return `"${value.replace(ESCAPED, escapeCharacter)}"`;
  if (typeof value === "boolean" || value === null) return String(value);
  if (typeof value === "number" || typeof value === "bigint") {
    if (value > Number.MAX_SAFE_INTEGER) return "inf";
    return Number.isSafeInteger(Number(value)) ? String(value) : "nan";
  }
  // No argument is a table, so the module refuses that with the message that fits.
  if (!Array.isArray(value) || depth === DEEPEST) return "{}";
  let text = "[";
  for (const element of value) text += `${spell(element, depth + 1)},`;
  return `${text}]`;
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
