package tomlrs.platform

// Toml and Document have members that name types of the JDK, and a class cannot have members on one platform alone.
// On the JVM these are aliases of those types. Elsewhere there is no path or class to pass, so a call of such a member
// does not compile.

public expect interface Path

public expect class Class<T>

public expect interface Temporal

/** A file could not be read or written. */
public expect open class IOException : Exception

/** The file, or its folder, does not exist. */
public expect open class NoSuchFileException : IOException

/** A number with all its digits, which `toString` gives. */
public expect class BigDecimal

/** An integer that a `Long` cannot hold. `toString` gives its decimal digits. */
public expect class BigInteger
