package tomlrs

internal actual fun utf8Of(text: String): ByteArray = try {
    text.encodeToByteArray(throwOnInvalidSequence = true)
} catch (_: CharacterCodingException) {
    utf8WithLoneSurrogate(text)
}

internal actual fun stringOf(utf8: ByteArray): String = utf8.decodeToString()

internal actual val Double.countsAsInteger: Boolean get() = false
