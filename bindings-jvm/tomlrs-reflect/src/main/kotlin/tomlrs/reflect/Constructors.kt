package tomlrs.reflect

import tomlrs.ErrorKind
import tomlrs.TomlElement
import tomlrs.asTomlTable
import java.lang.reflect.InvocationTargetException
import kotlin.reflect.KClass
import kotlin.reflect.KFunction
import kotlin.reflect.KParameter
import kotlin.reflect.KType
import kotlin.reflect.KTypeParameter
import kotlin.reflect.KVisibility
import kotlin.reflect.full.createType
import kotlin.reflect.full.memberProperties
import kotlin.reflect.full.primaryConstructor
import kotlin.reflect.full.withNullability
import kotlin.reflect.jvm.isAccessible

/** A constructor that is not public may skip the class's checks, or take an inner form such as a `Duration`'s bits. */
internal fun constructorOf(type: KClass<*>): KFunction<Any>? = type
    .takeUnless { it.isAbstract || it.isSealed || it.isInner }
    ?.primaryConstructor
    ?.takeIf { it.visibility == KVisibility.PUBLIC }

/** The properties of [instance] by name, whatever their visibility. */
internal fun propertiesOf(instance: Any): Map<String, () -> Any?> =
    instance::class.memberProperties.associate { property ->
        property.name to { property.apply { isAccessible = true }.getter.call(instance) }
    }

/** Makes a class from a table, or a value class from what it wraps. Keys that the class lacks are skipped. */
internal fun Engine<*>.construct(element: TomlElement, type: KType, target: KClass<*>): Any {
    val constructor = constructorOf(target) ?: return singleton(element, target)
    val typeArguments = target.typeParameters.map { it.name }.zip(type.arguments.map { it.type ?: ANY_TYPE }).toMap()
    val arguments = if (target.isValue) {
        constructor.parameters.associateWith { decode(element, it.type.substitute(typeArguments)) }
    } else {
        argumentsFrom(element, target, constructor, typeArguments)
    }
    // The class itself may be private to the file that asks for it.
    constructor.isAccessible = true
    try {
        return constructor.callBy(arguments)
    } catch (error: InvocationTargetException) {
        throw error.targetException
    }
}

private fun Engine<*>.argumentsFrom(
    element: TomlElement,
    target: KClass<*>,
    constructor: KFunction<Any>,
    typeArguments: Map<String, KType>,
): Map<KParameter, Any?> = buildMap {
    val table = element.asTomlTable()
    val defaults = rules.defaults[target]?.let(::propertiesOf).orEmpty()
    for (parameter in constructor.parameters) {
        val name = parameter.name.orEmpty()
        val key = rules.keyOf(target, name)
        val type = parameter.type.substitute(typeArguments)
        val child = table[key]
        when {
            child != null -> put(parameter, decodeChild(key, child, type))
            name in defaults -> put(parameter, defaults.getValue(name)())
            parameter.isOptional -> continue
            type.isMarkedNullable -> put(parameter, null)
            else -> throw table.decodingError(
                ErrorKind.MISSING_KEY,
                "missing key `$key`, required by ${target.simpleName}",
                cause = MissingParameter(name),
            )
        }
    }
}

/** Names the parameter, where the error that it causes names the key. */
internal class MissingParameter(val name: String) : NoSuchElementException("no value for the parameter $name")

private fun singleton(element: TomlElement, target: KClass<*>): Any {
    val instance = target.objectInstance ?: throw element.decodingError(
        ErrorKind.UNSUPPORTED_VALUE,
        "no decoder accepts this value for ${target.simpleName}, and it has no public primary constructor",
        "add a function for it with TomlDecoder.with",
    )
    element.asTomlTable()
    return instance
}

/** Puts the arguments of a generic class in place of its type parameters. */
private fun KType.substitute(typeArguments: Map<String, KType>): KType {
    if (typeArguments.isEmpty()) return this
    return when (val classifier = classifier) {
        is KTypeParameter -> {
            val argument = typeArguments[classifier.name] ?: ANY_TYPE
            if (isMarkedNullable) argument.withNullability(true) else argument
        }
        is KClass<*> -> {
            val substituted = arguments.map { it.copy(type = it.type?.substitute(typeArguments)) }
            if (substituted == arguments) this else classifier.createType(substituted, isMarkedNullable)
        }
        else -> this
    }
}
