package tomlrs

import java.time.DateTimeException
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.time.temporal.Temporal

// Each conversion also reads a string that spells such a value. Where there is none, or it does not fit the type, the
// `OrNull` form gives null and the other throws a TomlDecodingException.

public fun TomlLiteral.toBooleanOrNull(): Boolean? = value as? Boolean ?: (value as? String)?.toBooleanStrictOrNull()

public fun TomlLiteral.toLongOrNull(): Long? = value as? Long ?: (value as? String)?.toLongOrNull()

public fun TomlLiteral.toByteOrNull(): Byte? = content.toByteOrNull()

public fun TomlLiteral.toShortOrNull(): Short? = content.toShortOrNull()

public fun TomlLiteral.toIntOrNull(): Int? = content.toIntOrNull()

public fun TomlLiteral.toUByteOrNull(): UByte? = content.toUByteOrNull()

public fun TomlLiteral.toUShortOrNull(): UShort? = content.toUShortOrNull()

public fun TomlLiteral.toUIntOrNull(): UInt? = content.toUIntOrNull()

public fun TomlLiteral.toULongOrNull(): ULong? = content.toULongOrNull()

public fun TomlLiteral.toDoubleOrNull(): Double? =
    (value as? Number)?.toDouble() ?: (value as? String)?.let(::quotedFloat)

public fun TomlLiteral.toFloatOrNull(): Float? = toDoubleOrNull()?.takeIf(::fitsFloat)?.toFloat()

public fun TomlLiteral.toCharOrNull(): Char? = content.singleOrNull()

public fun TomlLiteral.toLocalDateTimeOrNull(): LocalDateTime? =
    toTemporalOrNull(TomlLiteral.Type.LocalDateTime) as LocalDateTime?

public fun TomlLiteral.toOffsetDateTimeOrNull(): OffsetDateTime? =
    toTemporalOrNull(TomlLiteral.Type.OffsetDateTime) as OffsetDateTime?

public fun TomlLiteral.toLocalDateOrNull(): LocalDate? = toTemporalOrNull(TomlLiteral.Type.LocalDate) as LocalDate?

public fun TomlLiteral.toLocalTimeOrNull(): LocalTime? = toTemporalOrNull(TomlLiteral.Type.LocalTime) as LocalTime?

public fun TomlLiteral.toBoolean(): Boolean = toBooleanOrNull() ?: throw notA("Boolean")

public fun TomlLiteral.toLong(): Long = toLongOrNull() ?: throw notA("Long")

public fun TomlLiteral.toByte(): Byte = toByteOrNull() ?: throw notA("Byte")

public fun TomlLiteral.toShort(): Short = toShortOrNull() ?: throw notA("Short")

public fun TomlLiteral.toInt(): Int = toIntOrNull() ?: throw notA("Int")

public fun TomlLiteral.toUByte(): UByte = toUByteOrNull() ?: throw notA("UByte")

public fun TomlLiteral.toUShort(): UShort = toUShortOrNull() ?: throw notA("UShort")

public fun TomlLiteral.toUInt(): UInt = toUIntOrNull() ?: throw notA("UInt")

public fun TomlLiteral.toULong(): ULong = toULongOrNull() ?: throw notA("ULong")

public fun TomlLiteral.toDouble(): Double = toDoubleOrNull() ?: throw notA("Double")

public fun TomlLiteral.toFloat(): Float = toFloatOrNull() ?: throw notA("Float")

public fun TomlLiteral.toChar(): Char = toCharOrNull() ?: throw notA("Char")

public fun TomlLiteral.toLocalDateTime(): LocalDateTime = toLocalDateTimeOrNull() ?: throw notA("LocalDateTime")

public fun TomlLiteral.toOffsetDateTime(): OffsetDateTime = toOffsetDateTimeOrNull() ?: throw notA("OffsetDateTime")

public fun TomlLiteral.toLocalDate(): LocalDate = toLocalDateOrNull() ?: throw notA("LocalDate")

public fun TomlLiteral.toLocalTime(): LocalTime = toLocalTimeOrNull() ?: throw notA("LocalTime")

/** The constant that has this serial name. */
public inline fun <reified E : Enum<E>> TomlLiteral.toEnum(): E = Toml.decodeFromTomlElement(this)

public inline fun <reified E : Enum<E>> TomlLiteral.toEnumOrNull(): E? = try {
    TomlLiteral(content).toEnum<E>()
} catch (_: TomlDecodingException) {
    null
}

internal fun TomlLiteral.toTemporalOrNull(wanted: TomlLiteral.Type): Temporal? = try {
    if (type == wanted) value as Temporal else (value as? String)?.let { parseIso(wanted, it) }
} catch (_: DateTimeException) {
    null
}

/** Leaves out what only Java takes for a number, such as `1f`. */
internal fun quotedFloat(text: String): Double? = when (text) {
    "inf", "+inf", "Infinity" -> Double.POSITIVE_INFINITY
    "-inf", "-Infinity" -> Double.NEGATIVE_INFINITY
    "nan", "NaN" -> Double.NaN
    else -> if (text.all { it in "0123456789+-.eE" }) text.toDoubleOrNull()?.takeIf { it.isFinite() } else null
}

internal fun fitsFloat(value: Double): Boolean = value.toFloat().isFinite() || !value.isFinite()

private fun TomlLiteral.notA(type: String): TomlDecodingException =
    decodingError(ErrorKind.WRONG_TYPE, "expected a value that fits $type, found ${kind.described}")
