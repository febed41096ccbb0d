// Flattens JavaScript values into a value buffer.
//
// Packing is the only step that runs the user's code (getters, proxies, `toJSON`), and it ends before
// the module is entered. That code may therefore call tomlrs again.

import { EXACT_DATA, EXCERPT, type Excerptable } from "./copy.js";
import { isOwnDate, isZulu, type TomlDate, tomlTextOf } from "./date.js";
import type { ErrorKind } from "./error.js";
import { ERROR_KINDS } from "./operations.js";
import { Raw } from "./raw.js";
import { type Style, Styled } from "./styled.js";
import { typeName } from "./type-name.js";
import {
  asBigInt,
  asFloat,
  DISTINCT_KEYS,
  halves,
  LONG_LENGTH,
  type Packed,
  Tag,
} from "./value-buffer.js";
import { Words } from "./words.js";

const SMALL_INTEGER_LIMIT = 2 ** 27;
/** Just under the longest string of V8. */
const TEXT_LIMIT = 500_000_000;
/** The module has no room for the entries of more words. */
const WORD_LIMIT = 2 ** 26;
/** Only bounds the recursion here: the core refuses anything deeper than 512 by itself. */
const NESTING_LIMIT = 514;
const WHOLE_PATH = -1;
const DATETIME_PARTS = {
  "offset-date-time": 7,
  "local-date-time": 3,
  "local-date": 1,
  "local-time": 2,
};
const OFFSET_IS_Z = 8;
const HAS_ITEMS_PER_LINE = 1 << 24;
const DOTTED = 1 << 25;
const INSTANT = 1 << 26;
const UNORDERED = 1 << 27;
const STYLE_FLAGS = ["inline", "block", "section", "literal", "multiline"] as const;
const STYLE_COMMENTS = ["comment", "trailingComment"] as const;
const STYLE_FIELDS: readonly string[] = [
  ...STYLE_FLAGS,
  ...STYLE_COMMENTS,
  "base",
  "dotted",
  "group",
  "itemsPerLine",
];

/** Thrown to stop packing. The core reports the fault, since it knows the path. */
const STOP = {};

export enum Purpose {
  Encoding,
  /** A plain `Date` is marked, so that it can take the kind of the date that it replaces. */
  Edit,
  /**
   * An edit with a schema's output, which may hold any type. A `Set` stands as an array, and the
   * like of a `RegExp` as a string. That shows a change, which the schema must then read back.
   */
  TypedSave,
}

export function pack(value: unknown, numbersAsFloat: boolean, purpose: Purpose): Packed {
  const { words, text } = packBriefly(value, numbersAsFloat, purpose);
  return { words: words.slice(), text };
}

/** As `pack`, without copying the words: the next packing overwrites them. */
export function packBriefly(
  value: unknown,
  numbersAsFloat: boolean,
  purpose: Purpose,
): Packed & { words: Int32Array } {
  const packer = new Packer(numbersAsFloat, purpose);
  try {
    packer.value(converted(value));
  } catch (thrown) {
    if (thrown !== STOP) throw thrown;
  }
  return { words: packer.words.finish(), text: packer.text };
}

/** What `toJSON` gives, if `value` has it. Dates, documents and copies are written as they are. */
function converted(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON !== "function" || value instanceof Date || EXCERPT in value) return value;
  return /^(Date$|Temporal\.)/.test(typeName(value)) ? value : toJSON.call(value);
}

class Packer {
  readonly words = new Words();
  text = "";
  private readonly ancestors: object[] = [];
  private numbersAsFloat: boolean;
  private readonly takesAnyType: boolean;
  private readonly isForEdit: boolean;

  constructor(numbersAsFloat: boolean, purpose: Purpose) {
    this.numbersAsFloat = numbersAsFloat;
    this.takesAnyType = purpose === Purpose.TypedSave;
    this.isForEdit = purpose !== Purpose.Encoding;
  }

  value(value: unknown): void {
    if (typeof value === "string") this.string(Tag.String, value);
    else if (typeof value === "number") this.number(value);
    else if (typeof value === "boolean") this.words.push((Number(value) << 4) | Tag.Boolean);
    else if (value === null || value === undefined) this.words.push(Tag.Null);
    else if (typeof value === "bigint") this.integer(value);
    else if (typeof value !== "object") this.unsupported(value, typeof value);
    else if (Array.isArray(value)) this.array(value);
    else if (Object.getPrototypeOf(value) === Object.prototype) this.table(value);
    else this.instance(value);
  }

