/** Decodes, encodes and edits TOML without losing a comment. */
module tomlrs {
    requires transitive kotlin.stdlib;
    requires transitive kotlinx.serialization.core;

    exports tomlrs;
    exports tomlrs.ktoml;
    exports tomlrs.tomlkt;

    // This brings in the portable engine wherever it is on the module path.
    uses tomlrs.Engine;
}
