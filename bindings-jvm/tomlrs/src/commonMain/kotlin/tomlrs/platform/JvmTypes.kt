package tomlrs.platform

// Toml and Document have members that name types of the JDK, and a class cannot have members on one platform alone.
// On the JVM these are aliases of those types. Elsewhere there is no path, file name or class to pass, so a call of
// such a member does not compile.

public expect interface Path

/** A `String` on the JVM. */
public expect class FileName

public expect class Class<T>

public expect interface Temporal

public expect open class IOException : Exception

/** A number with all its digits, which `toString` gives. */
public expect class BigDecimal

/** An integer that a `Long` cannot hold. `toString` gives its decimal digits. */
public expect class BigInteger
