@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.EncodeDefault
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.Required
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.StringFormat
import kotlinx.serialization.Transient
import kotlinx.serialization.decodeFromString
import kotlinx.serialization.encodeToString
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertIs

/** What users of kotlinx.serialization know from its JSON format. */
class SerializationManualTest {
    @Serializable
    data class Book(val title: String, val language: String = "English", val isbn: String? = null)

    @Serializable
    class Shelf(var label: String) {
        var books: Int = 0
        val sign: String get() = "Shelf $label"
        var alias by ::label

        @Transient
        var dusty: Boolean = true
    }

    @Serializable
    data class Loan(
        @SerialName("due-in") val days: Int,
        @Required val branch: String = "main",
        @EncodeDefault val renewable: Boolean = true,
        @EncodeDefault(EncodeDefault.Mode.NEVER) val fee: Int = 0,
    )

    enum class Cover { SOFT, HARD }

    @Serializable
    data class Edition(val cover: Cover = Cover.SOFT, val jacket: Cover?)

    @Test
    fun `Toml is a StringFormat`() {
        val format: StringFormat = Toml
        assertEquals(Book("Tides", "Welsh"), format.decodeFromString(format.encodeToString(Book("Tides", "Welsh"))))
    }

    @Test
    fun `only properties with a backing field are written`() {
        val shelf = Shelf("B").apply { books = 12 }.apply { dusty = false }
        assertEquals("label = \"B\"\nbooks = 12\n", Toml.encodeToString(shelf))
        Toml.assertRefuses<Shelf>("label = 'B'\ndusty = false", ErrorKind.UNKNOWN_KEY, "2:1 dusty")
    }

    @Test
    fun `defaults and nulls are written on request`() {
        Toml.assertForm(Book("Tides"), "title = \"Tides\"")
        val full = Toml { encodeDefaults = true }
        full.assertForm(Book("Tides"), "title = \"Tides\"\nlanguage = \"English\"")
        val explicit = Toml(full) { explicitNulls = true }
        explicit.assertForm(Book("Tides"), "title = \"Tides\"\nlanguage = \"English\"\nisbn = null")
    }

    @Test
    fun `a null is refused where the type has none or gives way to the default`() {
        val text = "title = 'Tides'\nlanguage = null"
        val format = Toml { allowNull = true }
        format.assertRefuses<Book>(text, ErrorKind.WRONG_TYPE, "2:12 language", "expected a string, found null")
        val coercing = Toml(format) { coerceInputValues = true }
        assertEquals(Book("Tides"), coercing.decodeFromString(text))
        coercing.assertRefuses<Book>("title = null", ErrorKind.WRONG_TYPE, "1:9 title")
        assertEquals(Edition(Cover.SOFT, null), coercing.decodeFromString("cover = 'SILK'\njacket = 'SILK'"))
    }

    @Test
    fun `serial names required and always written properties`() {
        val text = "due-in = 7\nbranch = \"main\"\nrenewable = true"
        Toml.assertForm(Loan(7), text)
        Toml { encodeDefaults = true }.assertForm(Loan(7), text)
        Toml.assertRefuses<Loan>("due-in = 7", ErrorKind.MISSING_KEY, "1:1", "missing key `branch`, required by Loan")
    }

    @Test
    fun `a property without a default must be given`() {
        val error = Toml.assertRefuses<Book>("isbn = '1'", ErrorKind.MISSING_KEY, "1:1")
        assertEquals(listOf("title"), assertIs<MissingFieldException>(error.cause).missingFields)
    }

    @Test
    fun `unknown keys are skipped on request`() {
        val text = "title = 'Tides'\n[[reviews]]\nstars = 4"
        Toml.assertRefuses<Book>(text, ErrorKind.UNKNOWN_KEY, "2:3 reviews")
        assertEquals(Book("Tides"), Toml { ignoreUnknownKeys = true }.decodeFromString(text))
    }

    @Test
    fun `lenient reading takes numbers and booleans in quotes`() {
        val lenient = Toml { isLenient = true }
        assertEquals(Box(18), lenient.decodeFromString("v = '18'"))
        assertEquals(Box(-1.5e3), lenient.decodeFromString("v = '-1.5e3'"))
        assertEquals(Box(true), lenient.decodeFromString("v = 'true'"))
        lenient.assertRefuses<Box<Byte>>("v = '300'", ErrorKind.OUT_OF_RANGE, "1:5 v")
        lenient.assertRefuses<Box<Double>>("v = '1f'", ErrorKind.WRONG_TYPE, "1:5 v")
        assertEquals("remove the quotes", Toml.assertRefuses<Box<Int>>("v = '18'", ErrorKind.WRONG_TYPE, "1:5 v").hint)
    }

    @Test
    fun `structured keys need their setting`() {
        val copies = Box(mapOf(Book("Tides") to 2))
        val format = Toml { allowStructuredMapKeys = true }
        format.assertForm(copies, """v = [{ title = "Tides" }, 2]""")
        format.assertRefuses<Box<Map<Book, Int>>>("v = [{ title = 'x' }]", ErrorKind.INVALID_VALUE, "1:5 v")
        Toml.assertCannotWrite(copies, ErrorKind.UNSUPPORTED_VALUE, "v")
        Toml.assertRefuses<Box<Map<Book, Int>>>("v = []", ErrorKind.UNSUPPORTED_VALUE, "1:5 v")
    }

    @Test
    fun `infinity and NaN need no setting`() {
        Toml.assertForm(Box(listOf(Double.NaN, Double.NEGATIVE_INFINITY)), "v = [nan, -inf]")
        Toml.assertForm(Box(Float.POSITIVE_INFINITY), "v = inf")
    }

    @Test
    fun `every setting of JSON's manual is known`() {
        val format = Toml {
            prettyPrint = true
            isLenient = true
            ignoreUnknownKeys = true
            coerceInputValues = true
            encodeDefaults = true
            explicitNulls = true
            allowStructuredMapKeys = true
            allowSpecialFloatingPointValues = true
        }
        format.assertForm(Box(Double.NaN), "v = nan")
        val finite = Toml(format) { allowSpecialFloatingPointValues = false }
        finite.assertRefuses<Box<Float>>("v = -inf", ErrorKind.OUT_OF_RANGE, "1:5 v")
        finite.assertCannotWrite(Box(Double.NaN), ErrorKind.OUT_OF_RANGE, "v")
    }

    @Test
    fun `settings of layout and version reach the core`() {
        val format = Toml {
            indentation = TomlIndentation.Tab
            itemsPerLineInBlockArray = 2
            lineWidth = 12
            sortKeys = true
            newline = Newline.CRLF
        }
        val text = format.encodeToString(mapOf("b" to listOf(100, 200, 300), "a" to emptyList()))
        assertEquals("a = []\r\nb = [\r\n\t100, 200,\r\n\t300,\r\n]\r\n", text)
        assertEquals(Box("\u001B"), Toml.decodeFromString("""v = "\e""""))
        Toml { version = TomlVersion.V1_0 }.assertRefuses<Box<String>>("""v = "\e"""", ErrorKind.VERSION, "1:6 v")
    }
}
