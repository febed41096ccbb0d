@file:OptIn(ExperimentalTime::class)

package tomlrs

import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlinx.serialization.Contextual
import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.Json
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

class DatesTest {
    @Serializable
    data class PlatformDates(
        val a: TomlOffsetDateTime,
        val b: TomlLocalDateTime,
        val c: TomlLocalDate,
        val d: TomlLocalTime,
    )

    @Serializable
    data class KotlinDates(val a: Instant, val b: LocalDateTime, val c: LocalDate, val d: LocalTime)

    @Serializable
    data class Stamp(@Contextual val at: NativeOffsetDateTime)

    object OwnDate : KSerializer<NativeLocalDate> {
        override val descriptor = PrimitiveSerialDescriptor("LocalDate", PrimitiveKind.STRING)

        override fun serialize(encoder: Encoder, value: NativeLocalDate) = encoder.encodeString("$value")

        override fun deserialize(decoder: Decoder): NativeLocalDate = TomlLocalDate(decoder.decodeString())
    }

    private val text = "a = 2031-05-06T07:08:00Z\nb = 2031-05-06T07:08:00\nc = 2031-05-06\nd = 07:08:09.123456789"
    private val ours = PlatformDates(
        TomlOffsetDateTime("2031-05-06T07:08Z"),
        TomlLocalDateTime("2031-05-06T07:08"),
        TomlLocalDate("2031-05-06"),
        TomlLocalTime("07:08:09.123456789"),
    )

    @Test
    fun `the four types of the platform`() {
        Toml.assertForm(ours, text)
        Toml.assertForm(Box(TomlOffsetDateTime("2031-05-06T07:08:09-03:30")), "v = 2031-05-06T07:08:09-03:30")
        Toml.assertForm(mapOf(ours.c to listOf(ours.c)), "2031-05-06 = [2031-05-06]")
        Toml.assertForm(Stamp(ours.a), "at = 2031-05-06T07:08:00Z")
        assertEquals(ours, Json.decodeFromString(Json.encodeToString(ours)))
    }

    @Test
    fun `the types of kotlinx-datetime are real dates`() {
        val dates = KotlinDates(
            Instant.parse("2031-05-06T07:08:00Z"),
            LocalDateTime(2031, 5, 6, 7, 8),
            LocalDate(2031, 5, 6),
            LocalTime(7, 8, 9, 123456789),
        )
        Toml.assertForm(dates, text)
        Toml.assertForm(mapOf(dates.c to listOf<LocalDate?>(dates.c)), "2031-05-06 = [2031-05-06]")
        assertEquals(Box<Instant?>(dates.a), Toml.decodeFromString("v = 2031-05-06 09:08+02:00"))
        Toml.assertCannotWrite(Box(Instant.DISTANT_FUTURE), ErrorKind.OUT_OF_RANGE, "v")
    }

    @Test
    fun `one kind of date is not another nor a string`() {
        val reason = "expected a local date, found a local time"
        Toml.assertRefuses<Box<TomlLocalDate>>("v = 07:08:09", ErrorKind.WRONG_TYPE, "1:5 v", reason)
        Toml.assertRefuses<Box<LocalDate>>("v = 07:08:09", ErrorKind.WRONG_TYPE, "1:5 v", reason)
        Toml.assertRefuses<Box<PolymorphismTest.Versioned>>("v = 2031-05-06", ErrorKind.WRONG_TYPE, "1:5 v")
        Toml.assertRefuses<Box<String?>>("v = 2031-05-06", ErrorKind.WRONG_TYPE, "1:5 v")
        Toml.assertRefuses<Stamp>("at = '2031-05-06T07:08Z'", ErrorKind.WRONG_TYPE, "1:6 at")
        assertEquals(Stamp(ours.a), Toml { isLenient = true }.decodeFromString("at = '2031-05-06T07:08Z'"))
    }

    @Test
    fun `a serializer of one's own reads a date as text and writes what it likes`() {
        val serializer = Box.serializer(OwnDate)
        assertEquals(Box(ours.c), Toml.decodeFromString(serializer, "v = 2031-05-06"))
        assertEquals("v = \"2031-05-06\"\n", Toml.encodeToString(serializer, Box(ours.c)))
    }

    @Test
    fun `dates to and from literals`() {
        assertEquals(ours.a, TomlLiteral(ours.a).toOffsetDateTime())
        assertEquals(ours.b, TomlLiteral(ours.b).toLocalDateTime())
        assertEquals(ours.c, TomlLiteral(ours.c).toLocalDate())
        assertEquals(ours.d, TomlLiteral(ours.d).toLocalTime())
        assertEquals(null, TomlLiteral(ours.c).toLocalTimeOrNull())
    }
}
