// The default entry: the module is inlined, and compiled on first use.

import { inlined } from "../build/tomlrs.inlined.js";
import * as api from "./api.js";
import { provideModule } from "./engine.js";
import * as glue from "./glue/tomlrs.js";
import { compile, InlinedModule } from "./inlined.js";

provideModule({ glue, load: () => compile(new InlinedModule(inlined).bytes()) });

export * from "./api.js";
// Named again, since checkers of types that do not follow the line above would see only a default.
export { parse, stringify } from "./api.js";
export default { ...api };
