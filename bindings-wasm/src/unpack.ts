// Builds JavaScript values from the flat buffer that `tomlrs::host::flat` describes.

import { createDate, type DateKind, type TomlDate } from "./date.js";
import { keepName } from "./names.js";
import { asBigInt, asFloat, halves } from "./value-buffer.js";

enum Tag {
  Null = 0,
  Boolean = 1,
  Integer = 2,
  Float = 3,
  SourceString = 4,
  SideString = 5,
  Array = 6,
  Table = 7,
  FirstDate = 8,
  BigInteger = 12,
}

const DATE_KINDS: DateKind[] = ["offset-date-time", "local-date-time", "local-date", "local-time"];
const OFFSET_Z = 0x7fffffff;
const FOUR_CENTURIES = 146_097 * 86_400_000;

/** V8 gives `{}` room for so many properties, and grows it again and again for more. */
const LITERAL_ROOM = 4;
/** Makes an ordinary object with more room. A debugger shows an object by its maker's name. */
// biome-ignore lint/complexity/useArrowFunction: an arrow function is no constructor
const RoomyObject = function () {} as unknown as new () => Record<string, unknown>;
RoomyObject.prototype = Object.prototype;
keepName(RoomyObject, "Object");

/** Reads the buffer that starts at `words[origin]`, and adds its keys to the earlier `keys`. */
export function unpack(
  words: Int32Array,
  origin: number,
  source: string,
  sideText: string,
  integersAsBigInt: boolean,
  keys: string[],
): unknown {
  for (let left = words[origin], at = origin + words[origin + 1]; left > 0; left--, at += 2) {
    const start = words[at];
    keys.push((start < 0 ? sideText : source).slice(start & 0x7fffffff, words[at + 1]));
  }
  return new Reader(words, origin, source, sideText, integersAsBigInt, keys).value();
}

class Reader {
  private readonly words: Int32Array;
  private readonly source: string;
  private readonly sideText: string;
  private readonly integersAsBigInt: boolean;
  private readonly keys: string[];
  private position: number;

  constructor(
    words: Int32Array,
    origin: number,
    source: string,
    sideText: string,
    integersAsBigInt: boolean,
    keys: string[],
  ) {
    this.words = words;
    this.source = source;
    this.sideText = sideText;
    this.integersAsBigInt = integersAsBigInt;
    this.position = origin + 2;
    this.keys = keys;
  }

  value(): unknown {
    const { words, position } = this;
    const tag = words[position] & 15;
    const first = words[position + 1];
    const second = words[position + 2];
    this.position = position + 3;
    switch (tag) {
      case Tag.SourceString:
        return this.source.slice(first, second);
      case Tag.Table:
        return this.table(first);
      case Tag.Array:
        return this.array(first);
      case Tag.SideString:
        return this.sideText.slice(first, second);
      case Tag.Integer:
        return this.integer(first, second);
      case Tag.Boolean:
        return first !== 0;
      case Tag.Float:
        halves[0] = first;
        halves[1] = second;
        return asFloat[0];
      case Tag.Null:
        return null;
      case Tag.BigInteger:
        return BigInt(this.sideText.slice(first, second));
      default:
        return this.date(DATE_KINDS[tag - Tag.FirstDate], first, second);
    }
  }

  /** As `value`, with a short cut for the strings that most values are. It is small, so it is inlined. */
  private child(): unknown {
    const { words, position } = this;
    if ((words[position] & 15) !== Tag.SourceString) return this.value();
    this.position = position + 3;
    return this.source.slice(words[position + 1], words[position + 2]);
  }

  private table(length: number): Record<string, unknown> {
    const { words, keys } = this;
    const table: Record<string, unknown> = length > LITERAL_ROOM ? new RoomyObject() : {};
    for (let left = length; left > 0; left--) {
      const key = keys[words[this.position] >>> 4];
      const value = this.child();
      if (key === "__proto__") defineOwn(table, key, value);
      else {
        try {
          table[key] = value;
        } catch {
          // A frozen Object.prototype refuses assignment to "toString" and its other names.
          defineOwn(table, key, value);
        }
      }
    }
    return table;
  }

  private array(length: number): unknown[] {
    if (length === 0) return [];
    const array = new Array<unknown>(length);
    for (let index = 0; index < length; index++) array[index] = this.child();
    return array;
  }

  private integer(low: number, high: number): number | bigint {
    if (!this.integersAsBigInt) {
      if (high === low >> 31) return low;
      const number = high * 2 ** 32 + (low >>> 0);
      if (Number.isSafeInteger(number)) return number;
    }
    halves[0] = low;
    halves[1] = high;
    return asBigInt[0];
  }

  private date(kind: DateKind, date: number, time: number): TomlDate {
    const nanosecond = this.words[this.position++];
    const offset = this.words[this.position++];
    // Date.UTC takes the years 0 to 99 for 1900 to 1999; the calendar repeats after 400 years.
    const midnight =
      Date.UTC((date >> 16) + 400, ((date >> 8) & 255 || 1) - 1, date & 255 || 1) - FOUR_CENTURIES;
    const seconds = (time >> 16) * 3600 + ((time >> 8) & 255) * 60 + (time & 255);
    const wallClock = midnight + seconds * 1000 + Math.floor(nanosecond / 1e6);
    const hasMinutes = kind === "offset-date-time" && offset !== OFFSET_Z;
    return createDate(kind, wallClock, nanosecond % 1e6, hasMinutes ? offset : undefined);
  }
}

function defineOwn(table: object, key: string, value: unknown): void {
  Object.defineProperty(table, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}
