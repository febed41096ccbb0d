// `tomlrs/decode` in workerd.

import * as glue from "../../build/decode/bindgen.js";
import module from "../../build/decode.wasm";
import { provideModule } from "../engine.js";
import * as reading from "../reading.js";

provideModule(glue, () => module);

export * from "../reading.js";
export default { ...reading };
