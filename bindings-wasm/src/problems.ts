// Finds the place in the text of faults that JavaScript found in decoded data.

import type { Settings } from "./arguments.js";
import { call } from "./engine.js";
import { type ErrorKind, TomlError, type TomlIssue } from "./error.js";
import { Operation } from "./operations.js";
import { type ErrorReport, readValue } from "./reply.js";
import { send } from "./request.js";
import type { Span } from "./types.js";
import { utf8Length, wellFormed } from "./utf8.js";
import { packNamed } from "./value-buffer.js";

export interface Problem {
  readonly kind: ErrorKind;
  readonly message: string;
  /** From the decoded value, so below the option `at`. */
  readonly path: (string | number)[];
  readonly atKey?: boolean;
  /** What the user's own code has thrown. Nobody knows at which value. */
  readonly thrown?: { cause: unknown };
}

/** The message shows this many problems with their lines. `issues` has all of them. */
const SHOWN = 10;
const NO_SPAN: Span = { start: 0, end: 0, line: 0, column: 0, endLine: 0, endColumn: 0 };

interface Location {
  path: (string | number)[];
  span: Span | null;
  /** Only the first few have it. */
  error: ErrorReport | null;
}

/** One error for all of `problems`, of which there is at least one. */
export function problemsToError(
  source: string | Uint8Array,
  { options, ignoresUnknownOptions }: Settings,
  problems: Problem[],
  Failure = TomlError,
): TomlError {
  const [{ kind, message: reason, thrown }] = problems;
  if (thrown) return new Failure(reason, { kind, ...thrown });
  const named = packNamed({ options, ignoresUnknownOptions, faults: problems, shown: SHOWN });
  const locations = call(() => {
    send(Operation.Locate, { source, named });
    return readValue() as Location[];
  });
  const issues = locations.map(({ path, span }, at) => toIssue(problems[at].message, path, span));
  const texts = locations.slice(0, SHOWN).map(({ error }) => error?.text);
  if (issues.length > SHOWN) texts.push(`and ${issues.length - SHOWN} more`);
  const [{ path, span }] = locations;
  return new Failure(texts.join("\n\n"), { kind, reason, path, span, issues });
}

export function toIssue(message: string, path: (string | number)[], at?: Span | null): TomlIssue {
  const span = at ?? NO_SPAN;
  return { message, path, line: span.line, column: span.column, span };
}

/** The error that the core would give with `message`, for a fault at `index` in `text`. */
export function errorAt(message: string, text: string, index: number, details?: object): TomlError {
  const before = wellFormed(text.slice(0, Math.max(index, 0)));
  const source = before + wellFormed(text.slice(before.length));
  const named = packNamed({ ...details, message: wellFormed(message), offset: utf8Length(before) });
  try {
    call(() => send(Operation.DescribeError, { source, named }));
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
  throw new Error("the core has described no error");
}
