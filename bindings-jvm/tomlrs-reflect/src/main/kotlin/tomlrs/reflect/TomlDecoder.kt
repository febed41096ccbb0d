package tomlrs.reflect

import tomlrs.TomlElement
import kotlin.reflect.KClass
import kotlin.reflect.KType

/**
 * Decodes elements into classes that have no annotations, through their primary constructors. Start from [default],
 * and add functions for other types with [with]. A decoder never changes, and any number of threads may share it.
 */
public class TomlDecoder private constructor(private val rules: Rules<TomlDecoder>) {
    internal val engine: Engine<TomlDecoder> = Engine(this, rules)

    /**
     * A copy that has these functions too. Of those for a class the newest is tried first, then the older ones, then
     * the built-in decoding. A function is given the whole target type, so one serves every form of a generic class.
     */
    public fun with(
        vararg decoderFunctions: Pair<KClass<*>, TomlDecoder.(targetType: KType, tomlValue: TomlElement) -> Any?>,
    ): TomlDecoder = TomlDecoder(
        decoderFunctions.fold(rules) { all, (type, function) ->
            all.withFunction(type, function)
        },
    )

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
    public fun withMapping(type: KClass<*>, vararg mapping: Pair<String, String>): TomlDecoder =
        TomlDecoder(rules.withMapping(type, mapping.asList()))

    public inline fun <reified T : Any> withMapping(vararg mapping: Pair<String, String>): TomlDecoder =
        withMapping(T::class, *mapping)

    /** Leaves a decoder function, and hands its element to the next one. */
    public fun pass(): Nothing = throw Pass()

    public companion object {
        /** Knows primitives, dates, enums, collections, maps, elements, and classes made of those. */
        public val default: TomlDecoder = TomlDecoder(Rules())
    }
}
