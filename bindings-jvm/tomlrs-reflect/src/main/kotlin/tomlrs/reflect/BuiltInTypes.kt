package tomlrs.reflect

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.serializer
import tomlrs.ErrorKind
import tomlrs.Toml
import tomlrs.TomlArray
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlLiteral
import tomlrs.TomlNull
import tomlrs.TomlTable
import tomlrs.asTomlArray
import tomlrs.asTomlTable
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.time.OffsetDateTime
import java.util.SortedMap
import java.util.SortedSet
import java.util.TreeMap
import java.util.TreeSet
import kotlin.reflect.KClass
import kotlin.reflect.KType
import kotlin.reflect.full.createType
import kotlin.reflect.typeOf
import kotlin.time.Duration
import kotlin.time.ExperimentalTime
import kotlin.time.Instant
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid

internal val ANY_TYPE: KType = typeOf<Any?>()

@OptIn(ExperimentalTime::class, ExperimentalUuidApi::class, ExperimentalUnsignedTypes::class)
private val SERIALIZERS: Map<KClass<*>, KSerializer<*>> = listOf(
    Boolean::class, Byte::class, Short::class, Int::class, Long::class, UByte::class, UShort::class, UInt::class,
    ULong::class, Float::class, Double::class, Char::class, String::class, BooleanArray::class, ByteArray::class,
    ShortArray::class, IntArray::class, LongArray::class, FloatArray::class, DoubleArray::class, CharArray::class,
    UByteArray::class, UShortArray::class, UIntArray::class, ULongArray::class, Duration::class, Instant::class,
    OffsetDateTime::class, LocalDateTime::class, LocalDate::class, LocalTime::class, java.time.Instant::class,
    Uuid::class, TomlLiteral::class, TomlArray::class, TomlTable::class, TomlNull::class,
).associateWith { Toml.serializersModule.serializer(it.createType()) }

/** For a type that [Toml] already reads, so that its range checks and errors are the same here. */
@OptIn(ExperimentalSerializationApi::class)
internal fun serializerOf(type: KClass<*>): KSerializer<*>? =
    SERIALIZERS[type] ?: Toml.serializersModule.getContextual(type)

/** Keys are always text, whatever they stand for. */
private val KEY_FORMAT = Toml { isLenient = true }

internal fun Engine<*>.decodeBuiltIn(element: TomlElement, type: KType): Any? {
    val target = type.classifier as? KClass<*> ?: Any::class
    serializerOf(target)?.let { return Toml.decodeFromTomlElement(it, element) }
    return when (target) {
        TomlElement::class -> element
        Any::class -> decodeUntyped(element)
        Number::class -> element.number()
        Lazy::class -> lazyOf(decode(element, type.argument(0)))
        List::class, Collection::class, Iterable::class, ArrayList::class -> elements(element, type, ArrayList())
        Set::class, HashSet::class, LinkedHashSet::class -> elements(element, type, LinkedHashSet())
        SortedSet::class, TreeSet::class -> elements(element, type, TreeSet())
        Map::class, HashMap::class, LinkedHashMap::class -> entries(element, type, LinkedHashMap())
        SortedMap::class, TreeMap::class -> entries(element, type, TreeMap())
        else -> when {
            target.java.isArray -> array(element, type)
            target.java.isEnum -> constant(element, target)
            else -> construct(element, type, target)
        }
    }
}

/** Decodes a child. An element that was built has no position, so its error gathers its path on the way out. */
internal fun Engine<*>.decodeChild(segment: Any, element: TomlElement, type: KType): Any? = try {
    decode(element, type)
} catch (error: TomlDecodingException) {
    if (error.line != null) throw error
    throw TomlDecodingException(error.kind, error.reason, error.hint, listOf(segment) + error.path, error.cause)
}

internal fun TomlElement.wrongType(expected: String): TomlDecodingException =
    decodingError(ErrorKind.WRONG_TYPE, "expected $expected, not a value of type ${kind.id}")

internal fun KType.argument(index: Int): KType = arguments.getOrNull(index)?.type ?: ANY_TYPE

private fun TomlElement.number(): Number = (this as? TomlLiteral)?.value as? Number ?: throw wrongType("a number")

private fun Engine<*>.elements(array: TomlElement, type: KType, into: MutableCollection<Any?>): Collection<Any?> {
    val elementType = type.argument(0)
    return array.asTomlArray().mapIndexedTo(into) { index, element -> decodeChild(index, element, elementType) }
}

private fun Engine<*>.array(array: TomlElement, type: KType): Any {
    val values = elements(array, type, ArrayList())
    val component = (type.argument(0).classifier as? KClass<*> ?: Any::class).javaObjectType
    val result = java.lang.reflect.Array.newInstance(component, values.size)
    values.forEachIndexed { index, value -> java.lang.reflect.Array.set(result, index, value) }
    return result
}

private fun Engine<*>.entries(table: TomlElement, type: KType, into: MutableMap<Any?, Any?>): Map<Any?, Any?> {
    val (keyType, valueType) = type.argument(0) to type.argument(1)
    for ((key, element) in table.asTomlTable()) into[key(key, element, keyType)] = decodeChild(key, element, valueType)
    return into
}

/** A string key is taken as it is: functions for String are about values. */
private fun Engine<*>.key(key: String, value: TomlElement, type: KType): Any? = try {
    val target = type.classifier as? KClass<*> ?: Any::class
    val hasFunction = target !in SERIALIZERS && target in rules.functions
    when (val serializer = serializerOf(target).takeUnless { hasFunction }) {
        null -> if (target == Any::class && !hasFunction) key else decode(TomlLiteral(key), type)
        else -> KEY_FORMAT.decodeFromTomlElement(serializer, TomlLiteral(key))
    }
} catch (error: TomlDecodingException) {
    throw value.decodingError(error.kind, "in a key: ${error.reason}", error.hint, error.cause)
}

private fun constant(element: TomlElement, type: KClass<*>): Any =
    Toml.decodeFromTomlElement(Toml.serializersModule.serializer(type.java), element)
