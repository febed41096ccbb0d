/** Decodes TOML into Kotlin classes that have no annotations. */
module tomlrs.reflect {
    requires transitive kotlin.reflect;
    requires transitive tomlrs;

    exports tomlrs.koma;
    exports tomlrs.reflect;
}
