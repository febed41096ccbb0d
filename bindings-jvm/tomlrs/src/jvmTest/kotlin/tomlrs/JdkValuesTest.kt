package tomlrs

import java.io.ByteArrayOutputStream
import java.io.ObjectInputStream
import java.io.ObjectOutputStream
import java.math.BigDecimal
import java.math.BigInteger
import java.nio.file.Path
import java.time.Instant
import java.time.LocalDate
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.ZoneId
import java.time.ZonedDateTime
import java.util.IdentityHashMap
import java.util.TreeMap
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertNull

/** The JDK's types among plain values. */
class JdkValuesTest {
    @Test
    fun `a BigDecimal is compared and written by its digits`() {
        val text = "stake = 3.000000000000000001 # coins\n"
        val stake = parseDocument(text).getBigDecimal("stake")
        val raised = stake + BigDecimal("4e-18")
        val expected = text.replace("01 ", "05 ")
        assertEquals(text, update(text, mapOf("stake" to stake)))
        assertEquals(expected, update(text, mapOf("stake" to raised)))
        assertEquals(expected, update(text, mapOf("stake" to raised), mapOf("stake" to stake)))
        val document = parseDocument(text).setIn("stake", raised)
        assertEquals(expected to raised, document.toString() to document.getBigDecimal("stake"))
        val error = assertFailsWith<TomlEncodingException> { document.setIn("stake", BigDecimal("1e400")) }
        assertEquals(ErrorKind.OUT_OF_RANGE, error.kind)
    }

    @Test
    fun `other types are written as the nearest TOML type`() {
        val paris = ZonedDateTime.of(2024, 7, 1, 12, 0, 0, 0, ZoneId.of("Europe/Paris"))
        val written = listOf(
            7.toByte() to "7",
            7.toShort() to "7",
            7 to "7",
            7u to "7",
            listOf(134217727, 134217728) to "[134217727, 134217728]",
            listOf(-134217728, -134217729) to "[-134217728, -134217729]",
            Long.MIN_VALUE.toBigInteger() to "-9223372036854775808",
            0.1f to "0.1",
            BigDecimal("1.10") to "1.10",
            BigDecimal("12") to "12.0",
            BigDecimal("1E+3") to "1E+3",
            'c' to "\"c\"",
            StringBuilder("b") to "\"b\"",
            intArrayOf(1, 2) to "[1, 2]",
            arrayOf("a") to "[\"a\"]",
            setOf(true) to "[true]",
            Instant.EPOCH to "1970-01-01T00:00:00Z",
            paris to "2024-07-01T12:00:00+02:00",
            LocalTime.of(1, 2, 3, 4) to "01:02:03.000000004",
            styled(255) { base = 16 } to "0xFF",
            styled(TreeMap(mapOf("b" to 1, "a" to 2))) { inline = true } to "{ a = 2, b = 1 }",
        )
        for ((value, text) in written) assertEquals("v = $text\n", encode(mapOf("v" to value)))
    }

    @Test
    fun `a value that cannot be written is an error with its path`() {
        val twice = IdentityHashMap(mapOf(String(charArrayOf('k')) to 1)).apply { put("k", 2) }
        val refused = listOf(
            null to ErrorKind.UNSUPPORTED_VALUE,
            Any() to ErrorKind.UNSUPPORTED_VALUE,
            Path.of("a") to ErrorKind.UNSUPPORTED_VALUE,
            mapOf(1 to 2) to ErrorKind.UNSUPPORTED_VALUE,
            mapOf("ok" to 1, null to 2) to ErrorKind.UNSUPPORTED_VALUE,
            "\uD800" to ErrorKind.ENCODING,
            ULong.MAX_VALUE to ErrorKind.OUT_OF_RANGE,
            BigInteger.TWO.pow(63) to ErrorKind.OUT_OF_RANGE,
            BigDecimal("1e999") to ErrorKind.OUT_OF_RANGE,
            Instant.MAX to ErrorKind.OUT_OF_RANGE,
            LocalDate.of(10000, 1, 1) to ErrorKind.OUT_OF_RANGE,
            OffsetDateTime.parse("2024-01-01T00:00+01:00:30") to ErrorKind.OUT_OF_RANGE,
        )
        for ((value, kind) in refused) {
            val error = assertFailsWith<TomlEncodingException> { encode(mapOf("a" to listOf(0, value))) }
            assertEquals(kind to listOf<Any>("a", 1), error.kind to error.path, "$value")
            assertContains(error.message, "a[1]")
        }
        assertEquals(ErrorKind.DUPLICATE_KEY, assertFailsWith<TomlEncodingException> { encode(twice) }.kind)
    }

    @Test
    fun `an exception survives serialization`() {
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromString<Box<Box<Int>>>("[v]\nv = ''") }
        val bytes = ByteArrayOutputStream().also { ObjectOutputStream(it).use { out -> out.writeObject(error) } }
        val copy = ObjectInputStream(bytes.toByteArray().inputStream()).readObject() as TomlDecodingException
        assertEquals(listOf(error.message, error.span, error.path), listOf(copy.message, copy.span, copy.path))
    }

    @Test
    fun `a value is read by its class`() = parseDocument("day = 2024-02-29").use { document ->
        assertEquals(LocalDate.of(2024, 2, 29), document.getAs("day", LocalDate::class.java))
        assertNull(document.getAs("gone", List::class.java))
    }
}
