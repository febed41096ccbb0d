@file:JvmName("Tomlrs")
@file:JvmMultifileClass

package tomlrs

import kotlinx.serialization.KSerializer
import java.util.function.Consumer

/**
 * Reads TOML into a Java record. A key that the record lacks is an error; see [recordSerializer] for other settings.
 *
 * @throws TomlDecodingException if [text] is not valid TOML, or does not fit [type]
 */
@JvmOverloads
public fun <T : Any> decode(text: String, type: Class<T>, options: DecodeOptions = DecodeOptions.DEFAULT): T =
    Toml.read(recordSerializer(type), Toml.parse(text, options))

/** Like [decode] into a record, from UTF-8 bytes. */
@JvmOverloads
public fun <T : Any> decode(bytes: ByteArray, type: Class<T>, options: DecodeOptions = DecodeOptions.DEFAULT): T =
    Toml.read(recordSerializer(type), Toml.parse(bytes, options))

/** Like [encode], for a Java record. A component that is null or an empty `Optional` has no key. */
@JvmOverloads
public fun encode(record: Any, options: EncodeOptions = EncodeOptions.DEFAULT): String =
    ValueWriter(options.maxDepth).apply { value(record) }.encode(options)

/** Saves a Java record as [Toml.update] saves a class: only what differs from the record that [text] gives changes. */
@JvmOverloads
public fun update(
    text: String,
    record: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = save(text, record, null, decodeOptions, encodeOptions)

/** The serializer of a Java record or enum, with which every function and setting of [Toml] serves it. */
@Suppress("UNCHECKED_CAST")
public fun <T : Any> recordSerializer(type: Class<T>): KSerializer<T> =
    JavaSerializers().of(JavaType(type)) as KSerializer<T>

/** Java's way to write `Toml { ... }`. */
public fun format(configure: Consumer<TomlConfigBuilder>): Toml = Toml { configure.accept(this) }
