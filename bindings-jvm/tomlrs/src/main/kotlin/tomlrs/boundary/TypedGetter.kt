package tomlrs

import java.math.BigDecimal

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
        if (long != null &&
            long != long.toInt().toLong()
        ) {
            throw error(ErrorKind.OUT_OF_RANGE, "$long does not fit in an Int")
        }
        long?.toInt()
    }

    fun double(): Double? = read("a number") { (it as? Number)?.toDouble() }

    fun decimal(): BigDecimal? = read("a number") { value ->
        when (value) {
            is Long -> BigDecimal.valueOf(value)
            is Double -> document.call(Operation.FLOAT_TEXTS, arguments).text().trim().let {
                it.toBigDecimalOrNull() ?: throw error(ErrorKind.OUT_OF_RANGE, "a BigDecimal cannot hold ${quoted(it)}")
            }
            else -> null
        }
    }

    fun <T> instanceOf(type: Class<T>): T? = when (type) {
        Int::class.javaObjectType, Int::class.javaPrimitiveType -> int()
        Double::class.javaObjectType, Double::class.javaPrimitiveType -> double()
        Long::class.javaPrimitiveType -> long()
        Boolean::class.javaPrimitiveType -> boolean()
        BigDecimal::class.java -> decimal()
        else -> read("a value of type ${type.simpleName}") { it.takeIf(type::isInstance) }
    }.let {
        @Suppress("UNCHECKED_CAST")
        it as T?
    }

    private inline fun <T> read(expected: String, convert: (Any) -> T?): T? = document.lock.withLock {
        val reply = document.send(Operation.GET, arguments)
        if (!required && reply.hasFailed && reply.report().kind == ErrorKind.NOT_FOUND) return null
        val tree = reply.orThrow(Operation.GET).tree()
        val value = tree.rootValue()
        if (!required && value == null) return null
        value?.let(convert)
            ?: throw error(ErrorKind.WRONG_TYPE, "expected $expected, found ${tree.kind(tree.root).described}")
    }

    private fun error(kind: ErrorKind, reason: String) = TomlDecodingException(
        ErrorReport.at(String(document.bytes()), document.decodeOptions, path, Fault(kind, reason)),
    )
}
