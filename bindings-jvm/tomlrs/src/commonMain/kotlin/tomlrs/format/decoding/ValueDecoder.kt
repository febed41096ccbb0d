@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.encoding.AbstractDecoder
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.modules.SerializersModule
import kotlin.coroutines.cancellation.CancellationException
import kotlin.jvm.JvmField
import kotlin.time.Duration

/** Decodes the value at [node]. The decoders of containers extend it, and move [node] from child to child. */
internal open class ValueDecoder(
    final override val toml: Toml,
    @JvmField protected val tree: ValueTree,
    @JvmField protected var node: Int,
    /** The key of the table at [node] that chose its class, and so is no unknown key. */
    private val discriminatorKey: String? = null,
) : AbstractDecoder(),
    TomlElementDecoder {
    /** Set while a property that has no key is given its null; [node] is then the table. */
    @JvmField
    protected var isAbsent: Boolean = false

    /** Set while a serializer other than that of String reads a date, which it can only do as text. */
    private var datesAsText = false

    protected open val isLenient: Boolean get() = toml.config.isLenient

    protected val dialect: Dialect get() = toml.config.dialect

    val kind: Kind get() = if (isAbsent) Kind.NULL else tree.kind(node)

    final override val serializersModule: SerializersModule get() = toml.serializersModule

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int = CompositeDecoder.DECODE_DONE

    override fun <T> decodeSerializableValue(deserializer: DeserializationStrategy<T>): T {
        val start = node
        try {
            return if (kind.isTemporal) decodeDateWith(deserializer) else deserializer.deserialize(this)
        } catch (error: IllegalArgumentException) {
            return shortDuration(deserializer) ?: throw place(error, start, deserializer.descriptor)
        } catch (error: IllegalStateException) {
            throw if (error.isCancellation) error else place(error, start, deserializer.descriptor)
        } catch (error: DateTimeException) {
            throw place(error, start, deserializer.descriptor)
        }
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeDecoder = when (descriptor.kind) {
        StructureKind.LIST -> ListDecoder(toml, tree, if (isListOfItself()) node else expect(Kind.ARRAY))
        StructureKind.MAP -> beginMap(descriptor)
        is PolymorphicKind -> beginSubclass(descriptor)
        else -> ClassDecoder(toml, tree, expect(Kind.TABLE), discriminatorKey)
    }

    final override fun decodeTomlElement(): TomlElement = decodeElement(tree.allowsBigIntegers)

    open fun decodeElement(wide: Boolean): TomlElement = if (isAbsent) TomlNull else tree.element(node, wide)

    override fun decodeNotNullMark(): Boolean = kind != Kind.NULL

    override fun decodeInline(descriptor: SerialDescriptor): Decoder {
        // A value class reads what it wraps, and a String is no date.
        datesAsText = false
        return if (descriptor.isUnsigned) UnsignedDecoder(this) else this
    }

    override fun decodeBoolean(): Boolean =
        if (kind == Kind.BOOLEAN) tree.boolean(node) else fromQuoted(Kind.BOOLEAN) { it.toBooleanOrNull() }

    override fun decodeLong(): Long = decodeInteger(Long.MIN_VALUE, Long.MAX_VALUE)

    fun decodeULong(): ULong {
        val literal = if (kind == Kind.INTEGER) decodeDigits() else decodeQuotedDigits()
        return literal.toULongOrNull() ?: throw outOfRange(0, ULong.MAX_VALUE, literal)
    }

    override fun decodeInt(): Int = decodeInteger(Int.MIN_VALUE.toLong(), Int.MAX_VALUE.toLong()).toInt()

    override fun decodeShort(): Short = decodeInteger(Short.MIN_VALUE.toLong(), Short.MAX_VALUE.toLong()).toShort()

    override fun decodeByte(): Byte = decodeInteger(Byte.MIN_VALUE.toLong(), Byte.MAX_VALUE.toLong()).toByte()

    open fun decodeInteger(min: Long, max: Long): Long {
        val value = if (kind == Kind.INTEGER) {
            tree.bigDigits(node)?.let { throw outOfRange(min, max, it) }
            tree.long(node)
        } else {
            fromQuoted(Kind.INTEGER) { it.toLongOrNull() }
        }
        if (value in min..max) return value
        throw outOfRange(min, max, value)
    }

    private fun decodeQuotedDigits(): String =
        fromQuoted(Kind.INTEGER) { it.toULongOrNull() ?: it.toLongOrNull() }.toString()

    private fun outOfRange(min: Any, max: Any, found: Any): TomlDecodingException =
        fail(ErrorKind.OUT_OF_RANGE, "expected an integer from $min to $max, found $found")

    override fun decodeDouble(): Double = when (kind) {
        Kind.FLOAT -> tree.double(node)
        Kind.INTEGER -> tree.bigDigits(node)?.toDouble() ?: tree.long(node).toDouble()
        else -> fromQuoted(Kind.FLOAT) { it.toDoubleOrNull() }
    }.also {
        if (!it.isFinite() && !toml.config.allowSpecialFloatingPointValues) {
            throw fail(ErrorKind.OUT_OF_RANGE, notFinite(it))
        }
    }

    /** A number with the digits that it has in the text. */
    fun decodeDigits(): String = when (kind) {
        Kind.FLOAT -> tree.floatText(node)
        Kind.INTEGER -> tree.bigDigits(node) ?: tree.long(node).toString()
        else -> throw wrongType(Kind.FLOAT)
    }

    override fun decodeFloat(): Float {
        val value = decodeDouble()
        if (fitsFloat(value)) return value.toFloat()
        throw fail(ErrorKind.OUT_OF_RANGE, "expected a number that fits a 32-bit float, found $value")
    }

    override fun decodeString(): String = when {
        kind == Kind.STRING -> tree.string(node)
        datesAsText -> isoText(tree.temporal(node))
        dialect.readsLiteralsAsStrings && kind.isLiteral -> decodeElement(wide = true).asTomlLiteral().content
        else -> throw wrongType(Kind.STRING)
    }

    override fun decodeChar(): Char {
        if (dialect.hasCharLiterals && kind == Kind.INTEGER) {
            return Char(decodeInteger(0, Char.MAX_VALUE.code.toLong()).toInt())
        }
        val text = decodeString()
        return text.singleOrNull()
            ?: text.takeIf { dialect.hasCharLiterals }?.let(::escapedChar)
            ?: throw fail(ErrorKind.INVALID_VALUE, "expected one character that fits a Char, found ${quoted(text)}")
    }

    override fun decodeEnum(enumDescriptor: SerialDescriptor): Int {
        val name = decodeString()
        val index = toml.constantIndex(enumDescriptor, name)
        if (index != CompositeDecoder.UNKNOWN_NAME) return index
        val reason = "${quoted(name)} is not a value of ${enumDescriptor.shortName}"
        throw fail(ErrorKind.INVALID_VALUE, reason, suggestion(name, enumDescriptor.elementNames))
    }

    fun decodeTemporal(type: TomlLiteral.Type): Any =
        if (kind == type.kind) tree.temporal(node) else fromQuoted(type.kind) { it.toTemporalOrNull(type) }

    private fun <T> decodeDateWith(deserializer: DeserializationStrategy<T>): T {
        kotlinxDateType(deserializer, deserializer.descriptor)?.let { expect(it.kind) }
        datesAsText = deserializer !== String.serializer()
        try {
            return deserializer.deserialize(this)
        } finally {
            datesAsText = false
        }
    }

    /** The serializer of [Duration] knows only `PT45S`. Trying `45s` after it has failed costs other types nothing. */
    @Suppress("UNCHECKED_CAST")
    private fun <T> shortDuration(deserializer: DeserializationStrategy<T>): T? =
        if (deserializer === Duration.serializer() && kind == Kind.STRING) {
            Duration.parseOrNull(tree.string(node)) as T?
        } else {
            null
        }

    private fun isListOfItself(): Boolean = dialect.readsTablesAsLists &&
        kind == Kind.TABLE &&
        tree.count(node) == 1 &&
        !tree.kind(tree.firstChild(node)).isLiteral

    /** A polymorphic serializer asks for two elements, the subclass's name and its value, which a pair has. */
    private fun beginSubclass(base: SerialDescriptor): CompositeDecoder =
        if (dialect.readsWrappedSubclasses && kind == Kind.ARRAY && tree.count(node) == 2) {
            ListDecoder(toml, tree, node)
        } else {
            PolymorphicDecoder(toml, tree, expect(Kind.TABLE), base)
        }

    private fun beginMap(descriptor: SerialDescriptor): CompositeDecoder {
        if (!toml.hasStructuredKeys(descriptor)) return MapDecoder(toml, tree, expect(Kind.TABLE))
        if (!toml.config.allowStructuredMapKeys) {
            throw fail(ErrorKind.UNSUPPORTED_VALUE, STRUCTURED_KEYS_REASON, STRUCTURED_KEYS_HINT)
        }
        if (tree.count(expect(Kind.ARRAY)) % 2 != 0) {
            throw fail(ErrorKind.INVALID_VALUE, "expected keys and values in turn, but the last key has no value")
        }
        return ListDecoder(toml, tree, node)
    }

    private fun <T> fromQuoted(expected: Kind, convert: (TomlLiteral) -> T?): T {
        val value = if (kind == Kind.STRING) convert(TomlLiteral(tree.string(node))) else null
        if (value == null) throw wrongType(expected)
        return if (isLenient) value else throw wrongType(expected, "remove the quotes")
    }

    private fun expect(expected: Kind): Int = if (kind == expected) node else throw wrongType(expected)

    fun wrongType(expected: Kind, hint: String? = null): TomlDecodingException {
        val found = if (kind == Kind.STRING) "the string ${quoted(tree.string(node))}" else kind.described
        val remedy = when {
            hint != null || kind == Kind.NULL -> hint
            expected == Kind.STRING && kind.isLiteral -> "put the value in quotes"
            else -> null
        }
        return fail(ErrorKind.WRONG_TYPE, "expected ${expected.described}, found $found", remedy)
    }

    fun fail(kind: ErrorKind, reason: String, hint: String? = null, cause: Throwable? = null): TomlDecodingException =
        tree.error(node, Fault(kind, reason, hint, cause))

    /** Gives a position to what a serializer or an `init` block threw. */
    private fun place(error: RuntimeException, at: Int, descriptor: SerialDescriptor): TomlDecodingException {
        val fault = when (error) {
            is TomlDecodingException -> {
                if (tree.hasPlace(error)) return error
                Fault(error.kind, error.reason, error.hint, error)
            }
            is MissingFieldException -> return missingKeys(error, at, descriptor)
            else -> {
                if (descriptor.kind is PolymorphicKind && tree.kind(at) == Kind.TABLE) {
                    PolymorphicDecoder(toml, tree, at, descriptor).unknownSubclass(error)?.let { return it }
                }
                Fault(ErrorKind.INVALID_VALUE, foreignReason(error), null, error)
            }
        }
        return tree.error(at, fault)
    }

    private fun missingKeys(error: MissingFieldException, table: Int, type: SerialDescriptor): TomlDecodingException {
        fun errorFor(properties: List<String>): TomlDecodingException {
            val keys = properties.joinToString { name ->
                val index = type.elementNames.indexOf(name)
                quoted(if (index < 0) name else toml.keyOf(type, index))
            }
            val reason = "missing ${if (properties.size == 1) "key" else "keys"} $keys, required by ${type.shortName}"
            return tree.error(table, Fault(ErrorKind.MISSING_KEY, reason, null, error))
        }
        val search = tree.search ?: return errorFor(error.missingFields)
        val each = error.missingFields.filter { !search.isWithheld(table, it) }.map { errorFor(listOf(it)) }
        return errorFor(error.missingFields).also { search.noteMissing(it, each) }
    }
}

/** A cancelled coroutine must go on unwinding. */
internal val Throwable.isCancellation: Boolean get() = this is CancellationException

private val Kind.isLiteral: Boolean get() = this != Kind.TABLE && this != Kind.ARRAY && this != Kind.NULL

private val Kind.isTemporal: Boolean
    get() = this == Kind.OFFSET_DATE_TIME ||
        this == Kind.LOCAL_DATE_TIME ||
        this == Kind.LOCAL_DATE ||
        this == Kind.LOCAL_TIME

internal val SerialDescriptor.shortName: String get() = serialName.removeSuffix("?").substringAfterLast('.')

/** Unsigned types ask for the signed type of their size, and take its bits. */
private class UnsignedDecoder(private val source: ValueDecoder) : AbstractDecoder() {
    override val serializersModule: SerializersModule get() = source.serializersModule

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int = CompositeDecoder.DECODE_DONE

    override fun decodeByte(): Byte = source.decodeInteger(0, UByte.MAX_VALUE.toLong()).toByte()

    override fun decodeShort(): Short = source.decodeInteger(0, UShort.MAX_VALUE.toLong()).toShort()

    override fun decodeInt(): Int = source.decodeInteger(0, UInt.MAX_VALUE.toLong()).toInt()

    override fun decodeLong(): Long = source.decodeULong().toLong()
}
