# For R8 and ProGuard. The library binds this method by name, and lies in a folder beside its class.
-keep class tomlrs.Native {
    native <methods>;
}

# The core names these constants in its replies.
-keepclassmembers enum tomlrs.** {
    public static **[] values();
    public static ** valueOf(java.lang.String);
}

# Reflection reads these.
-keepattributes RuntimeVisibleAnnotations,RuntimeVisibleTypeAnnotations,AnnotationDefault,Signature
-keep @interface tomlrs.Toml* {
    *;
}
-keepnames @interface **.Nullable

# A save reads the field of a property that its serializer leaves out, and finds it by the property's name.
-keepclasseswithmembers class * {
    @kotlinx.serialization.EncodeDefault <methods>;
    <fields>;
}

# Before 0.5, the serializers of kotlinx-datetime differ from a user's only by their classes.
-keepnames class kotlinx.datetime.serializers.*

# The members of a Java class name its keys. One of our annotations shows that it is such a class.
-keepclasseswithmembers class * {
    @tomlrs.Toml* <fields>;
    <fields>;
    <methods>;
}

# The portable engine is optional.
-dontwarn tomlrs.portable.**
