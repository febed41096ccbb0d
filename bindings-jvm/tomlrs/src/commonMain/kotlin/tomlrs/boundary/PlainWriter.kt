package tomlrs

import tomlrs.platform.BigInteger

/** Maps Kotlin's plain values to TOML's. It recurses, which lets the JVM's compiler do without the iterators. */
internal class PlainWriter(private val out: ValueWriter) {
    /** The maps and lists that are being written, the outermost first. */
    private var open = arrayOfNulls<Any>(8)
    private var depth = 0
    private var platformValues: PlatformValues? = null

    fun write(value: Any?) {
        // Classes come before interfaces, which take longer to test.
        when (value) {
            is HashMap<*, *> -> table(value, distinctKeys = true)
            is ArrayList<*> -> list(value)
            is Boolean -> out.boolean(value)
            is Long -> out.long(value)
            else -> other(value)
        }
    }

    /** It calls the container's function itself, so that a level of nesting takes three frames at most. */
    private fun other(value: Any?) {
        val plain = (if (value is Styled) applyStyles(value) else value) ?: return out.nil()
        when {
            scalar(plain) -> return
            plain is Map<*, *> -> table(plain, distinctKeys = plain is HashMap<*, *>)
            else -> array(plain, elementsOrWrite(plain) ?: return)
        }
    }

    /** Null if [value] was no array, and has been written. */
    private fun elementsOrWrite(value: Any): Iterator<*>? = when {
        value is Collection<*> -> value.iterator()
        platformValue(value) -> null
        else -> elementsOf(value) ?: throw unsupported(value)
    }

    private fun table(table: Map<*, *>, distinctKeys: Boolean) {
        enter(table)
        out.beginTable(distinctKeys)
        for ((key, value) in table) {
            out.key(key as? String ?: throw unsupportedKey(key))
            if (value is String) out.string(value) else write(value)
        }
        leave()
    }

    private fun list(list: ArrayList<*>) {
        enter(list)
        out.beginArray()
        for (value in list) if (value is String) out.string(value) else write(value)
        leave()
    }

    private fun array(array: Any, elements: Iterator<*>) {
        enter(array)
        out.beginArray()
        for (value in elements) write(value)
        leave()
    }

    private fun enter(container: Any) {
        for (index in 0..<depth) {
            if (open[index] === container) throw out.error(ErrorKind.CYCLE, "the value contains itself")
        }
        if (depth == open.size) open = open.copyOf(2 * depth)
        open[depth++] = container
    }

    private fun leave() {
        depth--
        out.end()
    }

    private fun platformValue(value: Any): Boolean =
        (platformValues ?: PlatformValues(out).also { platformValues = it }).write(value)

    /** Writes [value] if it takes one step, as a scalar does. */
    private fun scalar(value: Any): Boolean {
        when (value) {
            is String -> out.string(value)
            is Double -> if (value.countsAsInteger) out.long(value.toLong()) else out.double(value)
            is Int -> out.long(value.toLong())
            is TomlElement -> TextSink(out).element(value, keepNulls = true)
            is Float -> out.double(widen(value))
            is Boolean -> out.boolean(value)
            is Long, is Short, is Byte -> out.long((value as Number).toLong())
            is UByte, is UShort, is UInt, is ULong, is BigInteger -> out.bigInteger(value.toString())
            is Excerpt -> out.excerpt(value)
            is Raw -> out.raw(value)
            is Document -> out.excerpt(value.copyOf(""))
            is Enum<*> -> out.string(keyOfConstant(value))
            is CharSequence, is Char -> out.string(value.toString())
            else -> return out.dateOrTime(value) || instant(value)
        }
        return true
    }

    private fun elementsOf(array: Any): Iterator<*>? = when (array) {
        is Array<*> -> array.iterator()
        is BooleanArray -> array.iterator()
        is ByteArray -> array.iterator()
        is ShortArray -> array.iterator()
        is IntArray -> array.iterator()
        is LongArray -> array.iterator()
        is FloatArray -> array.iterator()
        is DoubleArray -> array.iterator()
        is CharArray -> array.iterator()
        else -> null
    }

    /** Returns the value that the styles are for. */
    private fun applyStyles(styled: Styled): Any? {
        // A loop, because the limit on nesting does not count styles.
        var value: Any? = styled
        while (value is Styled) {
            out.style(value.style)
            value = value.value
        }
        return value
    }

    private fun instant(value: Any): Boolean = try {
        instantAsOffsetDateTime(value)?.let { out.dateOrTime(it) } ?: false
    } catch (cause: DateTimeException) {
        throw out.error(ErrorKind.OUT_OF_RANGE, "the year must be from 0 to 9999", cause = cause)
    }

    private fun unsupported(value: Any): TomlEncodingException = out.error(
        ErrorKind.UNSUPPORTED_VALUE,
        "a value of type ${typeName(value)} cannot be written as TOML",
        "convert it to a record, bean, map, list or plain value, or use Toml.encodeToString for a @Serializable class",
    )

    private fun unsupportedKey(key: Any?): TomlEncodingException =
        out.error(ErrorKind.UNSUPPORTED_VALUE, "a key must be a String, not ${key?.let(::typeName)}")
}

/** Writes the types that only one platform has. */
internal expect class PlatformValues(out: ValueWriter) {
    /** False if [value] has none of them. */
    fun write(value: Any): Boolean
}
