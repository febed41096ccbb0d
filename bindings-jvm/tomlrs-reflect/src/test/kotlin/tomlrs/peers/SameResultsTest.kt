package tomlrs.peers

import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.StringFormat
import kotlinx.serialization.serializer
import tomlrs.TomlBlockArray
import tomlrs.TomlComment
import tomlrs.TomlIndentation
import tomlrs.TomlInline
import tomlrs.TomlInteger
import tomlrs.TomlLiteralString
import tomlrs.TomlMultilineString
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import com.akuleshov7.ktoml.Toml as Ktoml
import net.peanuuutz.tomlkt.Toml as Tomlkt
import tomlrs.ktoml.Toml as OurKtoml
import tomlrs.tomlkt.Toml as OurTomlkt

/** Runs the same classes through tomlkt, ktoml and our presets for their users. */
class SameResultsTest {
    @Serializable
    data class Farm(
        val name: String,
        val fields: List<Field>,
        val barn: Barn,
        val acres: Double = 1.5,
        val vet: String? = null,
        val stock: Map<String, Long> = emptyMap(),
        val gates: List<List<Int>> = emptyList(),
    )

    @Serializable
    data class Field(@SerialName("field id") val id: Int, val crop: Crop, val fenced: Boolean = true)

    @Serializable
    data class Barn(val loft: Loft, val mark: Char = 'b')

    @Serializable
    data class Loft(val bales: List<Short>)

    enum class Crop { OATS, BEET }

    @Serializable
    sealed interface Water

    @Serializable
    @SerialName("well")
    data class Well(val depth: UInt, val yield: Float) : Water

    @Serializable
    data class Supply(val main: Water, val spare: List<Water>)

    /** Each property has the annotations of both libraries. */
    @Serializable
    data class Styled(
        @net.peanuuutz.tomlkt.TomlComment("A \"word\".\n\nMore.") @TomlComment("A \"word\".\n\nMore.") val a: Int,
        @net.peanuuutz.tomlkt.TomlMultilineString @TomlMultilineString val b: String,
        @net.peanuuutz.tomlkt.TomlLiteralString @TomlLiteralString val c: String,
        @net.peanuuutz.tomlkt.TomlLiteralString @TomlLiteralString val d: List<String>,
        @net.peanuuutz.tomlkt.TomlInline @TomlInline val e: Barn,
        @net.peanuuutz.tomlkt.TomlInline @TomlInline val f: List<Int>,
        @net.peanuuutz.tomlkt.TomlBlockArray(2) @TomlBlockArray(2) val g: List<Loft>,
        @net.peanuuutz.tomlkt.TomlInteger(net.peanuuutz.tomlkt.TomlInteger.Base.Hex, 2)
        @TomlInteger(TomlInteger.Base.Hex, 2)
        val h: Int,
        @net.peanuuutz.tomlkt.TomlComment("Above.") @TomlComment("Above.") val i: Loft,
        @net.peanuuutz.tomlkt.TomlComment("Rows.") @TomlComment("Rows.") val j: List<Loft>,
    )

    private fun Random.farm() = Farm(
        name = listOf("", "Low \"Acre\"", "a\\b\tc", "Ärde").random(this),
        fields = List(nextInt(1, 3)) { Field(nextInt(), Crop.entries.random(this), nextBoolean()) },
        barn = Barn(Loft(List(nextInt(3)) { it.toShort() })),
        acres = listOf(1.5, 0.0001, 2e10, -3.0).random(this),
        vet = listOf(null, "Ona").random(this),
        stock = listOf("hens", "old goats").take(nextInt(1, 3)).associateWith { nextLong() },
        gates = List(nextInt(3)) { List(nextInt(1, 3)) { gate -> gate } },
    )

    private val farms = List(40) { Random(it).farm() }

    private inline fun <reified T> assertAsTomlkt(
        value: T,
        theirs: StringFormat = Tomlkt,
        ours: StringFormat = OurTomlkt,
    ) {
        val type: KSerializer<T> = serializer()
        val text = theirs.encodeToString(type, value)
        assertEquals(text, ours.encodeToString(type, value))
        assertEquals(value, ours.decodeFromString(type, text))
    }

    @Test
    fun `tomlkt's preset writes the same bytes, and reads them`() {
        for (farm in farms) assertAsTomlkt(farm)
        assertAsTomlkt(farms[0].copy(fields = emptyList(), stock = emptyMap(), acres = Double.NaN))
        assertAsTomlkt(Supply(Well(9u, 0.1f), listOf(Well(1u, 1e8f))))
        assertAsTomlkt(mapOf("a" to mapOf("b" to mapOf(1 to "c"))))
        assertAsTomlkt(mapOf("seed" to ULong.MAX_VALUE))
    }

