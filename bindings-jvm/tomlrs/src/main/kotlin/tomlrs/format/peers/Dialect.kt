package tomlrs

internal enum class Peer { TOMLKT, KTOML }

/** How a preset for another library's users departs from our own reading and writing. */
internal data class Dialect(
    val peer: Peer? = null,
    /** Refuses an absent key even if its property has a default. */
    val requiresAllKeys: Boolean = false,
    /** Writes the header of a table that holds only tables. */
    val allHeaders: Boolean = false,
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
