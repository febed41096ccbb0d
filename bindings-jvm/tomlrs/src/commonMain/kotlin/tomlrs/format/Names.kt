@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.encoding.CompositeDecoder.Companion.UNKNOWN_NAME

/** What the properties of a class or the constants of an enum are called in a file, under the given settings. */
internal class Names(private val descriptor: SerialDescriptor, config: TomlConfig) {
    private val isEnum = descriptor.kind == SerialKind.ENUM
    private val ignoresCase = isEnum && config.decodeEnumsCaseInsensitive
    private val indexes = HashMap<String, Int>()

    /** The name that is written, by index. */
    val written: List<String> = descriptor.elementNames.mapIndexed { index, name ->
        config.namingStrategy?.takeUnless { isEnum }?.serialNameForToml(descriptor, index, name) ?: name
    }

    init {
        for ((index, name) in written.withIndex()) {
            add(name, index)
            for (other in otherNames(descriptor, index)) add(other, index)
        }
    }

    fun indexOf(name: String): Int = indexes[folded(name)] ?: UNKNOWN_NAME

    /** Descriptors are equal if their types are, whatever their elements are called. */
    fun serves(other: SerialDescriptor): Boolean = other === descriptor ||
        written.indices.all {
            other.getElementName(it) == descriptor.getElementName(it) &&
                otherNames(other, it) == otherNames(descriptor, it)
        }

    private fun add(name: String, index: Int) {
        val earlier = indexes.put(folded(name), index)
        if (earlier == null || earlier == index) return
        val owners = listOf(earlier, index).joinToString(" and ") { quoted(descriptor.getElementName(it)) }
        throw SerializationException("$owners of ${descriptor.shortName} both have the name ${quoted(name)}")
    }

    private fun folded(name: String): String = if (ignoresCase) name.lowercase() else name

    private fun otherNames(owner: SerialDescriptor, index: Int): List<String> =
        owner.getElementAnnotations(index).filterIsInstance<TomlNames>().flatMap { it.names.asList() }
}

internal fun Toml.namesOf(descriptor: SerialDescriptor): Names =
    knownNames[descriptor]?.takeIf { it.serves(descriptor) }
        ?: Names(descriptor, config).also { knownNames += descriptor to it }

internal fun Toml.keyOf(descriptor: SerialDescriptor, index: Int): String =
    if (config.namingStrategy == null) descriptor.getElementName(index) else namesOf(descriptor).written[index]

internal fun Toml.constantIndex(enum: SerialDescriptor, name: String): Int =
    enum.getElementIndex(name).let { if (it == UNKNOWN_NAME) namesOf(enum).indexOf(name) else it }
