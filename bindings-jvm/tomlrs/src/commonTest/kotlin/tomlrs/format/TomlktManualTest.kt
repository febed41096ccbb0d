package tomlrs

import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertNull

/** What users of tomlkt know: annotations and elements. */
class TomlktManualTest {
    @Serializable
    data class Login(val user: String, val token: String)

    @Serializable
    data class Profile(val name: String, val login: Login?)

    @Serializable
    data class Commented(
        @TomlComment(
            """
            Seconds to wait.
            Zero waits for ever.
            """,
        )
        val timeout: Int,
        @TomlComment("Never written, as it is null.") val proxy: String?,
        @TomlTrailingComment("at most") val retries: Int,
        @TomlComment("Who we are.") val login: Login,
    )

    @Serializable
    data class Strings(
        @TomlMultilineString val verse: String,
        @TomlLiteralString val folder: String,
        @TomlMultilineString @TomlLiteralString val patterns: String,
        @TomlLiteralString val drives: List<String>,
        @TomlLiteralString val quoted: String,
    )

    @Serializable
    data class Layouts(
        @TomlInteger(TomlInteger.Base.Hex) val color: Int,
        @TomlInteger(TomlInteger.Base.Bin, group = 4) val mask: UByte,
        @TomlInteger(TomlInteger.Base.Oct) val modes: List<Int>,
        @TomlInteger(group = 3) val size: Long,
        @TomlInline val login: Login,
        @TomlBlockArray(itemsPerLine = 2) val grid: List<Int>,
        @TomlBlockArray val logins: List<Login>,
    )

    @Serializable
    data class Extensible(val name: String, val extra: TomlTable, val anything: TomlElement? = null)

    @Test
    fun `the quick start`() {
        val text = "name = \"Ada\"\n\n[login]\nuser = \"ada\"\ntoken = \"0042\""
        val profile = Profile("Ada", Login("ada", "0042"))
        Toml.assertForm(profile, text)
        assertEquals(profile, Toml.decodeFromString(Profile.serializer(), text))
        Toml.assertForm(Profile("Guest", null), "name = \"Guest\"")
        assertEquals(profile.login, Toml.decodeFromString(Login.serializer(), text, "login"))
        assertEquals(2, Toml.decodeFromString<Int>("a.b = [1, 2]", "a", "b", 1))
    }

    @Test
    fun `comments`() = Toml.assertForm(
        Commented(30, null, 3, Login("a", "b")),
        """
        # Seconds to wait.
        # Zero waits for ever.
        timeout = 30
        retries = 3 # at most

        # Who we are.
        [login]
        user = "a"
        token = "b"
        """,
    )

    @Test
    fun `forms of strings`() = Toml.assertForm(
        Strings("Low tide,\nhigh moon.", "D:\\data\\<new>", "\\d+\n\\w+", listOf("C:\\"), "it's"),
        """
        verse = ${"\"\"\""}
        Low tide,
        high moon.${"\"\"\""}
        folder = 'D:\data\<new>'
        patterns = '''
        \d+
        \w+'''
        drives = ['C:\']
        quoted = "it's"
        """,
    )

    @Test
    fun `forms of integers tables and arrays`() = Toml.assertForm(
        Layouts(0xFF00, 0xA5u, listOf(420), 1234567, Login("a", "b"), listOf(1, 2, 3), listOf(Login("c", "d"))),
        """
        color = 0xFF00
        mask = 0b1010_0101
        modes = [0o644]
        size = 1_234_567
        login = { user = "a", token = "b" }
        grid = [
            1, 2,
            3,
        ]
        logins = [
            { user = "c", token = "d" },
        ]
        """,
    )

    @Test
    fun `a built table is written with its annotations which parsing does not bring back`() {
        val table = buildTomlTable {
            literal("site", "Harbour")
            table("pump") {
                literal("on", true)
                array("speeds", TomlInline.Instance) { literal(1200) }
                table("limits") { literal("heat", 71.5, TomlComment("In Celsius.\nMind the seals!")) }
            }
            array("tanks", TomlComment("From north to south.")) {
                table {
                    literal("id", "n")
                    literal("built", TomlLocalDate("2030-01-02"))
                }
                table { literal("id", "s") }
            }
        }
        val expected = toml(
            """
            site = "Harbour"

            [pump]
            on = true
            speeds = [1200]

            [pump.limits]
            # In Celsius.
            # Mind the seals!
            heat = 71.5

            # From north to south.
            [[tanks]]
            id = "n"
            built = 2030-01-02

            [[tanks]]
            id = "s"
            """,
        )
        assertEquals(expected, Toml.encodeToString(table))
        val parsed = Toml.parseToTomlTable(expected)
        assertEquals(table, parsed)
        assertEquals(table.hashCode(), parsed.hashCode())
        assertEquals(expected.replace(Regex("#.*\n"), ""), Toml.encodeToString(parsed))
    }

    @Test
    fun `entries are reached without a class`() {
        val table = Toml.parseToTomlTable("name = 'x'\n7 = 1.5\n[[jobs]]\nok = true\nat = [07:00:00, 300]")
        assertEquals("x", table.getString("name"))
        assertEquals(1.5, table.getFloat(7))
        assertEquals(TomlLiteral(1.5), table[7])
        assertEquals(true, table.getArray("jobs").getTable(0).getBoolean("ok"))
        assertEquals(TomlLocalTime("07:00"), table["jobs", 0, "at"]?.asTomlArray()?.getLocalTime(0))
        assertNull(table["jobs", 1, "at"])
        assertNull(table.getIntegerOrNull("name"))

        val number = checkNotNull(table["jobs", 0, "at", 1]).asTomlLiteral()
        assertEquals(TomlLiteral.Type.Integer to "300", number.type to number.content)
        assertEquals(300, number.toShort())
        assertNull(number.toUByteOrNull())
        val error = assertFailsWith<TomlDecodingException> { number.toByte() }
        assertEquals(5 to "jobs[0].at[1]", error.line to error.pathText)
        assertEquals("did you mean `name`?", assertFailsWith<TomlDecodingException> { table.getString("nmae") }.hint)
    }

    @Test
    fun `elements from plain values and back`() {
        val table = TomlTable("a" to listOf(1, 0.1f, 'c', 2u), 3 to mapOf("b" to null))
        assertEquals(mapOf("a" to listOf(1L, 0.1, "c", 2L), "3" to mapOf("b" to null)), table.toPlainValue())
        assertEquals(TomlNull, table["3", "b"])
        assertEquals("a = [1]\n", encode(TomlTable("a" to TomlArray(1))))
        assertEquals(
            "a = 0xA\n",
            Toml.encodeToString(TomlTable("a" to 10).allAnnotated(TomlInteger(TomlInteger.Base.Hex))),
        )
        assertEquals(ShapesTest.Level.HIGH, TomlLiteral(ShapesTest.Level.HIGH).toEnum())
        assertNull(TomlLiteral("HIGH").toEnumOrNull<ShapesTest.Level>())
        assertFailsWith<TomlEncodingException> { TomlArray(Any()) }
    }

    @Test
    fun `elements as properties`() {
        val value = Extensible("x", TomlTable("k" to listOf(1)), TomlLiteral(TomlLocalDate("2030-01-02")))
        Toml.assertForm(value, "name = \"x\"\nanything = 2030-01-02\n\n[extra]\nk = [1]")
        Toml.assertRefuses<Extensible>("name = 'x'\nextra = 1", ErrorKind.WRONG_TYPE, "2:9 extra")
        assertFailsWith<SerializationException> { Json.encodeToString(value) }
    }
}
