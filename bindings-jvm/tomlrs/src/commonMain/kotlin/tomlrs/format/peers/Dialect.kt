package tomlrs

/** How a preset for another library's users departs from our own reading and writing. */
internal data class Dialect(
    /** Reads a number, a boolean or a date as a `String` too. */
    val readsLiteralsAsStrings: Boolean = false,
    /** Writes a `Char` in single quotes, and reads one from its code or an escape too. */
    val hasCharLiterals: Boolean = false,
    /** Refuses an absent key even if its property has a default. */
    val requiresAllKeys: Boolean = false,
    /** Reads a subclass whose keys are in a table `value`, or that is a pair of its name and its content. */
    val readsWrappedSubclasses: Boolean = false,
    /** Writes the keys of a subclass into a table `value`, and not beside the discriminator. */
    val wrapsSubclasses: Boolean = false,
    /** Reads a table that holds nothing but one array or table as a list of that one table. */
    val readsTablesAsLists: Boolean = false,
    /** A value class that is the whole file stands under the name of its property. */
    val keysValueClasses: Boolean = false,
    /** The annotations for strings and integers on a list or a map apply to what it holds. */
    val stylesContents: Boolean = true,
    /** Writes the header of a table that holds only tables. */
    val allHeaders: Boolean = false,
    val uppercaseHex: Boolean = true,
    /** The layout of a new text, if it is not ours. */
    val layout: PeerLayout? = null,
) {
    /** What the core is told beside the encode options. */
    val arguments: Map<String, Any?>?
        get() = if (layout == null && !allHeaders) {
            null
        } else {
            mapOf("layout" to layout?.name, "allHeaders" to allHeaders, "lowercaseHex" to !uppercaseHex)
        }
}
