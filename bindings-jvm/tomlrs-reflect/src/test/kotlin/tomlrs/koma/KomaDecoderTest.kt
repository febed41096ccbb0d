package tomlrs.koma

import org.junit.jupiter.api.io.TempDir
import tomlrs.koma.TomlException.DecodingError
import java.math.BigDecimal
import java.nio.file.Path
import kotlin.io.path.writeText
import kotlin.reflect.KType
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs
import kotlin.test.assertNull

/** The calls of 4koma's manual for `TomlDecoder`, and its look-ups. */
class KomaDecoderTest {
    data class Parcel(val code: String, val size: Size = Size.SMALL)

    enum class Size { SMALL, LARGE }

    class Pile<T> {
        val items = ArrayList<T>()

        fun add(item: T) = items.add(item)
    }

    data class Depot(val weights: Pile<Short>, val parcels: Pile<Parcel>)

    private val routes = TomlValue.from(
        "[depot]\nbays = 3\n[[van]]\nplate = 'A1'\nstops = ['x', 'y']\n[[van]]\nplate = 'B2'\nstops = ['z']",
    )

    @Test
    fun `a function reads integers as strings, and passes on the rest`(@TempDir folder: Path) {
        val decoder = TomlDecoder.default.with(
            String::class to { _, tomlValue ->
                (tomlValue as? TomlValue.Integer)?.let { tomlValue.value.toString() } ?: pass()
            },
        )
        val file = folder.resolve("parcel.toml").apply { writeText("code = 12") }
        val result: Parcel = TomlValue.from(file).decode(decoder)
        assertEquals(Parcel("12"), result)
        assertEquals(Parcel("a"), TomlValue.from("code = 'a'".byteInputStream()).decode(decoder))
        val error = assertFailsWith<DecodingError> { TomlValue.from(file).decode<Parcel>() }
        assertEquals(TomlValue.Integer(12), error.sourceValue)
    }

    @Test
    fun `one function serves every form of a generic class`() {
        val explicit = TomlDecoder.default.with(
            Pile::class to { kType, tomlValue ->
                (tomlValue as? TomlValue.List)?.let {
                    val pile = Pile<Any>()
                    tomlValue.forEach {
                        val item = it.convert(this, kType.arguments.single().type!!)
                        pile.add(item)
                    }
                    pile
                } ?: pass()
            },
        )
        val inferred = TomlDecoder.default.with { type: KType, list: TomlValue.List ->
            Pile<Any>().apply { list.elements.forEach { add(decode(it, type.arguments.single().type!!)) } }
        }
        for (decoder in listOf(explicit, inferred)) {
            val depot = TomlValue.from("weights = [4]\nparcels = [{ code = 'a' }]").decode<Depot>(decoder)
            assertEquals(listOf<Short>(4) to listOf(Parcel("a")), depot.weights.items to depot.parcels.items)
        }
    }

    @Test
    fun `the newest function is tried first, and only with its type of value`() {
        val decoder = TomlDecoder.default
            .with { _: TomlValue.Primitive -> "plain" }
            .with { flag: TomlValue.Bool -> if (flag.value) "yes" else pass() }
        val document = TomlValue.from("v = [true, false, 1]")
        assertEquals(listOf("yes", "plain", "plain"), document.get<List<String>>(decoder, "v"))
    }

    @Test
    fun `functions see the values under Any, but no keys`() {
        val decoder = TomlDecoder.default.with { text: TomlValue.String -> text.value.reversed() }
        val data = TomlValue.from("ab = { cd = ['ef', 1] }").decode<Map<Any, Any>>(decoder)
        assertEquals(mapOf<Any, Any>("ab" to mapOf("cd" to listOf("fe", 1L))), data)
    }

    @Test
    fun `the index operator gathers a key from every table of a list`() {
        val bays: Int? = routes["depot", "bays"]
        val plates: Any? = routes["van", "plate"]
        assertEquals(3 to listOf("A1", "B2"), bays to plates)
        assertEquals(listOf("x", "y", "z"), routes.get<List<String>>("van", "stops"))
        assertEquals(listOf(setOf("x", "y"), setOf("z")), routes.get<List<Set<String>>>("van", "stops"))
        assertEquals(TomlValue.Map("bays" to TomlValue.Integer(3)), routes.get<TomlValue>("depot"))
        assertNull(routes.get<Int>("depot", "bays", "more"))
    }

    @Test
    fun `a decimal has the digits of the file, also through a function`() {
        val decoder = TomlDecoder.default.with { list: TomlValue.List -> list.first().decode<BigDecimal>() }
        assertEquals(BigDecimal("2.50"), TomlValue.from("v = [2.50]").get<BigDecimal>(decoder, "v"))
    }

    @Test
    fun `errors have 4koma's classes and our positions`() {
        assertEquals(2, assertFailsWith<TomlException.ParseError> { TomlValue.from("a = 1\nb =") }.line)
        val refusal = { text: String -> assertFailsWith<DecodingError> { TomlValue.from(text).decode<Parcel>() } }
        assertEquals("code", assertIs<DecodingError.MissingNonNullableValue>(refusal("")).parameterName)
        assertContains(assertIs<DecodingError.InvalidEnumValue>(refusal("code = ''\nsize = 'HUGE'")).message, "line 2")
        assertIs<DecodingError.IllegalListTargetType>(refusal("code = []"))
        assertIs<DecodingError.IllegalMapTargetType>(refusal("code = {}"))
        assertIs<DecodingError.NoSuchDecoder>(refusal("code = 1"))
        assertFailsWith<DecodingError.IllegalMapKeyType> { routes.decode<Map<Int, Any>>() }
        assertFailsWith<DecodingError.NoSuchDecoder> { routes.get<TomlValue.String>("depot", "bays") }
    }
}
