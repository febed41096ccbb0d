@file:OptIn(ExperimentalTime::class)

package tomlrs.peers

import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.serializer
import tomlrs.IntegerRepresentation
import tomlrs.TomlComments
import tomlrs.TomlIndentation
import tomlrs.TomlInlineTable
import tomlrs.TomlMultiline
import tomlrs.TomlOutputConfig
import tomlrs.ktoml.Toml
import tomlrs.ktoml.TomlInteger
import tomlrs.ktoml.TomlLiteral
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.time.ExperimentalTime
import kotlin.time.Instant
import com.akuleshov7.ktoml.Toml as Ktoml
import com.akuleshov7.ktoml.TomlIndentation as TheirIndentation
import com.akuleshov7.ktoml.TomlOutputConfig as TheirConfig
import com.akuleshov7.ktoml.annotations.TomlComments as TheirComments
import com.akuleshov7.ktoml.annotations.TomlInlineTable as TheirInline
import com.akuleshov7.ktoml.annotations.TomlInteger as TheirInteger
import com.akuleshov7.ktoml.annotations.TomlLiteral as TheirLiteral
import com.akuleshov7.ktoml.annotations.TomlMultiline as TheirMultiline
import com.akuleshov7.ktoml.writers.IntegerRepresentation as TheirRepresentation

/** Our preset writes the bytes that ktoml writes. Each property has the annotations of both libraries. */
class KtomlLayoutTest {
    private val formats = listOf(
        Ktoml to Toml,
        Ktoml(outputConfig = TheirConfig(TheirIndentation.TAB, ignoreDefaultValues = true)) to
            Toml(outputConfig = TomlOutputConfig(TomlIndentation.TAB, ignoreDefaultValues = true)),
        Ktoml(outputConfig = TheirConfig(TheirIndentation.NONE, explicitTables = true)) to
            Toml(outputConfig = TomlOutputConfig(TomlIndentation.NONE, explicitTables = true)),
    )

    private inline fun <reified T> assertAsKtoml(value: T, count: Int = formats.size) {
        for ((theirs, ours) in formats.take(count)) {
            val text = theirs.encodeToString(serializer<T>(), value)
            assertEquals(text, ours.encodeToString(value))
            assertEquals(value, ours.decodeFromString<T>(text))
            assertEquals(text, ours.update(text, value))
        }
    }

    @Serializable
    data class Scalars(val text: String, val mark: Char, val ratio: Float, val sizes: List<Double>, val on: Boolean?)

    @Serializable
    data class Times(val at: Instant, val local: List<LocalDateTime>, val day: LocalDate, val time: LocalTime)

    @Test
    fun `plain values and keys`() {
        for (text in listOf("", "say \"hi\"", "a\tb\nc", "\u001B[0m\u007F\u0085", "C:\\Windows", "é🦀")) {
            assertAsKtoml(Scalars(text, 'x', 0.1f, listOf(1e7, 1e-5, -0.0, Double.NEGATIVE_INFINITY), null))
        }
        assertAsKtoml(mapOf("a b" to mapOf("c.d" to 1, "\"hi\"" to 2, "é" to 3)))
        assertAsKtoml(mapOf("long" to List(60) { it * 1000 }, "none" to emptyList()))
        val local = listOf("2031-05-06T07:00", "2031-05-06T07:08:09.120").map(LocalDateTime::parse)
        assertAsKtoml(Times(Instant.fromEpochSeconds(60), local, local[0].date, local[0].time))
    }

    @Serializable
    data class Crate(val label: String = "tea", val weights: List<Int> = listOf(171, 4096))

    @Serializable
    data class Lid(val crate: Crate)

    @Serializable
    @TheirInline
    @TomlInlineTable
    data class Corner(val x: Int, val lid: Lid, val tags: Map<String, Int>)

