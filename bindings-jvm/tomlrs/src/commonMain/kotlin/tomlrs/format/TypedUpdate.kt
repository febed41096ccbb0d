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
    fun apply(text: String, value: T, base: T?): String {
        val type = SaveWriter(toml, serializer, text, reading, writing.maxDepth)
        val sides =
            with(type) { withAllProperties(value).withBase(base?.let(::withAllProperties), withoutDefaults(value)) }
        // The type says whether an integer is too large.
        val options = reading.toBuilder().bigIntegers(true).build().arguments + writing.arguments
        val handle = Core.call(Operation.BEGIN_SAVE, options, sides, utf8Of(text)).number
        try {
            var proposal = text
            while (true) {
                val reply = answer(handle, type, proposal)
                proposal = reply.text()
                if (reply.number.toInt() != Progress.READ) return proposal
            }
        } finally {
            Core.call(Operation.FREE, handle = handle)
        }
    }

    /** Tells the core what [type] makes of [text]. Throws the type's error if that is about the value itself. */
    private fun answer(handle: Long, type: SaveWriter<T>, text: String): Reply {
        val read = try {
            type.withAllProperties(type.read(text))
        } catch (refusal: TomlException) {
            val errors = type.faults(text).ifEmpty { listOf(refusal) }
            val faults = errors.map { mapOf("kind" to it.kind.id, "path" to it.path) }
            val arguments = mapOf("faults" to faults, "pathsAreWhole" to true)
            val reply = Core.call(Operation.ADVANCE_SAVE, arguments, handle = handle)
            return if (reply.number.toInt() == Progress.UNFIT) throw refusal else reply
        }
        return Core.call(Operation.ADVANCE_SAVE, value = read, handle = handle)
    }
}
