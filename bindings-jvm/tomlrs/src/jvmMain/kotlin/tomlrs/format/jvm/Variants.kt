@file:OptIn(ExperimentalSerializationApi::class, InternalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.InternalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.buildSerialDescriptor
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeStructure
import java.lang.reflect.Modifier

// The types whose variant the text names. A name only ever chooses among what the type itself declares.

/** Names each constant by its [TomlKey], or else as Java does. */
internal class EnumSerializer(type: JavaType) : KSerializer<Any> {
    private val constants = type.raw.enumConstants.map { it as Enum<*> }

    override val descriptor: SerialDescriptor = buildSerialDescriptor(type.serialName, SerialKind.ENUM) {
        for (constant in constants) {
            val annotations = annotationsOf(constant)
            element(annotations.keyOr(constant.name), TomlElementSerializer.descriptor, annotations.ours())
        }
    }

    override fun serialize(encoder: Encoder, value: Any) {
        val index = (value as Enum<*>).ordinal
        if (encoder is ValueEncoder) {
            encoder.encodeAnnotatedEnum(
                descriptor,
                index,
            )
        } else {
            encoder.encodeEnum(descriptor, index)
        }
    }

    override fun deserialize(decoder: Decoder): Any = constants[decoder.decodeEnum(descriptor)]
}

/** Finds the field by its value, since a shrinker may have renamed it. */
private fun annotationsOf(constant: Enum<*>): List<Annotation> = constant.declaringJavaClass.declaredFields
    .filter { field ->
        field.isEnumConstant &&
            field.annotations.let { it.any { it is TomlKey } || it.asList().ours().any() }
    }
    .find { reflectively(it) { it.get(null) } === constant }
    ?.annotations.orEmpty().asList()

internal actual fun keyOfConstant(constant: Enum<*>): String = annotationsOf(constant).keyOr(constant.name)

/** Writes a sealed interface or class as Kotlin's: the name of the subtype under `type`, and its keys beside that. */
internal class SealedSerializer(type: JavaType, serializers: JavaSerializers) : KSerializer<Any> {
    private class Subtype(val raw: Class<*>, serializers: JavaSerializers) {
        val name: String = raw.declaredAnnotations.asList().keyOr(raw.simpleName)

        /** Found late, since a subtype may hold the sealed type. */
        val serializer: KSerializer<Any?> by lazy { serializers.ofSubtype(raw) }
    }

    private val subtypes = leavesOf(type.raw).distinct().map { Subtype(it, serializers) }

    override val descriptor: SerialDescriptor = buildSerialDescriptor(type.serialName, PolymorphicKind.SEALED) {
        annotations = type.raw.annotations.filter { it is TomlClassDiscriminator || it is TomlInline }
        val names = buildSerialDescriptor("${type.serialName}.subtypes", SerialKind.CONTEXTUAL) {
            for (subtype in subtypes) element(subtype.name, TomlElementSerializer.descriptor)
        }
        element("type", String.serializer().descriptor)
        element(WRAPPED_VALUE_KEY, names)
    }

    override fun serialize(encoder: Encoder, value: Any) {
        val actual = (value as? Enum<*>)?.declaringJavaClass ?: value.javaClass
        val subtype = subtypes.find { it.raw == actual }
            ?: throw SerializationException("${actual.name} is not a subtype that ${descriptor.shortName} declares")
        encoder.encodeStructure(descriptor) {
            encodeStringElement(descriptor, 0, subtype.name)
            encodeSerializableElement(descriptor, 1, subtype.serializer, value)
        }
    }

    override fun deserialize(decoder: Decoder): Any = decoder.decodeStructure(descriptor) {
        val name = decodeStringElement(descriptor, decodeElementIndex(descriptor))
        val subtype =
            subtypes.find { it.name == name } ?: throw SerializationException("unknown subtype ${quoted(name)}")
        decodeSerializableElement(descriptor, decodeElementIndex(descriptor), subtype.serializer, null)!!
    }

    private fun leavesOf(type: Class<*>): List<Class<*>> = RecordApi.permittedSubclasses(type).flatMap {
        if (it.isSealedType) leavesOf(it) else listOf(it)
    }
}

/**
 * The sealed type as which [text] was read, if it names one of the subtypes among which [type] is. A save of the value
 * alone would leave the name of the former subtype.
 */
internal fun sealedTypeNamedIn(text: String, type: Class<*>, reading: DecodeOptions): Class<*>? {
    val sealed = sealedSupertypesOf(type).ifEmpty { return null }
    val tree = try {
        Toml.parse(text, reading)
    } catch (_: TomlException) {
        return null
    }
    val serializers = JavaSerializers()
    val ownKeys = serializers.of(JavaType(type)).descriptor.elementNames
    return sealed.lastOrNull { supertype ->
        val descriptor = SealedSerializer(JavaType(supertype), serializers).descriptor
        val name = Toml.discriminatorOf(descriptor).takeIf { it !in ownKeys }?.let { tree.child(tree.root, it) }
        name != null && tree.kind(name) == Kind.STRING &&
            tree.string(name) in descriptor.getElementDescriptor(1).elementNames
    }
}

private fun sealedSupertypesOf(type: Class<*>): List<Class<*>> = (
    type.interfaces.asList() +
        listOfNotNull(type.superclass)
    )
    .filter { !it.isPlatformClass && it.isSealedType }
    .flatMap { listOf(it) + sealedSupertypesOf(it) }

/** An enum whose constants have bodies is sealed too, and a sealed class may have instances of its own. */
internal val Class<*>.isSealedType: Boolean
    get() = Modifier.isAbstract(modifiers) && !isEnum && RecordApi.permittedSubclasses(this).any()
