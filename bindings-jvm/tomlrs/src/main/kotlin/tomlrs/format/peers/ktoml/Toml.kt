package tomlrs.ktoml

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule
import tomlrs.TomlInputConfig
import tomlrs.TomlOutputConfig
import tomlrs.TomlParser

public typealias TomlFileReader = Toml

public typealias TomlFileWriter = Toml

/** The format with ktoml's defaults, and with its functions that take other settings for one call. */
public open class Toml(
    protected val inputConfig: TomlInputConfig = TomlInputConfig(),
    protected val outputConfig: TomlOutputConfig = TomlOutputConfig(),
    serializersModule: SerializersModule = EmptySerializersModule(),
) : tomlrs.Toml(inputConfig, outputConfig, serializersModule) {
    public val tomlParser: TomlParser get() = TomlParser(config)

    public fun <T> decodeFromString(
        deserializer: DeserializationStrategy<T>,
        toml: Sequence<String>,
        config: TomlInputConfig,
    ): T = reading(config).decodeFromString(deserializer, toml)

    public fun <T> partiallyDecodeFromString(
        deserializer: DeserializationStrategy<T>,
        toml: String,
        tomlTableName: String,
        config: TomlInputConfig,
    ): T = reading(config).partiallyDecodeFromString(deserializer, toml, tomlTableName)

    public fun <T> partiallyDecodeFromString(
        deserializer: DeserializationStrategy<T>,
        tomlLines: Sequence<String>,
        tomlTableName: String,
        config: TomlInputConfig = inputConfig,
    ): T = partiallyDecodeFromLines(deserializer, tomlLines, tomlTableName, config)

    public fun <T> partiallyDecodeFromLines(
        deserializer: DeserializationStrategy<T>,
        tomlLines: Sequence<String>,
        tomlTableName: String,
        config: TomlInputConfig = inputConfig,
    ): T = reading(config).partiallyDecodeFromString(deserializer, tomlLines.asIterable(), tomlTableName)

    private fun reading(input: TomlInputConfig): Toml =
        if (input == inputConfig) this else Toml(input, outputConfig, config.serializersModule)

    public companion object Default : Toml()
}
