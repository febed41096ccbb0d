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
import kotlin.reflect.full.createType
import kotlin.reflect.full.primaryConstructor
import kotlin.reflect.full.withNullability
import kotlin.reflect.jvm.isAccessible

internal fun constructorOf(type: KClass<*>): KFunction<Any>? =
    type.takeUnless { it.isAbstract || it.isSealed || it.isInner }?.primaryConstructor

/** Makes a class from a table, or a value class from what it wraps. Keys that the class lacks are skipped. */
internal fun TomlDecoder.construct(element: TomlElement, type: KType, target: KClass<*>): Any {
    val constructor = constructorOf(target) ?: return singleton(element, target)
    val typeArguments = target.typeParameters.map { it.name }.zip(type.arguments.map { it.type ?: ANY_TYPE }).toMap()
    val arguments = if (target.isValue) {
        constructor.parameters.associateWith { decode(element, it.type.substitute(typeArguments)) }
    } else {
        argumentsFrom(element, target, constructor, typeArguments)
    }
    constructor.isAccessible = true
    try {
        return constructor.callBy(arguments)
    } catch (error: InvocationTargetException) {
        throw error.targetException
    }
}

private fun TomlDecoder.argumentsFrom(
    element: TomlElement,
    target: KClass<*>,
    constructor: KFunction<Any>,
    typeArguments: Map<String, KType>,
): Map<KParameter, Any?> = buildMap {
    val table = element.asTomlTable()
    for (parameter in constructor.parameters) {
        val name = parameter.name.orEmpty()
        val key = this@argumentsFrom.keys[target]?.get(name) ?: name
        val type = parameter.type.substitute(typeArguments)
        val child = table[key]
        when {
            child != null -> put(parameter, decodeChild(key, child, type))
            parameter.isOptional -> continue
            type.isMarkedNullable -> put(parameter, null)
            else -> throw table.decodingError(
                ErrorKind.MISSING_KEY,
                "missing key `$key`, required by ${target.simpleName}",
            )
        }
    }
}

private fun singleton(element: TomlElement, target: KClass<*>): Any {
    val instance = target.objectInstance ?: throw element.decodingError(
        ErrorKind.UNSUPPORTED_VALUE,
        "no decoder accepts this value for ${target.simpleName}, and it has no primary constructor to call",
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
