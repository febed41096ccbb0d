package tomlrs

import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.serializer
import tomlrs.ktoml.TomlInteger
import tomlrs.ktoml.TomlLiteral
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** What users of ktoml know: lines, single tables, and its extensions of TOML. */
class KtomlManualTest {
    @Serializable
    data class Station(val active: Boolean, val sensor: Sensor, val uplink: Uplink)

    @Serializable
    data class Sensor(val offset: Long?, val gain: Long?, val drift: Long?, val rate: Long, val burst: Long = 4)

    @Serializable
    data class Uplink(val port: Long, @SerialName("relay.example") val relay: Relay, val power: Double)

    @Serializable
    data class Relay(val name: String, @SerialName("hopList") val hops: List<String?>, val spares: List<String>)

    @Serializable
    data class Mast(
        @TomlComments("Where logs go.", "Must exist.", inline = "a drive") @TomlLiteral val folder: String,
        @TomlMultiline val note: String,
        @TomlInteger(IntegerRepresentation.HEX) val mask: Int,
        @TomlInteger(IntegerRepresentation.GROUPED) val range: Int,
        @TomlMultiline val bands: List<Int>,
        val foot: Foot,
        val spares: List<Foot>,
    )

    @Serializable
    @TomlInlineTable
    data class Foot(val bolts: Int)

    private val nested = "[a]\nv = 1\n[b.\"c.d\".e]\nv = 2\n"

    @Test
    fun `a file that uses every extension`() {
        val text = """
            active = true
            [sensor]
            offset = null
            gain = nil
            drift = # to be measured
            rate = 9
            [uplink]
            port = 70
              [uplink."relay.example"]
              name = 'the "north" mast\'s relay'
              hopList = ["x", null]
              spares = []
            [uplink]
            power = 2.25
        """
        val relay = Relay("the \"north\" mast's relay", listOf("x", null), emptyList())
        val expected = Station(true, Sensor(null, null, null, 9), Uplink(70, relay, 2.25))
        val spelledOut = Toml {
            allowNull = true
            allowEmptyValues = true
            allowEscapedQuotes = true
            allowDuplicateTables = true
        }
        val inKtomlsWords = listOf(Toml(ktomlConf = KtomlConf()), Toml(inputConfig = TomlInputConfig()))
        for (format in inKtomlsWords + spelledOut + tomlrs.ktoml.Toml + tomlrs.ktoml.Toml(ktomlConf = KtomlConf())) {
            assertEquals(expected, format.decodeFromString(text))
        }
    }

    @Test
    fun `each extension is off by default`() {
        for (text in listOf("a = null", "a = nil", "a = # later", "a = 'it\\'s'", "[a]\n[a]")) {
            assertFailsWith<TomlDecodingException>(text) { Toml.parseToTomlTable(text) }
        }
    }

    @Test
    fun `settings in ktoml's words`() {
        val format = Toml(
            ktomlConf = KtomlConf(
                ignoreUnknownNames = true,
                emptyValuesAllowed = false,
                escapedQuotesInLiteralStringsAllowed = false,
                allowEmptyToml = false,
                indentation = Indentation.TWO_SPACES,
            ),
        )
        assertEquals(Box(1), format.decodeFromString("v = 1\nw = 2"))
        for (text in listOf("a = # later", "a = 'it\\'s'", "")) {
            assertFailsWith<TomlDecodingException>(text) { format.parseToTomlTable(text) }
        }
        assertEquals(TomlTable.Empty, Toml.parseToTomlTable(""))
        val long = "x".repeat(80)
        assertEquals("v = [\n  \"$long\",\n  \"\",\n]\n", format.encodeToString(Box(listOf(long, ""))))
        val withNulls = Toml(outputConfig = TomlOutputConfig(ignoreNullValues = false))
        assertEquals("v = null\n", withNulls.encodeToString(Box<Int?>(null)))
    }

    @Test
    fun `the extensions leave valid TOML as it is`() {
        val text = "root = 'C:\\'\nparts = ['a\\', 'b'] # it's two\n"
        assertEquals(Toml.parseToTomlTable(text), tomlrs.ktoml.Toml.parseToTomlTable(text))
    }

