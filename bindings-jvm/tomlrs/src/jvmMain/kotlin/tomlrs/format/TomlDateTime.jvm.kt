package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.temporal.Temporal

public actual typealias NativeLocalDateTime = LocalDateTime

public actual typealias NativeOffsetDateTime = OffsetDateTime

public actual typealias NativeLocalDate = LocalDate

public actual typealias NativeLocalTime = LocalTime

/** Reads and writes a real date or time in TOML, and ISO 8601 text in any other format. */
public sealed class TomlTemporalSerializer<T : Temporal>(type: TomlLiteral.Type) : KSerializer<T> {
    private val common = DateSerializer<T>(type)

    override val descriptor: SerialDescriptor get() = common.descriptor

    override fun serialize(encoder: Encoder, value: T): Unit = common.serialize(encoder, value)

    override fun deserialize(decoder: Decoder): T = common.deserialize(decoder)
}

public actual object TomlLocalDateTimeSerializer :
    TomlTemporalSerializer<LocalDateTime>(TomlLiteral.Type.LocalDateTime)

public actual object TomlOffsetDateTimeSerializer :
    TomlTemporalSerializer<OffsetDateTime>(TomlLiteral.Type.OffsetDateTime)

public actual object TomlLocalDateSerializer : TomlTemporalSerializer<LocalDate>(TomlLiteral.Type.LocalDate)

public actual object TomlLocalTimeSerializer : TomlTemporalSerializer<LocalTime>(TomlLiteral.Type.LocalTime)
