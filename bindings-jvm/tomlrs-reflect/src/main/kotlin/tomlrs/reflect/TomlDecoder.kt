package tomlrs.reflect

import tomlrs.ErrorKind
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlNull
import java.time.DateTimeException
import kotlin.reflect.KClass
import kotlin.reflect.KType

/**
 * Decodes elements into classes that have no annotations, through their primary constructors. Start from [default],
 * and add functions for other types with [with]. A decoder never changes, and any number of threads may share it.
 */
public class TomlDecoder private constructor(
    /** For each class, the newest function first. */
    private val functions: Map<KClass<*>, List<TomlDecoder.(KType, TomlElement) -> Any?>>,
    /** For each class, the key of each property that is not named like it. */
    internal val keys: Map<KClass<*>, Map<String, String>>,
) {
    /**
     * A copy that has these functions too. Of those for a class the newest is tried first, then the older ones, then
     * the built-in decoding. A function is given the whole target type, so one serves every form of a generic class.
     */
    public fun with(
        vararg decoderFunctions: Pair<KClass<*>, TomlDecoder.(targetType: KType, tomlValue: TomlElement) -> Any?>,
    ): TomlDecoder {
        val extended = functions.toMutableMap()
        for ((type, function) in decoderFunctions) extended[type] = listOf(function) + extended[type].orEmpty()
        return TomlDecoder(extended, keys)
    }

    /** A copy that has a function for [R], which passes on every element that is not a [T]. */
    public inline fun <reified T : TomlElement, reified R> with(
        crossinline decoderFunction: TomlDecoder.(T) -> R,
    ): TomlDecoder = with<T, R> { _, element -> decoderFunction(element) }

    /** The same for a function that needs the target type. */
    public inline fun <reified T : TomlElement, reified R> with(
        crossinline decoderFunction: TomlDecoder.(targetType: KType, T) -> R,
    ): TomlDecoder {
        val function: TomlDecoder.(KType, TomlElement) -> Any? = { type, element ->
            if (element is T) decoderFunction(type, element) else pass()
        }
        return with(R::class to function)
    }

    /** A copy that reads properties of [type] from other keys. Each pair is a key and the name of its property. */
    public fun withMapping(type: KClass<*>, vararg mapping: Pair<String, String>): TomlDecoder {
        val known = constructorOf(type)?.parameters.orEmpty().map { it.name }
        for ((_, property) in mapping) require(property in known) { "${type.simpleName} has no parameter $property" }
        val renamed = keys[type].orEmpty() + mapping.map { (key, property) -> property to key }
        return TomlDecoder(functions, keys + (type to renamed))
    }

    public inline fun <reified T : Any> withMapping(vararg mapping: Pair<String, String>): TomlDecoder =
        withMapping(T::class, *mapping)

    /** Leaves a decoder function, and hands its element to the next one. */
    public fun pass(): Nothing = throw Pass()

    internal fun decode(element: TomlElement, type: KType): Any? {
        if (element is TomlNull && type.isMarkedNullable) return null
        try {
            for (function in functions[type.classifier].orEmpty()) {
                try {
                    return function(type, element)
                } catch (_: Pass) {
                    continue
                }
            }
            return decodeBuiltIn(element, type)
        } catch (error: IllegalArgumentException) {
            throw place(error, element)
        } catch (error: DateTimeException) {
            throw place(error, element)
        }
    }

    /** Gives a position to what a decoder function or an `init` block threw. */
    private fun place(error: RuntimeException, element: TomlElement): TomlDecodingException =
        error as? TomlDecodingException
            ?: element.decodingError(ErrorKind.INVALID_VALUE, error.message ?: error.toString(), cause = error)

    private class Pass : Throwable(null, null, false, false)

    public companion object {
        /** Knows primitives, dates, enums, collections, maps, elements, and classes made of those. */
        public val default: TomlDecoder = TomlDecoder(emptyMap(), emptyMap())
    }
}
