// The buffer in which values go to the core. `tomlrs::host::buffer` describes it.

/** A value as words, with all its keys and strings joined in their order. */
export interface Packed {
  readonly words: ArrayLike<number>;
  readonly text: string;
}

export enum Tag {
  End = 0,
  Table = 1,
  Array = 2,
  Key = 3,
  String = 5,
  SmallInteger = 6,
  Integer = 7,
  Float = 8,
  Boolean = 9,
  Null = 10,
  /** With the length of a text. */
  Raw = Null,
  Datetime = 11,
  DatetimeText = 12,
  Style = 13,
  Fail = 14,
  Excerpt = 15,
}

export const DISTINCT_KEYS = 1 << 4;
/** In place of a length: the next word has it. */
export const LONG_LENGTH = 0x0fffffff;

/** The two words of a float or a 64-bit integer. */
export const halves = new Int32Array(2);
export const asFloat = new Float64Array(halves.buffer);
export const asBigInt = new BigInt64Array(halves.buffer);

/** Packs the named arguments of a request: our own data, with only the types of JSON. */
export function packNamed(named: object): Packed {
  const words: number[] = [];
  let text = "";
  const addString = (tag: Tag, string: string): void => {
    words.push((LONG_LENGTH << 4) | tag, string.length);
    text += string;
  };
  const add = (value: unknown): void => {
    if (typeof value === "string") addString(Tag.String, value);
    else if (typeof value === "boolean") words.push((Number(value) << 4) | Tag.Boolean);
    else if (value === null) words.push(Tag.Null);
    else if (typeof value === "number") {
      const isInteger = Number.isSafeInteger(value);
      if (isInteger) asBigInt[0] = BigInt(value);
      else asFloat[0] = value;
      words.push(isInteger ? Tag.Integer : Tag.Float, halves[0], halves[1]);
    } else if (Array.isArray(value)) {
      words.push(Tag.Array);
      for (const element of value) add(element);
      words.push(Tag.End);
    } else {
      words.push(DISTINCT_KEYS | Tag.Table);
      for (const [key, child] of Object.entries(value as object)) {
        if (child === undefined) continue;
        addString(Tag.Key, key);
        add(child);
      }
      words.push(Tag.End);
    }
  };
  add(named);
  return { words, text };
}
