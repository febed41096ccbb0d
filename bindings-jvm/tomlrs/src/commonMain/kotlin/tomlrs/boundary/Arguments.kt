package tomlrs

internal const val DEFAULT_MAX_DEPTH = 128

/** The core's limits, which the binding needs before it can call the core. */
internal const val MAX_DEPTH_CEILING = 512
internal const val MAX_INPUT_SIZE = 1 shl 30

/** What the core must know of plain values that it compares with a text. */
internal val PRECISION: Map<String, Any?> get() = mapOf("wholeFloatsAsIntegers" to 1.0.countsAsInteger)

/** A table of options as the argument [name]. Most calls have none, and then need no arguments at all. */
internal fun optionsArgument(name: String, options: Map<String, Any?>): Map<String, Any?> =
    if (options.isEmpty()) emptyMap() else mapOf(name to options)

/** A path as the native library takes it. What is neither key nor index becomes null, which the library refuses. */
internal fun pathArgument(path: Any): Any = when (path) {
    is List<*> -> path.map { if (it is String || it is Int || it is Long) it else null }
    else -> path
}

internal fun pathFromNative(segments: Any?): List<Any> =
    (segments as List<*>).map { if (it is Long) it.toInt() else it as String }

internal inline fun checkOption(valid: Boolean, reason: () -> String) {
    if (!valid) throw TomlException(ErrorReport.of(ErrorKind.INVALID_OPTION, reason()))
}
