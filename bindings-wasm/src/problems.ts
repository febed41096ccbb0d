// Finds the place in the text of faults that JavaScript found in decoded data.

import { type Settings, sendSettings } from "./arguments.js";
import { call, readValue, sendArgument, sendText } from "./engine.js";
import { TomlError, type TomlIssue } from "./error.js";
import { pack } from "./pack.js";
import type { Span } from "./types.js";

export interface Problem {
  readonly message: string;
  /** From the decoded value, so below the option `at`. */
  readonly path: (string | number)[];
  readonly atKey: boolean;
}

/** The message shows this many problems with their lines. `issues` has all of them. */
const SHOWN = 10;

interface Place {
  path: (string | number)[];
  span: Span;
  /** The full text of the error, for the first few. */
  text: string | null;
  found: boolean;
}

/** A schema's message may quote half of a pair, which the core would refuse. */
function wellFormed(message: string): string {
  return String(message).replace(/[\uD800-\uDFFF]/gu, "\uFFFD");
}

export function problemsToError(
  source: string | Uint8Array,
  settings: Settings,
  problems: Problem[],
): TomlError {
  const listed =
    problems.length > 0
      ? problems
      : [{ message: "the schema refused the data", path: [], atKey: false }];
  const packed = pack(listed.map(({ path, message, atKey }) => [path, wellFormed(message), atKey]));
  const places = call((wasm) => {
    sendSettings(wasm, settings);
    sendArgument(packed);
    return readValue(wasm.locate(sendText(source), SHOWN)) as Place[];
  });
  const issues = places.map(
    ({ path, span }, index): TomlIssue => ({
      message: listed[index].message,
      path,
      line: span.line,
      column: span.column,
      span,
    }),
  );
  const texts = places.slice(0, SHOWN).map(({ text }) => text);
  if (places.length > SHOWN) texts.push(`and ${places.length - SHOWN} more`);
  const [{ message, path, span }] = issues;
  const kind = places[0].found ? "invalid-value" : "missing-key";
  return new TomlError(texts.join("\n\n"), { kind, reason: message, path, span, issues });
}