    @Serializable
    data class Styled(
        @TheirComments("One.", "", "  Two.", inline = "end") @TomlComments("One.", "", "  Two.", inline = "end")
        val a: Int = 1,
        @TheirLiteral @TomlLiteral val b: List<String> = listOf("C:\\x"),
        @TheirInteger(TheirRepresentation.GROUPED) @TomlInteger(IntegerRepresentation.GROUPED) val c: Long = -1234567,
        @TheirMultiline @TomlMultiline val d: List<List<String>> = listOf(listOf("x", "y"), emptyList()),
        @TheirMultiline @TomlMultiline @TheirComments("Rows.") @TomlComments("Rows.") val e: List<Int> = emptyList(),
        @TheirInline @TomlInlineTable val f: Crate = Crate(),
        val g: Corner = Corner(1, Lid(Crate()), mapOf("only" to 1)),
        @TheirInline @TomlInlineTable val h: Map<String, Int> = emptyMap(),
        @TheirInteger(TheirRepresentation.HEX) @TomlInteger(IntegerRepresentation.HEX) @TheirLiteral @TomlLiteral
        val i: Lid = Lid(Crate()),
        @TheirComments("Above.", inline = "beside") @TomlComments("Above.", inline = "beside") val j: Crate = Crate(),
        @TheirComments("No header.") @TomlComments("No header.") val k: Lid = Lid(Crate()),
        @TheirComments("Dropped.") @TomlComments("Dropped.") val l: List<Crate> = listOf(Crate(), Crate("salt")),
    )

    @Test
    fun annotations() {
        assertAsKtoml(Styled())
        assertAsKtoml(Styled(a = 2, e = listOf(1, 2), h = mapOf("a" to 1, "b" to 2)))
    }

    @Serializable
    data class Shelf(
        val name: String? = null,
        val shelves: List<Shelf> = emptyList(),
        val below: Shelf? = null,
        val size: Int? = null,
    )

    private fun Random.shelf(depth: Int): Shelf = Shelf(
        name = "oak".takeIf { nextBoolean() },
        shelves = List(if (depth == 0) 0 else nextInt(3)) { shelf(depth - 1) },
        below = if (depth > 0 && nextBoolean()) shelf(depth - 1) else null,
    ).let { if (it.shelves.isEmpty() && it.below == null) it.copy(size = 1) else it }

    @Test
    fun `tables and arrays of tables of any shape`() = repeat(200) { assertAsKtoml(Random(it).shelf(3), count = 2) }

    @Serializable
    sealed interface Step

    @Serializable
    @SerialName("wait")
    data class Wait(val seconds: Int) : Step

    @Serializable
    @SerialName("say")
    @JvmInline
    value class Say(val words: String) : Step

    @Serializable
    data class Script(@TheirInline @TomlInlineTable val short: List<Step>, val long: List<Step>)

    @Serializable
    @JvmInline
    value class Boxed(val crate: Crate)

    @Test
    fun `subclasses and value classes`() {
        val script = Script(listOf(Say("hi"), Say("bye")), listOf(Wait(1), Say("now")))
        assertAsKtoml(script)
        assertAsKtoml(Say("alone"))
        assertAsKtoml(Boxed(Crate()))

        val changed = script.copy(short = listOf(Say("hi"), Say("later")))
        assertEquals(changed, Toml.decodeFromString<Script>(Toml.update(Toml.encodeToString(script), changed)))
    }

    @Serializable
    data class Lossy(
        @TomlMultiline val note: String,
        val path: String,
        val needed: List<Crate>,
        val stocked: List<Crate> = listOf(Crate()),
    )

    @Test
    fun `where ktoml's text would read as another value, ours keeps the value`() {
        val value = Lossy("one", "a\\b", emptyList(), emptyList())
        val text = "note = \"\"\"\none\"\"\"\npath = \"a\\\\b\"\nneeded = [ ]\nstocked = [ ]"
        assertEquals(text to value, Toml.encodeToString(value) to Toml.decodeFromString<Lossy>(text))
    }
}
