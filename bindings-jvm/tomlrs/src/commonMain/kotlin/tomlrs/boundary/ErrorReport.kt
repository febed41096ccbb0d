package tomlrs

/** What is wrong, before it is given a place. With [atKey] the place is the entry's key and not its value. */
internal class Fault(
    val kind: ErrorKind,
    val reason: String,
    val hint: String? = null,
    val cause: Throwable? = null,
    val atKey: Boolean = false,
)

/** An error as the core describes it. The core writes every error's text, so that it is the same in all hosts. */
internal class ErrorReport(fields: Map<*, *>) : JavaSerializable {
    val kind: ErrorKind = ErrorKind.valueOf(constantOf(fields["kind"]))
    val reason: String = fields["message"] as String
    val hint: String? = fields["hint"] as String?
    val text: String = fields["text"] as String
    val span: Span? = spanOf(fields["span"])
    val firstDefinition: Span? = spanOf(fields["firstDefinition"])
    val path: List<Any> = pathFromNative(fields["path"])
    val paths: List<List<Any>> = (fields["paths"] as List<*>).map(::pathFromNative)
    val pathText: String = fields["pathText"] as String

    /** The exception that tells the user that [operation] failed with this error. */
    fun toException(operation: Operation): TomlException = when {
        kind == ErrorKind.INTERNAL -> TomlException(this)
        kind == ErrorKind.CONFLICT || kind == ErrorKind.CHANGED -> TomlException(this)
        operation in READING -> TomlDecodingException(this)
        operation in UPDATING && (span != null || kind in TEXT_FAULTS) -> TomlDecodingException(this)
        operation in WRITING || operation in UPDATING -> TomlEncodingException(this)
        operation == Operation.GET && kind == ErrorKind.OUT_OF_RANGE -> TomlDecodingException(this)
        span == null && kind in VALUE_FAULTS -> TomlEncodingException(this)
        else -> TomlException(this)
    }

    companion object {
        private const val serialVersionUID: Long = 1
        private val READING = setOf(
            Operation.DECODE,
            Operation.DECODE_VALUE,
            Operation.PARSE_DOCUMENT,
            Operation.SYNTAX_NODES,
            Operation.SYNTAX_DATA,
            Operation.FORMAT,
            Operation.CHECK_RAW,
            Operation.LOCK_FILE,
            Operation.READ_FILE,
        )
        private val WRITING = setOf(Operation.ENCODE, Operation.ENCODE_AS_PEER)
        private val UPDATING = setOf(Operation.UPDATE, Operation.BEGIN_SAVE, Operation.ADVANCE_SAVE)
        private val TEXT_FAULTS = setOf(ErrorKind.TOO_LARGE, ErrorKind.EMPTY_DOCUMENT)
        private val VALUE_FAULTS = setOf(
            ErrorKind.UNSUPPORTED_VALUE,
            ErrorKind.ENCODING,
            ErrorKind.TOO_DEEP,
            ErrorKind.OUT_OF_RANGE,
            ErrorKind.INVALID_DATETIME,
        )

        /** An error without a position. */
        fun of(kind: ErrorKind, reason: String, hint: String? = null, path: List<Any> = emptyList()): ErrorReport =
            Core.send(Operation.DESCRIBE_ERROR, arguments(kind, reason, hint, path)).report()

        /** An error at the value that [path] leads to from `options.at`, or at its key. It reads [text] again. */
        fun at(text: String, options: DecodeOptions, path: Any, fault: Fault): ErrorReport {
            val error = arguments(fault.kind, fault.reason, fault.hint, path) + ("atKey" to fault.atKey)
            val arguments = options.arguments + mapOf("faults" to listOf(error), "shown" to 1)
            val locations = Core.call(Operation.LOCATE, arguments, source = utf8Of(text)).value() as List<*>
            return ErrorReport((locations[0] as Map<*, *>)["error"] as Map<*, *>)
        }

        private fun arguments(kind: ErrorKind, reason: String, hint: String?, path: Any) = mapOf(
            "kind" to kind.id,
            "message" to wellFormed(reason),
            "hint" to hint?.let(::wellFormed),
            "path" to pathArgument(path),
        )
    }
}

/** Values are read and written by recursion, so a small stack can end before `maxDepth` is reached. */
internal inline fun <T> refuseOverflow(refusal: (ErrorKind, String, String) -> TomlException, work: () -> T): T = try {
    work()
} catch (error: Throwable) {
    if (!error.isStackOverflow) throw error
    throw refusal(
        ErrorKind.TOO_DEEP,
        "the values nest too deeply for this thread's stack",
        "use a thread with a larger stack, or look for a value or serializer that leads back to itself",
    )
}
