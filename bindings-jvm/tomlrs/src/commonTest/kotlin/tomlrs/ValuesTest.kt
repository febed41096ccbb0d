package tomlrs

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** How values and strings cross the boundary. */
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
        assertEquals<Any>(expected, decode(text.encodeToByteArray()))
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
            assertFailsWith<TomlDecodingException> { decode("a = '$padding$lowSurrogate'") }
            assertFailsWith<TomlEncodingException> { encode(mapOf("a" to "$padding$highSurrogate$padding")) }
        }
    }

    @Test
    fun `Kotlin's types are written as the nearest TOML type`() {
        val written = listOf(
            7.toByte() to "7",
            7 to "7",
            7u to "7",
            Long.MIN_VALUE to "-9223372036854775808",
            0.1f to "0.1",
            -0.0 to "-0.0",
            1e300 to "1e+300",
            TomlLiteral(2.0) to "2.0",
            'c' to "\"c\"",
            intArrayOf(1, 2) to "[1, 2]",
            charArrayOf('a') to "[\"a\"]",
            arrayOf("a") to "[\"a\"]",
            setOf(true) to "[true]",
            TomlOffsetDateTime("2024-07-01T12:00+02:00") to "2024-07-01T12:00:00+02:00",
        )
        for ((value, text) in written) assertEquals("v = $text\n", encode(mapOf("v" to value)))
        for (value in listOf(null, Any(), mapOf(1 to 2), ULong.MAX_VALUE, TomlLocalDate("+10000-01-01"))) {
            val error = assertFailsWith<TomlEncodingException> { encode(mapOf("a" to listOf(0, value))) }
            assertEquals("a[1]", error.pathText)
        }
    }

    @Test
    fun `a whole float is an integer only where numbers have one type`() {
        assertEquals(if (hasOneNumberType) "v = 2\n" else "v = 2.0\n", encode(mapOf("v" to 2.0)))
        val text = "v = 2.0\nw = 1\n"
        assertEquals("v = 2.0\nw = 3\n", update(text, decode(text) + ("w" to 3)))
        val texts = listOf(2.0, -0.0, 0.001, 1e-4, 1234567.0, 1.5e7, Double.NaN).map { TomlLiteral(it).content }
        assertEquals(listOf("2.0", "-0.0", "0.001", "1.0E-4", "1234567.0", "1.5E7", "NaN"), texts)
    }

    @Test
    fun `nesting works up to the ceiling`() {
        val reading = DecodeOptions { maxDepth = Int.MAX_VALUE }
        val text = "a = " + "[".repeat(512) + "]".repeat(512)
        assertEquals(text, update(text, decode(text, reading), reading))
        assertEquals(text, parseDocument(text, reading).use { it.toString() })
        val error = assertFailsWith<TomlDecodingException> { decode("a = " + "[".repeat(1_000_000), reading) }
        assertEquals(ErrorKind.TOO_DEEP, error.kind)
    }

    @Test
    fun `a value that Kotlin's dates cannot hold is an error with its position`() {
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
        for (lone in listOf(highSurrogate, lowSurrogate, lowSurrogate + highSurrogate)) {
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
    fun `options are values checked when they are built`() {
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
}