    private fun Random.data(depth: Int): Any = when (nextInt(if (depth == 0) 4 else 8)) {
        0 -> nextLong(-9, 9)
        1 -> listOf("", "a\"b", "c\n\td\\", "é").random(this)
        2 -> listOf(0.5, 1e9, -1e-9).random(this)
        3 -> nextBoolean()
        4 -> List(nextInt(3)) { data(depth - 1) }
        5 -> List(nextInt(3)) { table(depth - 1) }
        else -> table(depth - 1)
    }

    private fun Random.table(depth: Int): Map<String, Any> =
        listOf("a", "b c", "d", "e.f").shuffled(this).take(nextInt(4)).associateWith { data(depth) }

    @Test
    fun `tomlkt's layout of tables and arrays of any shape`() {
        repeat(400) { seed ->
            val data = Random(seed).table(3)
            val theirs = net.peanuuutz.tomlkt.TomlTable(data)
            assertEquals(
                Tomlkt.encodeToString(net.peanuuutz.tomlkt.TomlTable.serializer(), theirs),
                OurTomlkt.encodeToString(tomlrs.TomlTable(data)),
            )
        }
    }

    @Test
    fun `tomlkt's annotations and settings`() {
        val lofts = List(3) { Loft(listOf(1)) }
        val styled =
            Styled(
                1, "x \"y\"\n\tz\\", "C:\\",
                listOf(
                    "\\",
                ),
                Barn(lofts[0]), listOf(1, 2), lofts, 0xABCDE, lofts[0], lofts,
            )
        assertAsTomlkt(styled)
        val theirs = Tomlkt {
            explicitNulls = false
            indentation = net.peanuuutz.tomlkt.TomlIndentation.Tab
            itemsPerLineInBlockArray = 2
            uppercaseInteger = false
            classDiscriminator = "kind"
        }
        val ours = OurTomlkt {
            explicitNulls = false
            indentation = TomlIndentation.Tab
            itemsPerLineInBlockArray = 2
            uppercaseInteger = false
            classDiscriminator = "kind"
        }
        assertAsTomlkt(styled, theirs, ours)
        assertAsTomlkt(Supply(Well(9u, 1f), emptyList()), theirs, ours)
        for (farm in farms) assertAsTomlkt(farm, theirs, ours)
    }

    @Test
    fun `each library reads what the other writes`() {
        // ktoml writes a backslash without its escape, and leaves the quotes on the key of a map.
        for (farm in farms.filter { '\\' !in it.name && "old goats" !in it.stock }) {
            val text = Ktoml.encodeToString(Farm.serializer(), farm)
            assertEquals(farm, OurKtoml.decodeFromString<Farm>(text), text)
            assertEquals(text, OurKtoml.encodeToString(farm))
            assertEquals(farm, Tomlkt.decodeFromString(Farm.serializer(), tomlrs.Toml.encodeToString(farm)))
            assertEquals(farm, Ktoml.decodeFromString(Farm.serializer(), OurKtoml.encodeToString(farm)))
        }
    }

    @Serializable
    @SerialName("pond")
    data class Pond(val ducks: Int = 0) : Water

    @Test
    fun `ktoml's form of a subclass is read, written and kept`() {
        val supply = Supply(Pond(1), listOf(Pond(2)))
        val wrapped = Ktoml.encodeToString(Supply.serializer(), supply)
        assertEquals(wrapped, OurKtoml.encodeToString(supply))
        for (format in listOf(OurKtoml, tomlrs.Toml(tomlrs.TomlInputConfig()))) {
            for (text in listOf(wrapped, tomlrs.Toml.encodeToString(supply))) {
                assertEquals(supply, format.decodeFromString<Supply>(text))
                assertEquals(text.replace("1", "3"), format.update(text, supply.copy(main = Pond(3))))
            }
        }
    }

    private inline fun <reified T> assertReadsAlike(theirs: StringFormat, ours: StringFormat, vararg texts: String) {
        for (text in texts) {
            val (expected, actual) = listOf(theirs, ours).map {
                runCatching { it.decodeFromString(serializer<T>(), text) }
            }
            assertEquals(expected.getOrNull(), actual.getOrNull(), "$text: $expected, $actual")
        }
    }

    @Serializable
    data class Loose(val text: String = "", val count: Int? = 1, val mark: Char = 'a')

    @Test
    fun `the presets accept and refuse what the peers do`() {
        val shared = arrayOf("", "count = null", "count = 1.5", "other = 1", "mark = 'x'", "mark = 'xy'", "text = [1]")
        assertReadsAlike<Loose>(Tomlkt, OurTomlkt, *shared, "text = 5", "text = true", "count = '7'", "count = nope")
        assertReadsAlike<Loose>(
            Ktoml,
            OurKtoml,
            *shared,
            "count =",
            "count = NULL",
            "mark = 65",
            "mark = '\\t'",
            "text = 'it\\'s'",
        )
    }
}
