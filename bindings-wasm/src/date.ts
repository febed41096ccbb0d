import { call } from "./engine.js";
import { TomlError } from "./error.js";
import { shareClass } from "./names.js";
import { Operation } from "./operations.js";
import { readValue } from "./reply.js";
import { send } from "./request.js";

/** Which of TOML's four types a `TomlDate` is. */
export type DateKind = "offset-date-time" | "local-date-time" | "local-date" | "local-time";

const MINUTE = 60_000;

/** @internal Makes a date without parsing. `offset` is in minutes; `undefined` is `Z`. */
export let createDate: (
  kind: DateKind,
  wallClock: number,
  extraNanoseconds: number,
  offset: number | undefined,
) => TomlDate;

/** @internal Whether the offset of `date` is written as `Z`. */
export let isZulu: (date: TomlDate) => boolean;

/** @internal Whether `value` is a `TomlDate` of this very copy of the package. */
export let isOwnDate: (value: object) => value is TomlDate;

/** @internal The dates of other TOML libraries, and of other copies of this one, give their text. */
export function tomlTextOf(date: Date): string | undefined {
  if (Number.isNaN(date.getTime()) || date.toISOString === Date.prototype.toISOString) return;
  // A plain `Date` of another realm has another function, and inherits from its `Object` directly.
  const grandparent = Object.getPrototypeOf(Object.getPrototypeOf(date));
  const isPlain = !Object.hasOwn(date, "toISOString") && !("getTime" in grandparent);
  return isPlain ? undefined : date.toISOString();
}

/**
 * A date or time that remembers its TOML type, its offset and its nanoseconds.
 *
 * The local types stand in UTC, so read them with `getUTCHours` and the like: they are the same in
 * every time zone. A local time falls on 0000-01-01.
 */
export class TomlDate extends Date {
  #kind: DateKind = "offset-date-time";
  #offset: number | undefined;
  #extraNanoseconds = 0;

  static {
    shareClass(TomlDate, "TomlDate");
    createDate = (kind, wallClock, extraNanoseconds, offset) => {
      const date = new TomlDate(wallClock - (offset ?? 0) * MINUTE);
      date.#kind = kind;
      date.#offset = offset;
      date.#extraNanoseconds = extraNanoseconds;
      return date;
    };
    isZulu = (date) => date.#offset === undefined;
    isOwnDate = (value) => #kind in value;
  }

  /** From TOML text, another date or a timestamp. Bad text gives an invalid date, as with `Date`. */
  constructor(value: string | number | Date) {
    const isForeign = value instanceof Date && !isOwnDate(value);
    const given = (isForeign && tomlTextOf(value)) || value;
    const from = typeof given === "string" ? parseDate(given) : given;
    super(from);
    if (typeof from === "object" && from !== null && #kind in from) {
      this.#kind = from.#kind;
      this.#offset = from.#offset;
      this.#extraNanoseconds = from.#extraNanoseconds;
    }
  }

  get kind(): DateKind {
    return this.#kind;
  }

  /** Minutes ahead of UTC, or `undefined` for the local types. */
  get offset(): number | undefined {
    return this.isLocal() ? undefined : (this.#offset ?? 0);
  }

  /** The whole fraction of the second, from 0 to 999,999,999. */
  get nanosecond(): number {
    return this.getUTCMilliseconds() * 1e6 + this.#extraNanoseconds;
  }

  isDateTime(): boolean {
    return this.isValid() && this.#kind.endsWith("date-time");
  }

  isLocal(): boolean {
    return this.#kind !== "offset-date-time";
  }

  isDate(): boolean {
    return this.#kind === "local-date";
  }

  isTime(): boolean {
    return this.#kind === "local-time";
  }

  isValid(): boolean {
    return !Number.isNaN(this.getTime());
  }

  /** The TOML text, such as `1979-05-27T00:32:00.999999-07:00` or `07:32:00`. */
  override toISOString(): string {
    const wallClock = new Date(this.getTime() + (this.#offset ?? 0) * MINUTE).toISOString();
    const date = wallClock.slice(0, -14);
    if (this.isDate()) return date;
    const fraction = `.${String(this.nanosecond).padStart(9, "0")}`.replace(/\.?(000)+$/, "");
    const time = wallClock.slice(-13, -5) + fraction;
    if (this.isTime()) return time;
    return `${date}T${time}${this.isLocal() ? "" : formatOffset(this.#offset)}`;
  }

  /** The same instant, to be written with `offset`, such as `"+02:00"`. */
  static wrapAsOffsetDateTime(date: Date, offset = "Z"): TomlDate {
    const zone = new TomlDate(`2000-01-01T00:00:00${offset}`);
    const wrapped = TomlDate.#wrap(date, "offset-date-time");
    if (!zone.isValid() || zone.isLocal()) wrapped.setTime(Number.NaN);
    wrapped.#offset = zone.#offset;
    return wrapped;
  }

  /** The date and time that `date` has in UTC. */
  static wrapAsLocalDateTime(date: Date): TomlDate {
    return TomlDate.#wrap(date, "local-date-time");
  }

  /** The date that `date` has in UTC. */
  static wrapAsLocalDate(date: Date): TomlDate {
    return TomlDate.#wrap(date, "local-date");
  }

  /** The time that `date` has in UTC. */
  static wrapAsLocalTime(date: Date): TomlDate {
    return TomlDate.#wrap(date, "local-time");
  }

  static #wrap(date: Date, kind: DateKind): TomlDate {
    const wrapped = new TomlDate(date);
    wrapped.#kind = kind;
    wrapped.#offset = undefined;
    return wrapped;
  }
}

function formatOffset(minutes: number | undefined): string {
  if (minutes === undefined) return "Z";
  const clock = new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
  return (minutes < 0 ? "-" : "+") + clock;
}

function parseDate(text: string): TomlDate | number {
  try {
    return call(() => {
      send(Operation.ParseDatetime, { source: text });
      return readValue() as TomlDate;
    });
  } catch (error) {
    if (error instanceof TomlError) return Number.NaN;
    throw error;
  }
}
