// Finds the place in the text of faults that JavaScript found in decoded data.

import { type Settings, sendSettings } from "./arguments.js";
import { call, readError, readValue, sendArgument, sendText } from "./engine.js";
import { TomlError, type TomlIssue } from "./error.js";
import { toLiteral } from "./literal.js";
import type { Span } from "./types.js";
import { utf8Length, wellFormed } from "./utf8.js";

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

export function problemsToError(
  source: string | Uint8Array,
  settings: Settings,
  problems: Problem[],
  Failure = TomlError,
): TomlError {
  const listed =
    problems.length > 0
      ? problems
      : [{ message: "the schema refused the data", path: [], atKey: false }];
  const argument = toLiteral(
    listed.flatMap(({ path, message, atKey }) => [path, wellFormed(String(message)), atKey]),
  );
  const places = call((wasm) => {
    sendSettings(wasm, settings);
    sendArgument(argument);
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
  return new Failure(texts.join("\n\n"), { kind, reason: message, path, span, issues });
}

/** The error that the core would give with `message`, for a fault at `index` in `text`. */
export function errorAt(message: string, text: string, index: number): TomlError {
  const before = wellFormed(text.slice(0, Math.max(index, 0)));
  const source = before + wellFormed(text.slice(before.length));
  const argument = toLiteral(wellFormed(message));
  return call((wasm) => {
    sendArgument(argument);
    wasm.error_at(sendText(source), utf8Length(before));
    return readError();
  });
}
