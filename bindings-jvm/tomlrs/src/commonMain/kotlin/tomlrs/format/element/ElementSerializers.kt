package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.serializer
import kotlin.reflect.KClass

/** What a custom serializer is given when [Toml] decodes. */
public sealed interface TomlElementDecoder : Decoder {
    public val toml: Toml

    /** The value at this place. It is not used up: another `decode` call may follow. */
    public fun decodeTomlElement(): TomlElement
}

/** What a custom serializer is given when [Toml] encodes. */
public sealed interface TomlElementEncoder : Encoder {
    public val toml: Toml

    public fun encodeTomlElement(value: TomlElement)
}

public fun Decoder.asTomlDecoder(): TomlElementDecoder = this as? TomlElementDecoder ?: throw onlyToml(this)

public fun Encoder.asTomlEncoder(): TomlElementEncoder = this as? TomlElementEncoder ?: throw onlyToml(this)

private fun onlyToml(coder: Any): SerializationException =
    SerializationException("this serializer works with Toml only, not with ${typeName(coder)}")

/** Polymorphism without a discriminator: [selectDeserializer] tells the subclass from the value itself. */
public abstract class TomlContentPolymorphicSerializer<T : Any>(private val baseClass: KClass<T>, serialName: String) :
    KSerializer<T> {
    public constructor(
        baseClass: KClass<T>,
    ) : this(baseClass, "TomlContentPolymorphicSerializer<${baseClass.simpleName}>")

    override val descriptor: SerialDescriptor = buildClassSerialDescriptor(serialName)

    protected abstract fun selectDeserializer(element: TomlElement): DeserializationStrategy<T>

    final override fun deserialize(decoder: Decoder): T {
        // The subclass may hold integers that elements refuse.
        val element = (decoder.asTomlDecoder() as ValueDecoder).decodeElement(wide = true)
        return decoder.decodeSerializableValue(selectDeserializer(element))
    }

    @OptIn(ExperimentalSerializationApi::class)
    final override fun serialize(encoder: Encoder, value: T) {
        val module = encoder.serializersModule
        val serializer = module.getPolymorphic(baseClass, value) ?: module.serializerOfClassOf(value)
        encoder.encodeSerializableValue(serializer, value)
    }
}

internal abstract class ElementSerializer<T : TomlElement>(name: String) : KSerializer<T> {
    override val descriptor: SerialDescriptor = buildClassSerialDescriptor("tomlrs.$name")

    abstract fun narrow(element: TomlElement): T

    override fun serialize(encoder: Encoder, value: T): Unit = encoder.asTomlEncoder().encodeTomlElement(value)

    override fun deserialize(decoder: Decoder): T = narrow(decoder.asTomlDecoder().decodeTomlElement())
}

@PublishedApi
internal object TomlElementSerializer : ElementSerializer<TomlElement>("TomlElement") {
    override fun narrow(element: TomlElement): TomlElement = element
}

@PublishedApi
internal object TomlNullSerializer : ElementSerializer<TomlNull>("TomlNull") {
    override fun narrow(element: TomlElement): TomlNull = element.asTomlNull()
}

@PublishedApi
internal object TomlLiteralSerializer : ElementSerializer<TomlLiteral>("TomlLiteral") {
    override fun narrow(element: TomlElement): TomlLiteral = element.asTomlLiteral()
}

@PublishedApi
internal object TomlArraySerializer : ElementSerializer<TomlArray>("TomlArray") {
    override fun narrow(element: TomlElement): TomlArray = element.asTomlArray()
}

@PublishedApi
internal object TomlTableSerializer : ElementSerializer<TomlTable>("TomlTable") {
    override fun narrow(element: TomlElement): TomlTable = element.asTomlTable()
}
