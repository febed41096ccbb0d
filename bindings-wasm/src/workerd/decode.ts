// `tomlrs/decode` in workerd.

import module from "../../build/decode.wasm";
import { provideModule } from "../engine.js";
import * as glue from "../glue/decode.js";
import * as reading from "../reading.js";

provideModule({ glue, load: () => module });

export * from "../reading.js";
export default { ...reading };
