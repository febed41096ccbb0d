package tomlrs

/** The JDK writes `?` for a lone surrogate. */
internal actual fun utf8Of(text: String): ByteArray {
    val utf8 = text.toByteArray()
    // Counting runs on the JVM's vector instructions, and a search for surrogates does not.
    val marks = countQuestionMarks(String(utf8, Charsets.ISO_8859_1))
    return if (marks == 0 || marks == countQuestionMarks(text)) utf8 else utf8WithLoneSurrogate(text)
}

internal actual fun stringOf(utf8: ByteArray): String = String(utf8)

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
