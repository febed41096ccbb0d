package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.modules.SerializersModule
import java.io.File
import java.math.BigDecimal
import java.math.BigInteger
import java.net.URI
import java.nio.charset.Charset
import java.nio.file.Path
import java.nio.file.Paths
import java.time.Duration
import java.time.Instant
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.MonthDay
import java.time.OffsetDateTime
import java.time.OffsetTime
import java.time.Period
import java.time.Year
import java.time.YearMonth
import java.time.ZoneId
import java.time.ZoneOffset
import java.time.ZonedDateTime
import java.util.Locale
import java.util.UUID
import java.util.regex.Pattern
import kotlin.reflect.KClass
import kotlin.time.toJavaDuration
import kotlin.time.toKotlinDuration
import kotlin.time.Duration as KotlinDuration

@Suppress("UNCHECKED_CAST")
internal actual val PLATFORM_TYPES: SerializersModule = SerializersModule {
    contextual(LocalDateTime::class, TomlLocalDateTimeSerializer)
    contextual(OffsetDateTime::class, TomlOffsetDateTimeSerializer)
    contextual(LocalDate::class, TomlLocalDateSerializer)
    contextual(LocalTime::class, TomlLocalTimeSerializer)
    val others = listOf(
        Instant::class, ZonedDateTime::class, Year::class, BigDecimal::class, BigInteger::class, Duration::class,
        Period::class, OffsetTime::class, YearMonth::class, MonthDay::class, ZoneId::class, ZoneOffset::class,
        UUID::class, URI::class, Path::class, File::class, Pattern::class, Locale::class, Charset::class,
    )
    for (type in others) contextual(type as KClass<Any>, JdkSerializer(type))
}

/**
 * Writes a value as the TOML type that holds it whole, and else as its text. It reads both. One class serves all types,
 * since a class for each would slow every program's start.
 */
private class JdkSerializer(private val type: KClass<*>) : KSerializer<Any> {
    override val descriptor: SerialDescriptor =
        PrimitiveSerialDescriptor("tomlrs.${type.java.simpleName}", PrimitiveKind.STRING)

    override fun serialize(encoder: Encoder, value: Any): Unit = when {
        value is Instant -> TomlOffsetDateTimeSerializer.serialize(encoder, value.atOffset(ZoneOffset.UTC))
        value is Pattern -> encoder.encodeString(withFlags(value))
        value is Locale -> encoder.encodeString(value.toLanguageTag())
        encoder !is ValueEncoder -> encoder.encodeString(value.toString())
        value is Duration -> encoder.encodeString(shortForm(encoder, value) ?: value.toString())
        value is ZonedDateTime && value.zone is ZoneOffset -> encoder.encodeTemporal(value.toOffsetDateTime())
        value is Year -> encoder.encodeInt(value.value)
        value is BigInteger && value.bitLength() < Long.SIZE_BITS -> encoder.encodeLong(value.toLong())
        value is BigInteger && encoder.takesBigIntegers && value.bitLength() <= (
            if (value.signum() <
                0
            ) {
                127
            } else {
                128
            }
            ) ->
            encoder.encodeBigInteger(value.toString())
        value is BigDecimal -> serializeDecimal(encoder, value)
        else -> encoder.encodeString(value.toString())
    }

    private fun shortForm(encoder: ValueEncoder, value: Duration): String? =
        encoder.shortForm(value.toKotlinDuration())?.takeIf { shortDuration(it) == value }

    /** Flags that were given beside the pattern go in front of it. */
    private fun withFlags(value: Pattern): String {
        val flags = value.flags()
        if (flags and Pattern.CANON_EQ != 0) throw SerializationException("a pattern has no spelling for CANON_EQ")
        val text = if (flags and Pattern.LITERAL != 0) Pattern.quote(value.pattern()) else value.pattern()
        val own = try {
            Pattern.compile(text).flags()
        } catch (_: IllegalArgumentException) {
            // It is valid only with its flags, as one with comments may be.
            0
        }
        // The letters are in the order of their bits.
        val letters = "dixm-su-U".filterIndexed { bit, letter ->
            letter != '-' &&
                (flags and own.inv()) shr bit and 1 == 1
        }
        return if (letters.isEmpty()) text else "(?$letters)$text"
    }

    /** Each form reads back with the same scale. */
    private fun serializeDecimal(encoder: ValueEncoder, value: BigDecimal): Unit = when {
        value.scale() == 0 && value.unscaledValue().bitLength() < Long.SIZE_BITS -> encoder.encodeLong(value.toLong())
        value.toDouble().isInfinite() -> encoder.encodeString(value.toString())
        else -> encoder.encodeDecimal(if (value.scale() == 0) "${value}E0" else value.toString())
    }

    override fun deserialize(decoder: Decoder): Any = when {
        type == Instant::class -> TomlOffsetDateTimeSerializer.deserialize(decoder).toInstant()
        decoder !is ValueDecoder || decoder.kind == Kind.STRING -> parse(decoder.decodeString())
        type == ZonedDateTime::class -> TomlOffsetDateTimeSerializer.deserialize(decoder).toZonedDateTime()
        type == Year::class -> Year.of(decoder.decodeInt())
        type == BigInteger::class && decoder.kind == Kind.INTEGER -> BigInteger(decoder.decodeDigits())
        type == BigInteger::class -> throw decoder.wrongType(Kind.INTEGER)
        type == BigDecimal::class -> parse(decoder.decodeDigits())
        else -> throw decoder.wrongType(Kind.STRING)
    }

    private fun parse(text: String): Any = try {
        requireNotNull(parseOrNull(text))
    } catch (error: Exception) {
        // The JDK's messages, such as "Text cannot be parsed to a Duration", do not say which text.
        throw IllegalArgumentException("${quoted(text)} is not a valid ${type.java.simpleName}", error)
    }

    private fun parseOrNull(text: String): Any? = when (type) {
        BigDecimal::class -> BigDecimal(text)
        BigInteger::class -> BigInteger(text)
        Duration::class -> if ('P' in text.uppercase()) Duration.parse(text) else shortDuration(text)
        Period::class -> Period.parse(text)
        ZonedDateTime::class -> ZonedDateTime.parse(text)
        OffsetTime::class -> OffsetTime.parse(text)
        Year::class -> Year.of(text.toInt())
        YearMonth::class -> YearMonth.parse(text)
        MonthDay::class -> MonthDay.parse(text)
        ZoneId::class -> ZoneId.of(text)
        ZoneOffset::class -> ZoneOffset.of(text)
        // The JDK also takes groups with too few digits, and so would read a mistyped one as another.
        UUID::class -> UUID.fromString(text).takeIf { it.toString().equals(text, ignoreCase = true) }
        URI::class -> URI(text)
        Pattern::class -> Pattern.compile(text)
        Locale::class -> Locale.Builder().setLanguageTag(text.replace('_', '-')).build()
        Charset::class -> Charset.forName(text)
        Path::class -> Paths.get(text)
        else -> File(text)
    }

    private fun shortDuration(text: String): Duration? =
        KotlinDuration.parse(text).takeIf { it.isFinite() }?.toJavaDuration()
}
