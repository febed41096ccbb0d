package tomlrs

import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlinx.datetime.UtcOffset
import kotlinx.datetime.toInstant
import kotlinx.serialization.KSerializer
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

public actual typealias NativeLocalDateTime = LocalDateTime

public actual typealias NativeLocalDate = LocalDate

public actual typealias NativeLocalTime = LocalTime

/** kotlinx-datetime has no such type, and an [Instant] would lose the offset. */
public actual class NativeOffsetDateTime(public val dateTime: LocalDateTime, public val offset: UtcOffset) {
    @ExperimentalTime
    public fun toInstant(): Instant = dateTime.toInstant(offset)

    override fun equals(other: Any?): Boolean =
        other is NativeOffsetDateTime && dateTime == other.dateTime && offset == other.offset

    override fun hashCode(): Int = 31 * dateTime.hashCode() + offset.hashCode()

    /** ISO 8601. */
    override fun toString(): String = isoText(dateTime) + offset
}

public actual object TomlLocalDateTimeSerializer :
    KSerializer<NativeLocalDateTime> by DateSerializer(TomlLiteral.Type.LocalDateTime)

public actual object TomlOffsetDateTimeSerializer :
    KSerializer<NativeOffsetDateTime> by DateSerializer(TomlLiteral.Type.OffsetDateTime)

public actual object TomlLocalDateSerializer :
    KSerializer<NativeLocalDate> by DateSerializer(TomlLiteral.Type.LocalDate)

public actual object TomlLocalTimeSerializer :
    KSerializer<NativeLocalTime> by DateSerializer(TomlLiteral.Type.LocalTime)
