package tomlrs

import java.time.Instant
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.ZoneOffset
import java.time.ZonedDateTime
import java.time.format.DateTimeFormatter

internal actual typealias DateTimeException = java.time.DateTimeException

internal actual fun dateOf(year: Int, month: Int, day: Int): LocalDate = LocalDate.of(year, month, day)

internal actual fun timeOf(hour: Int, minute: Int, second: Int, nanosecond: Int): LocalTime =
    LocalTime.of(hour, minute, second, nanosecond)

internal actual fun dateTimeOf(date: LocalDate, time: LocalTime): LocalDateTime = LocalDateTime.of(date, time)

internal actual fun offsetDateTimeOf(dateTime: LocalDateTime, offsetSeconds: Int): OffsetDateTime =
    OffsetDateTime.of(dateTime, if (offsetSeconds == 0) ZoneOffset.UTC else ZoneOffset.ofTotalSeconds(offsetSeconds))

internal actual fun instantAsOffsetDateTime(value: Any): OffsetDateTime? = when (value) {
    is Instant -> value.atOffset(ZoneOffset.UTC)
    is ZonedDateTime -> value.toOffsetDateTime()
    else -> null
}

internal actual fun ValueWriter.dateOrTime(value: Any): Boolean {
    when (value) {
        is OffsetDateTime -> datetime(value.toLocalDate().fields, value.toLocalTime().fields, value.offset.totalSeconds)
        is LocalDateTime -> datetime(value.toLocalDate().fields, value.toLocalTime().fields, null)
        is LocalDate -> datetime(value.fields, null, null)
        is LocalTime -> datetime(null, value.fields, null)
        else -> return false
    }
    return true
}

private val LocalDate.fields: DateFields get() = DateFields(year, monthValue, dayOfMonth)

private val LocalTime.fields: TimeFields get() = TimeFields(hour, minute, second, nano)

internal actual fun isoText(dateOrTime: Any): String = when (dateOrTime) {
    is OffsetDateTime -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(dateOrTime)
    is LocalDateTime -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(dateOrTime)
    is LocalTime -> DateTimeFormatter.ISO_LOCAL_TIME.format(dateOrTime)
    else -> dateOrTime.toString()
}

internal actual fun parseIso(type: TomlLiteral.Type, text: String): Any = when (type) {
    TomlLiteral.Type.OffsetDateTime -> OffsetDateTime.parse(text)
    TomlLiteral.Type.LocalDateTime -> LocalDateTime.parse(text)
    TomlLiteral.Type.LocalDate -> LocalDate.parse(text)
    else -> LocalTime.parse(text)
}

/** The jar's rules for shrinkers keep these names. */
internal actual fun isOfEarlyDatetime(serializer: Any): Boolean = "kotlinx.datetime." in serializer.javaClass.name
