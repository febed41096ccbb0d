package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.modules.SerializersModule
import tomlrs.platform.Class

/** The contextual serializers that every [Toml] has. */
internal expect val PLATFORM_TYPES: SerializersModule

internal expect fun SerializersModule.serializerOfClassOf(value: Any): KSerializer<Any>

/** What a constant in plain data is written as. */
internal expect fun keyOfConstant(constant: Enum<*>): String

internal expect fun <T : Any, S : Any> converterModule(
    type: Class<T>,
    stored: Class<S>,
    read: TomlConversion<S, T>,
    write: TomlConversion<T, S>,
): SerializersModule

/**
 * The value of a property that [serializer] did not write, or null if it is out of reach. A generated serializer
 * hides a default that has `@EncodeDefault(NEVER)` from every format, but a save must write it where the key exists.
 */
internal expect fun Toml.skippedProperty(
    serializer: SerializationStrategy<*>?,
    descriptor: SerialDescriptor,
    owner: Any?,
    index: Int,
): TomlElement?
