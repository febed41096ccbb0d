package tomlrs

import kotlinx.serialization.Serializable
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.time.Duration
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds

/** Files that explain themselves, big integers, and the notation of durations. */
class SettingsTest {
    @Serializable
    data class First(
        @TomlComment("Shown in the title.") val name: String = "kettle",
        @TomlComment("Send requests through this host.") val proxy: String? = null,
        @TomlComment("Where to listen.") val server: FirstServer = FirstServer(),
    )

    @Serializable
    data class FirstServer(@TomlComment("Above 1023.") val port: Int = 8080)

    @Serializable
    data class Second(
        @TomlComment("Shown in the title.") val name: String = "kettle",
        @TomlComment("Send requests through this host.") val proxy: String? = null,
        @TomlComment("How often to try again.") val retries: Int = 3,
        @TomlComment("Where to listen.") val server: Server = Server(),
    )

    @Serializable
    data class Server(
        @TomlComment("Above 1023.") val port: Int = 8080,
        @TomlComment("Turns on TLS.") val certificate: String? = null,
    )

    @Serializable
    data class Third(
        @TomlComment("Shown in the title.") val name: String = "kettle",
        @TomlComment("Send requests through this host.") val proxy: String? = null,
        @TomlComment("How often to try again.") val retries: Int = 3,
        @TomlComment("Where to listen.") val server: Server = Server(),
        @TomlComment("What is recorded.") val log: Log = Log(),
    )

    @Serializable
    data class Log(
        @TomlComment("How much to say.") val level: String = "info",
        @TomlComment("Standard error if absent.") val file: String? = null,
    )

    private inline fun <reified T> upgrade(text: String): String =
        with(Toml { addMissingKeys = true }) { update(text, decodeFromString<T>(text)) }

    @Test
    fun `a file is generated and upgraded twice`() =
        SettingsCases.assertStory({ upgrade<First>(it) }, { upgrade<Second>(it) }, { upgrade<Third>(it) })

    @Serializable
    data class Seeds(val seed: ULong, @TomlInteger(TomlInteger.Base.Hex) val mask: ULong, val by: Map<ULong, Int>)

    @Test
    fun `a ULong has all its 64 bits`() {
        val seeds = Seeds(ULong.MAX_VALUE, 1uL shl 63, mapOf(ULong.MAX_VALUE to 1))
        val text = "seed = 18446744073709551615\nmask = 0x8000000000000000\n\n[by]\n18446744073709551615 = 1\n"
        Toml.assertForm(seeds, text)
        assertEquals(text.replaceFirst("615", "614"), Toml.update(text, seeds.copy(seed = ULong.MAX_VALUE - 1u)))
        assertEquals("v = 18446744073709551615 # odd\n", Toml.update("v = 1 # odd\n", Box(ULong.MAX_VALUE)))
    }

    @Test
    fun `other types refuse a big integer in its place`() {
        val text = "v = 9223372036854775808"
        Toml.assertRefuses<Box<Long>>(text, ErrorKind.OUT_OF_RANGE, "1:5 v")
        Toml.assertRefuses<TomlTable>(text, ErrorKind.OUT_OF_RANGE, "1:5 v")
        assertEquals(TomlLiteral(1uL shl 63), Toml { bigIntegers = true }.parseToTomlTable(text)["v"])
    }

    @Serializable
    data class Timer(val name: String, val pause: Duration)

    @Test
    fun `a changed duration keeps the notation of the one that it replaces`() {
        val cases = listOf(
            Triple("45s", 50.seconds, "50s"),
            Triple("90s", 2.minutes, "120s"),
            Triple("5m", 90.seconds, "1m 30s"),
            Triple("1h30m", 100.minutes, "1h40m"),
            Triple("1h 30m", 100.minutes, "1h 40m"),
            Triple("PT45S", 50.seconds, "PT50S"),
            Triple("60s", 1.minutes, "60s"),
        )
        for ((old, value, new) in cases) assertEquals("v = '$new'\n", Toml.update("v = '$old'\n", Box(value)))
        assertEquals("v = \"PT5S\"\n", Toml.update("", Box(5.seconds)))
    }

    @Test
    fun `each row keeps its own notation`() {
        val rows = { first: String, second: String -> "v = [\n  { $first },\n  { $second },\n]\n" }
        val (a, b) = "name = 'a', pause = 'PT1S'" to "name = 'b', pause = '60s'"
        val changed = Box(listOf(Timer("a", 2.seconds), Timer("b", 3.seconds)))
        assertEquals(rows(a.replace("1", "2"), b.replace("60", "3")), Toml.update(rows(a, b), changed))
        assertEquals(rows(b, a), Toml.update(rows(a, b), Box(listOf(Timer("b", 1.minutes), Timer("a", 1.seconds)))))
    }
}
