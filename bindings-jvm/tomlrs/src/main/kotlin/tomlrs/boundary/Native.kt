package tomlrs

/** What the native library can do, in the order of `Operation` in its `request.rs`. */
internal enum class Operation {
    VERSION,
    DECODE,
    ENCODE,
    UPDATE,
    DESCRIBE_ERROR,
    LOCATE_ERROR,
    WRITE_FILE,
    PARSE_DOCUMENT,
    FREE,
    COPY,
    TEXT,
    GET,
    CONTAINS,
    SET,
    REMOVE,
    APPEND,
    INSERT,
    RENAME,
    UPDATE_DOCUMENT,
    COMMENT_ABOVE,
    TRAILING_COMMENT,
    SET_COMMENT_ABOVE,
    SET_TRAILING_COMMENT,
    NODE,
    WALK,
    DUMP,
    SET_ENCODE_OPTIONS,
    SAVE,
}

/** The answer to a call: a [number], text (bytes if it is ASCII), or a flat buffer with its side text. */
internal class Reply(val number: Long, private val words: IntArray?, private val text: Any?) {
    fun orThrow(operation: Operation): Reply = if (number == -1L) throw report().toException(operation) else this

    fun textOrNull(): String? = when (text) {
        is ByteArray -> String(text, Charsets.ISO_8859_1)
        is CharArray -> String(text)
        else -> null
    }

    fun text(): String = textOrNull() ?: ""

    fun tree(source: String = "", options: DecodeOptions = DecodeOptions.DEFAULT): FlatTree =
        FlatTree(words!!, source, text(), options)

    fun value(): Any? = tree().rootValue()

    fun report(): ErrorReport = ErrorReport(value() as Map<*, *>)
}

/** The one way into the native library. */
internal object Native {
    @Volatile
    private var loaded = false

    /** Runs [operation], and throws its error. The [value] is used up. */
    fun call(
        operation: Operation,
        arguments: Map<String, Any?> = emptyMap(),
        value: ValueWriter? = null,
        source: ByteArray? = null,
        document: Long = 0,
    ): Reply = send(operation, arguments, value, source, document).orThrow(operation)

    /** Like [call], but an error is a reply too. */
    fun send(
        operation: Operation,
        arguments: Map<String, Any?>,
        value: ValueWriter? = null,
        source: ByteArray? = null,
        document: Long = 0,
    ): Reply {
        // Not in an initializer, whose failure would turn every later call into a bare NoClassDefFoundError.
        if (!loaded) load()
        val parts = arrayOfNulls<Any>(2)
        val number = if (value == null && arguments.isEmpty()) {
            run(operation.ordinal, document, source, null, null, null, parts)
        } else {
            val writer = value ?: ValueWriter(0)
            val bounds = writer.finish(arguments)
            run(operation.ordinal, document, source, writer.words, writer.text, bounds, parts).also { writer.release() }
        }
        return Reply(number, parts[0] as IntArray?, parts[1])
    }

    @Synchronized
    private fun load() {
        if (loaded) return
        NativeLoader().load()
        val parts = arrayOfNulls<Any>(2)
        run(Operation.VERSION.ordinal, 0, null, null, null, null, parts)
        val version = String(parts[1] as ByteArray)
        if (version != VERSION) throw UnsatisfiedLinkError("The jar of tomlrs $VERSION found the library of $version")
        loaded = true
    }

    // The library binds `run` in the class that loads it, whatever package a shaded jar has moved that class to.
    fun linkFile(path: String): Unit = System.load(path)

    fun linkByName(name: String): Unit = System.loadLibrary(name)

    @JvmStatic
    private external fun run(
        operation: Int,
        document: Long,
        source: ByteArray?,
        words: IntArray?,
        text: CharArray?,
        bounds: IntArray?,
        reply: Array<Any?>,
    ): Long

    private const val VERSION = "0.1.0"
}
