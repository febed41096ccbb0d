package tomlrs.reflect

import tomlrs.ErrorKind
import tomlrs.TomlDecodingException
import tomlrs.TomlElement
import tomlrs.TomlNull
import tomlrs.toPlainValue
import java.time.DateTimeException
import java.util.concurrent.CancellationException
import kotlin.reflect.KClass
import kotlin.reflect.KType

/** What a function throws to hand its value on to the next one. */
internal class Pass : Throwable(null, null, false, false)

/** What has been added to a decoder of the type [D]. */
internal data class Rules<D>(
    /** For each class, the newest function first. */
    val functions: Map<KClass<*>, List<D.(KType, TomlElement) -> Any?>> = emptyMap(),
    /** For each class, the key of each property that is not named like it. */
    val keys: Map<KClass<*>, Map<String, String>> = emptyMap(),
    /** For each class, an instance whose properties stand in for absent keys. */
    val defaults: Map<KClass<*>, Any> = emptyMap(),
) {
    fun withFunction(type: KClass<*>, function: D.(KType, TomlElement) -> Any?): Rules<D> =
        copy(functions = functions + (type to listOf(function) + functions[type].orEmpty()))

    /** Each pair is a key and the name of its property. */
    fun withMapping(type: KClass<*>, mapping: List<Pair<String, String>>): Rules<D> {
        val name = type.qualifiedName ?: type.simpleName
        val constructor = constructorOf(type)
        require(constructor != null || mapping.isEmpty()) { "$name does not have a primary constructor that is public" }
        val unknown = mapping.map { it.second } - constructor?.parameters.orEmpty().mapTo(HashSet()) { it.name }
        require(unknown.isEmpty()) { "these parameters do not exist in $name: ${unknown.joinToString()}" }
        return copy(keys = keys + (type to keys[type].orEmpty() + mapping.map { (key, property) -> property to key }))
    }

    fun keyOf(type: KClass<*>, property: String): String = keys[type]?.get(property) ?: property
}

/** Decodes elements by reflection, for the decoders of both `tomlrs.reflect` and `tomlrs.koma`. */
internal open class Engine<D>(private val decoder: D, val rules: Rules<D>) {
    open fun decode(element: TomlElement, type: KType): Any? {
        if (element is TomlNull && type.isMarkedNullable) return null
        try {
            for (function in rules.functions[type.classifier].orEmpty()) {
                try {
                    return decoder.function(type, element)
                } catch (_: Pass) {
                    continue
                }
            }
            return decodeBuiltIn(element, type)
        } catch (error: IllegalArgumentException) {
            throw place(error, element)
        } catch (error: IllegalStateException) {
            throw if (error is CancellationException) error else place(error, element)
        } catch (error: DateTimeException) {
            throw place(error, element)
        }
    }

    /** Decodes a value whose target is `Any`. */
    open fun decodeUntyped(element: TomlElement): Any? = element.toPlainValue() ?: throw element.wrongType("a value")

    /** Gives a position to what a decoder function or an `init` block threw. */
    private fun place(error: RuntimeException, element: TomlElement): TomlDecodingException {
        if (error is TomlDecodingException) return error
        val reason = (error.message ?: error.toString()).lines().joinToString(" ")
        return element.decodingError(ErrorKind.INVALID_VALUE, reason, cause = error)
    }
}

internal fun tooDeep(): TomlDecodingException = TomlDecodingException(
    ErrorKind.TOO_DEEP,
    "the values nest too deeply for this thread's stack",
    "use a thread with a larger stack, or look for a decoder function that calls itself",
)
