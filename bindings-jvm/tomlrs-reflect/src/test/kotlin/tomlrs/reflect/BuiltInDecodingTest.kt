package tomlrs.reflect

import org.junit.jupiter.api.io.TempDir
import tomlrs.ErrorKind
import tomlrs.Toml
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlLiteral
import tomlrs.TomlTable
import java.math.BigDecimal
import java.math.BigInteger
import java.nio.file.Path
import java.time.Instant
import java.time.LocalDate
import java.util.SortedMap
import kotlin.io.path.writeText
import kotlin.test.Test
import kotlin.test.assertContentEquals
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertNull
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

class BuiltInDecodingTest {
    private data class Club(val name: String, val member: List<Member>, val motto: String?, val fee: Int = 5)

    private data class Member(val name: String, val rank: Rank = Rank.NOVICE) {
        init {
            require(name.isNotEmpty()) { "a member needs a name" }
        }
    }

    private enum class Rank { NOVICE, MASTER }

    data class Page<T>(val first: T, val rest: List<T>, val next: Page<T>? = null, val last: T? = null)

    @JvmInline
    value class Meters(val count: Int)

    data class Track(val length: Meters, val width: Meters = Meters(2), val lanes: UByte)

    data object Closed

    private val text =
        "name = 'Rooks'\ncity = 'Bath'\n[[member]]\nname = 'Ida'\nrank = 'MASTER'\n[[member]]\nname = 'Bo'"
    private val club = Club("Rooks", listOf(Member("Ida", Rank.MASTER), Member("Bo")), null)

    private inline fun <reified T> value(text: String): T? = TomlValue.from("v = $text").get<T>("v")

    private inline fun <reified T> refusal(text: String): String =
        assertFailsWith<TomlDecodingException> { TomlValue.from(text).decode<T>() }
            .run { "${kind.id} $line:$column $pathText" }

    @Test
    fun `data classes from a string, a stream and a file`(@TempDir folder: Path) {
        assertEquals(club, TomlValue.from(text).decode())
        assertEquals(club, TomlValue.from(text.byteInputStream()).decode())
        assertEquals(club, TomlValue.from(folder.resolve("club.toml").apply { writeText(text) }).decode())
    }

    @Test
    fun `one path`() {
        val document = TomlValue.from(text)
        assertEquals(club.member, document.get<List<Member>>("member"))
        assertEquals(listOf("Ida", "Bo"), document.get<List<String>>("member", "name"))
        assertNull(document.get<Int>("name", "length"))
        assertNull(document.get<Int>("absent"))
    }

    @Test
    fun `scalars and collections`() {
        assertEquals(BigInteger.TEN, value("10"))
        assertEquals(BigDecimal("0.1"), value("0.1"))
        assertEquals(2f, value("2"))
        assertEquals(LocalDate.of(2030, 1, 2), value("2030-01-02"))
        assertEquals(Instant.EPOCH, value("1970-01-01T01:00:00+01:00"))
        assertEquals(setOf('a'), value("['a', 'a']"))
        assertEquals(mapOf(Rank.MASTER to mapOf(3 to true)), value("{ MASTER.3 = true }"))
        assertEquals(listOf("a", "b"), value<SortedMap<String, Int>>("{ b = 1, a = 2 }")?.keys?.toList())
        assertContentEquals(arrayOf(1, 2), value<Array<Int>>("[1, 2]"))
        assertContentEquals(longArrayOf(1), value<LongArray>("[1]"))
        assertEquals(mapOf("a" to listOf(1L, "x")), value<Map<String, Any>>("{ a = [1, 'x'] }"))
        assertEquals(listOf(TomlLiteral(1)), value<List<TomlElement>>("[1]"))
        assertEquals(Closed, value("{}"))
    }

    @Test
    fun `a decimal has the digits of the file`() {
        assertEquals(
            listOf("2.50", "0.1000000000000000001"),
            value<List<BigDecimal>>("[2.50, 0.1000000000000000001]")?.map {
                "$it"
            },
        )
    }

    class Pin private constructor(val digits: String)

    @Test
    fun `a value is built only as its public API allows`() {
        assertEquals(45.seconds, value<Duration>("'45s'"))
        assertEquals("wrong-type 1:5 a", refusal<Map<String, Duration>>("a = 45"))
        assertEquals("unsupported-value 1:1 ", refusal<Pin>("digits = 'x'"))
    }

    @Test
    fun `generic and value classes`() {
        val page = Page(1.toShort(), emptyList(), Page(2.toShort(), listOf(3.toShort())), 4.toShort())
        assertEquals(page, value("{ first = 1, rest = [], last = 4, next = { first = 2, rest = [3] } }"))
        assertEquals(Track(Meters(400), lanes = 200u), value("{ length = 400, lanes = 200 }"))
    }

    @Test
    fun `a null of the extension fits only a nullable type`() {
        val table = Toml { allowNull = true }.parseToTomlTable("v = [1, null]")
        assertEquals(listOf(1, null), table.get<List<Int?>>("v"))
        val error = assertFailsWith<TomlDecodingException> { table.decode<Map<String, List<Any>>>() }
        assertEquals("v[1]", error.pathText)
    }

    @Test
    fun `errors have their place`() {
        assertEquals("wrong-type 7:8 member[1].name", refusal<Club>(text.replace("'Bo'", "1")))
        assertEquals("invalid-value 5:8 member[0].rank", refusal<Club>(text.replace("MASTER", "MASTR")))
        assertEquals("invalid-value 6:1 member[1]", refusal<Club>(text.replace("Bo", "")))
        assertEquals("missing-key 1:5 a", refusal<Map<String, Member>>("a = {}"))
        assertEquals("out-of-range 2:9 lanes", refusal<Track>("length = 1\nlanes = 256"))
        assertEquals("wrong-type 1:5 a", refusal<Map<Int, Int>>("a = 1"))
        assertEquals("unsupported-value 1:5 a", refusal<Map<String, Runnable>>("a = 1"))
    }

    @Test
    fun `errors in a built table have their path`() {
        val table = TomlTable("name" to "x", "member" to listOf(mapOf("name" to 1)))
        val error = assertFailsWith<TomlDecodingException> { table.decode<Club>() }
        assertEquals(ErrorKind.WRONG_TYPE to "member[0].name", error.kind to error.pathText)
    }
}
