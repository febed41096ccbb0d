package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.InternalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer
import kotlinx.serialization.serializerOrNull
import tomlrs.platform.Class

internal actual val PLATFORM_TYPES: SerializersModule = SerializersModule {
    contextual(NativeLocalDateTime::class, TomlLocalDateTimeSerializer)
    contextual(NativeOffsetDateTime::class, TomlOffsetDateTimeSerializer)
    contextual(NativeLocalDate::class, TomlLocalDateSerializer)
    contextual(NativeLocalTime::class, TomlLocalTimeSerializer)
}

@OptIn(ExperimentalSerializationApi::class, InternalSerializationApi::class)
@Suppress("UNCHECKED_CAST")
internal actual fun SerializersModule.serializerOfClassOf(value: Any): KSerializer<Any> =
    (value::class.serializerOrNull() ?: getContextual(value::class) ?: value::class.serializer()) as KSerializer<Any>

internal actual fun keyOfConstant(constant: Enum<*>): String = constant.name

/** Only the JVM has a class to pass. */
private fun onlyOnTheJvm(): Nothing = throw UnsupportedOperationException("tomlrs can do this only on the JVM")

internal actual fun <T> TypedGetter.instanceOf(type: Class<T>, format: Toml): T? = onlyOnTheJvm()

internal actual fun <T : Any, S : Any> converterModule(
    type: Class<T>,
    stored: Class<S>,
    read: TomlConversion<S, T>,
    write: TomlConversion<T, S>,
): SerializersModule = onlyOnTheJvm()

/** There is no reflection to read it by. The save removes its key, which leaves it the same default. */
internal actual fun Toml.skippedProperty(
    serializer: SerializationStrategy<*>?,
    descriptor: SerialDescriptor,
    owner: Any?,
    index: Int,
): TomlElement? = null
