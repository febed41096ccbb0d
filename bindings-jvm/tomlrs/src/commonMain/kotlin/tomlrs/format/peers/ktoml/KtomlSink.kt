@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs.ktoml

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.encoding.AbstractEncoder
import kotlinx.serialization.modules.SerializersModule
import tomlrs.ElementSink
import tomlrs.ValueEncoder
import tomlrs.isTable
import tomlrs.keyOf

/** Marks an array that a list gave, and which a list will read. */
internal annotation class TypedList

/** Marks the table of a polymorphic value. */
internal annotation class Subclass

/** Marks a table in which [key] is a list of tables that has its default value. */
internal annotation class DefaultList(val key: String)

/** Marks the elements whose layout in ktoml depends on their type. */
internal class KtomlSink(maxDepth: Int) : ElementSink(maxDepth) {
    override fun widened(value: Float): Double = value.toDouble()

    override fun describe(descriptor: SerialDescriptor, encoder: ValueEncoder) {
        when (descriptor.kind) {
            StructureKind.LIST -> annotate(listOf(TypedList()))
            is PolymorphicKind -> annotate(listOf(Subclass()))
            StructureKind.CLASS -> annotate(defaultLists(descriptor, encoder))
            else -> {}
        }
    }

    @Suppress("UNCHECKED_CAST")
    private fun defaultLists(descriptor: SerialDescriptor, encoder: ValueEncoder): List<Annotation> {
        val serializer = encoder.activeSerializer?.takeIf { it.descriptor === descriptor } ?: return emptyList()
        val lists = (0..<descriptor.elementsCount).filter { index ->
            descriptor.isElementOptional(index) &&
                descriptor.getElementDescriptor(index).let {
                    it.kind == StructureKind.LIST && it.getElementDescriptor(0).isTable
                }
        }
        if (lists.isEmpty()) return emptyList()
        val changed = ChangedProperties(encoder.serializersModule)
        (serializer as SerializationStrategy<Any?>).serialize(changed, encoder.activeValue)
        return (lists - changed.indexes).map { DefaultList(encoder.toml.keyOf(descriptor, it)) }
    }
}

/** Notes which properties of one object differ from their defaults, and encodes none. */
private class ChangedProperties(override val serializersModule: SerializersModule) : AbstractEncoder() {
    val indexes = HashSet<Int>()

    override fun shouldEncodeElementDefault(descriptor: SerialDescriptor, index: Int): Boolean = false

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        indexes += index
        return false
    }
}
