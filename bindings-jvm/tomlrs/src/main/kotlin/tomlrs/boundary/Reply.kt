package tomlrs

/** The answer to a call: a [number], text (bytes if it is ASCII), or a flat buffer with its side text. */
internal class Reply(val number: Long, private val words: IntArray?, private val text: Any?) {
    val hasFailed: Boolean get() = number == -1L

    fun orThrow(operation: Operation): Reply = if (hasFailed) throw report().toException(operation) else this

    fun textOrNull(): String? = when (text) {
        is ByteArray -> String(text, Charsets.ISO_8859_1)
        is CharArray -> String(text)
        else -> null
    }

    fun text(): String = textOrNull() ?: ""

    fun tree(source: String = "", options: DecodeOptions = DecodeOptions.DEFAULT): FlatTree =
        FlatTree(words!!, source, text(), options)

    fun value(): Any? = tree().rootValue()

    fun valueOrNull(): Any? = if (words == null) null else value()

    fun report(): ErrorReport = ErrorReport(value() as Map<*, *>)
}
