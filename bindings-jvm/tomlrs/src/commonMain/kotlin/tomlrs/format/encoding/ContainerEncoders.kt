@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.CompositeEncoder

internal class ListEncoder(toml: Toml, sink: ValueSink, parent: ValueEncoder, inherited: List<Annotation>) :
    ValueEncoder(toml, sink, parent) {
    private var index = 0

    init {
        nextAnnotations = inherited
    }

    override val segment: Any get() = index

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        this.index = index
        return true
    }
}

internal class ClassEncoder(
    toml: Toml,
    sink: ValueSink,
    private val owner: ValueEncoder,
    private val closesTable: Boolean,
) : ValueEncoder(toml, sink, owner) {
    private var nextIndex = 0

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        if (sink.wantsAllProperties) encodeSkipped(descriptor, until = index)
        beginProperty(descriptor, index)
        return true
    }

    override fun endStructure(descriptor: SerialDescriptor) {
        if (sink.wantsAllProperties) encodeSkipped(descriptor, until = descriptor.elementsCount)
        if (closesTable) sink.end()
    }

    private fun beginProperty(descriptor: SerialDescriptor, index: Int) {
        val annotations = descriptor.getElementAnnotations(index)
        nextKey = toml.keyOf(descriptor, index)
        nextAnnotations =
            if (annotations.isEmpty()) annotations else annotations.fromKtoml(descriptor.getElementDescriptor(index))
        nextIndex = index + 1
    }

    private fun encodeSkipped(descriptor: SerialDescriptor, until: Int) {
        for (index in nextIndex..<until) {
            val value = toml.skippedProperty(owner.activeSerializer, descriptor, owner.activeValue, index) ?: continue
            beginProperty(descriptor, index)
            encodeTomlElement(value)
        }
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

    // A hand-written serializer may give a key by any of these. The other types are written through them.
    override fun encodeString(value: String): Unit = if (isAtKey) key(value) else super.encodeString(value)

    override fun encodeBoolean(value: Boolean): Unit = if (isAtKey) key(value) else super.encodeBoolean(value)

    override fun encodeLong(value: Long): Unit = if (isAtKey) key(value) else super.encodeLong(value)

    override fun encodeBigInteger(digits: String): Unit = if (isAtKey) key(digits) else super.encodeBigInteger(digits)

    override fun encodeDouble(value: Double): Unit = if (isAtKey) key(value) else super.encodeDouble(value)

    override fun encodeChar(value: Char): Unit = if (isAtKey) key(value) else super.encodeChar(value)

    override fun encodeEnum(enumDescriptor: SerialDescriptor, index: Int): Unit =
        if (isAtKey) key(enumDescriptor.getElementName(index)) else super.encodeEnum(enumDescriptor, index)

    override fun encodeTomlElement(value: TomlElement): Unit =
        if (isAtKey && value is TomlLiteral) key(value.content) else super.encodeTomlElement(value)

    override fun beginValue(): ValueSink {
        if (isAtKey) throw fail(ErrorKind.UNSUPPORTED_VALUE, "a key cannot be null, an array or a table")
        return super.beginValue()
    }

    private fun key(value: Any) {
        nextKey = value.toString()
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
    private var isAtName = false

    override val segment: Any? get() = if (sharesTable) null else super.segment

    override fun encodeElement(descriptor: SerialDescriptor, index: Int): Boolean {
        isAtName = index == 0
        nextKey = if (isAtName) discriminator else WRAPPED_VALUE_KEY
        return true
    }

    override fun <T> encodeSerializableValue(serializer: SerializationStrategy<T>, value: T) {
        if (!hasSubclass && !isAtName) {
            hasSubclass = true
            sharesTable = serializer.descriptor.hasOwnKeys && !toml.config.dialect.wrapsSubclasses
            if (sharesTable) nextKey = null
        }
        super.encodeSerializableValue(serializer, value)
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeEncoder {
        if (!sharesTable || !descriptor.hasOwnKeys) return super.beginStructure(descriptor)
        if ((0..<descriptor.elementsCount).any { toml.keyOf(descriptor, it) == discriminator }) {
            val reason = "${descriptor.shortName} has a property ${quoted(discriminator)}, like the class discriminator"
            throw fail(ErrorKind.DUPLICATE_KEY, reason, "rename the property, or set another classDiscriminator")
        }
        return ClassEncoder(toml, sink, this, closesTable = false)
    }

    override fun encodeTomlElement(value: TomlElement) {
        if (!sharesTable || value !is TomlTable) return super.encodeTomlElement(value)
        sink.entries(TomlTable(value - discriminator, value.annotations), keepsNulls)
    }

    override fun beginValue(): ValueSink {
        if (sharesTable) throw fail(ErrorKind.UNSUPPORTED_VALUE, "a subclass is described as a class but is not one")
        return super.beginValue()
    }
}
