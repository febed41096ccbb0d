package tomlrs

import kotlinx.datetime.DateTimeArithmeticException
import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlinx.datetime.TimeZone
import kotlinx.datetime.UtcOffset
import kotlinx.datetime.number
import kotlinx.datetime.toLocalDateTime
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

internal actual open class DateTimeException(cause: RuntimeException) : IllegalArgumentException(cause.message, cause)

internal actual fun dateOf(year: Int, month: Int, day: Int): LocalDate = LocalDate(year, month, day)

internal actual fun timeOf(hour: Int, minute: Int, second: Int, nanosecond: Int): LocalTime =
    LocalTime(hour, minute, second, nanosecond)

internal actual fun dateTimeOf(date: LocalDate, time: LocalTime): LocalDateTime = LocalDateTime(date, time)

internal actual fun offsetDateTimeOf(dateTime: LocalDateTime, offsetSeconds: Int): NativeOffsetDateTime =
    NativeOffsetDateTime(dateTime, if (offsetSeconds == 0) UtcOffset.ZERO else UtcOffset(seconds = offsetSeconds))

@OptIn(ExperimentalTime::class)
internal actual fun instantAsOffsetDateTime(value: Any): NativeOffsetDateTime? = try {
    if (value is Instant) NativeOffsetDateTime(value.toLocalDateTime(TimeZone.UTC), UtcOffset.ZERO) else null
} catch (error: DateTimeArithmeticException) {
    throw DateTimeException(error)
}

internal actual fun ValueWriter.dateOrTime(value: Any): Boolean {
    when (value) {
        is NativeOffsetDateTime ->
            datetime(value.dateTime.date.fields, value.dateTime.time.fields, value.offset.totalSeconds)
        is LocalDateTime -> datetime(value.date.fields, value.time.fields, null)
        is LocalDate -> datetime(value.fields, null, null)
        is LocalTime -> datetime(null, value.fields, null)
        else -> return false
    }
    return true
}

private val LocalDate.fields: DateFields get() = DateFields(year, month.number, day)

private val LocalTime.fields: TimeFields get() = TimeFields(hour, minute, second, nanosecond)

internal actual fun isoText(dateOrTime: Any): String = when (dateOrTime) {
    is LocalDateTime -> LocalDateTime.Formats.ISO.format(dateOrTime)
    is LocalTime -> LocalTime.Formats.ISO.format(dateOrTime)
    else -> dateOrTime.toString()
}

internal actual fun parseIso(type: TomlLiteral.Type, text: String): Any = try {
    when (type) {
        TomlLiteral.Type.OffsetDateTime -> {
            val offset = text.indexOfLast { it in "Zz+-" }.coerceAtLeast(0)
            NativeOffsetDateTime(LocalDateTime.parse(text.take(offset)), UtcOffset.parse(text.drop(offset)))
        }
        TomlLiteral.Type.LocalDateTime -> LocalDateTime.parse(text)
        TomlLiteral.Type.LocalDate -> LocalDate.parse(text)
        else -> LocalTime.parse(text)
    }
} catch (error: IllegalArgumentException) {
    throw DateTimeException(error)
}

/** These targets depend on a later version. */
internal actual fun isOfEarlyDatetime(serializer: Any): Boolean = false
