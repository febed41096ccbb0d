@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ContextualSerializer
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.builtins.MapSerializer
import kotlinx.serialization.builtins.nullable
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer
import kotlinx.serialization.serializerOrNull
import java.nio.charset.Charset
import java.nio.file.Path
import java.time.ZoneId
import java.util.EnumMap
import java.util.EnumSet
import java.util.LinkedList
import java.util.Optional
import java.util.TreeMap
import java.util.TreeSet
import java.util.concurrent.ConcurrentHashMap
import kotlin.reflect.KClass
import java.lang.reflect.Array as Arrays

private const val UNKNOWN_TYPE_HINT =
    "give it a converter, a static valueOf(String), or a constructor without arguments and properties to set"

/**
 * Makes serializers for Java's types by Java's own reflection, so that they are read, written and saved by the same
 * code as Kotlin's classes. There is no shared instance, which would keep classes from being unloaded.
 */
@Suppress("UNCHECKED_CAST")
internal class JavaSerializers {
    private val known = ConcurrentHashMap<JavaType, KSerializer<Any?>>()

    fun of(type: JavaType): KSerializer<Any?> =
        known[type] ?: (make(type) as KSerializer<Any?>).also { known[type] = it }

    /** Null unless [type] is a record or a bean. */
    fun ofClass(type: Class<*>): KSerializer<Any?>? = of(JavaType(type)).takeIf {
        it is FromModule && (it.own is RecordSerializer || it.own is BeanSerializer)
    }

    /** No converter stands in for a subtype, whose keys share a table with its name. */
    fun ofSubtype(raw: Class<*>): KSerializer<Any?> = (
        own(
            JavaType(raw),
        ) ?: BeanSerializer.of(JavaType(raw), this, mayBeEmpty = true) ?: FromModule(raw.kotlin, null)
        )
        as KSerializer<Any?>

    private fun make(type: JavaType): KSerializer<*> {
        val raw = type.raw
        return when {
            raw == Any::class.java -> UntypedSerializer()
            raw == String::class.java || raw.kotlin.javaPrimitiveType != null -> serializer(raw)
            raw == Optional::class.java -> optional(type)
            raw.isArray -> array(type)
            else -> collection(type) ?: map(type) ?: FromModule(raw.kotlin, own(type))
        }
    }

    private fun own(type: JavaType): KSerializer<*>? {
        val raw = type.raw
        if (raw.isJavaRecord) return RecordSerializer(type, this)
        if (raw.isEnum && !raw.isAnnotationPresent(Serializable::class.java)) return EnumSerializer(type)
        // For an interface kotlinx.serialization would offer open polymorphism.
        return raw.takeUnless { it.isInterface }?.let(::serializerOrNull)
            ?: valueOfSerializer(raw, this)
            ?: if (raw.isSealedType) SealedSerializer(type, this) else BeanSerializer.of(type, this)
    }

    private fun optional(type: JavaType): KSerializer<Any> = Converted(
        (of(type.argument(0)) as KSerializer<Any>).nullable,
        { Optional.ofNullable(it) },
        { (it as Optional<*>).orElse(null) },
    )

    private fun listOfArgument(type: JavaType) = ListSerializer(NullChecked(of(type.argument(0)))) as KSerializer<Any?>

    private fun collection(type: JavaType): KSerializer<Any>? {
        if (!Iterable::class.java.isAssignableFrom(type.raw)) return null
        val empty = when (type.raw) {
            EnumSet::class.java -> ({ EnumSet.noneOf(type.argument(0).raw as Class<Kind>) })
            else -> maker(type.raw, ArrayList::class, LinkedHashSet::class, TreeSet::class, LinkedList::class)
        } ?: return null
        return Converted(
            listOfArgument(type),
            { (empty() as MutableCollection<Any?>).apply { addAll(it as List<*>) } },
            { (it as Iterable<*>).toList() },
        )
    }

