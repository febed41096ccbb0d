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

/** How the JVM's values and strings cross the boundary. */
class ValuesTest {
    @Test
    fun `tables keep the order of the file and can be changed`() {
        val data = decode("z = 1\na = [2]\n[m]\n")
        data["b"] = true
        assertEquals(listOf("z", "a", "m", "b"), data.keys.toList())
    }

    @Test
    fun `strings and keys beyond Latin-1 stay whole`() {
        val text = "\uFEFF\"é😀\" = '日本😀'\n\"\\u0000k\" = \"a\\u0000😀\\n\"\nlast = '?\uFFFD'\n"
        val expected = mapOf("é😀" to "日本😀", "\u0000k" to "a\u0000😀\n", "last" to "?\uFFFD")
        assertEquals<Any>(expected, decode(text))
        assertEquals<Any>(expected, decode(text.toByteArray()))
        assertEquals<Any>(expected, decode(encode(expected)))
    }

    @Test
    fun `wide characters and question marks cross at every offset`() {
        for (padding in (0..70).map("?"::repeat)) {
            for (wide in listOf("é", "語", "😀", "😀é語".repeat(99))) {
                val string = "$padding$wide$padding"
                val text = "\"$wide\" = \"$string\"\n"
                assertEquals(text, encode(mapOf(wide to string)))
                assertEquals(string, decode(text)[wide])
            }
            assertFailsWith<TomlDecodingException> { decode("a = '$padding\uDC00'") }
            assertFailsWith<TomlEncodingException> { encode(mapOf("a" to "$padding\uD800$padding")) }
        }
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
    fun `a value that java time cannot hold is an error with its position`() {
        for (value in listOf("23:59:60", "2016-12-31T23:59:60Z", "2024-01-01T00:00:00+19:00")) {
            val error = assertFailsWith<TomlDecodingException> { decode("\nt = $value") }
            assertEquals(
                listOf(ErrorKind.OUT_OF_RANGE, 2, 5, "t"),
                with(error) {
                    listOf(kind, line, column, pathText)
                },
            )
        }
    }

    @Test
    fun `a lone surrogate in the text is an error with its position`() {
        for (lone in listOf("\uD83D", "\uDE00", "\uDE00\uD83D")) {
            val error = assertFailsWith<TomlDecodingException> { decode("a = '😀$lone'") }
            assertEquals(listOf(ErrorKind.ENCODING, 7, 7), listOf(error.kind, error.column, error.span?.start))
        }
    }

    @Test
    fun `spans index the string and columns count code points`() {
        val text = "'😀' = 1\nk = { a = '😀', a = 2 }"
        val error = assertFailsWith<TomlDecodingException> { decode(text) }
        assertEquals(listOf(2, 16, text.lastIndexOf('a')), listOf(error.line, error.column, error.span?.start))
        assertEquals(text.indexOf('a'), error.firstDefinition?.start)
    }

    @Test
    fun `at must lead to a table`() {
        val text = "[[job]]\nid = 1"
        assertEquals<Any>(mapOf("id" to 1L), decode(text, DecodeOptions { at(listOf("job", 0)) }))
        val error = assertFailsWith<TomlDecodingException> { decode(text, DecodeOptions { at("job[0].id") }) }
        assertEquals(listOf(ErrorKind.WRONG_TYPE, 2, "job[0].id"), listOf(error.kind, error.line, error.pathText))
    }

    @Test
    fun `update tells a bad text from a bad value`() {
        assertFailsWith<TomlDecodingException> { update("a =", mapOf("a" to 1)) }
        assertFailsWith<TomlEncodingException> { update("a = 1", mapOf("a" to null)) }
        assertEquals("a = 1\n", update("a = 1\nb = 2\n", mapOf("a" to 1, "b" to null), encodeOptions = skipping))
    }

    private val skipping = EncodeOptions { skipNulls = true }

    @Test
    fun `options are values, checked when they are built`() {
        val options = DecodeOptions { at("a").allowNull(true) }
        assertEquals(options, options.toBuilder().build())
        assertEquals(skipping, skipping.toBuilder().build())
        val builds =
            listOf({ DecodeOptions { maxDepth = -1 } }, { EncodeOptions { indent(-1) } }, { Style { base = 3 } })
        for (build in builds) assertEquals(ErrorKind.INVALID_OPTION, assertFailsWith<TomlException> { build() }.kind)
    }

    @Test
    fun `every kind of error is known to the core`() {
        for (kind in ErrorKind.entries) assertEquals(kind, TomlDecodingException(kind, "why").kind)
    }

    @Test
    fun `an exception survives serialization`() {
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromString<Box<Box<Int>>>("[v]\nv = ''") }
        val bytes = ByteArrayOutputStream().also { ObjectOutputStream(it).use { out -> out.writeObject(error) } }
        val copy = ObjectInputStream(bytes.toByteArray().inputStream()).readObject() as TomlDecodingException
        assertEquals(listOf(error.message, error.span, error.path), listOf(copy.message, copy.span, copy.path))
    }
}
