@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeStructure
import java.lang.reflect.AccessibleObject
import java.lang.reflect.InvocationTargetException
import java.lang.reflect.Method
import java.util.Optional

/** Gives a component of a Java record another key than its name. */
@Target(AnnotationTarget.FIELD)
public annotation class TomlKey(val value: String)

/** Does not name the class `Record`, which Android may lack. */
internal val Class<*>.isJavaRecord: Boolean get() = superclass?.name == "java.lang.Record"

/** The only calls that need Java 16. They are reached only for a record. */
internal object RecordApi {
    fun accessors(record: Class<*>): List<Method> = record.recordComponents.map { it.accessor }

    fun typeAnnotations(accessor: Method): Array<Annotation> = accessor.annotatedReturnType.annotations
}

/** Reads a record through its canonical constructor, and writes it through its accessors. */
internal class RecordSerializer(private val type: JavaType, private val serializers: JavaSerializers) :
    KSerializer<Any> {
    private inner class Component(val accessor: Method) {
        val key: String =
            type.raw.getDeclaredField(accessor.name).getAnnotation(TomlKey::class.java)?.value ?: accessor.name

        /** Found late, since a record may hold others of its own type. */
        val serializer: KSerializer<Any?> by lazy { serializers.of(type.resolve(accessor.genericReturnType)) }

        val ifAbsent: Any? = if (accessor.returnType == Optional::class.java) Optional.empty<Any>() else null

        /** A boxed number or boolean is boxed in order to be null. */
        val mayBeNull: Boolean = accessor.returnType.let { !it.isPrimitive && it.kotlin.javaPrimitiveType != null } ||
            (accessor.annotations + RecordApi.typeAnnotations(accessor)).any {
                it.annotationClass.simpleName ==
                    "Nullable"
            }

        fun of(record: Any): Any? = reflectively(accessor) { accessor.invoke(record) }
    }

    private val components = RecordApi.accessors(type.raw).map(::Component)
    private val constructor = type.raw.getDeclaredConstructor(*components.map { it.accessor.returnType }.toTypedArray())

    override val descriptor: SerialDescriptor = buildClassSerialDescriptor(type.raw.name.replace('$', '.')) {
        for (component in components) element(component.key, TomlElementSerializer.descriptor)
    }

    override fun serialize(encoder: Encoder, value: Any): Unit = encoder.encodeStructure(descriptor) {
        for ((index, component) in components.withIndex()) {
            encodeNullableSerializableElement(descriptor, index, component.serializer, component.of(value))
        }
    }

    override fun deserialize(decoder: Decoder): Any {
        val arguments = Array(components.size) { components[it].ifAbsent }
        decoder.decodeStructure(descriptor) {
            while (true) {
                val index = decodeElementIndex(descriptor)
                if (index == CompositeDecoder.DECODE_DONE) break
                val component = components[index]
                arguments[index] = decodeNullableSerializableElement(descriptor, index, component.serializer)
                    ?: component.ifAbsent
            }
        }
        return construct(arguments)
    }

    /** A constructor gives a component its default by replacing null, so a key is missing only if it does not. */
    private fun construct(arguments: Array<Any?>): Any {
        val absent = components.filterIndexed { index, component -> arguments[index] == null && !component.mayBeNull }
        refuseMissing(absent.filter { it.accessor.returnType.isPrimitive })
        val record = try {
            reflectively(constructor) { constructor.newInstance(*arguments) }
        } catch (error: NullPointerException) {
            refuseMissing(absent)
            throw IllegalArgumentException(error.message, error)
        }
        refuseMissing(absent.filter { it.of(record) == null })
        return record
    }

    private fun refuseMissing(missing: List<Component>) {
        if (missing.isNotEmpty()) throw MissingFieldException(missing.map { it.key }, descriptor.serialName)
    }

    private inline fun <T> reflectively(member: AccessibleObject, call: () -> T): T = try {
        // A record need not be public. In a module that does not open its package, this says what to declare.
        member.isAccessible = true
        call()
    } catch (error: InvocationTargetException) {
        throw error.targetException
    }
}
