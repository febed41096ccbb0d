package tomlrs

import kotlin.jvm.JvmField

/** Maps Kotlin's plain values to TOML's. It does not recurse, so depth costs no stack. */
internal class PlainWriter(private val out: ValueWriter) {
    /** A map or a list that is being written, with what is left of its entries or elements. */
    private class Open(
        @JvmField val container: Any,
        @JvmField val parent: Open?,
        @JvmField val entries: Iterator<Map.Entry<*, *>>?,
        @JvmField val elements: Iterator<*>?,
    )

    private var platformValues: PlatformValues? = null

    fun write(value: Any?) {
        var open = start(value, null)
        while (open != null) {
            open = if (open.entries != null) writeEntries(open, open.entries) else writeElements(open, open.elements!!)
        }
    }

    /** Returns where to go on: in a container among the entries, or after the last of them in the parent. */
    private fun writeEntries(table: Open, entries: Iterator<Map.Entry<*, *>>): Open? {
        for ((key, value) in entries) {
            out.key(key as? String ?: throw unsupportedKey(key))
            if (value is String) out.string(value) else return start(value, table) ?: continue
        }
        out.end()
        return table.parent
    }

    private fun writeElements(array: Open, elements: Iterator<*>): Open? {
        for (value in elements) {
            if (value is String) out.string(value) else return start(value, array) ?: continue
        }
        out.end()
        return array.parent
    }

    /** Writes a scalar, or opens a container and returns it. */
    private fun start(value: Any?, parent: Open?): Open? {
        // Classes come before interfaces, which take longer to test.
        when (value) {
            is HashMap<*, *> -> return openTable(value, parent, distinctKeys = true)
            is ArrayList<*> -> return openArray(value, parent, value.iterator())
            is String -> out.string(value)
            is Long -> out.long(value)
            is Boolean -> out.boolean(value)
            is Double -> if (value.countsAsInteger) out.long(value.toLong()) else out.double(value)
            is Int -> out.long(value.toLong())
            null -> out.nil()
            is TomlElement -> TextSink(out).element(value, keepNulls = true)
            else -> if (!scalar(value)) return startOther(value, parent)
        }
        return null
    }

    private fun startOther(value: Any, parent: Open?): Open? = when (value) {
        is Styled -> start(applyStyles(value), parent)
        is Map<*, *> -> openTable(value, parent, distinctKeys = false)
        is Collection<*> -> openArray(value, parent, value.iterator())
        else if platformValue(value) -> null
        else -> openArray(value, parent, elementsOf(value) ?: throw unsupported(value))
    }

    private fun platformValue(value: Any): Boolean =
        (platformValues ?: PlatformValues(out).also { platformValues = it }).write(value)

    /** Writes [value] if it takes one step, as a scalar does. */
    private fun scalar(value: Any): Boolean {
        when (value) {
            is Float -> out.double(widen(value))
            is Short, is Byte -> out.long((value as Number).toLong())
            is UByte, is UShort, is UInt, is ULong -> out.long("$value".toLongOrNull() ?: throw out.tooWide())
            is Excerpt -> out.excerpt(value)
            is Document -> out.excerpt(value.copyOf(""))
            is Enum<*> -> out.string(value.name)
            is CharSequence, is Char -> out.string(value.toString())
            else -> return out.dateOrTime(value) || instant(value)
        }
        return true
    }

    private fun openTable(table: Map<*, *>, parent: Open?, distinctKeys: Boolean): Open {
        refuseCycle(table, parent)
        out.beginTable(distinctKeys)
        return Open(table, parent, table.entries.iterator(), null)
    }

    private fun openArray(array: Any, parent: Open?, elements: Iterator<*>): Open {
        refuseCycle(array, parent)
        out.beginArray()
        return Open(array, parent, null, elements)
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

    private fun refuseCycle(container: Any, parent: Open?) {
        var outer = parent
        while (outer != null) {
            if (outer.container === container) throw out.error(ErrorKind.CYCLE, "the value contains itself")
            outer = outer.parent
        }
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
        "convert it to a record, map, list or plain value, or use Toml.encodeToString for a @Serializable class",
    )

    private fun unsupportedKey(key: Any?): TomlEncodingException =
        out.error(ErrorKind.UNSUPPORTED_VALUE, "a key must be a String, not ${key?.let(::typeName)}")
}

/** Writes the types that only one platform has. */
internal expect class PlatformValues(out: ValueWriter) {
    /** False if [value] has none of them. */
    fun write(value: Any): Boolean
}

internal fun ValueWriter.tooWide(): TomlEncodingException =
    error(ErrorKind.OUT_OF_RANGE, "the integer does not fit in 64 bits", "write it as a string")
