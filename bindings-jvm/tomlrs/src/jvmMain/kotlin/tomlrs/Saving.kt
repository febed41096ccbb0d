@file:JvmName("Tomlrs")
@file:JvmMultifileClass

package tomlrs

import java.io.IOException
import java.nio.file.Path

/**
 * Like [update] with a base, for two records or beans. Only what differs between them is saved, so changes to [text] since
 * [base] was read stay.
 */
@JvmOverloads
public fun update(
    text: String,
    record: Any,
    base: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = save(text, record, base, decodeOptions, encodeOptions)

/** Like [updateFile] with a name, for a path of any file system. */
@JvmOverloads
@Throws(IOException::class)
public fun updateFile(
    file: Path,
    value: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
    mode: Int? = null,
): Boolean = changeFile(file, mode) { save(it, value, null, decodeOptions, encodeOptions) }

/** Like [updateFile], but saves only what differs between [base] and [value], so that other writers' work stays. */
@JvmOverloads
@Throws(IOException::class)
public fun updateFile(
    file: Path,
    value: Any,
    base: Any,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
    mode: Int? = null,
): Boolean = changeFile(file, mode) { save(it, value, base, decodeOptions, encodeOptions) }

internal actual fun save(text: String, value: Any, base: Any?, reading: DecodeOptions, writing: EncodeOptions): String {
    val serializer = classSerializerOf(value) ?: return merge(utf8Of(text), value, base, reading, writing)
    val sealed = sealedTypeNamedIn(text, value.javaClass, reading)
    checkOption(base == null || (sealed ?: value.javaClass).isInstance(base)) {
        "the base must have the class of the value"
    }
    return TypedUpdate(
        Toml,
        sealed?.let {
            JavaSerializers().of(JavaType(it))
        } ?: serializer,
        reading,
        writing,
    ).apply(text, value, base)
}
