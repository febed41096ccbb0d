import { expectString } from "./arguments.js";
import { call } from "./engine.js";
import { shareClass } from "./names.js";
import { Operation } from "./operations.js";
import { send } from "./request.js";

/** A value with its spelling, as `raw` makes it. */
export class Raw {
  static {
    shareClass(Raw, "Raw");
  }

  readonly text: string;

  /** @internal */
  constructor(text: string) {
    this.text = text;
  }
}

/** The value that `text` spells, such as `0o644`, to be written as it stands. Throws if it is not one. */
export function raw(text: string): Raw {
  const source = expectString("a raw value", text);
  call(() => send(Operation.CheckRaw, { source }));
  return new Raw(text);
}