  /** As `value`, with a short cut for the strings that most values are. It is small, so it is inlined. */
  private child(value: unknown): void {
    if (typeof value === "string") this.string(Tag.String, value);
    else this.value(value);
  }

  private string(tag: Tag, text: string): void {
    const { length } = text;
    if (length >= LONG_LENGTH || this.text.length + length > TEXT_LIMIT)
      this.longLength(tag, length);
    else this.words.push((length << 4) | tag);
    this.text += text;
  }

  private longLength(tag: Tag, length: number): void {
    if (this.text.length + length > TEXT_LIMIT) {
      this.fail("too-large", "the text would be longer than a JavaScript string can be");
    }
    this.words.pushAll((LONG_LENGTH << 4) | tag, length);
  }

  private number(value: number): void {
    if (this.numbersAsFloat || !Number.isSafeInteger(value) || Object.is(value, -0)) {
      asFloat[0] = value;
      this.words.pushAll(Tag.Float, halves[0], halves[1]);
    } else if (Math.abs(value) < SMALL_INTEGER_LIMIT) {
      this.words.push((value << 4) | Tag.SmallInteger);
    } else {
      this.words.pushAll(Tag.Integer, value | 0, Math.floor(value / 2 ** 32));
    }
  }

  private integer(value: bigint): void {
    asBigInt[0] = value;
    if (asBigInt[0] === value) this.words.pushAll(Tag.Integer, halves[0], halves[1]);
    else this.string(Tag.Integer, String(value));
  }

  private open(container: object, word: number): void {
    const { ancestors, words } = this;
    if (ancestors.includes(container)) this.fail("cycle", "the value contains itself");
    if (ancestors.length > NESTING_LIMIT) this.fail("too-deep", "the value is nested too deeply");
    // A value that holds one array many times over can be far larger than it looks.
    if (words.length > WORD_LIMIT) this.fail("too-large", "the value is too large to write");
    ancestors.push(container);
    words.push(word);
  }

  private close(): void {
    this.ancestors.pop();
    this.words.push(Tag.End);
  }

  private array(array: readonly unknown[]): void {
    this.open(array, Tag.Array);
    for (let index = 0, { length } = array; index < length; index++) {
      const element = converted(array[index]);
      if (element === undefined) this.fail("unsupported-value", "an array cannot hold undefined");
      this.child(element);
    }
    this.close();
  }

  private table(table: object): void {
    this.open(table, DISTINCT_KEYS | Tag.Table);
    const keys = Object.keys(table);
    for (let index = 0; index < keys.length; index++) {
      const value = converted((table as Record<string, unknown>)[keys[index]]);
      if (value === undefined) continue;
      this.string(Tag.Key, keys[index]);
      this.child(value);
    }
    this.close();
  }

  private set(set: ReadonlySet<unknown>): void {
    this.words.push((UNORDERED << 4) | Tag.Style);
    this.array([...set]);
  }

  private map(map: ReadonlyMap<unknown, unknown>): void {
    this.open(map, Tag.Table);
    for (const [key, given] of map) {
      if (typeof key !== "string" && !(this.takesAnyType && typeof key === "number")) {
        const message = `a key must be a string, not ${typeName(key)}`;
        this.fail("unsupported-value", message, this.ancestors.length - 1);
      }
      const value = converted(given);
      if (value === undefined) continue;
      this.string(Tag.Key, String(key));
      this.value(value);
    }
    this.close();
  }

  private instance(value: object): void {
    if (isOwnDate(value)) {
      this.date(value, value.kind, value.nanosecond, value.offset ?? 0, isZulu(value));
      return;
    }
    const type = typeName(value);
    if (value instanceof Styled) this.value(this.unwrap(value));
    else if (value instanceof Raw) this.string(Tag.Raw, value.text);
    else if (EXCERPT in value) this.excerpt(value as Excerptable);
    else if (type === "Object" || type === "Module") this.table(value);
    else if (type === "Map") this.map(value as Map<unknown, unknown>);
    else if (type === "Date") this.foreignDate(value as Date);
    else if (type.startsWith("Temporal.")) {
      const temporal = value as { toString(options: object): string };
      this.string(
        Tag.DatetimeText,
        temporal.toString({ calendarName: "never", timeZoneName: "never" }),
      );
    } else if (type === "Set" && this.takesAnyType) this.set(value as Set<unknown>);
    else this.unsupported(value, `value of type ${type}`);
  }

