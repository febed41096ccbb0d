@file:OptIn(InternalSerializationApi::class)

package tomlrs

import kotlinx.serialization.InternalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.internal.GeneratedSerializer
import java.lang.reflect.Field
import java.lang.reflect.Modifier

internal actual fun Toml.skippedProperty(
    serializer: SerializationStrategy<*>?,
    descriptor: SerialDescriptor,
    owner: Any?,
    index: Int,
): TomlElement? {
    if (serializer !is GeneratedSerializer<*> || serializer.descriptor !== descriptor || owner == null) return null
    val name = descriptor.getElementName(index)
    val classes = generateSequence<Class<*>>(owner.javaClass) { it.superclass }
    val field = classes.firstNotNullOfOrNull { backingField(it, name) } ?: return null

    @Suppress("UNCHECKED_CAST")
    val property = serializer.childSerializers()[index] as KSerializer<Any?>
    return try {
        field.isAccessible = true
        encodeToTomlElement(property, field.get(owner))
    } catch (_: RuntimeException) {
        // A closed module, or a value class, whose field holds what it wraps. Without its key it has its default too.
        null
    }
}

/**
 * Kotlin keeps the annotations of the property `speed` on a method `getSpeed$annotations` or `isSpeed$annotations`.
 * The jar's rules for shrinkers keep these names in a class that has `@EncodeDefault`.
 */
private fun backingField(type: Class<*>, serialName: String): Field? {
    val renamed = type.declaredMethods
        .firstOrNull { it.getAnnotation(SerialName::class.java)?.value == serialName }
        ?.name?.substringBefore('$')?.removePrefix("get")
    return type.declaredFields.firstOrNull {
        !Modifier.isStatic(it.modifiers) && it.name.equals(renamed ?: serialName, ignoreCase = renamed != null)
    }
}
