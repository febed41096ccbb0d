import { shareClass } from "./names.js";

/** How one value is written. What does not apply to the value's type is ignored. */
export interface Style {
  /** A comment on the lines above. */
  comment?: string | undefined;
  /** A comment at the end of the line. */
  trailingComment?: string | undefined;
  /** An inline table, or an array on one line. */
  inline?: boolean | undefined;
  /** An array with its elements on lines of their own. */
  block?: boolean | undefined;
  /** Elements on each line of this array, in place of the option of that name. */
  itemsPerLine?: number | undefined;
  /** A `[header]`, even where an edit would write an inline table. */
  section?: boolean | undefined;
  /** A table as dotted keys, such as `a.b = 1`. */
  dotted?: boolean | undefined;
  /** A string in single quotes, if it fits in them. */
  literal?: boolean | undefined;
  /** A string in triple quotes. */
  multiline?: boolean | undefined;
  /** The base of an integer. */
  base?: 2 | 8 | 10 | 16 | undefined;
  /** The number of digits between underscores. */
  group?: number | undefined;
}

/** A value with the way to write it, as `styled` makes it. */
export class Styled<T = unknown> {
  static {
    shareClass(Styled, "Styled");
  }

  readonly value: T;
  readonly style: Style;

  constructor(value: T, style: Style) {
    this.value = value;
    this.style = style;
  }
}

/** Wraps `value` so that `encode`, `update` and a document's edits write it in `style`. */
export function styled<T>(value: T, style: Style): Styled<T> {
  return new Styled(value, style);
}
