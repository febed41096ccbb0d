package tomlrs

import kotlinx.serialization.KSerializer

/**
 * Kotlin's part of a typed save. The core merges and proposes texts; this reads each through the class, and hands back
 * what the class made of it.
 *
 * @param reading its `at` is the path of the table that the class stands for.
 */
internal class TypedUpdate<T>(
    private val toml: Toml,
    private val serializer: KSerializer<T>,
    private val reading: DecodeOptions,
    private val writing: EncodeOptions = toml.config.encodeOptions,
) {
    fun apply(text: String, value: T): String {
        val type = SaveWriter(toml, serializer, text, reading, writing.maxDepth)
        return typedSave(text, type.withAllProperties(value), type.withoutDefaults(value), wideReading, wide) {
            type.withAllProperties(type.read(it))
        }
    }

    /** The type says whether an integer is too large. */
    private val wideReading = reading.toBuilder().bigIntegers(true).build()
    private val wide = writing.toBuilder().bigIntegers(true).build()

    /** Saves only what differs between [base] and [value], by first carrying that over to what [text] holds now. */
    fun apply(text: String, value: T, base: T?): String {
        if (base == null) return apply(text, value)
        val type = SaveWriter(toml, serializer, text, reading, writing.maxDepth)
        val current = try {
            type.read(text)
        } catch (_: TomlDecodingException) {
            return apply(text, value)
        }
        val withNulls = wide.toBuilder().writeNulls(true).addMissingKeys(false).build()
        val whole = toml.config.decodeOptions.toBuilder().bigIntegers(
            true,
        ).allowNull(true).allowEmptyDocument(true).build()
        val currentText = type.withAllProperties(current).encode(withNulls)
        val merged =
            type.withAllProperties(value).withBase(type.withAllProperties(base)).update(currentText, whole, withNulls)
        return apply(text, SaveWriter(toml, serializer, merged, whole).read(merged))
    }
}
