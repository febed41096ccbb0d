// The default entry in workerd, which compiles only the modules that a worker imports.

import * as glue from "../../build/tomlrs/bindgen.js";
import module from "../../build/tomlrs.wasm";
import * as api from "../api.js";
import { provideModule } from "../engine.js";

provideModule(glue, () => module);

export * from "../api.js";
export default { ...api };
