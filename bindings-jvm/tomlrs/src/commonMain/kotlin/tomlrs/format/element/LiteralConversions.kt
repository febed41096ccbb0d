package tomlrs

import kotlin.math.abs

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

public fun TomlLiteral.toLocalDateTimeOrNull(): NativeLocalDateTime? =
    toTemporalOrNull(TomlLiteral.Type.LocalDateTime) as NativeLocalDateTime?

public fun TomlLiteral.toOffsetDateTimeOrNull(): NativeOffsetDateTime? =
    toTemporalOrNull(TomlLiteral.Type.OffsetDateTime) as NativeOffsetDateTime?

public fun TomlLiteral.toLocalDateOrNull(): NativeLocalDate? =
    toTemporalOrNull(TomlLiteral.Type.LocalDate) as NativeLocalDate?

public fun TomlLiteral.toLocalTimeOrNull(): NativeLocalTime? =
    toTemporalOrNull(TomlLiteral.Type.LocalTime) as NativeLocalTime?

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

public fun TomlLiteral.toLocalDateTime(): NativeLocalDateTime = toLocalDateTimeOrNull() ?: throw notA("LocalDateTime")

public fun TomlLiteral.toOffsetDateTime(): NativeOffsetDateTime =
    toOffsetDateTimeOrNull() ?: throw notA("OffsetDateTime")

public fun TomlLiteral.toLocalDate(): NativeLocalDate = toLocalDateOrNull() ?: throw notA("LocalDate")

public fun TomlLiteral.toLocalTime(): NativeLocalTime = toLocalTimeOrNull() ?: throw notA("LocalTime")

/** The constant that has this serial name. */
public inline fun <reified E : Enum<E>> TomlLiteral.toEnum(): E = Toml.decodeFromTomlElement(this)

public inline fun <reified E : Enum<E>> TomlLiteral.toEnumOrNull(): E? = try {
    TomlLiteral(content).toEnum<E>()
} catch (_: TomlDecodingException) {
    null
}

internal fun TomlLiteral.toTemporalOrNull(wanted: TomlLiteral.Type): Any? = try {
    if (type == wanted) value else (value as? String)?.let { parseIso(wanted, it) }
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

/** From here on a number rounds to an infinite [Float]. In JavaScript `toFloat` does not round, and so cannot tell. */
private const val FLOAT_OVERFLOW = 3.4028235677973366e38

internal fun fitsFloat(value: Double): Boolean = abs(value) < FLOAT_OVERFLOW || !value.isFinite()

private fun TomlLiteral.notA(type: String): TomlDecodingException =
    decodingError(ErrorKind.WRONG_TYPE, "expected a value that fits $type, found ${kind.described}")
