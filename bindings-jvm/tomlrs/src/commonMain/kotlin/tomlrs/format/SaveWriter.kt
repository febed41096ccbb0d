package tomlrs

import kotlinx.serialization.KSerializer

/** Runs a type for one save into [text]. Where a value has several forms, it writes the one that the text has. */
internal class SaveWriter<T>(
    format: Toml,
    private val serializer: KSerializer<T>,
    text: String,
    private val reading: DecodeOptions,
    private val maxDepth: Int = format.config.encodeOptions.maxDepth,
) {
    /** A text that cannot be read is the save's to refuse. */
    private val original: Lazy<ValueTree?> = lazy(LazyThreadSafetyMode.NONE) {
        try {
            format.parse(text, reading)
        } catch (_: TomlException) {
            null
        }
    }
    private val durations = DurationNotations(original)
    private val toml = if (format.config.dialect.readsWrappedSubclasses) inFormOfSubclasses(format) else format

    fun withAllProperties(value: T): ValueWriter = write(toml.withAllProperties, value, wantsAllProperties = true)

    fun withoutDefaults(value: T): ValueWriter = write(toml.withoutDefaults, value, wantsAllProperties = false)

    /** Whatever the class throws, it means that the text does not fit, which the save is to mend. */
    fun read(text: String): T = try {
        toml.withAllProperties.read(serializer, toml.parse(text, reading))
    } catch (error: RuntimeException) {
        if (error is TomlException || error.isCancellation) throw error
        throw TomlDecodingException(ErrorKind.INVALID_VALUE, foreignReason(error), cause = error)
    }

    fun faults(text: String): List<TomlDecodingException> =
        toml.withAllProperties.faults(serializer, text, reading, unknownKeys = false)

    private fun write(format: Toml, value: T, wantsAllProperties: Boolean): ValueWriter = ValueWriter(maxDepth).also {
        format.write(format.asFile(serializer), value, TextSink(it, wantsAllProperties, durations))
    }

    private fun inFormOfSubclasses(format: Toml): Toml {
        val tree = original.value ?: return format
        runCatching { format.withAllProperties.read(serializer, tree) }
        val wraps = tree.hasWrappedSubclasses?.takeIf { it != format.config.dialect.wrapsSubclasses } ?: return format
        return Toml(format) { dialect = dialect.copy(wrapsSubclasses = wraps) }
    }
}
