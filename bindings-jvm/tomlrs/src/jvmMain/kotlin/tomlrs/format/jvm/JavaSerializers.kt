@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ContextualSerializer
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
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
import java.lang.reflect.GenericArrayType
import java.lang.reflect.ParameterizedType
import java.lang.reflect.Type
import java.lang.reflect.TypeVariable
import java.lang.reflect.WildcardType
import java.nio.file.Path
import java.util.Optional
import java.util.SortedMap
import java.util.SortedSet
import java.util.TreeMap
import java.util.TreeSet
import java.util.concurrent.ConcurrentHashMap
import kotlin.reflect.KClass
import java.lang.reflect.Array as Arrays

/** A Java type whose variables are filled in. An array has its component as its one argument. */
internal data class JavaType(val raw: Class<*>, val arguments: List<JavaType> = emptyList()) {
    fun argument(index: Int): JavaType = arguments.getOrNull(index) ?: JavaType(raw.componentType ?: Any::class.java)

    /** The type of a member of this class. */
    fun resolve(type: Type): JavaType = when (type) {
        is ParameterizedType -> JavaType(type.rawType as Class<*>, type.actualTypeArguments.map(::resolve))
        is TypeVariable<*> -> argument(raw.typeParameters.indexOfFirst { it.name == type.name })
        is WildcardType -> resolve(type.upperBounds[0])
        is GenericArrayType -> resolve(type.genericComponentType).let {
            JavaType(Arrays.newInstance(it.raw, 0).javaClass, listOf(it))
        }
        else -> JavaType(type as Class<*>)
    }
}

/**
 * Makes serializers for Java's types by Java's own reflection, so that records are read, written and saved by the same
 * code as Kotlin's classes. There is no shared instance, which would keep classes from being unloaded.
 */
internal class JavaSerializers {
    private val known = ConcurrentHashMap<JavaType, KSerializer<Any?>>()

    @Suppress("UNCHECKED_CAST")
    fun of(type: JavaType): KSerializer<Any?> =
        known[type] ?: (make(type) as KSerializer<Any?>).also { known[type] = it }

    private fun make(type: JavaType): KSerializer<*> {
        val raw = type.raw
        return when {
            raw == Any::class.java -> UntypedSerializer()
            raw.isJavaRecord -> RecordSerializer(type, this)
            raw == Optional::class.java -> optional(of(type.argument(0)))
            raw.isArray -> array(type)
            raw == SortedSet::class.java || raw == TreeSet::class.java -> collection(type) { TreeSet(it) }
            raw.isAssignableFrom(ArrayList::class.java) && raw.isIterable -> collection(type) { it }
            raw.isAssignableFrom(LinkedHashSet::class.java) && raw.isIterable -> collection(type) { LinkedHashSet(it) }
            raw == SortedMap::class.java || raw == TreeMap::class.java ->
                Converted(map(type), { TreeMap(it) }, { (it as Map<*, *>).toMap() })
            raw.isAssignableFrom(LinkedHashMap::class.java) && Map::class.java.isAssignableFrom(raw) -> map(type)
            // For an interface kotlinx.serialization would offer open polymorphism.
            else -> raw.takeUnless { it.isInterface }?.let(::serializerOrNull) ?: FromModule(raw.kotlin)
        }
    }

    private val Class<*>.isIterable: Boolean get() = Iterable::class.java.isAssignableFrom(this)

    private fun map(type: JavaType): KSerializer<Map<Any?, Any?>> {
        val key = type.argument(0).takeIf { it.raw != Any::class.java } ?: JavaType(String::class.java)
        return MapSerializer(of(key), NullChecked(of(type.argument(1))))
    }

    private fun collection(type: JavaType, build: (List<Any?>) -> Any): KSerializer<Any> =
        Converted(ListSerializer(NullChecked(of(type.argument(0)))), build) { (it as Iterable<*>).toList() }

    private fun array(type: JavaType): KSerializer<Any> = Converted(
        ListSerializer(NullChecked(of(type.argument(0)))),
        { elements ->
            val array = Arrays.newInstance(type.raw.componentType, elements.size)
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
                is Enum<*> -> value.declaringJavaClass
                else -> value.javaClass
            }
            if (type == Any::class.java) return FromModule(Any::class).serialize(encoder, value)
            encoder.encodeSerializableValue(of(JavaType(type)), value)
        }
    }
}

internal actual fun SerializersModule.serializerOfClassOf(value: Any): KSerializer<Any> = serializer(value.javaClass)

/** Any other class needs a serializer in the format's module, which has those for the types of the JDK. */
private class FromModule<T : Any>(private val type: KClass<T>) : KSerializer<T> {
    override val descriptor: SerialDescriptor = ContextualSerializer(type).descriptor

    override fun deserialize(decoder: Decoder): T = decoder.decodeSerializableValue(find(decoder.serializersModule))

    override fun serialize(encoder: Encoder, value: T): Unit =
        encoder.encodeSerializableValue(find(encoder.serializersModule), value)

    private fun find(module: SerializersModule): KSerializer<T> = module.getContextual(type)
        ?: throw SerializationException("${type.java.name} is no record, enum, collection or plain value")
}

/** Reads and writes one type as another. */
private class Converted<S>(
    private val surrogate: KSerializer<S>,
    private val fromSurrogate: (S) -> Any,
    private val toSurrogate: (Any) -> S,
) : KSerializer<Any> {
    override val descriptor: SerialDescriptor get() = surrogate.descriptor

    override fun deserialize(decoder: Decoder): Any = fromSurrogate(surrogate.deserialize(decoder))

    override fun serialize(encoder: Encoder, value: Any): Unit = surrogate.serialize(encoder, toSurrogate(value))
}

/** Any reference in a Java collection may be null, which the encoder must be told of. */
private class NullChecked(private val element: KSerializer<Any?>) : KSerializer<Any?> {
    override val descriptor: SerialDescriptor get() = element.descriptor

    override fun deserialize(decoder: Decoder): Any? = decoder.decodeSerializableValue(element)

    override fun serialize(encoder: Encoder, value: Any?): Unit =
        if (value == null) encoder.encodeNull() else encoder.encodeSerializableValue(element, value)
}

@Suppress("UNCHECKED_CAST")
private fun optional(content: KSerializer<Any?>): KSerializer<Any> =
    Converted((content as KSerializer<Any>).nullable, { Optional.ofNullable(it) }, { (it as Optional<*>).orElse(null) })
