package tomlrs

/** The answer to a call: a [number], text, or a flat buffer with its side text. */
internal class Reply(val number: Long, private val words: IntArray?, private val text: String?) {
    val hasFailed: Boolean get() = number == -1L

    fun orThrow(operation: Operation): Reply = if (hasFailed) throw report().toException(operation) else this

    fun textOrNull(): String? = text

    fun text(): String = text ?: ""

    fun tree(source: String = "", options: DecodeOptions = DecodeOptions.DEFAULT): FlatTree =
        FlatTree(words!!, source, text(), options)

    fun value(): Any? = tree().rootValue()

    fun valueOrNull(): Any? = if (words == null) null else value()

    fun report(): ErrorReport = ErrorReport(value() as Map<*, *>)
}
