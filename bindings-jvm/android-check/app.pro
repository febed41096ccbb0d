# All that an application should need, beside the rules in the jars.
-keep class FromJava, Shrunk, example.Beans {
    public static void main(java.lang.String[]);
}

# Removing and renaming are what the rules are for, and optimising takes a minute.
-dontoptimize
