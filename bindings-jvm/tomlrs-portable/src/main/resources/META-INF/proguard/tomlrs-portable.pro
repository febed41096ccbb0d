# For R8 and ProGuard. tomlrs makes the engine by reflection.
-keep class tomlrs.portable.PortableEngine {
    <init>();
}

# It reads a resource beside itself.
-keepnames class tomlrs.portable.Compiled

# Chicory's logger, which the engine does not use.
-dontwarn java.lang.System$Logger*
