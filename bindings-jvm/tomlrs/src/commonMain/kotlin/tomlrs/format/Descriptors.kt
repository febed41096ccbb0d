@file:OptIn(ExperimentalSerializationApi::class, SealedSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SealedSerializationApi
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.descriptors.getContextualDescriptor
import kotlin.reflect.KClass

// How Kotlin's shapes map to TOML: what the decoder and the encoder must agree on.

/** The key that holds a polymorphic value which has no keys of its own, next to the discriminator. */
internal const val WRAPPED_VALUE_KEY: String = "value"

internal const val STRUCTURED_KEYS_REASON: String = "the keys of this map are not strings, numbers, dates or enums"

internal const val STRUCTURED_KEYS_HINT: String =
    "set allowStructuredMapKeys to use an array of the form [key, value, key, value]"

/** Whether a subclass's keys share a table with the discriminator. */
internal val SerialDescriptor.hasOwnKeys: Boolean
    get() = !isInline && (kind == StructureKind.CLASS || kind == StructureKind.OBJECT)

internal val SerialDescriptor.isTable: Boolean
    get() = hasOwnKeys || kind == StructureKind.MAP || kind is PolymorphicKind

internal val SerialDescriptor.isUnsigned: Boolean
    get() = when (serialName) {
        "kotlin.UByte", "kotlin.UShort", "kotlin.UInt", "kotlin.ULong" -> true
        else -> false
    }

/** Whether the type is nullable, or a value class around one that is. */
internal val SerialDescriptor.acceptsNull: Boolean
    get() = isNullable || (isInline && getElementDescriptor(0).acceptsNull)

internal fun Toml.discriminatorOf(base: SerialDescriptor): String =
    base.annotations.firstNotNullOfOrNull { (it as? TomlClassDiscriminator)?.discriminator }
        ?: config.classDiscriminator

internal fun Toml.hasStructuredKeys(map: SerialDescriptor): Boolean = isStructured(map.getElementDescriptor(0))

/** Describes a [type] that has a serializer of its [own], unless the format's module has another. */
internal class OverridableDescriptor(val type: KClass<*>, val own: SerialDescriptor) : SerialDescriptor by own

private fun Toml.isStructured(type: SerialDescriptor): Boolean = when {
    type is OverridableDescriptor -> isStructured(serializersModule.getContextual(type.type)?.descriptor ?: type.own)
    type.isInline -> isStructured(type.getElementDescriptor(0))
    type.kind == SerialKind.CONTEXTUAL -> serializersModule.getContextualDescriptor(type)?.let(::isStructured) ?: false
    else -> type.kind !is PrimitiveKind && type.kind != SerialKind.ENUM
}
