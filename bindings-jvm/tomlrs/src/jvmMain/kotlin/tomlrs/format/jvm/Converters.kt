@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.serializersModuleOf
import java.lang.reflect.Modifier

/** Reads and writes one type as another. */
internal class Converted(
    private val stored: KSerializer<Any?>,
    private val read: (Any?) -> Any?,
    private val write: (Any) -> Any?,
) : KSerializer<Any> {
    override val descriptor: SerialDescriptor get() = stored.descriptor

    override fun deserialize(decoder: Decoder): Any {
        val value = decoder.decodeSerializableValue(stored)
        return callingUser(decoder as? ValueDecoder) { requireNotNull(read(value)) { "the conversion gave null" } }
    }

    override fun serialize(encoder: Encoder, value: Any) {
        val converted = try {
            write(value)
        } catch (error: Exception) {
            if (encoder !is ValueEncoder || error.isCancellation) throw error
            throw encoder.fail(ErrorKind.INVALID_VALUE, foreignReason(error), cause = error)
        }
        // Not through the encoder, which is to see the value itself: a set may have no order.
        if (converted == null) encoder.encodeNull() else stored.serialize(encoder, converted)
    }
}

/** What [code] throws becomes the cause of an error at the value that [decoder] has just read. */
internal inline fun <T> callingUser(decoder: ValueDecoder?, code: () -> T): T = try {
    code()
} catch (error: Exception) {
    if (decoder == null || error.isCancellation) throw error
    throw decoder.fail(ErrorKind.INVALID_VALUE, foreignReason(error), cause = error)
}

@Suppress("UNCHECKED_CAST")
internal actual fun <T : Any, S : Any> converterModule(
    type: Class<T>,
    stored: Class<S>,
    read: TomlConversion<S, T>,
    write: TomlConversion<T, S>,
): SerializersModule {
    val converted =
        Converted(JavaSerializers().of(JavaType(stored)), { read.convert(it as S) }, { write.convert(it as T) })
    return serializersModuleOf(type.kotlin, converted as KSerializer<T>)
}

/** Null unless [type] has a public static `valueOf(String)`, which is to read what `toString` writes. */
internal fun valueOfSerializer(type: Class<*>, serializers: JavaSerializers): KSerializer<Any>? {
    val valueOf = type.methods.find {
        it.name == "valueOf" &&
            Modifier.isStatic(it.modifiers) &&
            it.parameterTypes.singleOrNull() == String::class.java &&
            type.isAssignableFrom(it.returnType)
    } ?: return null
    return Converted(
        serializers.of(JavaType(String::class.java)),
        { text -> reflectively(valueOf) { valueOf.invoke(null, text) } },
        { value ->
            val hasOwnText = value.javaClass.getMethod("toString").declaringClass != Any::class.java
            require(hasOwnText) { "${type.name} has valueOf, but no toString to write it by" }
            value.toString()
        },
    )
}
