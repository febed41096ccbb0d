@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.descriptors.getPolymorphicDescriptors
import kotlinx.serialization.encoding.CompositeDecoder.Companion.DECODE_DONE
import kotlinx.serialization.encoding.CompositeDecoder.Companion.UNKNOWN_NAME
import kotlin.jvm.JvmField

/** Steps through [remaining] values of [container], from [next] on. */
internal abstract class ContainerDecoder(
    toml: Toml,
    tree: ValueTree,
    @JvmField protected val container: Int,
    private var remaining: Int = tree.count(container),
    private var next: Int = tree.firstChild(container),
) : ValueDecoder(toml, tree, container) {
    @JvmField
    protected val search: FaultSearch? = tree.search

    protected fun advance(): Boolean {
        if (remaining == 0) return finish()
        remaining--
        node = next
        next = tree.nextSibling(node)
        search?.current = node
        return true
    }

    /** Like [advance], but passes over the values that a search has set aside. */
    protected fun advanceToSound(): Boolean {
        while (advance()) if (search == null || !search.isSetAside(node)) return true
        return false
    }

    protected fun finish(): Boolean {
        search?.current = container
        return false
    }
}

/** Gives the elements of an array, or a table as the only element. */
internal class ListDecoder(toml: Toml, tree: ValueTree, list: Int, isTable: Boolean = tree.kind(list) == Kind.TABLE) :
    ContainerDecoder(toml, tree, list, tree.count(list), if (isTable) list else tree.firstChild(list)) {
    private var index = 0

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int {
        // Where each place has its own type, the elements after a gap would be read as the wrong one.
        val hasNext = if (search == null || descriptor.elementsCount == 1) {
            advanceToSound()
        } else {
            advance() && (!search.isSetAside(node) || finish())
        }
        return if (hasNext) index++ else DECODE_DONE
    }
}

/** Gives each entry of a table as two elements: its key, then its value. */
internal class MapDecoder(toml: Toml, tree: ValueTree, table: Int) : ContainerDecoder(toml, tree, table) {
    private var index = -1

    private val isAtKey: Boolean get() = index % 2 == 0

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int =
        if (isAtKey || advanceToSound()) ++index else DECODE_DONE

    // A hand-written serializer may ask for a key by any of these. The other types are read through them.
    override fun decodeString(): String = if (isAtKey) tree.key(node) else super.decodeString()

    override fun decodeBoolean(): Boolean = if (isAtKey) decodeKey(Boolean.serializer()) else super.decodeBoolean()

    override fun decodeInteger(min: Long, max: Long): Long =
        if (isAtKey) readKey { decodeInteger(min, max) } else super.decodeInteger(min, max)

    override fun decodeDouble(): Double = if (isAtKey) decodeKey(Double.serializer()) else super.decodeDouble()

    override fun decodeChar(): Char = if (isAtKey) decodeKey(Char.serializer()) else super.decodeChar()

    override fun decodeNotNullMark(): Boolean = isAtKey || super.decodeNotNullMark()

    override fun decodeElement(wide: Boolean): TomlElement =
        if (isAtKey) TomlLiteral(tree.key(node)) else super.decodeElement(wide)

    override fun <T> decodeSerializableValue(deserializer: DeserializationStrategy<T>): T = when {
        !isAtKey -> super.decodeSerializableValue(deserializer)
        deserializer === String.serializer() -> deserializer.deserialize(this)
        else -> decodeKey(deserializer)
    }

    private fun <T> decodeKey(type: DeserializationStrategy<T>): T = readKey { decodeSerializableValue(type) }

    private inline fun <T> readKey(read: ValueDecoder.() -> T): T = try {
        KeyDecoder(toml, ElementTree(TomlLiteral(tree.key(node)))).read()
    } catch (error: TomlDecodingException) {
        throw tree.error(node, Fault(error.kind, "in a key: ${error.reason}", error.hint, error.cause, atKey = true))
    }

    /** A key is always text, whatever it stands for. */
    private class KeyDecoder(toml: Toml, key: ValueTree) : ValueDecoder(toml, key, key.root) {
        override val isLenient: Boolean get() = true
    }
}

