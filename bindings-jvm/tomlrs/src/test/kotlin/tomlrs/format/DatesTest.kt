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
    data class JavaDates(
        val a: TomlOffsetDateTime,
        val b: TomlLocalDateTime,
        val c: TomlLocalDate,
        val d: TomlLocalTime,
    )

    @Serializable
    data class KotlinDates(val a: Instant, val b: LocalDateTime, val c: LocalDate, val d: LocalTime)

    @Serializable
    data class Stamp(@Contextual val at: java.time.Instant)

    object OwnDate : KSerializer<NativeLocalDate> {
        override val descriptor = PrimitiveSerialDescriptor("LocalDate", PrimitiveKind.STRING)

        override fun serialize(encoder: Encoder, value: NativeLocalDate) = encoder.encodeString("$value")

        override fun deserialize(decoder: Decoder): NativeLocalDate = NativeLocalDate.parse(decoder.decodeString())
    }

    private val text = "a = 2031-05-06T07:08:00Z\nb = 2031-05-06T07:08:00\nc = 2031-05-06\nd = 07:08:09.123456789"
    private val javaDates = JavaDates(
        TomlOffsetDateTime("2031-05-06T07:08Z"),
        TomlLocalDateTime("2031-05-06T07:08"),
        TomlLocalDate("2031-05-06"),
        TomlLocalTime("07:08:09.123456789"),
    )

    @Test
    fun `the four types over java time`() {
        Toml.assertForm(javaDates, text)
        Toml.assertForm(Box(TomlOffsetDateTime("2031-05-06T07:08:09-03:30")), "v = 2031-05-06T07:08:09-03:30")
        Toml.assertForm(mapOf(javaDates.c to listOf(javaDates.c)), "2031-05-06 = [2031-05-06]")
        Toml.assertForm(Stamp(javaDates.a.toInstant()), "at = 2031-05-06T07:08:00Z")
        assertEquals(javaDates, Json.decodeFromString(Json.encodeToString(javaDates)))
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
    fun `one kind of date is not another, nor a string`() {
        val reason = "expected a local date, found a local time"
        Toml.assertRefuses<Box<TomlLocalDate>>("v = 07:08:09", ErrorKind.WRONG_TYPE, "1:5 v", reason)
        Toml.assertRefuses<Box<LocalDate>>("v = 07:08:09", ErrorKind.WRONG_TYPE, "1:5 v", reason)
        Toml.assertRefuses<Box<PolymorphismTest.Versioned>>("v = 2031-05-06", ErrorKind.WRONG_TYPE, "1:5 v")
        Toml.assertRefuses<Box<String?>>("v = 2031-05-06", ErrorKind.WRONG_TYPE, "1:5 v")
        Toml.assertRefuses<Box<TomlLocalDate>>("v = '2031-05-06'", ErrorKind.WRONG_TYPE, "1:5 v")
        assertEquals(Box(javaDates.c), Toml { isLenient = true }.decodeFromString("v = '2031-05-06'"))
    }

    @Test
    fun `a serializer of one's own reads a date as text and writes what it likes`() {
        val serializer = Box.serializer(OwnDate)
        assertEquals(Box(javaDates.c), Toml.decodeFromString(serializer, "v = 2031-05-06"))
        assertEquals("v = \"2031-05-06\"\n", Toml.encodeToString(serializer, Box(javaDates.c)))
    }

    @Test
    fun `dates to and from literals`() {
        assertEquals(javaDates.a, TomlLiteral(javaDates.a).toOffsetDateTime())
        assertEquals(javaDates.b, TomlLiteral(javaDates.b).toLocalDateTime())
        assertEquals(javaDates.c, TomlLiteral(javaDates.c).toLocalDate())
        assertEquals(javaDates.d, TomlLiteral(javaDates.d).toLocalTime())
        assertEquals(null, TomlLiteral(javaDates.c).toLocalTimeOrNull())
    }
}
