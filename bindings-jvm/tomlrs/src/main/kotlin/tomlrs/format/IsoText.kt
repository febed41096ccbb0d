package tomlrs

import kotlinx.serialization.descriptors.SerialDescriptor
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.format.DateTimeFormatter
import java.time.temporal.Temporal

// ISO 8601 text is how dates pass to and from serializers that know only strings.

/** Unlike `toString`, this keeps seconds that are zero, which other parsers need. */
internal fun isoText(value: Temporal): String = when (value) {
    is OffsetDateTime -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(value)
    is LocalDateTime -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value)
    is LocalTime -> DateTimeFormatter.ISO_LOCAL_TIME.format(value)
    else -> value.toString()
}

internal fun parseIso(type: TomlLiteral.Type, text: String): Temporal = when (type) {
    TomlLiteral.Type.OffsetDateTime -> OffsetDateTime.parse(text)
    TomlLiteral.Type.LocalDateTime -> LocalDateTime.parse(text)
    TomlLiteral.Type.LocalDate -> LocalDate.parse(text)
    else -> LocalTime.parse(text)
}

/** Tells the ISO serializers of kotlinx-datetime by their names, so that we need not depend on that library. */
internal fun kotlinxDateType(serializer: Any, descriptor: SerialDescriptor): TomlLiteral.Type? {
    if (!serializer.javaClass.name.contains("kotlinx.")) return null
    return when (descriptor.serialName.removePrefix("kotlinx.datetime.").removeSuffix("/ISO")) {
        "kotlin.time.Instant", "Instant" -> TomlLiteral.Type.OffsetDateTime
        "LocalDateTime" -> TomlLiteral.Type.LocalDateTime
        "LocalDate" -> TomlLiteral.Type.LocalDate
        "LocalTime" -> TomlLiteral.Type.LocalTime
        else -> null
    }
}
