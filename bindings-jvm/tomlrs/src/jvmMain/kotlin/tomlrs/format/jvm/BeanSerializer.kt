package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeStructure
import java.lang.reflect.Constructor
import java.lang.reflect.Modifier

/** Makes an object without arguments, and sets the properties that the table has. The others keep their defaults. */
internal class BeanSerializer private constructor(
    type: JavaType,
    private val constructor: Constructor<*>,
    private val properties: List<BeanProperty>,
) : KSerializer<Any> {
    override val descriptor: SerialDescriptor = descriptorOf(type, properties, areOptional = true)

    override fun serialize(encoder: Encoder, value: Any): Unit = encoder.encodeStructure(descriptor) {
        val lean = (encoder as? ValueEncoder)?.toml?.takeIf { it.config.isLean }
        val defaults = lean?.let { newInstance() }
        for ((index, property) in properties.withIndex()) {
            if (defaults != null && lean.elementOf(property, value) == lean.elementOf(property, defaults)) continue
            encodeSerializableElement(descriptor, index, property.serializer, property.of(value))
        }
    }

    override fun deserialize(decoder: Decoder): Any = decoder.decodeStructure(descriptor) {
        val bean = newInstance()
        decodeProperties(descriptor, properties) { index, value ->
            callingUser(this as? ValueDecoder) { properties[index].set(bean, value) }
        }
        bean
    }

    /** Values are compared as they are written: most beans have no `equals`, and that of `URL` looks up its host. */
    private fun Toml.elementOf(property: BeanProperty, bean: Any): TomlElement =
        withAllProperties.encodeToTomlElement(property.serializer, property.of(bean))

    private fun newInstance(): Any = reflectively(constructor) { constructor.newInstance() }

    companion object {
        /** Null unless [type] is a bean. Only the subtype of a sealed type may be one without properties. */
        fun of(type: JavaType, serializers: JavaSerializers, mayBeEmpty: Boolean = false): BeanSerializer? {
            val raw = type.raw
            val isContainer = listOf(Collection::class, Map::class, Document::class).any {
                it.java.isAssignableFrom(raw)
            }
            if (raw.isPlatformClass || isContainer || Modifier.isAbstract(raw.modifiers)) return null
            val constructor = raw.declaredConstructors
                .find {
                    it.parameterTypes.isEmpty() &&
                        (!Modifier.isPrivate(it.modifiers) || Modifier.isPrivate(raw.modifiers))
                }
                ?: return null
            val properties = propertiesOf(type, serializers)
            return if (properties.isEmpty() && !mayBeEmpty) null else BeanSerializer(type, constructor, properties)
        }
    }
}