  /** `encode` lays a document's data out by its own options. */
  private excerpt(value: Excerptable): void {
    const data = this.isForEdit ? undefined : value[EXACT_DATA]?.();
    if (data === undefined) {
      this.string(Tag.Excerpt, value[EXCERPT]());
      return;
    }
    const { numbersAsFloat } = this;
    this.numbersAsFloat = true;
    this.value(data);
    this.numbersAsFloat = numbersAsFloat;
  }

  private unsupported(value: unknown, what: string): void {
    const text = this.takesAnyType ? String(value) : undefined;
    // Such a text is the same for every value of its type, and would hide a change.
    if (text === undefined || text.startsWith("[object ")) {
      this.fail("unsupported-value", `TOML has no way to write a ${what}`);
    }
    this.string(Tag.String, text);
  }

  /** Writes the styles around a value, and returns that. */
  private unwrap(styled: Styled): unknown {
    let value: unknown = styled;
    for (let count = 0; value instanceof Styled; count++) {
      if (count > NESTING_LIMIT) this.fail("cycle", "the value contains itself");
      this.style(value.style);
      value = converted(value.value);
    }
    return value;
  }

  private foreignDate(date: Date): void {
    const text = tomlTextOf(date);
    if (text === undefined) {
      if (this.isForEdit) this.words.push((INSTANT << 4) | Tag.Style);
      this.date(date, "offset-date-time", date.getUTCMilliseconds() * 1e6, 0, true);
    } else this.string(Tag.DatetimeText, text);
  }

  private date(
    date: Date,
    kind: TomlDate["kind"],
    nanosecond: number,
    offset: number,
    zulu: boolean,
  ): void {
    if (Number.isNaN(date.getTime())) this.fail("invalid-datetime", "the Date is invalid");
    const wall = offset === 0 ? date : new Date(date.getTime() + offset * 60_000);
    const parts = DATETIME_PARTS[kind] | (zulu && kind === "offset-date-time" ? OFFSET_IS_Z : 0);
    const day = ((wall.getUTCMonth() + 1) << 24) | (wall.getUTCDate() << 16);
    this.words.pushAll(
      (parts << 4) | Tag.Datetime,
      wall.getUTCFullYear(),
      day | (wall.getUTCHours() << 8) | wall.getUTCMinutes(),
      wall.getUTCSeconds(),
      nanosecond,
      offset * 60,
    );
  }

  private style(style: Style): void {
    const unknown = Object.keys(style).find((name) => !STYLE_FIELDS.includes(name));
    if (unknown !== undefined) this.fail("invalid-option", `a style has no field "${unknown}"`);
    const { base = 10, group = 0, itemsPerLine = 0 } = style;
    if (base !== (base & 255) || group !== (group & 255)) {
      this.fail("invalid-option", "a style's base and group must be whole numbers below 256");
    }
    if (itemsPerLine !== itemsPerLine >>> 0) {
      this.fail("invalid-option", "a style's itemsPerLine must be a whole number, 0 or more");
    }
    let payload = (base << 8) | (group << 16) | HAS_ITEMS_PER_LINE;
    if (style.dotted) payload |= DOTTED;
    STYLE_FLAGS.forEach((name, bit) => {
      if (style[name]) payload |= 1 << bit;
    });
    const comments = STYLE_COMMENTS.flatMap((name, bit) => {
      const comment = style[name];
      if (comment === undefined || comment === null) return [];
      payload |= 1 << (STYLE_FLAGS.length + bit);
      return [String(comment)];
    });
    this.words.pushAll(
      (payload << 4) | Tag.Style,
      ...comments.map(({ length }) => length),
      itemsPerLine,
    );
    this.text += comments.join("");
  }

  private fail(kind: ErrorKind, message: string, pathLength = WHOLE_PATH): never {
    this.words.pushAll((message.length << 4) | Tag.Fail, ERROR_KINDS.indexOf(kind), pathLength);
    this.text += message;
    throw STOP;
  }
}
