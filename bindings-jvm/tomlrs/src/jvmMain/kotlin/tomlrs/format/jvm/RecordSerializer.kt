@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeStructure
import java.lang.reflect.Method
import java.lang.reflect.Array as Arrays

/** Reads a record through its canonical constructor, and writes it through its accessors. */
internal class RecordSerializer(type: JavaType, serializers: JavaSerializers) : KSerializer<Any> {
    private class Component(val accessor: Method, record: JavaType, serializers: JavaSerializers) :
        JavaProperty(
            accessor.name,
            record.resolve(accessor.genericReturnType),
            (record.raw.getDeclaredField(accessor.name).annotations + accessor.annotations).distinct(),
            serializers,
        ) {
        val isPrimitive: Boolean = accessor.returnType.isPrimitive

        /** A boxed number or boolean is boxed in order to be null. */
        val mayBeNull: Boolean = (!isPrimitive && accessor.returnType.kotlin.javaPrimitiveType != null) ||
            (annotations + RecordApi.typeAnnotations(accessor)).any { it.annotationClass.java.simpleName == "Nullable" }

        val zero: Any get() = Arrays.get(Arrays.newInstance(accessor.returnType, 1), 0)

        override fun of(owner: Any): Any? = reflectively(accessor) { accessor.invoke(owner) }
    }

    private val components = RecordApi.accessors(type.raw).map { Component(it, type, serializers) }
    private val constructor = type.raw.getDeclaredConstructor(*components.map { it.accessor.returnType }.toTypedArray())

    override val descriptor: SerialDescriptor = descriptorOf(type, components, areOptional = false)

    override fun serialize(encoder: Encoder, value: Any): Unit = encoder.encodeStructure(descriptor) {
        for ((index, component) in components.withIndex()) {
            encodeSerializableElement(descriptor, index, component.serializer, component.of(value))
        }
    }

    override fun deserialize(decoder: Decoder): Any {
        val arguments = Array(components.size) { components[it].ifNull }
        val table = decoder.decodeStructure(descriptor) {
            decodeProperties(descriptor, components) { index, value -> arguments[index] = value }
            this as? ClassDecoder
        }
        return construct(arguments, table)
    }

    /** A constructor gives a component its default by replacing null, so a key is missing only if it does not. */
    private fun construct(arguments: Array<Any?>, table: ClassDecoder?): Any {
        val absent = components.filterIndexed { index, component -> arguments[index] == null && !component.mayBeNull }
        // Such a record is refused in any case, but only its constructor can tell which other keys are missing.
        val primitives = absent.filter { it.isPrimitive }
        for (component in primitives) arguments[components.indexOf(component)] = component.zero
        val record = try {
            reflectively(constructor) { constructor.newInstance(*arguments) }
        } catch (error: NullPointerException) {
            val mayBeOurs = table != null && components.any { !it.isPrimitive && table.isWithheld(it.key) }
            refuseMissing(if (mayBeOurs) primitives else absent)
            throw IllegalArgumentException(error.message, error)
        } catch (error: RuntimeException) {
            refuseMissing(primitives)
            throw error
        }
        refuseMissing(absent.filter { it.isPrimitive || it.of(record) == null })
        return record
    }

    private fun refuseMissing(missing: List<Component>) {
        if (missing.isNotEmpty()) throw MissingFieldException(missing.map { it.key }, descriptor.serialName)
    }
}
