package tomlrs.koma

import kotlinx.serialization.KSerializer
import kotlinx.serialization.serializer
import tomlrs.Toml
import tomlrs.TomlEncodingException
import tomlrs.koma.TomlException.EncodingError
import tomlrs.reflect.Pass
import tomlrs.reflect.Rules
import tomlrs.reflect.propertiesOf
import tomlrs.reflect.serializerOf
import java.math.BigInteger
import java.nio.file.Path
import java.time.ZoneId
import kotlin.reflect.KClass
import kotlin.reflect.full.primaryConstructor

/** Turns data classes, maps, collections and plain values into [TomlValue]s. Nulls are left out. */
public class TomlEncoder internal constructor(
    /** The newest first. */
    internal val functions: List<Pair<KClass<*>, TomlEncoder.(Any) -> TomlValue>>,
    private val rules: Rules<*>,
) {
    /** Leaves an encoder function, and hands its value to the next one. */
    public fun pass(): Nothing = throw Pass()

    internal fun write(value: Any): TomlValue {
        for ((type, function) in functions) {
            try {
                if (type.isInstance(value)) return function(value)
            } catch (_: Pass) {
                continue
            }
        }
        return builtIn(value)
    }

    private fun builtIn(value: Any): TomlValue {
        if (value is TomlValue) return value
        // A TomlValue.Integer has 64 bits.
        if (value is BigInteger && value.bitLength() >= Long.SIZE_BITS) return TomlValue.String(value.toString())
        plainSerializer(value)?.let { return serialized(it, value) }
        return when {
            value is Lazy<*> -> write(value.value ?: throw EncodingError.LazyValueEvaluatedToNull(value))
            value is Map<*, *> -> table(value.map { (key, child) -> keyOf(key) to child })
            value is Iterable<*> -> TomlValue.List(value.filterNotNull().map(::write))
            value is Array<*> -> builtIn(value.asList())
            value::class.isData -> table(properties(value))
            value::class.isValue -> write(properties(value).single().second ?: throw noEncoder(value))
            else -> throw noEncoder(value)
        }
    }

    private fun plainSerializer(value: Any): KSerializer<*>? = when (value) {
        is Enum<*> -> Toml.serializersModule.serializer(value.declaringJavaClass)
        is Path -> serializerOf(Path::class)
        is ZoneId -> serializerOf(ZoneId::class)
        else -> serializerOf(value::class)
    }

    @Suppress("UNCHECKED_CAST")
    private fun serialized(serializer: KSerializer<*>, value: Any): TomlValue = try {
        Toml.encodeToTomlElement(serializer as KSerializer<Any>, value).toValue()
    } catch (error: TomlEncodingException) {
        throw EncodingError.NoSuchEncoder(value, error.reason, error)
    }

    /** An enum constant is named as the decoder expects it, whatever its `toString` says. */
    private fun keyOf(key: Any?): String = if (key is Enum<*>) (builtIn(key) as TomlValue.String).value else "$key"

    private fun table(entries: List<Pair<String, Any?>>): TomlValue.Map =
        TomlValue.Map(entries.mapNotNull { (key, value) -> value?.let { key to write(it) } }.toMap())

    /** The keys and values of what the primary constructor takes, in its order. */
    private fun properties(value: Any): List<Pair<String, Any?>> {
        val properties = propertiesOf(value)
        return value::class.primaryConstructor?.parameters.orEmpty().map { parameter ->
            val name = parameter.name.orEmpty()
            val key = rules.keyOf(value::class, name)
            try {
                key to properties.getValue(name)()
            } catch (error: Exception) {
                throw TomlException.AccessError(name, key, error)
            }
        }
    }

    private fun noEncoder(value: Any): EncodingError =
        EncodingError.NoSuchEncoder(value, "it is no data class, and the mapper has no encoder function for it")
}

/** Throws [TomlException.EncodingError] for a value that TOML cannot hold. */
public fun TomlEncoder.encode(value: Any): TomlValue = try {
    write(value)
} catch (_: StackOverflowError) {
    throw EncodingError.NoSuchEncoder(value, "it contains itself, or nests too deeply for this thread's stack")
}
