@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.encodeStructure

// See Dialect.keysValueClasses.

/** What writes a value of [type] as a whole file. */
internal fun <T> Toml.asFile(type: SerializationStrategy<T>): SerializationStrategy<T> =
    if (config.dialect.keysValueClasses && type.descriptor.isInline) KeyedValueClass(type) else type

/** Where a value of [type] stands in a whole file. */
internal fun Toml.rootOf(tree: ValueTree, type: SerialDescriptor): Int {
    val isKeyed = config.dialect.keysValueClasses && tree is ParsedTree && type.isInline
    return (if (isKeyed) tree.child(tree.root, type.getElementName(0)) else null) ?: tree.root
}

private class KeyedValueClass<T>(private val type: SerializationStrategy<T>) : SerializationStrategy<T> {
    override val descriptor: SerialDescriptor = buildClassSerialDescriptor(type.descriptor.serialName) {
        element(type.descriptor.getElementName(0), type.descriptor, type.descriptor.getElementAnnotations(0))
    }

    override fun serialize(encoder: Encoder, value: T): Unit =
        encoder.encodeStructure(descriptor) { encodeSerializableElement(descriptor, 0, type, value) }
}
