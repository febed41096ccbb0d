import { shareClass } from "./names.js";
import type { ERROR_KINDS } from "./operations.js";
import { errorAt } from "./problems.js";
import type { Span } from "./types.js";

/** The stable name of what went wrong. Later versions may add more. */
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** One problem that a schema found. */
export interface TomlIssue {
  readonly message: string;
  readonly path: (string | number)[];
  /** Of the value, or for a missing key of the table that lacks it. */
  readonly line: number;
  readonly column: number;
  readonly span: Span;
}

/** What a `TomlError` carries besides its text. */
export interface TomlErrorDetails {
  kind?: ErrorKind;
  reason?: string;
  hint?: string | null;
  span?: Span | null;
  firstDefinition?: Span | null;
  path?: (string | number)[];
  paths?: (string | number)[][];
  issues?: TomlIssue[];
  cause?: unknown;
  file?: string | undefined;
  /** With `ptr`, as in smol-toml: the text in which the fault lies. */
  toml?: string;
  /** The fault's index in `toml`. */
  ptr?: number;
}

/** Every failure of tomlrs. Its `message` shows the line with a caret under the fault. */
export class TomlError extends Error {
  static {
    shareClass(TomlError, "TomlError");
    TomlError.prototype.name = "TomlError";
  }

  readonly kind: ErrorKind;
  /** The message alone, without position, source line or hint. */
  readonly reason: string;
  /** What to do about it. */
  readonly hint: string | undefined;
  /** From 1, or 0 if the error has no place in a text. */
  readonly line: number;
  /** From 1, in characters, or 0 if the error has no place in a text. */
  readonly column: number;
  readonly span: Span | undefined;
  /** For a duplicate, where it was first defined. */
  readonly firstDefinition: Span | undefined;
  /** The keys and indexes that lead to the fault. */
  readonly path: (string | number)[];
  /** For a `"conflict"`, all the paths in dispute. */
  readonly paths: (string | number)[][];
  /** Every problem that the `schema` option found. */
  readonly issues: TomlIssue[];
  /** The file that was being loaded or saved. */
  readonly file: string | undefined;

  constructor(message: string, details: TomlErrorDetails = {}) {
    const { toml, ptr = 0 } = details;
    const placed = typeof toml === "string" ? errorAt(String(message), toml, ptr) : undefined;
    super(placed?.message ?? message, "cause" in details ? { cause: details.cause } : undefined);
    this.kind = details.kind ?? "invalid-value";
    this.reason = details.reason ?? message;
    this.hint = details.hint ?? undefined;
    this.span = details.span ?? placed?.span;
    this.line = this.span?.line ?? 0;
    this.column = this.span?.column ?? 0;
    this.firstDefinition = details.firstDefinition ?? undefined;
    this.path = details.path ?? [];
    this.paths = details.paths ?? [];
    this.issues = details.issues ?? [];
    this.file = details.file;
  }

  /** @internal The same error, about a file. */
  inFile(file: string): TomlError {
    const cause = "cause" in this ? { cause: this.cause } : {};
    const Type = this instanceof TomlEncodeError ? TomlEncodeError : TomlError;
    return new Type(`${file}: ${this.message}`, {
      ...(this as TomlErrorDetails),
      ...cause,
      file,
    });
  }

  /** The lines of `message` that show the source and the caret. */
  get codeblock(): string {
    return this.message.match(/^[ \d]*\|.*\n?/gm)?.join("") ?? "";
  }
}

/** A value that cannot be written as TOML. */
export class TomlEncodeError extends TomlError {
  static {
    shareClass(TomlEncodeError, "TomlEncodeError");
    TomlEncodeError.prototype.name = "TomlEncodeError";
  }
}

/** @internal An error with a hint and no position, worded as the core words those. */
export function refusal(kind: ErrorKind, reason: string, hint: string, file?: string): TomlError {
  return new TomlError(`${reason}\nhint: ${hint}`, { kind, reason, hint, file });
}
