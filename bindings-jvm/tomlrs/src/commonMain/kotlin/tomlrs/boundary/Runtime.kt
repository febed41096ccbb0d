package tomlrs

/** Lets an exception pass through Java's serialization. */
internal expect interface JavaSerializable

/** A lock that its holder may take again. */
internal expect open class Monitor()

internal expect inline fun <T> locked(monitor: Monitor, work: () -> T): T

internal expect val Throwable.isStackOverflow: Boolean

internal expect val standardOutput: Appendable

/** The name of the value's class, for a message. */
internal expect fun typeName(value: Any): String

/** In JavaScript every number is a [Double], so a whole one among plain values is taken for an integer. */
internal expect val Double.countsAsInteger: Boolean

/** As Java writes it: `1.0`, `1.0E7`. */
internal expect fun javaText(value: Double): String
