package tomlrs.koma

import org.junit.jupiter.api.io.TempDir
import java.io.ByteArrayOutputStream
import java.math.BigDecimal
import java.nio.file.Path
import kotlin.io.path.readText
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertSame

class KomaMapperTest {
    private data class Shop(val name: String, val till: Till, val clerks: List<Clerk>, val motto: String? = null)

    private data class Till(val float: BigDecimal, val limit: Int)

    private data class Clerk(val badge: Badge, private val shift: Shift)

    private enum class Shift { EARLY, LATE }

    @JvmInline
    value class Badge(val number: Int)

    data class Colour(val rgb: Int)

    data class Node(val next: MutableList<Node>)

    private val shop =
        Shop("Quill", Till(BigDecimal("20.00"), 5), listOf(Clerk(Badge(7), Shift.EARLY)))
    private val text =
        "name = \"Quill\"\n\n[till]\nfloat = 20.00\nlimit = 5\n\n[[clerk]]\nbadge = 7\nshift = \"EARLY\"\n"
    private val mapper = tomlMapper { mapping<Shop>("clerk" to "clerks") }

    @Test
    fun `a mapping holds for reading and for writing`(@TempDir folder: Path) {
        assertEquals(shop, mapper.decode<Shop>(text))
        assertEquals(text, mapper.encodeToString(shop))
        assertEquals(text, ByteArrayOutputStream().also { mapper.encodeTo(it.buffered(), shop) }.toString())
        val file = folder.resolve("shop.toml").also { mapper.atomicallyEncodeTo(it, shop) }
        assertEquals(text to shop, file.readText() to mapper.decode<Shop>(file))
        assertFailsWith<IllegalArgumentException> { tomlMapper { mapping<Shop>("a" to "owner") } }
    }

    @Test
    fun `defaults fill tables at any depth, and never lists`() {
        val expected = shop.copy(till = shop.till.copy(float = BigDecimal("1.50")), clerks = emptyList())
        assertEquals(expected, mapper.decodeWithDefaults(shop, "clerk = []\ntill.float = 1.50"))
        val clerks = tomlMapper { default(Clerk(Badge(0), Shift.LATE)) }
        assertEquals(mapOf("a" to Clerk(Badge(3), Shift.LATE)), clerks.decode<Map<String, Clerk>>("a.badge = 3"))
    }

    @Test
    fun `functions for both directions`() {
        val colours = tomlMapper {
            decoder { hex: TomlValue.String -> Colour(hex.value.toInt(16)) }
            encoder { colour: Colour -> if (colour.rgb < 0) pass() else TomlValue.String(colour.rgb.toString(16)) }
        }
        val palette = mapOf("ink" to Colour(0xABC), "none" to Colour(-1))
        val written = colours.encodeToString(palette)
        assertEquals("ink = \"abc\"\n\n[none]\nrgb = -1\n", written)
        assertEquals(palette, colours.decode<Map<String, Colour>>(written))
        assertEquals(Colour(0xABC), TomlValue.from(written).get<Lazy<Colour>>(colours, "ink")?.value)

        for (derived in listOf(tomlMapper(colours) { }, tomlMapper { delegate<Colour>(colours) })) {
            assertEquals(
                written to palette,
                derived.encodeToString(palette) to derived.decode<Map<String, Colour>>(written),
            )
        }
        assertEquals(shop, tomlMapper { delegate<Shop>(mapper) }.decode<Shop>(text))
    }

    data class Route(val from: String?, val to: String?)

    @Test
    fun `a later mapping of a key or of a property replaces the earlier`() {
        val text = "stop = 'quay'\nend = 'mill'"
        val inTwoCalls = tomlMapper {
            mapping<Route>("stop" to "from")
            mapping<Route>("stop" to "to")
        }
        for (mapper in listOf(inTwoCalls, tomlMapper { mapping<Route>("stop" to "from", "stop" to "to") })) {
            assertEquals(Route(null, "quay"), mapper.decode<Route>(text))
            assertEquals("from = \"a\"\nstop = \"b\"\n", mapper.encodeToString(Route("a", "b")))
        }
        assertEquals(Route(null, "mill"), tomlMapper(inTwoCalls) { mapping<Route>("end" to "to") }.decode<Route>(text))
    }

    @Test
    fun `a delegate brings its default`() {
        val routes = tomlMapper { default(Route("quay", "mill")) }
        assertEquals(Route("quay", "inn"), tomlMapper { delegate<Route>(routes) }.decode<Route>("to = 'inn'"))
    }

    @Test
    fun `what a decoder function throws reaches the caller`() {
        val own = IllegalStateException("no such colour")
        val refusing = tomlMapper { decoder<TomlValue.String, Colour> { _ -> throw own } }
        for (mapper in listOf(refusing, tomlMapper { delegate<Colour>(refusing) })) {
            assertSame(
                own,
                assertFailsWith<IllegalStateException> {
                    mapper.decode<Map<String, List<Colour>>>("a = ['x']")
                },
            )
        }
    }

    @Test
    fun `what cannot be written is refused`() {
        assertFailsWith<TomlException.SerializationError.NotAMap> { mapper.encodeToString(listOf(1)) }
        assertFailsWith<TomlException.SerializationError> { mapper.encodeToString(mapOf("a" to "\uD800")) }
        assertFailsWith<TomlException.EncodingError.NoSuchEncoder> { mapper.encode(Any()) }
        assertFailsWith<TomlException.EncodingError.NoSuchEncoder> { mapper.encode(ULong.MAX_VALUE) }
        assertFailsWith<TomlException.EncodingError.LazyValueEvaluatedToNull> { mapper.encode(lazy { null }) }
        assertFailsWith<TomlException.EncodingError> { mapper.encode(Node(ArrayList()).apply { next += this }) }
    }

    @Test
    fun `tables below a header are dotted keys`() {
        val rota = mapOf("week" to mapOf("monday" to mapOf(Shift.LATE to 2), "sunday" to emptyMap()))
        assertEquals("[week]\nmonday.LATE = 2\nsunday = {}\n", mapper.encodeToString(rota))
    }

    @Test
    fun `a serializer chooses the syntax`() {
        val document = TomlValue.from("a = [1]\nb = [[1]]\n[c]\nx = 1\n[[d]]\ny = 2")
        val serializer = tomlSerializer {
            indentStep(2)
            preferTableSyntax(CollectionSyntax.Inline)
            preferListSyntax(CollectionSyntax.Inline)
        }
        val expected = "a = [1]\nb = [\n  [1],\n]\nc = { x = 1 }\nd = [\n  { y = 2 },\n]\n"
        assertEquals(expected, buildString { serializer.write(document, this) })
        val flat = buildString { tomlSerializer { inlineListMode(ListMode.SingleLine) }.write(document, this) }
        assertEquals("a = [1]\nb = [[1]]\n\n[c]\nx = 1\n\n[[d]]\ny = 2\n", flat)
    }
}
