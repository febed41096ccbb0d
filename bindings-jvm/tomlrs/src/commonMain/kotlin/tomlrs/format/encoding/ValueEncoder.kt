@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationException
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.encoding.AbstractEncoder
import kotlinx.serialization.encoding.CompositeEncoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.modules.SerializersModule
import kotlin.jvm.JvmField
import kotlin.time.Duration

/** Encodes one value. The encoders of containers extend it, and set the key and annotations of each child. */
internal open class ValueEncoder(
    final override val toml: Toml,
    @JvmField protected val sink: ValueSink,
    private val parent: ValueEncoder?,
) : AbstractEncoder(),
    TomlElementEncoder {
    /** Held back until the value comes, since a null takes its key with it. */
    @JvmField
    protected var nextKey: String? = null

    @JvmField
    protected var nextAnnotations: List<Annotation> = emptyList()

    private var lastKey: String? = null

    /** The key or the index of the value that is being written. */
    protected open val segment: Any? get() = nextKey ?: lastKey

    var activeSerializer: SerializationStrategy<*>? = null
        private set
    var activeValue: Any? = null
        private set

    final override val serializersModule: SerializersModule get() = toml.serializersModule

    override fun shouldEncodeElementDefault(descriptor: SerialDescriptor, index: Int): Boolean =
        toml.config.encodeDefaults

    override fun <T> encodeSerializableValue(serializer: SerializationStrategy<T>, value: T) {
        if (serializer === String.serializer()) return beginValue().string(value as String)
        if (sink.durations != null && serializer === Duration.serializer()) {
            shortForm(value as Duration)?.let { return beginValue().string(it) }
        }
        activeSerializer = serializer
        activeValue = value
        try {
            serializer.serialize(this, value)
        } catch (error: SerializationException) {
            throw explain(error)
        }
        activeSerializer = null
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeEncoder {
        val kind = descriptor.kind
        val isPairs = kind == StructureKind.MAP && toml.hasStructuredKeys(descriptor)
        if (isPairs && !toml.config.allowStructuredMapKeys) {
            throw fail(ErrorKind.UNSUPPORTED_VALUE, STRUCTURED_KEYS_REASON, STRUCTURED_KEYS_HINT)
        }
        beginValue().describe(descriptor, this)
        if (kind == StructureKind.LIST || isPairs) {
            if (sink.wantsAllProperties && activeValue is Set<*> && activeValue !is LinkedHashSet<*>) sink.unordered()
            sink.beginArray()
            return ListEncoder(toml, sink, this, inheritedAnnotations())
        }
        if (parent != null && descriptor.annotations.isNotEmpty()) annotateClass(descriptor)
        sink.beginTable()
        return when (kind) {
            StructureKind.MAP -> MapEncoder(toml, sink, this, inheritedAnnotations())
            is PolymorphicKind -> PolymorphicEncoder(toml, sink, this, toml.discriminatorOf(descriptor))
            else -> ClassEncoder(toml, sink, this, closesTable = true)
        }
    }

    private fun annotateClass(descriptor: SerialDescriptor) {
        if (descriptor.annotations.any { it is TomlInline || it is TomlInlineTable }) {
            sink.annotate(listOf(TomlInline.Instance))
        }
    }

    private fun inheritedAnnotations(): List<Annotation> =
        if (toml.config.dialect.stylesContents) nextAnnotations.inherited() else emptyList()

    protected val keepsNulls: Boolean get() = toml.config.explicitNulls || sink.wantsAllProperties

    override fun endStructure(descriptor: SerialDescriptor): Unit = sink.end()

    override fun encodeTomlElement(value: TomlElement): Unit =
        if (value is TomlNull) encodeNull() else beginValue().element(value, keepsNulls)

    override fun encodeInline(descriptor: SerialDescriptor): Encoder =
        if (descriptor.isUnsigned) UnsignedEncoder(this) else this

    override fun encodeNull() {
        if (nextKey == null || keepsNulls) beginValue().nil() else nextKey = null
    }

    override fun encodeBoolean(value: Boolean): Unit = beginValue().boolean(value)

    override fun encodeLong(value: Long): Unit = beginValue().long(value)

    override fun encodeInt(value: Int): Unit = encodeLong(value.toLong())

    override fun encodeShort(value: Short): Unit = encodeLong(value.toLong())

    override fun encodeByte(value: Byte): Unit = encodeLong(value.toLong())

    override fun encodeDouble(value: Double): Unit = when {
        value.isFinite() || toml.config.allowSpecialFloatingPointValues -> beginValue().double(value)
        else -> throw fail(ErrorKind.OUT_OF_RANGE, notFinite(value))
    }

    override fun encodeFloat(value: Float): Unit = encodeDouble(sink.widened(value))

    override fun encodeChar(value: Char) {
        beginValue()
        if (toml.config.dialect.hasCharLiterals) sink.annotate(listOf(TomlLiteralString.Instance))
        sink.string(value.toString())
    }

    override fun encodeEnum(enumDescriptor: SerialDescriptor, index: Int): Unit =
        beginValue().string(enumDescriptor.getElementName(index))

    /** Writes a constant that has annotations of its own, which those of its property override. */
    fun encodeAnnotatedEnum(enumDescriptor: SerialDescriptor, index: Int) {
        val outer = nextAnnotations
        nextAnnotations = enumDescriptor.getElementAnnotations(index) + outer
        encodeEnum(enumDescriptor, index)
        nextAnnotations = outer
    }

    /** Null unless this is a save, and the text has a duration in the short form here. */
    fun shortForm(value: Duration): String? = sink.durations?.spell(path(), value)

    private fun path(): List<Any> = parent?.path().orEmpty() + listOfNotNull(segment)

    val takesBigIntegers: Boolean get() = sink.takesBigIntegers

    open fun encodeBigInteger(digits: String): Unit = beginValue().bigInteger(digits)

    override fun encodeString(value: String) {
        val dateType = activeSerializer?.let { kotlinxDateType(it, it.descriptor) } ?: return beginValue().string(value)
        val date = try {
            parseIso(dateType, value)
        } catch (error: DateTimeException) {
            throw fail(ErrorKind.OUT_OF_RANGE, "TOML cannot hold the date $value", cause = error)
        }
        encodeTemporal(date)
    }

    fun encodeTemporal(value: Any): Unit = beginValue().temporal(value)

    fun encodeDecimal(digits: String): Unit = beginValue().decimal(digits)

    fun fail(kind: ErrorKind, reason: String, hint: String? = null, cause: Throwable? = null): TomlEncodingException {
        nextKey?.let(sink::key)
        nextKey = null
        return sink.error(kind, reason, hint, cause)
    }

    protected open fun beginValue(): ValueSink {
        val key = nextKey
        if (key != null) {
            sink.key(key)
            lastKey = key
            nextKey = null
        }
        if (nextAnnotations.isNotEmpty()) sink.annotate(nextAnnotations)
        return sink
    }

    private fun explain(error: SerializationException): TomlEncodingException = when {
        error !is TomlEncodingException -> fail(ErrorKind.UNSUPPORTED_VALUE, foreignReason(error), cause = error)
        error.kind == ErrorKind.TOO_DEEP -> asCycle(error) ?: error
        sink.hasPlace(error) -> error
        else -> fail(error.kind, error.reason, error.hint, error)
    }

    /** Cycles are looked for only when the depth has run out, so that sound values pay nothing. */
    private fun asCycle(tooDeep: TomlEncodingException): TomlEncodingException? {
        val levels = generateSequence(this) { it.parent }.filter { it !is PolymorphicEncoder }
        val values = levels.map { it.activeValue }.toList().asReversed()
        val repeat = values.indices.firstOrNull { depth -> values.subList(0, depth).any { it === values[depth] } }
        val path = tooDeep.path.take(repeat ?: return null)
        return TomlEncodingException(ErrorKind.CYCLE, "the value contains itself", null, path)
    }
}

/** Unsigned types hand over their bits as the signed type of their size. */
private class UnsignedEncoder(private val target: ValueEncoder) : AbstractEncoder() {
    override val serializersModule: SerializersModule get() = target.serializersModule

    override fun encodeByte(value: Byte): Unit = target.encodeLong(value.toUByte().toLong())

    override fun encodeShort(value: Short): Unit = target.encodeLong(value.toUShort().toLong())

    override fun encodeInt(value: Int): Unit = target.encodeLong(value.toUInt().toLong())

    override fun encodeLong(value: Long): Unit =
        if (value < 0) target.encodeBigInteger(value.toULong().toString()) else target.encodeLong(value)
}
