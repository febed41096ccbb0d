// The entry for programs that only read, with a smaller module inlined.

import * as glue from "../build/decode/bindgen.js";
import { inlined } from "../build/decode.inlined.js";
import { provideModule } from "./engine.js";
import { InlinedModule } from "./inlined.js";
import * as reading from "./reading.js";

provideModule(glue, () => new InlinedModule(inlined).compile());

export * from "./reading.js";
// Named again, since checkers of types that do not follow the line above would see only a default.
export { parse } from "./reading.js";
export default { ...reading };
