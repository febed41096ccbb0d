package tomlrs

import tomlrs.platform.BigDecimal
import tomlrs.platform.BigInteger
import tomlrs.platform.Class

/** Reads the value at [path] as one type. Each function gives null if it is absent, unless it is [required]. */
internal class TypedGetter(
    private val document: NativeDocument,
    private val path: Any,
    private val required: Boolean = false,
) {
    private val arguments = mapOf("path" to pathArgument(path))

    fun string(): String? = read("a string") { it as? String }

    fun boolean(): Boolean? = read("a boolean") { it as? Boolean }

    fun long(): Long? = integer("a Long", Long.MIN_VALUE..Long.MAX_VALUE)

    fun int(): Int? = integer("an Int", Int.MIN_VALUE.toLong()..Int.MAX_VALUE)?.toInt()

    private fun integer(type: String, range: LongRange): Long? = read("an integer") { value ->
        val isTooLarge = value is BigInteger || (value is Long && value !in range)
        if (isTooLarge) throw error(ErrorKind.OUT_OF_RANGE, "$value does not fit in $type")
        value as? Long
    }

    fun double(): Double? = read("a number") { if (it is BigInteger) "$it".toDouble() else (it as? Number)?.toDouble() }

    fun decimal(): BigDecimal? = read("a number") { value ->
        when (value) {
            is Long, is BigInteger -> decimalOrNull(value.toString())
            is Double -> document.call(Operation.FLOAT_TEXTS_IN, arguments).text().trim().let {
                decimalOrNull(it) ?: throw error(ErrorKind.OUT_OF_RANGE, "a BigDecimal cannot hold ${quoted(it)}")
            }
            else -> null
        }
    }

    inline fun <T> read(expected: String, convert: (Any) -> T?): T? = document.lock.withLock {
        val reply = document.send(Operation.GET, arguments)
        if (!required && reply.hasFailed && reply.report().kind == ErrorKind.NOT_FOUND) return null
        val tree = reply.orThrow(Operation.GET).tree()
        val value = tree.rootValue()
        if (!required && value == null) return null
        value?.let(convert)
            ?: throw error(ErrorKind.WRONG_TYPE, "expected $expected, found ${tree.kind(tree.root).described}")
    }

    /** The value for a type to read, with its places in the document's text. */
    fun tree(format: Toml): ValueTree {
        val options = document.decodeOptions.toBuilder()
        return format.parse(
            document.bytes(),
            (if (path is String) options.at(path) else options.at((path as List<*>).filterNotNull())).build(),
        )
    }

    private fun error(kind: ErrorKind, reason: String) = TomlDecodingException(
        ErrorReport.at(stringOf(document.bytes()), document.decodeOptions, path, Fault(kind, reason)),
    )
}

internal expect fun <T> TypedGetter.instanceOf(type: Class<T>, format: Toml): T?

/** Null for `inf` and `nan`. */
internal expect fun decimalOrNull(digits: String): BigDecimal?

internal expect fun bigIntegerOf(digits: String): BigInteger
