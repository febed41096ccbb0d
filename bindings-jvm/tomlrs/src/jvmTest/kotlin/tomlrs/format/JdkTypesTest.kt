package tomlrs

import kotlinx.serialization.Contextual
import kotlinx.serialization.Serializable
import java.io.File
import java.math.BigDecimal
import java.math.BigInteger
import java.net.URI
import java.nio.file.Path
import java.time.Duration
import java.time.MonthDay
import java.time.OffsetTime
import java.time.Period
import java.time.Year
import java.time.YearMonth
import java.time.ZoneId
import java.time.ZoneOffset
import java.time.ZonedDateTime
import java.util.UUID
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds

class JdkTypesTest {
    @Serializable
    data class Tariff(@Contextual val price: BigDecimal, @Contextual val terms: Path, @Contextual val lasts: Duration?)

    private inline fun <reified T> assertValue(value: T, text: String) =
        Toml.assertForm(mapOf("v" to value), "v = $text")

    private inline fun <reified T> read(text: String): T = Toml.decodeFromString("v = $text", "v")

    @Test
    fun `types that are text`() {
        assertValue(Duration.ofMinutes(90), "\"PT1H30M\"")
        assertValue(Period.ofDays(3), "\"P3D\"")
        assertValue(YearMonth.of(2030, 5), "\"2030-05\"")
        assertValue(MonthDay.of(2, 29), "\"--02-29\"")
        assertValue(OffsetTime.parse("07:30+02:00"), "\"07:30+02:00\"")
        assertValue(ZoneId.of("Europe/Oslo"), "\"Europe/Oslo\"")
        assertValue(ZoneOffset.ofHours(2), "\"+02:00\"")
        assertValue(UUID(1, 2), "\"00000000-0000-0001-0000-000000000002\"")
        assertValue(URI("https://a.example/?q=1"), "\"https://a.example/?q=1\"")
        assertValue(Path.of("logs"), "\"logs\"")
        assertValue(File("logs"), "\"logs\"")
    }

    @Test
    fun `types that TOML has are text only where it would lose something`() {
        assertValue(Year.of(2030), "2030")
        assertValue(ZonedDateTime.parse("2030-01-02T03:04:05+01:00"), "2030-01-02T03:04:05+01:00")
        "2030-01-02T03:04:05+01:00[Europe/Oslo]".let { assertValue(ZonedDateTime.parse(it), "\"$it\"") }
        assertValue(BigInteger.TEN, "10")
        assertValue(BigInteger.TEN.pow(20), "100000000000000000000")
        assertValue(BigInteger.TEN.pow(40), "\"1${"0".repeat(40)}\"")
        assertEquals(BigInteger.TEN.pow(20), read("'100000000000000000000'"))
        assertValue(BigDecimal("1E+400"), "\"1E+400\"")
    }

    @Test
    fun `a decimal keeps its digits`() {
        for (digits in listOf("19.90", "5", "0.1234567890123456789012", "1E+3", "-0.00")) {
            assertValue(BigDecimal(digits), BigDecimal(digits).toString())
        }
        assertValue(BigDecimal("100000000000000000000"), "100000000000000000000E0")
        assertEquals(BigDecimal("1000.50"), read("+1_000.50"))
        assertEquals(BigDecimal("2.50"), Toml.decodeFromTomlElement(Toml.parseToTomlTable("v = 2.50").getValue("v")))
    }

    @Test
    fun `a change in the last digit of a decimal is saved`() {
        val text = "price = 0.10000000000000000001 # net\nterms = 'a'\nlasts = '2h'\n"
        val tariff = Toml.decodeFromString<Tariff>(text)
        val raised = tariff.copy(price = BigDecimal("0.10000000000000000002"))
        assertEquals(text.replace("01 #", "02 #"), Toml.update(text, raised))
    }

    @Test
    fun `durations in the short form`() {
        assertEquals(Duration.ofMinutes(90), read("'1h 30m'"))
        assertEquals(listOf(45.seconds, 2.minutes, null), read<List<kotlin.time.Duration?>>("['45s', 'PT2M']") + null)
        Toml.assertRefuses<Box<kotlin.time.Duration>>("v = 'soon'", ErrorKind.INVALID_VALUE, "1:5 v")
    }

    @Test
    fun `a bad value is refused in its place`() {
        Toml.assertRefuses<Map<String, URI>>("a = 'b c'", ErrorKind.INVALID_VALUE, "1:5 a", "`b c` is not a valid URI")
        Toml.assertRefuses<Map<String, UUID>>("a = '1-2-3-4-5'", ErrorKind.INVALID_VALUE, "1:5 a")
        Toml.assertRefuses<Map<String, BigDecimal>>("a = nan", ErrorKind.INVALID_VALUE, "1:5 a")
        Toml.assertRefuses<Map<String, Duration>>("a = 5", ErrorKind.WRONG_TYPE, "1:5 a")
    }

    @Serializable
    data class Unknown(@Contextual val thread: Thread)

    @Test
    fun `a foreign message is one plain line`() {
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromString<Unknown>("thread = 1") }
        assertEquals(listOf(true, false), listOf("'Thread'" in error.reason, "\\u000A" in error.reason), error.reason)
    }
}
