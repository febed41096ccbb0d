package tomlrs

/** The answer to a call: a [number], text, or a flat buffer with its side text. */
internal class Reply(val number: Long, private val words: IntArray?, private val text: String?) {
    val hasFailed: Boolean get() = number < 0

    fun orThrow(operation: Operation): Reply = if (hasFailed) throw report().toException(operation) else this

    fun textOrNull(): String? = text

    fun text(): String = text ?: ""

    /** How many keys the key table of the flat buffer has. */
    val keyCount: Int get() = words!![0]

    fun tree(
        source: String = "",
        options: DecodeOptions = DecodeOptions.DEFAULT,
        keys: Array<String?> = arrayOfNulls(keyCount),
    ): FlatTree = FlatTree(words!!, source, text(), options, keys)

    fun syntax(): SyntaxRecords = SyntaxRecords(words!!)

    fun value(): Any? = tree().rootValue()

    fun valueOrNull(): Any? = if (words == null) null else value()

    fun report(): ErrorReport = ErrorReport(value() as Map<*, *>)
}
