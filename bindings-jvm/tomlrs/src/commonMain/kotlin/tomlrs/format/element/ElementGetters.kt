package tomlrs

// Where the entry is absent or of another type, an `OrNull` getter gives null and the other throws a
// TomlDecodingException.

/** The element that [keys] lead to, or null. A key that is an [Int] also indexes an array. */
public operator fun TomlTable.get(vararg keys: Any?): TomlElement? = keys.fold<Any?, TomlElement?>(this) { at, key ->
    if (at is TomlArray && key is Int) at.getOrNull(key) else (at as? TomlTable)?.get(key)
}

public fun TomlTable.getLiteralOrNull(key: Any?): TomlLiteral? = get(key) as? TomlLiteral

public fun TomlTable.getLiteral(key: Any?): TomlLiteral = getLiteralOrNull(key) ?: throw noEntry(key, "TomlLiteral")

public fun TomlTable.getArrayOrNull(key: Any?): TomlArray? = get(key) as? TomlArray

public fun TomlTable.getArray(key: Any?): TomlArray = getArrayOrNull(key) ?: throw noEntry(key, "TomlArray")

public fun TomlTable.getTableOrNull(key: Any?): TomlTable? = get(key) as? TomlTable

public fun TomlTable.getTable(key: Any?): TomlTable = getTableOrNull(key) ?: throw noEntry(key, "TomlTable")

public fun TomlTable.getBooleanOrNull(key: Any?): Boolean? = getLiteralOrNull(key)?.toBooleanOrNull()

public fun TomlTable.getBoolean(key: Any?): Boolean = getBooleanOrNull(key) ?: throw noEntry(key, "Boolean")

public fun TomlTable.getIntegerOrNull(key: Any?): Long? = getLiteralOrNull(key)?.toLongOrNull()

public fun TomlTable.getInteger(key: Any?): Long = getIntegerOrNull(key) ?: throw noEntry(key, "Long")

public fun TomlTable.getFloatOrNull(key: Any?): Double? = getLiteralOrNull(key)?.toDoubleOrNull()

public fun TomlTable.getFloat(key: Any?): Double = getFloatOrNull(key) ?: throw noEntry(key, "Double")

public fun TomlTable.getStringOrNull(key: Any?): String? = getLiteralOrNull(key)?.content

public fun TomlTable.getString(key: Any?): String = getStringOrNull(key) ?: throw noEntry(key, "String")

public fun TomlTable.getLocalDateTimeOrNull(key: Any?): NativeLocalDateTime? =
    getLiteralOrNull(key)?.toLocalDateTimeOrNull()

public fun TomlTable.getLocalDateTime(key: Any?): NativeLocalDateTime =
    getLocalDateTimeOrNull(key) ?: throw noEntry(key, "LocalDateTime")

public fun TomlTable.getOffsetDateTimeOrNull(key: Any?): NativeOffsetDateTime? =
    getLiteralOrNull(key)?.toOffsetDateTimeOrNull()

public fun TomlTable.getOffsetDateTime(key: Any?): NativeOffsetDateTime =
    getOffsetDateTimeOrNull(key) ?: throw noEntry(key, "OffsetDateTime")

public fun TomlTable.getLocalDateOrNull(key: Any?): NativeLocalDate? = getLiteralOrNull(key)?.toLocalDateOrNull()

public fun TomlTable.getLocalDate(key: Any?): NativeLocalDate =
    getLocalDateOrNull(key) ?: throw noEntry(key, "LocalDate")

public fun TomlTable.getLocalTimeOrNull(key: Any?): NativeLocalTime? = getLiteralOrNull(key)?.toLocalTimeOrNull()

public fun TomlTable.getLocalTime(key: Any?): NativeLocalTime =
    getLocalTimeOrNull(key) ?: throw noEntry(key, "LocalTime")

public fun TomlArray.getLiteralOrNull(index: Int): TomlLiteral? = getOrNull(index) as? TomlLiteral

public fun TomlArray.getLiteral(index: Int): TomlLiteral =
    getLiteralOrNull(index) ?: throw noEntry(index, "TomlLiteral")

public fun TomlArray.getArrayOrNull(index: Int): TomlArray? = getOrNull(index) as? TomlArray

public fun TomlArray.getArray(index: Int): TomlArray = getArrayOrNull(index) ?: throw noEntry(index, "TomlArray")

public fun TomlArray.getTableOrNull(index: Int): TomlTable? = getOrNull(index) as? TomlTable

public fun TomlArray.getTable(index: Int): TomlTable = getTableOrNull(index) ?: throw noEntry(index, "TomlTable")

public fun TomlArray.getBooleanOrNull(index: Int): Boolean? = getLiteralOrNull(index)?.toBooleanOrNull()

public fun TomlArray.getBoolean(index: Int): Boolean = getBooleanOrNull(index) ?: throw noEntry(index, "Boolean")

public fun TomlArray.getIntegerOrNull(index: Int): Long? = getLiteralOrNull(index)?.toLongOrNull()

public fun TomlArray.getInteger(index: Int): Long = getIntegerOrNull(index) ?: throw noEntry(index, "Long")

public fun TomlArray.getFloatOrNull(index: Int): Double? = getLiteralOrNull(index)?.toDoubleOrNull()

public fun TomlArray.getFloat(index: Int): Double = getFloatOrNull(index) ?: throw noEntry(index, "Double")

public fun TomlArray.getStringOrNull(index: Int): String? = getLiteralOrNull(index)?.content

public fun TomlArray.getString(index: Int): String = getStringOrNull(index) ?: throw noEntry(index, "String")

public fun TomlArray.getLocalDateTimeOrNull(index: Int): NativeLocalDateTime? =
    getLiteralOrNull(index)?.toLocalDateTimeOrNull()

public fun TomlArray.getLocalDateTime(index: Int): NativeLocalDateTime =
    getLocalDateTimeOrNull(index) ?: throw noEntry(index, "LocalDateTime")

public fun TomlArray.getOffsetDateTimeOrNull(index: Int): NativeOffsetDateTime? =
    getLiteralOrNull(index)?.toOffsetDateTimeOrNull()

public fun TomlArray.getOffsetDateTime(index: Int): NativeOffsetDateTime =
    getOffsetDateTimeOrNull(index) ?: throw noEntry(index, "OffsetDateTime")

public fun TomlArray.getLocalDateOrNull(index: Int): NativeLocalDate? = getLiteralOrNull(index)?.toLocalDateOrNull()

public fun TomlArray.getLocalDate(index: Int): NativeLocalDate =
    getLocalDateOrNull(index) ?: throw noEntry(index, "LocalDate")

public fun TomlArray.getLocalTimeOrNull(index: Int): NativeLocalTime? = getLiteralOrNull(index)?.toLocalTimeOrNull()

public fun TomlArray.getLocalTime(index: Int): NativeLocalTime =
    getLocalTimeOrNull(index) ?: throw noEntry(index, "LocalTime")

private fun TomlTable.noEntry(key: Any?, type: String): TomlDecodingException = get(key)?.isNot(type, keyText(key))
    ?: decodingError(ErrorKind.MISSING_KEY, "there is no key ${quoted(keyText(key))}", suggestion(keyText(key), keys))

private fun TomlArray.noEntry(index: Int, type: String): TomlDecodingException = getOrNull(index)?.isNot(type, index)
    ?: decodingError(ErrorKind.NOT_FOUND, "there is no index $index in an array of $size")

private fun TomlElement.isNot(type: String, segment: Any): TomlDecodingException =
    errorAt(listOf(segment), Fault(ErrorKind.WRONG_TYPE, "expected $type, found ${kind.described}"))
