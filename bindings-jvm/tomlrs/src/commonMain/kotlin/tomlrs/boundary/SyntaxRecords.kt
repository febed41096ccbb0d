package tomlrs

/** Stands for a node or a place that is absent. */
internal const val NONE = -1

private const val COUNT = 2
private const val PLACE_COUNT = 3
private const val HAS_ERRORS = 4
private const val FIRST_RECORD = 5
private const val RECORD_WORDS = 10
private const val PLACE_WORDS = 3
private const val KIND_BITS = 8

/** Reads the nodes, the tokens or the owners of a syntax tree, whose layout `core/src/host/flat/syntax.rs` describes. */
internal class SyntaxRecords(private val words: IntArray) {
    val count: Int get() = words[COUNT]
    val placeCount: Int get() = words[PLACE_COUNT]
    val hasErrors: Boolean get() = words[HAS_ERRORS] != 0

    private fun word(record: Int, field: Int): Int = words[FIRST_RECORD + record * RECORD_WORDS + field]

    fun kind(record: Int): SyntaxKind = SyntaxKind.entries[word(record, 0) and (1 shl KIND_BITS) - 1]

    fun depth(record: Int): Int = word(record, 0) ushr KIND_BITS

    fun start(record: Int): Int = word(record, 1)

    fun end(record: Int): Int = word(record, 2)

    fun span(record: Int): Span =
        Span(start(record), end(record), word(record, 3), word(record, 4), word(record, 5), word(record, 6))

    fun parent(record: Int): Int = word(record, 7)

    /** The node after the last descendant of [node]. */
    fun after(node: Int): Int = word(node, 8)

    /** The node that [token] is. */
    fun nodeOf(token: Int): Int = word(token, 8)

    fun place(record: Int): Int = word(record, 9)

    private fun placeWord(place: Int, field: Int): Int = word(count, place * PLACE_WORDS + field)

    fun placeParent(place: Int): Int = placeWord(place, 0)

    /** The index, or the [key] of a key part, that leads to [place] from its parent; null if it adds nothing. */
    fun step(place: Int, key: (node: Int) -> Any?): Any? = when (val step = placeWord(place, 1)) {
        NONE -> null
        else -> if (step < 0) step and Int.MAX_VALUE else key(step)
    }

    fun placeNode(place: Int): Int = placeWord(place, 2)

    /** The node of each comment that has an owner, with that of the owner. */
    fun owners(): Map<Int, Int> = (0..<count).associate { word(0, 2 * it) to word(0, 2 * it + 1) }
}
