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

/**
 * The UTF-8 of [text]. The JDK would write `?` for a lone surrogate; here the first one keeps its three bytes,
 * so that the core refuses it and gives its position.
 */
internal fun utf8Of(text: String): ByteArray {
    val utf8 = text.toByteArray()
    // Counting runs on the JVM's vector instructions, and a search for surrogates does not.
    val marks = countQuestionMarks(String(utf8, Charsets.ISO_8859_1))
    if (marks == 0 || marks == countQuestionMarks(text)) return utf8
    val lone = indexOfLoneSurrogate(text)
    val unit = text[lone].code
    val bytes = byteArrayOf(0xED.toByte(), (0x80 or (unit shr 6 and 0x3F)).toByte(), (0x80 or (unit and 0x3F)).toByte())
    return text.substring(0, lone).toByteArray() + bytes + text.substring(lone + 1).toByteArray()
}

private fun countQuestionMarks(text: String): Int {
    var count = 0
    var index = text.nativeIndexOf('?', 0)
    while (index >= 0) {
        count++
        index = text.nativeIndexOf('?', index + 1)
    }
    return count
}

/** Kotlin's own `indexOf` would load all of its functions for strings, which slows a program's start. */
@Suppress("PLATFORM_CLASS_MAPPED_TO_KOTLIN")
private fun String.nativeIndexOf(char: Char, from: Int): Int = (this as java.lang.String).indexOf(char.code, from)

private fun indexOfLoneSurrogate(text: String): Int = text.indices.first { index ->
    when {
        text[index].isHighSurrogate() -> text.getOrNull(index + 1)?.isLowSurrogate() != true
        else -> text[index].isLowSurrogate() && text.getOrNull(index - 1)?.isHighSurrogate() != true
    }
}
