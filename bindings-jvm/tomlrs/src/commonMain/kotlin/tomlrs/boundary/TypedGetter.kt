package tomlrs

import tomlrs.platform.BigDecimal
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

    fun long(): Long? = read("an integer") { it as? Long }

    fun int(): Int? = read("an integer") { value ->
        val long = value as? Long
        if (long != null && long != long.toInt().toLong()) {
            throw error(ErrorKind.OUT_OF_RANGE, "$long does not fit in an Int")
        }
        long?.toInt()
    }

    fun double(): Double? = read("a number") { (it as? Number)?.toDouble() }

    fun decimal(): BigDecimal? = read("a number") { value ->
        when (value) {
            is Long -> decimalOrNull(value.toString())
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

    private fun error(kind: ErrorKind, reason: String) = TomlDecodingException(
        ErrorReport.at(stringOf(document.bytes()), document.decodeOptions, path, Fault(kind, reason)),
    )
}

internal expect fun <T> TypedGetter.instanceOf(type: Class<T>): T?

/** Null for `inf` and `nan`. */
internal expect fun decimalOrNull(digits: String): BigDecimal?
