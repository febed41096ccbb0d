package tomlrs.reflect

import tomlrs.TomlArray
import tomlrs.TomlDecodingException
import tomlrs.TomlLiteral
import tomlrs.TomlTable
import java.util.UUID
import kotlin.reflect.KType
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse

/** What users of 4koma know of `TomlDecoder.with`. */
class CustomDecodersTest {
    data class Label(val text: String, val size: Int = 0)

    data class Ring<T>(val items: List<T>)

    data class Rings(val small: Ring<Byte>, val labels: Ring<Label>)

    private fun TomlDecoder.label(value: String) = TomlValue.from("text = $value").decode<Label>(this).text

    @Test
    fun `a function widens a type, and passes on the rest`() {
        val decoder = TomlDecoder.default.with(
            String::class to { _, element ->
                (element as? TomlLiteral)?.takeIf { it.type == TomlLiteral.Type.Integer }?.content ?: pass()
            },
        )
        assertEquals("12", decoder.label("12"))
        assertEquals("twelve", decoder.label("'twelve'"))
        assertFailsWith<TomlDecodingException> { decoder.label("true") }
        assertFailsWith<TomlDecodingException>("with gives a copy") { TomlDecoder.default.label("12") }
        assertEquals("same", TomlDecoder.default.with().label("'same'"))
    }

    @Test
    fun `the newest function is tried first`() {
        val older = TomlDecoder.default.with(String::class to { _, _ -> "older" })
        val newer = older.with(String::class to { _, element -> if (element is TomlArray) "newer" else pass() })
        assertEquals(listOf("newer", "older"), listOf(newer.label("[]"), newer.label("1")))
        val both = TomlDecoder.default.with(String::class to { _, _ -> "first" }, String::class to { _, _ -> "last" })
        assertEquals("last", both.label("1"))
    }

    @Test
    fun `one function serves every form of a generic class`() {
        val explicit = TomlDecoder.default.with(
            Ring::class to { type, element ->
                Ring((element as? TomlArray ?: pass()).map { it.convert(this, type.arguments.single().type!!) })
            },
        )
        val inferred = TomlDecoder.default.with { type: KType, array: TomlArray ->
            Ring(array.map { it.convert(this, type.arguments.single().type!!) })
        }
        val expected = Rings(Ring(listOf(1, 2)), Ring(listOf(Label("a"))))
        for (decoder in listOf(explicit, inferred)) {
            assertEquals(expected, TomlValue.from("small = [1, 2]\nlabels.items = [{ text = 'a' }]").decode(decoder))
            val error =
                assertFailsWith<TomlDecodingException> { TomlValue.from("small = [1, 999]").decode<Rings>(decoder) }
            assertEquals("small[1]" to 13, error.pathText to error.column)
        }
    }

    @Test
    fun `a function for one type of element is not given the others`() {
        val decoder = TomlDecoder.default.with { table: TomlTable -> table.keys.joinToString("+") }
        assertEquals("a+b", decoder.label("{ a = 1, b = 2 }"))
        assertEquals("plain", decoder.label("'plain'"))
    }

    @Test
    fun `what a function throws is given a place`() {
        val decoder = TomlDecoder.default.with { literal: TomlLiteral -> UUID.fromString(literal.content) }
        val document = TomlValue.from("good = '${UUID(1, 2)}'\nbad = 'x'")
        assertEquals(UUID(1, 2), document.get<UUID>(decoder, "good"))
        assertEquals(2, assertFailsWith<TomlDecodingException> { document.get<UUID>(decoder, "bad") }.line)
        val hostile = TomlValue.from("bad = \"\\e[2J\"")
        assertFalse('\u001B' in assertFailsWith<TomlDecodingException> { hostile.get<UUID>(decoder, "bad") }.message)
    }

    @Test
    fun `properties can be read from other keys`() {
        val decoder = TomlDecoder.default.withMapping<Label>("font-size" to "size")
        assertEquals(Label("a", 9), TomlValue.from("text = 'a'\nfont-size = 9").decode(decoder))
        assertFailsWith<IllegalArgumentException> { decoder.withMapping<Label>("x" to "colour") }
    }
}