/** Gives the keys of a table as properties, then null for each nullable property that has neither key nor default. */
internal class ClassDecoder(toml: Toml, tree: ValueTree, table: Int, private val discriminatorKey: String?) :
    ContainerDecoder(toml, tree, table) {
    private var seenLow = 0L
    private var seenHigh: HashSet<Int>? = null
    private var nextUnseen = 0
    private var names: Names? = null

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int {
        while (advance()) {
            val key = tree.key(node)
            val index = indexOf(key, descriptor)
            if (index == UNKNOWN_NAME) {
                if (key != discriminatorKey) passUnknownKey(node, descriptor)
            } else if (search != null && !search.admits(container, node, descriptor.getElementName(index))) {
                markSeen(index)
            } else if (!toml.config.coerceInputValues || !givesWayToDefault(descriptor, index)) {
                markSeen(index)
                return index
            }
        }
        return nextAbsentNullable(descriptor)
    }

    /** Whether the table has a key for [property], whose value a search for faults has set aside. */
    fun isWithheld(property: String): Boolean = search != null && search.isWithheld(container, property)

    private fun passUnknownKey(key: Int, descriptor: SerialDescriptor) {
        if (search != null) return search.noteUnknown(key) { unknownKey(key, descriptor) }
        if (!toml.config.ignoreUnknownKeys) throw unknownKey(key, descriptor)
    }

    /** Most keys are the names of their properties, and need no look at strategies and annotations. */
    private fun indexOf(key: String, descriptor: SerialDescriptor): Int {
        val index = if (toml.config.namingStrategy == null) descriptor.getElementIndex(key) else UNKNOWN_NAME
        return if (index == UNKNOWN_NAME) namesOf(descriptor).indexOf(key) else index
    }

    private fun namesOf(descriptor: SerialDescriptor): Names = names ?: toml.namesOf(descriptor).also { names = it }

    private fun nextAbsentNullable(descriptor: SerialDescriptor): Int {
        while (nextUnseen < descriptor.elementsCount) {
            val index = nextUnseen++
            if (isSeen(index)) continue
            if (dialect.requiresAllKeys) {
                val absent = descriptor.elementNames.filterIndexed { other, _ -> !isSeen(other) }
                throw MissingFieldException(absent, descriptor.serialName)
            }
            if (descriptor.isElementOptional(index)) continue
            if (descriptor.getElementDescriptor(index).acceptsNull) {
                node = container
                isAbsent = true
                return index
            }
        }
        return DECODE_DONE
    }

    private fun markSeen(index: Int) {
        if (index < Long.SIZE_BITS) {
            seenLow = seenLow or (1L shl index)
        } else {
            seenHigh = (seenHigh ?: HashSet()).apply { add(index) }
        }
    }

    private fun isSeen(index: Int): Boolean =
        if (index < Long.SIZE_BITS) seenLow and (1L shl index) != 0L else seenHigh?.contains(index) == true

    private fun givesWayToDefault(descriptor: SerialDescriptor, index: Int): Boolean {
        val type = descriptor.getElementDescriptor(index)
        if (!descriptor.isElementOptional(index) && !type.isNullable) return false
        return when (tree.kind(node)) {
            Kind.NULL -> !type.acceptsNull
            Kind.STRING -> type.kind == SerialKind.ENUM && toml.constantIndex(type, tree.string(node)) == UNKNOWN_NAME
            else -> false
        }
    }

    private fun unknownKey(entry: Int, descriptor: SerialDescriptor): TomlDecodingException {
        val key = tree.key(entry)
        val reason = "unknown key ${quoted(key)} in ${descriptor.shortName}"
        val hint = suggestion(key, namesOf(descriptor).written)
        return tree.error(entry, Fault(ErrorKind.UNKNOWN_KEY, reason, hint, atKey = true))
    }
}

/** Gives a table as the two elements that polymorphic serializers ask for: the subclass's name, then its value. */
internal class PolymorphicDecoder(
    toml: Toml,
    tree: ValueTree,
    private val table: Int,
    private val base: SerialDescriptor,
) : ValueDecoder(toml, tree, table) {
    private val discriminator = toml.discriminatorOf(base)
    private val nameNode = child(discriminator)
    private var index = -1

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int {
        if (index == 1) return DECODE_DONE
        // A hand-written serializer may ask for a plain value directly.
        if (++index == 1) node = child(WRAPPED_VALUE_KEY) ?: table
        return index
    }

    /** Without a discriminator the name is empty, which leaves the choice to the module's default deserializer. */
    override fun decodeString(): String =
        if (index == 1) super.decodeString() else nameNode?.let { ValueDecoder(toml, tree, it).decodeString() } ?: ""

    override fun <T> decodeSerializableValue(deserializer: DeserializationStrategy<T>): T {
        val subclass = when {
            index == 0 -> ElementTree(TomlLiteral(decodeString())).let { ValueDecoder(toml, it, it.root) }
            sharesTable(deserializer.descriptor) -> ValueDecoder(toml, tree, table, discriminator)
            else -> ValueDecoder(toml, tree, wrappedValue())
        }
        return subclass.decodeSerializableValue(deserializer)
    }

    private fun sharesTable(subclass: SerialDescriptor): Boolean {
        if (!subclass.hasOwnKeys || !dialect.readsWrappedSubclasses) return subclass.hasOwnKeys
        val hasTable = child(WRAPPED_VALUE_KEY)?.let(tree::kind) == Kind.TABLE
        val isOwnKey = toml.namesOf(subclass).indexOf(WRAPPED_VALUE_KEY) != UNKNOWN_NAME
        val isWrapped = hasTable && (!isOwnKey || dialect.wrapsSubclasses)
        tree.hasWrappedSubclasses = isWrapped
        return !isWrapped
    }

    /** Says why no subclass was found, or gives null if the name is good and [cause] is about something else. */
    fun unknownSubclass(cause: Throwable): TomlDecodingException? {
        val known = if (base.kind == PolymorphicKind.SEALED && base.elementsCount == 2) {
            base.getElementDescriptor(1).elementNames
        } else {
            serializersModule.getPolymorphicDescriptors(base).map { it.serialName }
        }
        if (nameNode == null) {
            val reason = "missing key ${quoted(discriminator)}, which names the subclass"
            return tree.error(table, Fault(ErrorKind.MISSING_KEY, reason, suggestion("", known), cause))
        }
        if (tree.kind(nameNode) != Kind.STRING || tree.string(nameNode) in known) return null
        val name = tree.string(nameNode)
        val hint = suggestion(name, known) ?: "register the subclasses in serializersModule"
        return tree.error(nameNode, Fault(ErrorKind.INVALID_VALUE, "unknown subclass ${quoted(name)}", hint, cause))
    }

    private fun wrappedValue(): Int = child(WRAPPED_VALUE_KEY)
        ?: throw tree.error(table, Fault(ErrorKind.MISSING_KEY, "missing key ${quoted(WRAPPED_VALUE_KEY)}"))

    private fun child(key: String): Int? = tree.child(table, key)
}
