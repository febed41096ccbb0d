package tomlrs

private const val LONGEST_QUOTE = 60
private const val LONGEST_FOREIGN_MESSAGE = 500
private const val MOST_NAMES_LISTED = 12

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

internal fun printable(text: String, limit: Int): String = buildString {
    for (codePoint in text.codePoints().limit(limit.toLong()).toArray()) {
        if (Character.isISOControl(codePoint)) append("\\u%04X".format(codePoint)) else appendCodePoint(codePoint)
    }
    if (text.codePointCount(0, text.length) > limit) append("...")
}

/** Offers the nearest of [known] if [given] looks like a misspelling of it, and otherwise lists them. */
internal fun suggestion(given: String, known: Iterable<String>): String? {
    val wanted = withoutCaseAndSeparators(given)
    val tolerance = (wanted.length + 1) / 3
    val nearest = known
        .takeIf { given.length <= LONGEST_QUOTE }
        ?.map { it to editDistance(wanted, withoutCaseAndSeparators(it)) }
        ?.minByOrNull { it.second }
        ?.takeIf { it.second <= tolerance }
    return if (nearest != null) "did you mean ${quoted(nearest.first)}?" else listing(known)
}

internal fun listing(names: Iterable<String>): String? =
    if (names.none()) null else "expected one of ${names.joinToString(limit = MOST_NAMES_LISTED, transform = ::quoted)}"

private fun withoutCaseAndSeparators(name: String): String = name.lowercase().filter { it != '-' && it != '_' }

/** Counts insertions, deletions, replacements and swaps of neighbours. */
private fun editDistance(from: String, to: String): Int {
    var twoBack = IntArray(0)
    var previous = IntArray(to.length + 1) { it }
    for (i in from.indices) {
        val row = IntArray(to.length + 1)
        row[0] = i + 1
        for (j in to.indices) {
            row[j + 1] = minOf(row[j] + 1, previous[j + 1] + 1, previous[j] + if (from[i] == to[j]) 0 else 1)
            val swapped = i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j]
            if (swapped) row[j + 1] = minOf(row[j + 1], twoBack[j - 1] + 1)
        }
        twoBack = previous
        previous = row
    }
    return previous[to.length]
}
