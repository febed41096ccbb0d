package tomlrs.koma

import tomlrs.ErrorKind
import tomlrs.TomlArray
import tomlrs.TomlElement
import tomlrs.TomlEncodingException
import tomlrs.TomlLiteral
import tomlrs.TomlNull
import tomlrs.TomlTable
import java.math.BigInteger

/** A TOML value, with a class for each type. One that was parsed knows its position and its exact digits. */
public sealed class TomlValue {
    internal var origin: TomlElement? = null

    public sealed class Primitive : TomlValue()

    public data class String(val value: kotlin.String) : Primitive()

    public data class Integer(val value: Long) : Primitive()

    public data class Double(val value: kotlin.Double) : Primitive()

    public data class Bool(val value: Boolean) : Primitive()

    public data class OffsetDateTime(val value: java.time.OffsetDateTime) : Primitive()

    public data class LocalDateTime(val value: java.time.LocalDateTime) : Primitive()

    public data class LocalDate(val value: java.time.LocalDate) : Primitive()

    public data class LocalTime(val value: java.time.LocalTime) : Primitive()

    public data class Map(val properties: kotlin.collections.Map<kotlin.String, TomlValue>) : TomlValue() {
        public constructor(vararg entries: Pair<kotlin.String, TomlValue>) : this(entries.toMap())
    }

    public data class List(val elements: kotlin.collections.List<TomlValue>) :
        TomlValue(),
        Iterable<TomlValue> by elements {
        public constructor(vararg values: TomlValue) : this(values.toList())
    }

    public companion object
}

/** A whole file. */
public typealias TomlDocument = TomlValue.Map

internal fun TomlValue.toElement(): TomlElement = origin ?: when (this) {
    is TomlValue.String -> TomlLiteral(value)
    is TomlValue.Integer -> TomlLiteral(value)
    is TomlValue.Double -> TomlLiteral(value)
    is TomlValue.Bool -> TomlLiteral(value)
    is TomlValue.OffsetDateTime -> TomlLiteral(value)
    is TomlValue.LocalDateTime -> TomlLiteral(value)
    is TomlValue.LocalDate -> TomlLiteral(value)
    is TomlValue.LocalTime -> TomlLiteral(value)
    is TomlValue.Map -> TomlTable(properties.mapValues { it.value.toElement() })
    is TomlValue.List -> TomlArray(elements.map { it.toElement() })
}

internal fun TomlElement.toValue(): TomlValue = when (this) {
    is TomlTable -> TomlValue.Map(mapValues { it.value.toValue() })
    is TomlArray -> TomlValue.List(map { it.toValue() })
    is TomlLiteral -> when (val value = value) {
        is String -> TomlValue.String(value)
        is Long -> TomlValue.Integer(value)
        is BigInteger -> throw TomlEncodingException(ErrorKind.OUT_OF_RANGE, "$value does not fit in 64 signed bits")
        is Double -> TomlValue.Double(value)
        is Boolean -> TomlValue.Bool(value)
        is java.time.OffsetDateTime -> TomlValue.OffsetDateTime(value)
        is java.time.LocalDateTime -> TomlValue.LocalDateTime(value)
        is java.time.LocalDate -> TomlValue.LocalDate(value)
        else -> TomlValue.LocalTime(value as java.time.LocalTime)
    }
    is TomlNull -> throw IllegalArgumentException("a TomlValue cannot be null")
}.also { it.origin = this }