    private fun map(type: JavaType): KSerializer<Any>? {
        if (!Map::class.java.isAssignableFrom(type.raw)) return null
        val key = type.argument(0).takeIf { it.raw != Any::class.java } ?: JavaType(String::class.java)
        val empty = when (type.raw) {
            EnumMap::class.java -> ({ EnumMap<Kind, Any?>(key.raw as Class<Kind>) })
            else -> maker(type.raw, LinkedHashMap::class, TreeMap::class, ConcurrentHashMap::class)
        } ?: return null
        return Converted(
            MapSerializer(of(key), NullChecked(of(type.argument(1)))) as KSerializer<Any?>,
            { (empty() as MutableMap<Any?, Any?>).apply { putAll(it as Map<*, *>) } },
            { it },
        )
    }

    /** Makes the first of the [usual] containers that is a [wanted], or else that very one of the JDK. */
    private fun maker(wanted: Class<*>, vararg usual: KClass<*>): (() -> Any)? {
        val chosen = usual.map { it.java }.find(wanted::isAssignableFrom) ?: wanted.takeIf { it.isPlatformClass }
        val constructor = chosen?.constructors?.find { it.parameterTypes.isEmpty() } ?: return null
        return { constructor.newInstance() }
    }

    private fun array(type: JavaType): KSerializer<Any> = Converted(
        listOfArgument(type),
        { elements ->
            val array = Arrays.newInstance(type.raw.componentType, (elements as List<*>).size)
            for ((index, element) in elements.withIndex()) Arrays.set(array, index, element)
            array
        },
        { array -> List(Arrays.getLength(array)) { Arrays.get(array, it) } },
    )

    /** Reads `Object` as plain data, and writes it by the class that it has. */
    private inner class UntypedSerializer : KSerializer<Any?> {
        override val descriptor: SerialDescriptor get() = TomlElementSerializer.descriptor

        override fun deserialize(decoder: Decoder): Any? = TomlElementSerializer.deserialize(decoder).toPlainValue()

        override fun serialize(encoder: Encoder, value: Any?) {
            val type = when (value) {
                null -> return encoder.encodeNull()
                is TomlElement -> TomlElement::class.java
                is Map<*, *> -> Map::class.java
                is Collection<*> -> List::class.java
                is Path -> Path::class.java
                is Charset -> Charset::class.java
                is ZoneId -> ZoneId::class.java
                is Enum<*> -> value.declaringJavaClass
                else -> value.javaClass
            }
            if (type == Any::class.java) return FromModule(Any::class, null).serialize(encoder, value)
            encoder.encodeSerializableValue(of(JavaType(type)), value)
        }
    }
}

internal actual fun SerializersModule.serializerOfClassOf(value: Any): KSerializer<Any> = serializer(value.javaClass)

/** The format's module has the converters, and the types of the JDK. They come before a class's [own] serializer. */
private class FromModule(private val type: KClass<*>, val own: KSerializer<*>?) : KSerializer<Any?> {
    override val descriptor: SerialDescriptor =
        if (own == null) ContextualSerializer(type).descriptor else OverridableDescriptor(type, own.descriptor)

    private val reason: String get() = "${type.java.name} is no record, enum, collection or plain value"

    override fun deserialize(decoder: Decoder): Any? = decoder.decodeSerializableValue(
        find(decoder.serializersModule)
            ?: throw (decoder as? ValueDecoder)?.fail(ErrorKind.INVALID_VALUE, reason, UNKNOWN_TYPE_HINT)
                ?: SerializationException(reason),
    )

    override fun serialize(encoder: Encoder, value: Any?): Unit = encoder.encodeSerializableValue(
        find(encoder.serializersModule)
            ?: throw (encoder as? ValueEncoder)?.fail(ErrorKind.UNSUPPORTED_VALUE, reason, UNKNOWN_TYPE_HINT)
                ?: SerializationException(reason),
        value,
    )

    @Suppress("UNCHECKED_CAST")
    private fun find(module: SerializersModule) = (module.getContextual(type) ?: own) as KSerializer<Any?>?
}

/** Any reference in Java may be null, which the encoder must be told of. */
internal class NullChecked(private val content: KSerializer<Any?>) : KSerializer<Any?> {
    override val descriptor: SerialDescriptor get() = content.descriptor

    override fun deserialize(decoder: Decoder): Any? = decoder.decodeSerializableValue(content)

    override fun serialize(encoder: Encoder, value: Any?): Unit =
        if (value == null) encoder.encodeNull() else encoder.encodeSerializableValue(content, value)
}
