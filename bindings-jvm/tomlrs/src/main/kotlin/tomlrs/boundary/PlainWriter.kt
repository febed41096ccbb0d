package tomlrs

import java.math.BigDecimal
import java.math.BigInteger
import java.time.DateTimeException
import java.time.Instant
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.ZoneOffset
import java.time.ZonedDateTime
import java.lang.reflect.Array as Arrays

/** Maps the JVM's plain values to TOML's. */
internal class PlainWriter(private val out: ValueWriter) {
    fun write(value: Any?): Unit = write(value, null)

    /** The maps and lists that are being written, to find a cycle. */
    private class Open(@JvmField val container: Any, @JvmField val parent: Open?)

    private fun write(value: Any?, open: Open?) {
        // Classes come before interfaces, which take longer to test.
        when (value) {
            is String -> out.string(value)
            is HashMap<*, *> -> table(value, open, distinctKeys = true)
            is ArrayList<*> -> array(value, open)
            is Long -> out.long(value)
            is Boolean -> out.boolean(value)
            is Double -> out.double(value)
            is Int -> out.long(value.toLong())
            null -> out.nil()
            else -> if (!scalar(value)) container(value, open)
        }
    }

    private fun container(value: Any, open: Open?) {
        when (value) {
            is Styled -> write(applyStyles(value), open)
            is TomlElement -> TextSink(out).element(value, keepNulls = true)
            is Map<*, *> -> table(value, open, distinctKeys = false)
            is Collection<*> -> array(value, open)
            else -> if (value.javaClass.isArray) javaArray(value, open) else throw unsupported(value)
        }
    }

    /** Writes [value] if it is a scalar. The large frame of this function stays out of the recursion. */
    private fun scalar(value: Any): Boolean {
        when (value) {
            is OffsetDateTime -> out.datetime(value.toLocalDate(), value.toLocalTime(), value.offset)
            is LocalDateTime -> out.datetime(value.toLocalDate(), value.toLocalTime(), null)
            is LocalDate -> out.datetime(value, null, null)
            is LocalTime -> out.datetime(null, value, null)
            is ZonedDateTime -> write(value.toOffsetDateTime())
            is Instant -> instant(value)
            // By way of its text, so that 0.1f is not written as 0.10000000149011612.
            is Float -> out.double(value.toString().toDouble())
            is Short, is Byte -> out.long((value as Number).toLong())
            is UByte, is UShort, is UInt, is ULong -> integer(BigInteger(value.toString()))
            is BigInteger -> integer(value)
            is BigDecimal -> decimal(value)
            is CharSequence, is Char -> out.string(value.toString())
            else -> return false
        }
        return true
    }

    private fun table(table: Map<*, *>, parent: Open?, distinctKeys: Boolean) {
        val open = enter(table, parent)
        out.beginTable(distinctKeys)
        for ((key, value) in table) {
            out.key(key as? String ?: throw unsupportedKey(key))
            write(value, open)
        }
        out.end()
    }

    private fun array(array: Collection<*>, parent: Open?) {
        val open = enter(array, parent)
        out.beginArray()
        for (element in array) write(element, open)
        out.end()
    }

    private fun javaArray(array: Any, parent: Open?) {
        val open = enter(array, parent)
        out.beginArray()
        for (index in 0..<Arrays.getLength(array)) write(Arrays.get(array, index), open)
        out.end()
    }

    private fun enter(container: Any, parent: Open?): Open {
        var outer = parent
        while (outer != null) {
            if (outer.container === container) throw out.error(ErrorKind.CYCLE, "the value contains itself")
            outer = outer.parent
        }
        return Open(container, parent)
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

    private fun instant(value: Instant) {
        try {
            write(value.atOffset(ZoneOffset.UTC))
        } catch (cause: DateTimeException) {
            throw out.error(ErrorKind.OUT_OF_RANGE, "the year must be from 0 to 9999", cause = cause)
        }
    }

    private fun integer(value: BigInteger) {
        if (value.bitLength() >= Long.SIZE_BITS) {
            throw out.error(ErrorKind.OUT_OF_RANGE, "the integer does not fit in 64 bits", "write it as a string")
        }
        out.long(value.toLong())
    }

    private fun decimal(value: BigDecimal) {
        val nearest = value.toDouble()
        if (nearest.isInfinite()) throw out.error(ErrorKind.OUT_OF_RANGE, "the number is too large for a float")
        out.style(Style.DEFAULT, floatText = (if (value.scale() == 0) value.setScale(1) else value).toString())
        out.double(nearest)
    }

    private fun unsupported(value: Any): TomlEncodingException = out.error(
        ErrorKind.UNSUPPORTED_VALUE,
        "a value of type ${value.javaClass.name} cannot be written as TOML",
        "convert it to a map, list, string, number or date, or use Toml.encodeToString for a @Serializable class",
    )

    private fun unsupportedKey(key: Any?): TomlEncodingException =
        out.error(ErrorKind.UNSUPPORTED_VALUE, "a key must be a String, not ${key?.javaClass?.name}")
}
