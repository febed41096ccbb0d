// The entry for programs that only read, with a smaller module inlined.

import { inlined } from "../build/decode.inlined.js";
import { provideModule } from "./engine.js";
import * as glue from "./glue/decode.js";
import { compile, InlinedModule } from "./inlined.js";
import * as reading from "./reading.js";

provideModule({ glue, load: () => compile(new InlinedModule(inlined).bytes()) });

export * from "./reading.js";
// Named again, since checkers of types that do not follow the line above would see only a default.
export { parse } from "./reading.js";
export default { ...reading };
