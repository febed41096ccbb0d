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
    fun apply(text: String, value: T): String =
        typedSave(text, withAllProperties(value), withoutDefaults(value), reading, writing) {
            withAllProperties(read(it, reading))
        }

    /** Saves only what differs between [base] and [value], by first carrying that over to what [text] holds now. */
    fun apply(text: String, value: T, base: T?): String {
        if (base == null) return apply(text, value)
        val current = try {
            read(text, reading)
        } catch (_: TomlDecodingException) {
            return apply(text, value)
        }
        val withNulls = writing.toBuilder().writeNulls(true).addMissingKeys(false).build()
        val whole = toml.config.decodeOptions.toBuilder().allowNull(true).allowEmptyDocument(true).build()
        val currentText = withAllProperties(current).encode(withNulls)
        val merged = withAllProperties(value).withBase(withAllProperties(base)).update(currentText, whole, withNulls)
        return apply(text, read(merged, whole))
    }

    private fun withAllProperties(value: T): ValueWriter = ValueWriter(writing.maxDepth).also {
        toml.withAllProperties.write(serializer, value, TextSink(it, wantsAllProperties = true))
    }

    private fun withoutDefaults(value: T): ValueWriter =
        ValueWriter(writing.maxDepth).also { toml.withoutDefaults.write(serializer, value, TextSink(it)) }

    /** Whatever the class throws, it means that the text does not fit, which the save is to mend. */
    private fun read(text: String, options: DecodeOptions): T = try {
        toml.withAllProperties.read(serializer, toml.parse(text, options))
    } catch (error: RuntimeException) {
        if (error is TomlException || error.isCancellation) throw error
        throw TomlDecodingException(ErrorKind.INVALID_VALUE, foreignReason(error), cause = error)
    }
}
