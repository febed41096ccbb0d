// The default entry in workerd, which compiles only the modules that a worker imports.

import module from "../../build/tomlrs.wasm";
import * as api from "../api.js";
import { provideModule } from "../engine.js";
import * as glue from "../glue/tomlrs.js";

provideModule({ glue, load: () => module });

export * from "../api.js";
export default { ...api };
