// The default entry: the module is inlined, and compiled on first use.

import * as glue from "../build/tomlrs/bindgen.js";
import { inlined } from "../build/tomlrs.inlined.js";
import * as api from "./api.js";
import { provideModule } from "./engine.js";
import { InlinedModule } from "./inlined.js";

provideModule(glue, () => new InlinedModule(inlined).compile());

export * from "./api.js";
// Named again, since checkers of types that do not follow the line above would see only a default.
export { parse, stringify } from "./api.js";
export default { ...api };
