package tomlrs

import java.io.IOException

/** An error as the core describes it. The core writes every error's text, so that it is the same in all hosts. */
internal class ErrorReport(fields: Map<*, *>) {
    val kind: ErrorKind = ErrorKind.valueOf(constantOf(fields["kind"]))
    val reason: String = fields["message"] as String
    val hint: String? = fields["hint"] as String?
    val text: String = fields["text"] as String
    val span: Span? = spanOf(fields["span"])
    val firstDefinition: Span? = spanOf(fields["firstDefinition"])
    val path: List<Any> = pathFromNative(fields["path"])
    val pathText: String = fields["pathText"] as String

    /** The exception that tells the user that [operation] failed with this error. */
    fun toException(operation: Operation): Exception = when {
        kind == ErrorKind.IO -> IOException(text)
        kind == ErrorKind.INTERNAL -> TomlException(this)
        operation == Operation.DECODE || operation == Operation.PARSE_DOCUMENT -> TomlDecodingException(this)
        operation == Operation.UPDATE && (span != null || kind in TEXT_FAULTS) -> TomlDecodingException(this)
        operation == Operation.ENCODE || operation == Operation.UPDATE -> TomlEncodingException(this)
        operation == Operation.GET && kind == ErrorKind.OUT_OF_RANGE -> TomlDecodingException(this)
        span == null && kind in VALUE_FAULTS -> TomlEncodingException(this)
        else -> TomlException(this)
    }

    companion object {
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
            Native.send(Operation.DESCRIBE_ERROR, arguments(kind, reason, hint, path)).report()

        fun arguments(kind: ErrorKind, reason: String, hint: String?, path: List<Any>): Map<String, Any?> = mapOf(
            "kind" to kind.id,
            "message" to wellFormed(reason),
            "hint" to hint?.let(::wellFormed),
            "path" to pathArgument(path),
        )

        /** A message may quote a lone surrogate, which must not become an error of its own. */
        private fun wellFormed(text: String): String = String(text.toByteArray())
    }
}

/** An error at the position of the value at [path] (from `options.at` on), or of its key. It reads [text] again. */
internal fun decodingErrorAt(
    text: String,
    options: DecodeOptions,
    path: List<Any>,
    atKey: Boolean,
    kind: ErrorKind,
    message: String,
    hint: String? = null,
    cause: Throwable? = null,
): TomlDecodingException {
    val arguments = options.arguments + ErrorReport.arguments(kind, message, hint, path) + ("atKey" to atKey)
    return TomlDecodingException(Native.send(Operation.LOCATE_ERROR, arguments, source = utf8Of(text)).report(), cause)
}
