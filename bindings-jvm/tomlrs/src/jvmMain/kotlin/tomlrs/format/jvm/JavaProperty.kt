@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import java.util.Optional

/**
 * Gives another name in the file to a component, a field or a getter of a Java class, to an enum constant, or to a
 * subtype of a sealed type.
 */
@Target(AnnotationTarget.FIELD, AnnotationTarget.PROPERTY_GETTER, AnnotationTarget.CLASS)
public annotation class TomlKey(val value: String)

/** A component of a record, or a property of a bean. */
internal abstract class JavaProperty(
    name: String,
    val type: JavaType,
    val annotations: List<Annotation>,
    serializers: JavaSerializers,
) {
    val key: String = annotations.keyOr(name)

    /** Found late, since a class may hold others of its own type. */
    val serializer: KSerializer<Any?> by lazy { NullChecked(serializers.of(type)) }

    val ifNull: Any? = if (type.raw == Optional::class.java) Optional.empty<Any>() else null

    abstract fun of(owner: Any): Any?
}

internal fun List<Annotation>.keyOr(name: String): String = firstNotNullOfOrNull { (it as? TomlKey)?.value } ?: name

/** A format remembers descriptors, which therefore must not hold on to the classes of a user's annotations. */
internal fun List<Annotation>.ours(): List<Annotation> = filter { it is TomlNames || listOf(it).toStyle() != null }

internal fun descriptorOf(type: JavaType, properties: List<JavaProperty>, areOptional: Boolean): SerialDescriptor =
    buildClassSerialDescriptor(type.serialName) {
        annotations = type.raw.annotations.asList().ours()
        for (property in properties) {
            element(property.key, TomlElementSerializer.descriptor, property.annotations.ours(), areOptional)
        }
    }

/** Gives [use] the index and the value of each property that the table has. */
internal inline fun CompositeDecoder.decodeProperties(
    descriptor: SerialDescriptor,
    properties: List<JavaProperty>,
    use: (index: Int, value: Any?) -> Unit,
) {
    while (true) {
        val index = decodeElementIndex(descriptor)
        if (index == CompositeDecoder.DECODE_DONE) return
        val property = properties[index]
        // The last argument is given, since kotlinx-serialization 1.6 has its default in another class.
        use(index, decodeNullableSerializableElement(descriptor, index, property.serializer, null) ?: property.ifNull)
    }
}
