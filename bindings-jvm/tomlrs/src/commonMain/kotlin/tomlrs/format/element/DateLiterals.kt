package tomlrs

// The types of kotlinx-datetime share no interface, so common code needs a function for each.

public fun TomlLiteral(dateOrTime: NativeLocalDateTime): TomlLiteral =
    TomlLiteral(dateOrTime, TomlLiteral.Type.LocalDateTime)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: NativeLocalDateTime, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(dateOrTime), *annotations)

public fun TomlArrayBuilder.literal(dateOrTime: NativeLocalDateTime, vararg annotations: Annotation): Unit =
    element(TomlLiteral(dateOrTime), *annotations)

public fun TomlLiteral(dateOrTime: NativeOffsetDateTime): TomlLiteral =
    TomlLiteral(dateOrTime, TomlLiteral.Type.OffsetDateTime)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: NativeOffsetDateTime, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(dateOrTime), *annotations)

public fun TomlArrayBuilder.literal(dateOrTime: NativeOffsetDateTime, vararg annotations: Annotation): Unit =
    element(TomlLiteral(dateOrTime), *annotations)

public fun TomlLiteral(dateOrTime: NativeLocalDate): TomlLiteral = TomlLiteral(dateOrTime, TomlLiteral.Type.LocalDate)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: NativeLocalDate, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(dateOrTime), *annotations)

public fun TomlArrayBuilder.literal(dateOrTime: NativeLocalDate, vararg annotations: Annotation): Unit =
    element(TomlLiteral(dateOrTime), *annotations)

public fun TomlLiteral(dateOrTime: NativeLocalTime): TomlLiteral = TomlLiteral(dateOrTime, TomlLiteral.Type.LocalTime)

public fun TomlTableBuilder.literal(key: Any?, dateOrTime: NativeLocalTime, vararg annotations: Annotation): Unit =
    element(key, TomlLiteral(dateOrTime), *annotations)

public fun TomlArrayBuilder.literal(dateOrTime: NativeLocalTime, vararg annotations: Annotation): Unit =
    element(TomlLiteral(dateOrTime), *annotations)

/** Null if [value] is no date or time that TOML has. */
internal fun dateLiteral(value: Any): TomlLiteral? = when (value) {
    is NativeLocalDateTime -> TomlLiteral(value, TomlLiteral.Type.LocalDateTime)
    is NativeOffsetDateTime -> TomlLiteral(value, TomlLiteral.Type.OffsetDateTime)
    is NativeLocalDate -> TomlLiteral(value, TomlLiteral.Type.LocalDate)
    is NativeLocalTime -> TomlLiteral(value, TomlLiteral.Type.LocalTime)
    else -> instantAsOffsetDateTime(value)?.let(::dateLiteral)
}
