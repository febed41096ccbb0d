package tomlrs

internal const val DEFAULT_MAX_DEPTH = 128

/** The core's limits, which the binding needs before it can call the core. */
internal const val MAX_DEPTH_CEILING = 512
internal const val MAX_INPUT_SIZE = 1 shl 30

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
