package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder

// The platform's types, without a serializer: those of java.time on the JVM, and of kotlinx-datetime elsewhere.
public expect class NativeLocalDateTime

public expect class NativeOffsetDateTime

public expect class NativeLocalDate

public expect class NativeLocalTime

/** A [NativeLocalDateTime] that a `@Serializable` class can hold. */
public typealias TomlLocalDateTime =
    @Serializable(TomlLocalDateTimeSerializer::class)
    NativeLocalDateTime

/** A [NativeOffsetDateTime] that a `@Serializable` class can hold. */
public typealias TomlOffsetDateTime =
    @Serializable(TomlOffsetDateTimeSerializer::class)
    NativeOffsetDateTime

/** A [NativeLocalDate] that a `@Serializable` class can hold. */
public typealias TomlLocalDate =
    @Serializable(TomlLocalDateSerializer::class)
    NativeLocalDate

/** A [NativeLocalTime] that a `@Serializable` class can hold. */
public typealias TomlLocalTime =
    @Serializable(TomlLocalTimeSerializer::class)
    NativeLocalTime

/** Parses ISO 8601 text. */
public fun TomlLocalDateTime(text: String): TomlLocalDateTime =
    parseIso(TomlLiteral.Type.LocalDateTime, text) as NativeLocalDateTime

/** Parses ISO 8601 text. */
public fun TomlOffsetDateTime(text: String): TomlOffsetDateTime =
    parseIso(TomlLiteral.Type.OffsetDateTime, text) as NativeOffsetDateTime

/** Parses ISO 8601 text. */
public fun TomlLocalDate(text: String): TomlLocalDate = parseIso(TomlLiteral.Type.LocalDate, text) as NativeLocalDate

/** Parses ISO 8601 text. */
public fun TomlLocalTime(text: String): TomlLocalTime = parseIso(TomlLiteral.Type.LocalTime, text) as NativeLocalTime

public expect object TomlLocalDateTimeSerializer : KSerializer<NativeLocalDateTime> {
    override val descriptor: SerialDescriptor

    override fun serialize(encoder: Encoder, value: NativeLocalDateTime)

    override fun deserialize(decoder: Decoder): NativeLocalDateTime
}

public expect object TomlOffsetDateTimeSerializer : KSerializer<NativeOffsetDateTime> {
    override val descriptor: SerialDescriptor

    override fun serialize(encoder: Encoder, value: NativeOffsetDateTime)

    override fun deserialize(decoder: Decoder): NativeOffsetDateTime
}

public expect object TomlLocalDateSerializer : KSerializer<NativeLocalDate> {
    override val descriptor: SerialDescriptor

    override fun serialize(encoder: Encoder, value: NativeLocalDate)

    override fun deserialize(decoder: Decoder): NativeLocalDate
}

public expect object TomlLocalTimeSerializer : KSerializer<NativeLocalTime> {
    override val descriptor: SerialDescriptor

    override fun serialize(encoder: Encoder, value: NativeLocalTime)

    override fun deserialize(decoder: Decoder): NativeLocalTime
}

/** Reads and writes a real date or time in TOML, and ISO 8601 text in any other format. */
internal class DateSerializer<T : Any>(private val type: TomlLiteral.Type) : KSerializer<T> {
    override val descriptor: SerialDescriptor = PrimitiveSerialDescriptor("tomlrs.Toml$type", PrimitiveKind.STRING)

    override fun serialize(encoder: Encoder, value: T): Unit =
        if (encoder is ValueEncoder) encoder.encodeTemporal(value) else encoder.encodeString(isoText(value))

    @Suppress("UNCHECKED_CAST")
    override fun deserialize(decoder: Decoder): T =
        (if (decoder is ValueDecoder) decoder.decodeTemporal(type) else parseIso(type, decoder.decodeString())) as T
}
