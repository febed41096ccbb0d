package tomlrs

import kotlinx.serialization.descriptors.SerialDescriptor

// Dates and times are java.time on the JVM and kotlinx-datetime elsewhere. The latter have no common type, hence `Any`.

/** What parsing or converting a date throws. */
internal expect open class DateTimeException : RuntimeException

internal class DateFields(val year: Int, val month: Int, val day: Int)

internal class TimeFields(val hour: Int, val minute: Int, val second: Int, val nanosecond: Int)

internal expect fun dateOf(year: Int, month: Int, day: Int): NativeLocalDate

internal expect fun timeOf(hour: Int, minute: Int, second: Int, nanosecond: Int): NativeLocalTime

internal expect fun dateTimeOf(date: NativeLocalDate, time: NativeLocalTime): NativeLocalDateTime

internal expect fun offsetDateTimeOf(dateTime: NativeLocalDateTime, offsetSeconds: Int): NativeOffsetDateTime

/** An instant or a zoned date-time as TOML holds it; null for any other value. */
internal expect fun instantAsOffsetDateTime(value: Any): NativeOffsetDateTime?

/** Writes [value] if it has one of the four types. */
internal expect fun ValueWriter.dateOrTime(value: Any): Boolean

/** How dates pass to serializers that know only strings. Seconds that are zero stay, since other parsers need them. */
internal expect fun isoText(dateOrTime: Any): String

internal expect fun parseIso(type: TomlLiteral.Type, text: String): Any

/** Before 0.5, kotlinx-datetime had serial names without a package, as many of users' own serializers have. */
internal expect fun isOfEarlyDatetime(serializer: Any): Boolean

/** Tells the ISO serializers of kotlinx-datetime by their names, so that the jar need not depend on that library. */
internal fun kotlinxDateType(serializer: Any, descriptor: SerialDescriptor): TomlLiteral.Type? {
    val name = descriptor.serialName
    val type = when (name.removePrefix("kotlinx.datetime.").removeSuffix("/ISO")) {
        "kotlin.time.Instant", "Instant" -> TomlLiteral.Type.OffsetDateTime
        "LocalDateTime" -> TomlLiteral.Type.LocalDateTime
        "LocalDate" -> TomlLiteral.Type.LocalDate
        "LocalTime" -> TomlLiteral.Type.LocalTime
        else -> return null
    }
    return type.takeIf { '.' in name || isOfEarlyDatetime(serializer) }
}
