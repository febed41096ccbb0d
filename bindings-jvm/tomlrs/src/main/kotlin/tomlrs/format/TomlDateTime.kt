package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.temporal.Temporal

/** A [LocalDateTime] that a `@Serializable` class can hold. */
public typealias TomlLocalDateTime =
    @Serializable(TomlLocalDateTimeSerializer::class)
    LocalDateTime

/** A [OffsetDateTime] that a `@Serializable` class can hold. */
public typealias TomlOffsetDateTime =
    @Serializable(TomlOffsetDateTimeSerializer::class)
    OffsetDateTime

/** A [LocalDate] that a `@Serializable` class can hold. */
public typealias TomlLocalDate =
    @Serializable(TomlLocalDateSerializer::class)
    LocalDate

/** A [LocalTime] that a `@Serializable` class can hold. */
public typealias TomlLocalTime =
    @Serializable(TomlLocalTimeSerializer::class)
    LocalTime

// The same types without a serializer, for those who bring their own.
public typealias NativeLocalDateTime = LocalDateTime
public typealias NativeOffsetDateTime = OffsetDateTime
public typealias NativeLocalDate = LocalDate
public typealias NativeLocalTime = LocalTime

/** Parses ISO 8601 text, as [LocalDateTime.parse] does. */
public fun TomlLocalDateTime(text: String): TomlLocalDateTime = LocalDateTime.parse(text)

/** Parses ISO 8601 text, as [OffsetDateTime.parse] does. */
public fun TomlOffsetDateTime(text: String): TomlOffsetDateTime = OffsetDateTime.parse(text)

/** Parses ISO 8601 text, as [LocalDate.parse] does. */
public fun TomlLocalDate(text: String): TomlLocalDate = LocalDate.parse(text)

/** Parses ISO 8601 text, as [LocalTime.parse] does. */
public fun TomlLocalTime(text: String): TomlLocalTime = LocalTime.parse(text)

/** Reads and writes a real date or time in TOML, and ISO 8601 text in any other format. */
public sealed class TomlTemporalSerializer<T : Temporal>(private val type: TomlLiteral.Type) : KSerializer<T> {
    override val descriptor: SerialDescriptor = PrimitiveSerialDescriptor("tomlrs.Toml$type", PrimitiveKind.STRING)

    override fun serialize(encoder: Encoder, value: T): Unit =
        if (encoder is ValueEncoder) encoder.encodeTemporal(value) else encoder.encodeString(isoText(value))

    @Suppress("UNCHECKED_CAST")
    override fun deserialize(decoder: Decoder): T =
        (if (decoder is ValueDecoder) decoder.decodeTemporal(type) else parseIso(type, decoder.decodeString())) as T
}

public object TomlLocalDateTimeSerializer : TomlTemporalSerializer<LocalDateTime>(TomlLiteral.Type.LocalDateTime)

public object TomlOffsetDateTimeSerializer : TomlTemporalSerializer<OffsetDateTime>(TomlLiteral.Type.OffsetDateTime)

public object TomlLocalDateSerializer : TomlTemporalSerializer<LocalDate>(TomlLiteral.Type.LocalDate)

public object TomlLocalTimeSerializer : TomlTemporalSerializer<LocalTime>(TomlLiteral.Type.LocalTime)
