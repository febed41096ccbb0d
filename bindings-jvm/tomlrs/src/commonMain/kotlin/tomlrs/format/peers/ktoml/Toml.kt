package tomlrs.ktoml

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule
import tomlrs.TomlConfig
import tomlrs.TomlConfigBuilder
import tomlrs.TomlInputConfig
import tomlrs.TomlOutputConfig
import tomlrs.TomlParser
import tomlrs.ktomlConfig
import tomlrs.withKtomlsForms

public typealias TomlFileReader = Toml

public typealias TomlFileWriter = Toml

/** The format with ktoml's defaults and its layout, and with its functions that take other settings for one call. */
public open class Toml private constructor(
    config: TomlConfig,
    protected val inputConfig: TomlInputConfig,
    protected val outputConfig: TomlOutputConfig,
) : tomlrs.Toml(inKtomlsLayout(config)) {
    public constructor(
        inputConfig: TomlInputConfig = TomlInputConfig(),
        outputConfig: TomlOutputConfig = TomlOutputConfig(),
        serializersModule: SerializersModule = EmptySerializersModule(),
    ) : this(ktomlConfig(inputConfig, outputConfig, serializersModule), inputConfig, outputConfig)

    /** Takes what [tomlrs.KtomlConf] gives. */
    public constructor(ktomlConf: TomlConfig) : this(ktomlConf, TomlInputConfig(), TomlOutputConfig())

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

private fun inKtomlsLayout(config: TomlConfig): TomlConfig = TomlConfig(
    TomlConfigBuilder(config).apply {
        dialect = dialect.withKtomlsForms()
            .copy(wrapsSubclasses = true, keysValueClasses = true, uppercaseHex = false, layout = KtomlLayout)
    },
)
