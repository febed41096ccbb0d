package tomlrs

/** The UTF-8 of [text], or what [utf8WithLoneSurrogate] gives. Each platform has a faster way than the common one. */
internal expect fun utf8Of(text: String): ByteArray

/** A byte-order mark stays, so that the core's offsets index the string. */
internal expect fun stringOf(utf8: ByteArray): String

/** The text of [bytes], or the core's error if they are not UTF-8. */
internal fun textOf(bytes: ByteArray): String = stringOf(bytes).also {
    // What cannot be read becomes U+FFFD, but a text may have that character too.
    if ('\uFFFD' in it && !utf8Of(it).contentEquals(bytes)) decodeTree(bytes, DecodeOptions.DEFAULT)
}

/** The first lone surrogate keeps its three bytes, so that the core refuses it and gives its position. */
internal fun utf8WithLoneSurrogate(text: String): ByteArray {
    val lone = text.indices.first { text.isLoneSurrogate(it) }
    val unit = text[lone].code
    val bytes = byteArrayOf(0xED.toByte(), (0x80 or (unit shr 6 and 0x3F)).toByte(), (0x80 or (unit and 0x3F)).toByte())
    return text.substring(0, lone).encodeToByteArray() + bytes + text.substring(lone + 1).encodeToByteArray()
}

/** A message may quote a lone surrogate, which must not become an error of its own. */
internal fun wellFormed(text: String): String =
    CharArray(text.length) { if (text.isLoneSurrogate(it)) '?' else text[it] }.concatToString()

private fun String.isLoneSurrogate(index: Int): Boolean = when {
    this[index].isHighSurrogate() -> getOrNull(index + 1)?.isLowSurrogate() != true
    else -> this[index].isLowSurrogate() && getOrNull(index - 1)?.isHighSurrogate() != true
}