    @Test
    fun `forms that ktoml reads`() {
        val format = Toml(inputConfig = TomlInputConfig())
        assertEquals(Box(listOf('A', '\n', 'é', '\\')), format.decodeFromString("v = [65, '\\n', '\\u00E9', '\\']"))
        assertEquals(Box<Long?>(null), format.decodeFromString("v = NIL"))
        assertEquals(Box(mapOf("a" to 1, "b" to 2)), format.decodeFromString("v.a = 1\n[v]\nb = 2"))
        assertFailsWith<IllegalTypeException> { format.decodeFromString<Box<Char>>("v = 70000") }
        assertFailsWith<TomlDecodingException> { Toml.decodeFromString<Box<Char>>("v = 65") }
    }

    @Test
    fun `presets copies and a module`() {
        val input = TomlInputConfig.compliant().copy(ignoreDefaultValues = true)
        val format = Toml(input, TomlOutputConfig.compliant(explicitTables = true), EmptySerializersModule())
        assertFailsWith<ParseException> { format.parseToTomlTable("a = null") }
        val text = "[s]\noffset = 1\ngain = 1\ndrift = 1\nrate = 1"
        val missing = assertFailsWith<MissingRequiredPropertyException> {
            format.partiallyDecodeFromString<Sensor>(text, "s")
        }
        assertEquals("missing key `burst`, required by Sensor", missing.reason)
        assertEquals("[v]\n\n    [v.v]\n        v = 1\n", format.encodeToString(Box(Box(Box(1)))))

        val sensor = tomlrs.ktoml.Toml(input)
            .partiallyDecodeFromLines(Sensor.serializer(), text.lineSequence(), "s", TomlInputConfig())
        assertEquals(4, sensor.burst)
    }

    @Test
    fun `the indentation is that of tables`() {
        val format = Toml(outputConfig = TomlOutputConfig(TomlIndentation.TAB))
        assertEquals("[v]\n\tv = 1\n", format.encodeToString(Box(Box(1))))
    }

    @Test
    fun `annotations`() = Toml.assertForm(
        Mast("C:\\", "a\nb", 255, 12000, listOf(1), Foot(1), listOf(Foot(2))),
        """
        # Where logs go.
        # Must exist.
        folder = 'C:\' # a drive
        note = ${"\"\"\""}
        a
        b${"\"\"\""}
        mask = 0xFF
        range = 12_000
        bands = [
            1,
        ]
        foot = { bolts = 1 }
        spares = [{ bolts = 2 }]
        """,
    )

    @Test
    fun `lists of lines`() {
        assertEquals(Box(Box(1)), Toml.decodeFromString<Box<Box<Int>>>(serializer(), listOf("[v]", "v = 1")))
        assertEquals(Box(1), Toml.decodeFromString<Box<Int>>(serializer(), sequenceOf("v = 1")))
    }

    @Test
    fun `one table of a document`() {
        assertEquals(Box(2), Toml.partiallyDecodeFromString<Box<Int>>(serializer(), nested, "b.'c.d'.e"))
        assertEquals(Box(1), Toml.partiallyDecodeFromString<Box<Int>>(serializer(), nested.lines(), "a"))
        val absent = assertFailsWith<TomlException> { Toml.partiallyDecodeFromString<Box<Int>>(nested, "z") }
        assertEquals(ErrorKind.NOT_FOUND, absent.kind)
        val wrong = assertFailsWith<TomlDecodingException> { Toml.partiallyDecodeFromString<Box<String>>(nested, "a") }
        assertEquals(2 to "a.v", wrong.line to wrong.pathText)
    }

    @Test
    fun `the syntax tree can be printed`() {
        val parser = TomlParser(TomlConfig())
        val section = parser.parseString("[a]\nb = 1\n").children.single()
        assertEquals(listOf("[a]" to section, "b = 1" to section), section.children.map { it.text to it.parent })
        val printed = buildString { parser.parseString("# note\n$nested").prettyPrint(this) }
        assertContains(printed, "# note")
        assertEquals(printed, parser.parseStringsToTomlTree("# note\n$nested".lines().dropLast(1)).dump())
    }
}
