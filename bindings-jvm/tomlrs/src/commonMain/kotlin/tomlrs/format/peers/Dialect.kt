package tomlrs

import kotlinx.serialization.DeserializationStrategy

internal enum class Peer { TOMLKT, KTOML }

/** How a preset for another library's users departs from our own reading and writing. */
internal data class Dialect(
    val peer: Peer? = null,
    /** Refuses an absent key even if its property has a default. */
    val requiresAllKeys: Boolean = false,
    /** Writes the header of a table that holds only tables. */
    val allHeaders: Boolean = false,
    /** Writes the keys of a subclass into a table `value`, as ktoml does, and not beside the discriminator. */
    val wrapsSubclasses: Boolean = false,
    val uppercaseHex: Boolean = true,
) {
    /** What the core is told beside the encode options. */
    val arguments: Map<String, Any?>?
        get() = when {
            peer == Peer.TOMLKT -> mapOf("tomlkt" to if (uppercaseHex) "upper" else "lower")
            allHeaders -> mapOf("allHeaders" to true)
            else -> null
        }
}

/** ktoml's settings read a subclass in either form, so a save must write the one that [text] has. */
internal fun Toml.inFormOf(text: String, type: DeserializationStrategy<*>, options: DecodeOptions): Toml {
    if (config.dialect.peer != Peer.KTOML) return this
    // A text that does not fit is the save's to mend or to refuse.
    val tree = runCatching { parse(text, options) }.getOrNull() ?: return this
    runCatching { withAllProperties.read(type, tree) }
    val wraps = tree.hasWrappedSubclasses?.takeIf { it != config.dialect.wrapsSubclasses } ?: return this
    return Toml(this) { dialect = dialect.copy(wrapsSubclasses = wraps) }
}
