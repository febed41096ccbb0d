import { call } from "./engine.js";
import { Operation } from "./operations.js";
import { readValue } from "./reply.js";
import { send } from "./request.js";
import type { Packed } from "./value-buffer.js";

/** The keys of the texts decoded so far. Looking up a new string as a property name is slow. */
let knownKeys: string[] = [];

/** The data of a text. `named` holds the options. */
export function decodeText(
  source: string | Uint8Array,
  named: Packed | undefined,
  integersAsBigInt: boolean,
): unknown {
  return call(() => {
    const held = knownKeys;
    // Should anything fail, the two sides may know different keys.
    knownKeys = [];
    const answer = send(Operation.DecodeWithKnownKeys, { source, named }, held.length);
    const [firstNewKey, areRemembered] = [answer >> 1, answer & 1];
    const keys = firstNewKey > 0 ? held : [];
    const data = readValue(source, integersAsBigInt, keys);
    if (areRemembered) knownKeys = keys;
    return data;
  });
}
