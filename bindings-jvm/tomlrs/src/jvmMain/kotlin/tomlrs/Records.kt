@file:JvmName("Tomlrs")
@file:JvmMultifileClass

package tomlrs

import kotlinx.serialization.KSerializer
import java.util.function.Consumer

/**
 * Reads TOML into a Java record or bean. A key that the class lacks is an error; see [javaSerializer] for other
 * settings.
 *
 * @throws TomlDecodingException if [text] is not valid TOML, or does not fit [type]
 */
@JvmOverloads
public fun <T : Any> decode(text: String, type: Class<T>, options: DecodeOptions = DecodeOptions.DEFAULT): T =
    Toml.read(javaSerializer(type), Toml.parse(text, options))

/** Like [decode] into a class, from UTF-8 bytes. */
@JvmOverloads
public fun <T : Any> decode(bytes: ByteArray, type: Class<T>, options: DecodeOptions = DecodeOptions.DEFAULT): T =
    Toml.read(javaSerializer(type), Toml.parse(bytes, options))

/**
 * Every fault of [text] against a Java record or bean, in order, up to 100: bad values, missing keys, and unknown keys
 * with the nearest known name. A text that [decode] reads has none.
 */
@JvmOverloads
public fun check(
    text: String,
    type: Class<*>,
    options: DecodeOptions = DecodeOptions.DEFAULT,
): List<TomlDecodingException> = Toml.faults(javaSerializer(type), text, options, unknownKeys = false)

/** Like [encode], for a Java record or bean. A property that is null or an empty `Optional` has no key. */
@JvmOverloads
public fun encode(record: Any, options: EncodeOptions = EncodeOptions.DEFAULT): String =
    classSerializerOf(record)?.let { Toml.encode(it, record, options) }
        ?: ValueWriter(options.maxDepth).apply { value(record) }.encode(options)

/** Saves a Java record or bean as [Toml.update] does: only what differs from the object that [text] gives changes. */
@JvmOverloads
public fun update(
    text: String,
    record: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = save(text, record, null, decodeOptions, encodeOptions)

/** The serializer of a Java type, with which every function and setting of [Toml] serves it. Keep it for reuse. */
@Suppress("UNCHECKED_CAST")
public fun <T : Any> javaSerializer(type: Class<T>): KSerializer<T> =
    JavaSerializers().of(JavaType(type)) as KSerializer<T>

/** The older name of [javaSerializer]. */
public fun <T : Any> recordSerializer(type: Class<T>): KSerializer<T> = javaSerializer(type)

/** Null unless [value] is a record or a bean. */
internal fun classSerializerOf(value: Any): KSerializer<Any?>? =
    if (value is Map<*, *>) null else JavaSerializers().ofClass(value.javaClass)

/** Java's way to write `Toml { ... }`. */
public fun format(configure: Consumer<TomlConfigBuilder>): Toml = Toml { configure.accept(this) }
