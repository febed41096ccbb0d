@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.CompositeEncoder

internal class ListEncoder(toml: Toml, sink: ValueSink, parent: ValueEncoder, inherited: List<Annotation>) :
    ValueEncoder(toml, sink, parent) {
    init {
        nextAnnotations = inherited
    }
}

internal class ClassEncoder(toml: Toml, sink: ValueSink, parent: ValueEncoder, private val closesTable: Boolean) :
    ValueEncoder(toml, sink, parent) {
    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        nextKey = descriptor.getElementName(index)
        nextAnnotations = descriptor.getElementAnnotations(index)
        return true
    }

    override fun endStructure(descriptor: SerialDescriptor) {
        if (closesTable) sink.end()
    }
}

/** Takes each entry of a map as two elements: its key, then its value. */
internal class MapEncoder(toml: Toml, sink: ValueSink, parent: ValueEncoder, inherited: List<Annotation>) :
    ValueEncoder(toml, sink, parent) {
    private var isAtKey = false

    init {
        nextAnnotations = inherited
    }

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        isAtKey = index % 2 == 0
        return true
    }

    override fun encodeString(value: String) {
        if (isAtKey) nextKey = value else super.encodeString(value)
    }

    override fun <T> encodeSerializableValue(serializer: SerializationStrategy<T>, value: T) {
        if (!isAtKey) return super.encodeSerializableValue(serializer, value)
        nextKey = if (serializer === String.serializer()) value as String else keyOf(serializer, value)
    }

    private fun <T> keyOf(serializer: SerializationStrategy<T>, value: T): String {
        val key = try {
            toml.encodeToTomlElement(serializer, value)
        } catch (error: TomlEncodingException) {
            throw fail(error.kind, "in a key: ${error.reason}", error.hint, error)
        }
        return (key as? TomlLiteral)?.content
            ?: throw fail(ErrorKind.UNSUPPORTED_VALUE, "${key.kind.described} cannot be a key")
    }
}

/** Puts the two elements of a polymorphic serializer, the subclass's name and its value, into one table. */
internal class PolymorphicEncoder(
    toml: Toml,
    sink: ValueSink,
    parent: ValueEncoder,
    private val discriminator: String,
) : ValueEncoder(toml, sink, parent) {
    /** Whether the subclass is to write its keys into the table that is open. */
    private var sharesTable = false
    private var hasSubclass = false

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        if (index == 0) nextKey = discriminator
        return true
    }

    override fun <T> encodeSerializableValue(serializer: SerializationStrategy<T>, value: T) {
        if (!hasSubclass) {
            hasSubclass = true
            sharesTable = serializer.descriptor.hasOwnKeys
            if (!sharesTable) nextKey = WRAPPED_VALUE_KEY
        }
        super.encodeSerializableValue(serializer, value)
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeEncoder {
        if (!sharesTable || !descriptor.hasOwnKeys) return super.beginStructure(descriptor)
        if (descriptor.getElementIndex(discriminator) >= 0) {
            val reason = "${descriptor.shortName} has a property ${quoted(discriminator)}, like the class discriminator"
            throw fail(ErrorKind.DUPLICATE_KEY, reason, "rename the property, or set another classDiscriminator")
        }
        sink.describeTable(descriptor)
        return ClassEncoder(toml, sink, this, closesTable = false)
    }

    override fun encodeTomlElement(value: TomlElement) {
        if (!sharesTable || value !is TomlTable) return super.encodeTomlElement(value)
        sink.entries(TomlTable(value - discriminator, value.annotations), toml.config.explicitNulls)
    }

    override fun beginValue(): ValueSink {
        if (sharesTable) throw fail(ErrorKind.UNSUPPORTED_VALUE, "a subclass is described as a class but is not one")
        return super.beginValue()
    }
}
