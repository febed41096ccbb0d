package tomlrs

import kotlinx.serialization.Serializable
import kotlinx.serialization.modules.EmptySerializersModule
import tomlrs.tomlkt.Toml
import tomlrs.tomlkt.TomlStringReader
import tomlrs.tomlkt.TomlStringWriter
import tomlrs.tomlkt.decodeFromReader
import tomlrs.tomlkt.encodeToWriter
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** The calls of tomlkt's manual with its defaults and its layout, and its further forms of our functions. */
class TomlktPresetTest {
    @Serializable
    data class Member(val name: String, val card: Box<String>?, val visits: Int = 0)

    @Test
    fun `nulls and defaults are written and the text has no last line end`() {
        val text = "name = \"Guest\"\ncard = null\nvisits = 0"
        assertEquals(text, Toml.encodeToString(Member.serializer(), Member("Guest", null)))
        val toml: Toml = Toml { ignoreUnknownKeys = true }
        assertEquals(Member("Guest", null), toml.decodeFromString<Member>("$text\nother = 1"))
        assertEquals(text.replace("0", "1"), toml.update(text, Member("Guest", null, 1)))
    }

    @Test
    fun `a built table`() {
        val table = buildTomlTable(initialCapacity = 3) {
            literal("site", "Harbour")
            table("pump") {
                array("speeds", TomlInline.Instance) { literal(1200) }
                table("limits") { literal("heat", 71.5, listOf(TomlComment("In Celsius."))) }
            }
            array("tanks", listOf(TomlComment("From the north."))) {
                table { literal("built", TomlLocalTime("07:30")) }
                table(emptyList()) {
                    elements(mapOf("id" to TomlLiteral(2)), mapOf("id" to listOf(TomlInteger(TomlInteger.Base.Bin))))
                }
            }
        }
        val expected = """
            site = "Harbour"

            [pump]
            speeds = [ 1200 ]

            [pump.limits]
            # In Celsius.
            heat = 71.5

            # From the north.

            [[tanks]]
            built = 07:30:00

            [[tanks]]
            id = 0b10
        """
        assertEquals(expected.trimIndent(), Toml.encodeToString(table))
    }

    @Test
    fun `what tomlkt would refuse or spoil is written as valid TOML`() {
        val texts = listOf("it's", "a\r\nb", "'''", "\u001B\u007F", "ends in '", "\"\"\"")
        val forms = listOf(TomlLiteralString.Instance, TomlMultilineString.Instance)
        for (annotations in listOf(forms, forms.take(1), forms.drop(1))) {
            for (text in texts) {
                val table = TomlTable(text to text).allAnnotated(annotations + TomlComment(text))
                assertEquals(table, tomlrs.Toml.parseToTomlTable(Toml.encodeToString(table)))
            }
        }
        val error = assertFailsWith<TomlEncodingException> {
            Toml { explicitNulls = false }.encodeToString(Box(listOf(1, null)))
        }
        assertEquals("v[1]", error.pathText)
    }

    @Test
    fun `readers and writers`() {
        assertEquals("v = 1", TomlStringWriter().also { Toml.encodeToWriter(Box(1), it) }.toString())
        assertEquals(Box("🦀"), Toml.decodeFromReader(TomlStringReader("v = '🦀'")))
        assertEquals(2, Toml.decodeFromReader(TomlStringReader("v = [1, 2]"), "v", 1))
    }

    @Test
    fun `serializers for dates and enums`() {
        assertEquals(
            TomlLocalDate("2030-01-02"),
            Toml.decodeFromString(TomlLocalDateSerializer(), "v = 2030-01-02", "v"),
        )
        val module = EmptySerializersModule()
        assertEquals(NamesTest.Tone.COLD, TomlLiteral(NamesTest.Tone.COLD, module).toEnum(module))
    }
}
