package tomlrs

private const val LONGEST_QUOTE = 60
private const val LONGEST_FOREIGN_MESSAGE = 500

/** The kind with its article: "an integer", "a local date". */
internal val Kind.described: String
    get() = when (this) {
        Kind.NULL -> "null"
        Kind.INTEGER, Kind.ARRAY -> "an $id"
        Kind.OFFSET_DATE_TIME -> "an offset date-time"
        else -> "a ${id.replaceFirst('-', ' ')}"
    }

/** The user's text for a message: clipped, and with nothing in it that a terminal would act on. */
internal fun quoted(text: String): String = "`${printable(text, LONGEST_QUOTE)}`"

internal fun notFinite(value: Double): String = "expected a finite number, found $value"

/** What a serializer or an `init` block threw, as the one line of a reason. */
internal fun foreignReason(error: Throwable): String {
    val lines = (error.message ?: error.toString()).lines().map { it.trim() }.filter { it.isNotEmpty() }
    return printable(lines.joinToString(" "), LONGEST_FOREIGN_MESSAGE)
}

/** The first [limit] code points of [text], with escapes for control characters. */
internal fun printable(text: String, limit: Int): String = buildString {
    var codePoints = 0
    for ((index, char) in text.withIndex()) {
        val endsPair = char.isLowSurrogate() && text.getOrNull(index - 1)?.isHighSurrogate() == true
        if (!endsPair && codePoints++ == limit) return append("...").toString()
        append(if (char.isISOControl()) "\\u" + char.code.toString(16).uppercase().padStart(4, '0') else char)
    }
}

/** The core offers the nearest of [known] if [given] looks like a misspelling of it, and otherwise lists them. */
internal fun suggestion(given: String, known: Iterable<String>): String? =
    Core.call(Operation.SUGGEST, mapOf("given" to wellFormed(given), "known" to known.map(::wellFormed))).textOrNull()
