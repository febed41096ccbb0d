# For R8 and ProGuard. The library binds this method by name, and lies in a folder beside its class.
-keep class tomlrs.Native {
    native <methods>;
}

# The core names these constants in its replies.
-keepclassmembers enum tomlrs.** {
    public static **[] values();
    public static ** valueOf(java.lang.String);
}

# The portable engine is optional.
-dontwarn tomlrs.portable.**
