// Without the default export, an asynchronous loader that would be bundled and never used.
export * from "../../build/tomlrs/bindgen.js";
