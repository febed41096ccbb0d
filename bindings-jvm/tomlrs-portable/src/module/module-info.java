/** The engine of tomlrs as JVM bytecode. */
module tomlrs.portable {
    requires com.dylibso.chicory.runtime;
    requires com.dylibso.chicory.wasm;
    requires transitive tomlrs;

    exports tomlrs.portable to tomlrs;

    provides tomlrs.Engine with tomlrs.portable.PortableEngine;
}
