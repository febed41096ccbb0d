package tomlrs.tomlkt

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.serializer
import tomlrs.Dialect
import tomlrs.TomlConfig
import tomlrs.TomlConfigBuilder
import tomlrs.TomlElementDecoder
import tomlrs.TomlElementEncoder
import tomlrs.TomlTable

public typealias TomlDecoder = TomlElementDecoder

public typealias TomlEncoder = TomlElementEncoder

/**
 * The format with tomlkt's defaults and its layout. It writes nulls and default values, reads a number in quotes as a
 * number, and reads any plain value as a `String`.
 */
public open class Toml internal constructor(settings: TomlConfigBuilder) : tomlrs.Toml(TomlConfig(settings)) {
    public fun <T> encodeToWriter(serializer: SerializationStrategy<T>, value: T, writer: TomlWriter): Unit =
        writer.writeString(encodeToString(serializer, value))

    public fun <T> decodeFromReader(deserializer: DeserializationStrategy<T>, reader: TomlReader, vararg keys: Any): T =
        decodeFromString(deserializer, reader.readText(), *keys)

    public fun parseToTomlTable(reader: TomlReader): TomlTable = parseToTomlTable(reader.readText())

    public companion object Default : Toml(tomlktSettings())
}

/** Makes a format whose settings are those of [from], changed by [config]. */
public fun Toml(from: Toml = Toml, config: TomlConfigBuilder.() -> Unit): Toml =
    Toml(TomlConfigBuilder(from.config).apply(config))

public inline fun <reified T> Toml.encodeToWriter(value: T, writer: TomlWriter): Unit =
    encodeToWriter(serializersModule.serializer<T>(), value, writer)

public inline fun <reified T> Toml.decodeFromReader(reader: TomlReader, vararg keys: Any): T =
    decodeFromReader(serializersModule.serializer<T>(), reader, *keys)

private fun tomlktSettings(): TomlConfigBuilder = TomlConfigBuilder(null).apply {
    explicitNulls = true
    allowNull = true
    encodeDefaults = true
    isLenient = true
    bigIntegers = true
    dialect = Dialect(readsLiteralsAsStrings = true, stylesContents = false, allHeaders = true, layout = TomlktLayout)
}

private fun TomlReader.readText(): String = buildString {
    while (true) append(read().takeIf { it >= 0 }?.toChar() ?: break)
}
