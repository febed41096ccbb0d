package tomlrs.koma

import tomlrs.ErrorKind
import tomlrs.TomlArray
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlLiteral
import tomlrs.TomlTable
import tomlrs.koma.TomlException.DecodingError
import tomlrs.reflect.Engine
import tomlrs.reflect.MissingParameter
import tomlrs.reflect.Pass
import tomlrs.reflect.Rules
import tomlrs.reflect.tooDeep
import kotlin.reflect.KClass
import kotlin.reflect.KType
import kotlin.reflect.full.isSubclassOf
import kotlin.reflect.full.starProjectedType
import kotlin.reflect.typeOf

/**
 * Decodes values into classes through their public primary constructors. Start from [default], and add functions for
 * other types with [with]. A decoder never changes, and any number of threads may share it.
 */
public class TomlDecoder internal constructor(internal val rules: Rules<TomlDecoder>) {
    private val engine = KomaEngine(this)

    /**
     * A copy that has these functions too. Of those for a class the newest is tried first, then the older ones, then
     * the built-in decoding. A function is given the whole target type, so one serves every form of a generic class.
     * What it throws reaches the caller as it is.
     */
    public fun with(
        vararg decoderFunctions: Pair<KClass<*>, TomlDecoder.(targetType: KType, tomlValue: TomlValue) -> Any?>,
    ): TomlDecoder = TomlDecoder(
        decoderFunctions.fold(rules) { all, (target, function) ->
            all.withFunction(target) { type, element ->
                try {
                    function(type, element.toValue())
                } catch (error: RuntimeException) {
                    throw error as? TomlDecodingException ?: OwnFailure(error)
                }
            }
        },
    )

    /** A copy that has a function for [R], which passes on every value that is not a [T]. */
    public inline fun <reified T : TomlValue, reified R> with(
        crossinline decoderFunction: TomlDecoder.(T) -> R,
    ): TomlDecoder = with<T, R> { _, value -> decoderFunction(value) }

    /** The same for a function that needs the target type. */
    public inline fun <reified T : TomlValue, reified R> with(
        crossinline decoderFunction: TomlDecoder.(targetType: KType, T) -> R,
    ): TomlDecoder {
        val function: TomlDecoder.(KType, TomlValue) -> Any? = { type, value ->
            if (value is T) decoderFunction(type, value) else pass()
        }
        return with(R::class to function)
    }

    /**
     * A copy that reads properties of [type] from other keys. Each pair is a key and the name of its property, and
     * replaces an earlier one that has either.
     */
    public fun withMapping(type: KClass<*>, vararg mapping: Pair<String, String>): TomlDecoder {
        val keys = rules.withMapping(type, mapping.asList()).keys.getValue(type)
        val owners = mapping.toMap()
        val latest = keys.filter { (property, key) -> (owners[key] ?: property) == property }
        return TomlDecoder(rules.copy(keys = rules.keys + (type to latest)))
    }

    public inline fun <reified T : Any> withMapping(vararg mapping: Pair<String, String>): TomlDecoder =
        withMapping(T::class, *mapping)

    /** Leaves a decoder function, and hands its value to the next one. */
    public fun pass(): Nothing = throw Pass()

    internal fun read(value: TomlValue, type: KType): Any? = try {
        engine.decode(value.toElement(), type)
    } catch (failure: OwnFailure) {
        throw failure.thrown
    } catch (_: StackOverflowError) {
        throw DecodingError.NoSuchDecoder(value, type, tooDeep())
    }

    public companion object {
        /** Knows primitives, dates, enums, collections, maps, values, and classes made of those. */
        public val default: TomlDecoder = TomlDecoder(Rules())
    }
}

/** Carries what a decoder function threw past the engine, which would turn it into an error of its own. */
private class OwnFailure(val thrown: RuntimeException) : Throwable(null, null, false, false)

private class KomaEngine(decoder: TomlDecoder) : Engine<TomlDecoder>(decoder, decoder.rules) {
    override fun decode(element: TomlElement, type: KType): Any? = try {
        val target = type.classifier as? KClass<*>
        val isForValue = target != null && TomlValue::class.java.isAssignableFrom(target.java)
        if (isForValue && target !in rules.functions) asValue(element, target) else super.decode(element, type)
    } catch (error: TomlDecodingException) {
        throw classify(error, element.toValue(), type)
    }

    /** Each value is decoded as its own type, so that the functions for that type see it. */
    override fun decodeUntyped(element: TomlElement): Any? = when (element) {
        is TomlTable -> decode(element, typeOf<Map<String, Any>>())
        is TomlArray -> decode(element, typeOf<List<Any>>())
        is TomlLiteral if element.value::class in rules.functions -> decode(
            element,
            element.value::class.starProjectedType,
        )
        else -> super.decodeUntyped(element)
    }

    private fun asValue(element: TomlElement, target: KClass<*>): TomlValue = element.toValue().also {
        if (!target.isInstance(it)) {
            val reason = "expected TomlValue.${target.simpleName}, not a value of type ${element.kind.id}"
            throw element.decodingError(ErrorKind.WRONG_TYPE, reason)
        }
    }

    private fun classify(error: TomlDecodingException, value: TomlValue, type: KType): DecodingError {
        val target = type.classifier as? KClass<*> ?: Any::class
        val missing = error.cause as? MissingParameter
        val isMisfit = error.kind == ErrorKind.WRONG_TYPE || error.kind == ErrorKind.UNSUPPORTED_VALUE
        return when {
            missing != null -> DecodingError.MissingNonNullableValue(missing.name, value, type, error)
            value is TomlValue.String && target.java.isEnum -> DecodingError.InvalidEnumValue(value, type, error)
            value is TomlValue.Map && target.isSubclassOf(Map::class) ->
                DecodingError.IllegalMapKeyType(value, type, error)
            value is TomlValue.Map && isMisfit -> DecodingError.IllegalMapTargetType(value, type, error)
            value is TomlValue.List && isMisfit -> DecodingError.IllegalListTargetType(value, type, error)
            else -> DecodingError.NoSuchDecoder(value, type, error)
        }
    }
}
