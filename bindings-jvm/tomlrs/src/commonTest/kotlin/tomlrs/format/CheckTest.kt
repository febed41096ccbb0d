package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlin.jvm.JvmInline
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertIs

class CheckTest {
    @Serializable
    data class Config(
        val name: String,
        val verbose: Boolean = false,
        val mode: Mode,
        val server: Server,
        val jobs: List<Job>,
    )

    @Serializable
    enum class Mode {
        @SerialName("fast")
        FAST,

        @SerialName("safe")
        SAFE,
    }

    @Serializable
    data class Server(val host: String, val port: Int, val tags: List<String>)

    @Serializable
    data class Job(val name: String, val minutes: Int, val retries: Int = 0)

    private val lax = Toml { ignoreUnknownKeys = true }

    private inline fun <reified T> faults(text: String, format: Toml = Toml, unknownKeys: Boolean = false) =
        format.check<T>(text, unknownKeys).map { "${it.line} ${it.kind.id} ${it.pathText}".trim() }

    @Test
    fun `the shared faults`() {
        val text = SettingsCases.text("faults.toml")
        SettingsCases.assertFaults(Toml.check<Config>(text), withUnknownKeys = true)
        SettingsCases.assertFaults(lax.check<Config>(text, unknownKeys = true), withUnknownKeys = true)
        SettingsCases.assertFaults(lax.check<Config>(text), withUnknownKeys = false)
    }

    @Test
    fun `a text that fits has at most unknown keys`() {
        val text = "name = 'a'\nminutes = 1\nretires = 2"
        assertEquals(emptyList(), faults<Job>(text, lax))
        assertEquals(listOf("3 unknown-key retires"), faults<Job>(text, lax, unknownKeys = true))
        assertEquals(
            listOf("tool.minutes"),
            Toml.check<Job>("[tool]\nname = ''\nminutes = ''", at = "tool").map {
                it.pathText
            },
        )
    }

    @Test
    fun `syntax errors come alone`() =
        assertEquals(listOf(2, 3), Toml.check<Job>("name = 1\nminutes = ?\nretries = ?").map { it.line })

    @Test
    fun `each missing key is a fault but a bad one is not missing`() {
        val reasons = Toml.check<Box<Server>>("[v]\nport = 'x'").map { it.reason.substringBefore(',') }
        assertEquals(listOf("missing key `host`", "missing key `tags`", "expected an integer"), reasons)
    }

    @Serializable
    data class Range(val low: Int = 5, val high: Int) {
        init {
            require(low <= high) { "low is above high" }
        }
    }

    @Serializable
    data class Plan(val ranges: List<Range>) {
        init {
            check(ranges.size > 2) { "too few" }
        }
    }

    @Test
    fun `an init block is not blamed for a value that was set aside`() {
        val text = "ranges = [\n{ low = 'x', high = 1 },\n{ high = 2 },\n{ high = 9 },\n]"
        assertEquals(listOf("2 wrong-type ranges[0].low", "3 invalid-value ranges[1]"), faults<Plan>(text))
        assertIs<IllegalArgumentException>(Toml.check<Plan>(text)[1].cause)
        assertEquals(listOf("1 invalid-value", "1 unknown-key rnages"), faults<Plan>("rnages = 1\nranges = []"))
    }

    @Serializable
    sealed interface Shape

    @Serializable
    @SerialName("disc")
    data class Disc(val radius: Metres, val hole: Metres?) : Shape

    @Serializable
    @JvmInline
    value class Metres(val count: UInt)

    @Test
    fun `subclasses and maps and value classes`() {
        val text = "1 = { type = 'disc', radius = -1, hole = 'x' }\ntwo = { type = 'disc' }\n" +
            "3 = { type = 'dsic', a = 1 }"
        val expected =
            listOf("1 out-of-range 1.radius", "1 wrong-type 1.hole", "2 wrong-type two", "3 invalid-value 3.type")
        assertEquals(expected, faults<Map<Int, Shape>>(text))
    }

    @Test
    fun `the list ends at a hundred`() {
        val found = Toml.check<Box<List<Job>>>("[[v]]\nname = 1\nminutes = 1\nother = 1\n".repeat(500))
        assertEquals(100 to "v[49].other", found.size to found.last().pathText)
    }

    class Unwelcome : RuntimeException("not here")

    object Picky : KSerializer<Int> {
        override val descriptor = Int.serializer().descriptor

        override fun serialize(encoder: Encoder, value: Int) = encoder.encodeInt(value)

        override fun deserialize(decoder: Decoder) = decoder.decodeInt().also { if (it == 13) throw Unwelcome() }
    }

    @Test
    fun `any exception of a serializer is the cause of a fault`() {
        val found = Toml.check(Box.serializer(ListSerializer(Picky)), "v = [13, 1, 13]")
        assertEquals(listOf("v[0]", "v[2]"), found.map { it.pathText })
        assertIs<Unwelcome>(found[0].cause)
    }

    object JobOrRange : KSerializer<Any> {
        override val descriptor = Job.serializer().descriptor

        override fun serialize(encoder: Encoder, value: Any) = error("only read")

        override fun deserialize(decoder: Decoder): Any = try {
            decoder.decodeSerializableValue(Job.serializer())
        } catch (_: TomlDecodingException) {
            decoder.decodeSerializableValue(Range.serializer())
        }
    }

    @Test
    fun `what a serializer catches is no fault`() {
        val found = lax.check(Box.serializer(JobOrRange), "v = { high = 7, hihg = 1 }", unknownKeys = true)
        assertEquals(listOf("v.hihg"), found.map { it.pathText })
    }
}
