package tomlrs

import tomlrs.platform.Temporal

public fun TomlLiteral(boolean: Boolean): TomlLiteral = TomlLiteral(boolean, TomlLiteral.Type.Boolean)

public fun TomlLiteral(long: Long): TomlLiteral = TomlLiteral(long, TomlLiteral.Type.Integer)

public fun TomlLiteral(int: Int): TomlLiteral = TomlLiteral(int.toLong())

public fun TomlLiteral(short: Short): TomlLiteral = TomlLiteral(short.toLong())

public fun TomlLiteral(byte: Byte): TomlLiteral = TomlLiteral(byte.toLong())

public fun TomlLiteral(uLong: ULong): TomlLiteral =
    if (uLong.toLong() < 0) bigLiteral(uLong.toString()) else TomlLiteral(uLong.toLong())

public fun TomlLiteral(uInt: UInt): TomlLiteral = TomlLiteral(uInt.toLong())

public fun TomlLiteral(uShort: UShort): TomlLiteral = TomlLiteral(uShort.toLong())

public fun TomlLiteral(uByte: UByte): TomlLiteral = TomlLiteral(uByte.toLong())

public fun TomlLiteral(double: Double): TomlLiteral = TomlLiteral(double, TomlLiteral.Type.Float)

public fun TomlLiteral(float: Float): TomlLiteral = TomlLiteral(widen(float))

public fun TomlLiteral(string: String): TomlLiteral = TomlLiteral(string, TomlLiteral.Type.String)

public fun TomlLiteral(char: Char): TomlLiteral = TomlLiteral(char.toString())

/** An `Instant` or a `ZonedDateTime` becomes an offset date-time. Throws for a type that TOML lacks, such as a year. */
public fun TomlLiteral(dateOrTime: Temporal): TomlLiteral = dateLiteral(dateOrTime) ?: throw unsupported(dateOrTime)

/** The constant's serial name, as a string. */
public inline fun <reified E : Enum<E>> TomlLiteral(enum: E): TomlLiteral =
    Toml.encodeToTomlElement(enum).asTomlLiteral()

/** Converts plain values, and the maps and collections that hold them, to elements. */
public fun TomlArray(iterable: Iterable<*>): TomlArray =
    refuseOverflow(::TomlEncodingException) { toElement(iterable.toList()) as TomlArray }

public fun TomlArray(vararg values: Any?): TomlArray = TomlArray(values.asList())

/** Converts plain values, and the maps and collections that hold them, to elements. */
public fun TomlTable(map: Map<*, *>): TomlTable =
    refuseOverflow(::TomlEncodingException) { toElement(map) as TomlTable }

public fun TomlTable(vararg entries: Pair<*, *>): TomlTable = TomlTable(entries.toMap())

/** A copy whose elements have these annotations, by index. */
public fun TomlArray.annotated(vararg annotations: List<Annotation>): TomlArray =
    TomlArray(content, annotations.toList())

/** A copy whose elements all have these annotations. */
public fun TomlArray.allAnnotated(vararg annotations: Annotation): TomlArray =
    TomlArray(content, map { annotations.toList() })

/** A copy whose entries have these annotations, by key. */
public fun TomlTable.annotated(vararg annotations: Pair<*, List<Annotation>>): TomlTable =
    TomlTable(content, annotations.associate { keyText(it.first) to it.second })

/** A copy whose entries all have these annotations. */
public fun TomlTable.allAnnotated(vararg annotations: Annotation): TomlTable =
    TomlTable(content, mapValues { annotations.toList() })

internal fun keyText(key: Any?): String =
    key as? String ?: (toElement(key) as? TomlLiteral)?.content ?: throw unsupported(key, "key")

/** Goes through the digits, so that 0.1f is written as 0.1 and not as 0.10000000149011612. */
internal fun widen(float: Float): Double = float.toString().toDouble()

/** An integer past 64 signed bits. */
internal fun bigLiteral(digits: String): TomlLiteral =
    TomlLiteral(bigIntegerOf(digits), TomlLiteral.Type.Integer).also { it.digits = digits }

private fun toElement(value: Any?): TomlElement = when (value) {
    null -> TomlNull
    is TomlElement -> value
    is Boolean -> TomlLiteral(value)
    is Double -> if (value.countsAsInteger) TomlLiteral(value.toLong()) else TomlLiteral(value)
    is Byte, is Short, is Int, is Long -> TomlLiteral((value as Number).toLong())
    is UByte, is UShort, is UInt, is ULong -> TomlLiteral(value.toString().toULong())
    is Float -> TomlLiteral(value)
    is CharSequence, is Char -> TomlLiteral(value.toString())
    is Enum<*> -> TomlLiteral(keyOfConstant(value))
    is Map<*, *> -> TomlTable(value.entries.associate { keyText(it.key) to toElement(it.value) }, emptyMap())
    is Collection<*> -> TomlArray(value.map(::toElement), emptyList())
    is Array<*> -> toElement(value.asList())
    else -> dateLiteral(value) ?: throw unsupported(value)
}

private fun unsupported(value: Any?, role: String = "value"): TomlEncodingException =
    TomlEncodingException(ErrorKind.UNSUPPORTED_VALUE, "${value?.let(::typeName)} cannot be a TOML $role")
