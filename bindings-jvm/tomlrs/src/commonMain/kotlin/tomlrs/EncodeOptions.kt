package tomlrs

import kotlin.jvm.JvmField
import kotlin.jvm.JvmStatic
import kotlin.jvm.JvmSynthetic

private const val DEFAULT_LINE_WIDTH = 80

/** A line end. */
public enum class Newline(internal val text: String) {
    LF("\n"),
    CRLF("\r\n"),
}

/** Where an edit puts a new key. Later versions may add ways. */
public enum class NewKeys {
    /** After the last key of its table, unless the table of an update has it elsewhere. */
    LAST,

    /** Below a comment like `# key = 1`, else in sorted order among sorted keys, else beside the keys most like it. */
    FITTED,
}

/** Whose change an update takes when two writers have changed the same value. Later versions may add ways. */
public enum class OnConflict {
    /** The caller's. */
    OVERWRITE,

    /** The one that is in the text. */
    KEEP,

    /** Neither: the update fails with [ErrorKind.CONFLICT]. */
    FAIL,
}

/**
 * How TOML is written.
 *
 * Kotlin writes `EncodeOptions { sortKeys = true }`, Java `EncodeOptions.builder().sortKeys(true).build()`.
 */
public class EncodeOptions private constructor(builder: Builder) {
    // In an edit, one that is given beats the file's habit, even if it is the default.
    private val givenIndent = builder.givenIndent
    private val givenLineWidth = builder.givenLineWidth

    /** One level of indentation: spaces or tabs. */
    public val indent: String = builder.indent

    /** Indents sub-tables and their keys. */
    public val indentTables: Boolean = builder.indentTables

    /** The width beyond which an array is written on several lines. */
    public val lineWidth: Int = builder.lineWidth

    /** The number of elements on each line of such an array. */
    public val itemsPerLine: Int = builder.itemsPerLine

    /** Writes keys in sorted order instead of the order of the map. */
    public val sortKeys: Boolean = builder.sortKeys

    /** The line end. */
    public val newline: Newline = builder.newline

    /** Leaves out nulls, which are otherwise an error. */
    public val skipNulls: Boolean = builder.skipNulls

    /** Writes ktoml's `null`, which is not TOML. */
    public val writeNulls: Boolean = builder.writeNulls

    /** Writes strings that have line ends as multi-line strings. */
    public val multilineStrings: Boolean = builder.multilineStrings

    /** Writes `[ 1, 2 ]`. */
    public val padArrays: Boolean = builder.padArrays

    /** Lines up the `=` of entries that follow each other. */
    public val alignEntries: Boolean = builder.alignEntries

    /** Lines up the trailing comments of lines that follow each other. */
    public val alignComments: Boolean = builder.alignComments

    /** Ends the last line. */
    public val finalNewline: Boolean = builder.finalNewline

    /** Writes integers that a `Long` cannot hold, of up to 128 bits, which are otherwise an error. */
    public val bigIntegers: Boolean = builder.bigIntegers

    /** The limit on nesting. More than 512 counts as 512. */
    public val maxDepth: Int = builder.maxDepth

    /** Where an edit puts a new key. */
    public val newKeys: NewKeys = builder.newKeys

    /** In an update that has a base or a type, also writes the keys that the text lacks, though they did not change. */
    public val addMissingKeys: Boolean = builder.addMissingKeys

    /** What an update does where the text and the value have both departed from the base. */
    public val onConflict: OnConflict = builder.onConflict

    /** In an array whose tables have one of these keys, the first such key alone tells which row is which. */
    public val matchBy: List<String> = builder.matchBy.toList()

    /** The settings that differ from the defaults. */
    private val settings = LinkedHashMap<String, Any?>().also {
        if (givenIndent != null) it["indent"] = indent
        if (indentTables) it["indentTables"] = indentTables
        if (givenLineWidth != null) it["lineWidth"] = lineWidth
        if (itemsPerLine != 1) it["itemsPerLine"] = itemsPerLine
        if (sortKeys) it["sortKeys"] = sortKeys
        if (newline != Newline.LF) it["newline"] = newline.text
        if (skipNulls) it["skipNulls"] = skipNulls
        if (writeNulls) it["writeNulls"] = writeNulls
        if (multilineStrings) it["multilineStrings"] = multilineStrings
        if (padArrays) it["padArrays"] = padArrays
        if (alignEntries) it["alignEntries"] = alignEntries
        if (alignComments) it["alignComments"] = alignComments
        if (!finalNewline) it["finalNewline"] = finalNewline
        if (bigIntegers) it["bigIntegers"] = bigIntegers
        if (maxDepth != DEFAULT_MAX_DEPTH) it["maxDepth"] = maxDepth
        if (newKeys != NewKeys.LAST) it["newKeys"] = idOf(newKeys.name)
        if (addMissingKeys) it["addMissingKeys"] = addMissingKeys
        if (onConflict != OnConflict.OVERWRITE) it["onConflict"] = idOf(onConflict.name)
        if (matchBy.isNotEmpty()) it["matchBy"] = matchBy
    }

    internal val arguments: Map<String, Any?> = optionsArgument("writing", settings)

    /** A builder that starts from these settings. */
    public fun toBuilder(): Builder = Builder().also {
        it.givenIndent = givenIndent
        it.indentTables = indentTables
        it.givenLineWidth = givenLineWidth
        it.itemsPerLine = itemsPerLine
        it.sortKeys = sortKeys
        it.newline = newline
        it.skipNulls = skipNulls
        it.writeNulls = writeNulls
        it.multilineStrings = multilineStrings
        it.padArrays = padArrays
        it.alignEntries = alignEntries
        it.alignComments = alignComments
        it.finalNewline = finalNewline
        it.bigIntegers = bigIntegers
        it.maxDepth = maxDepth
        it.newKeys = newKeys
        it.addMissingKeys = addMissingKeys
        it.onConflict = onConflict
        it.matchBy = matchBy
    }

    override fun equals(other: Any?): Boolean = other is EncodeOptions && settings == other.settings

    override fun hashCode(): Int = settings.hashCode()

    override fun toString(): String = "EncodeOptions$settings"

    /** Collects the settings, which [EncodeOptions] describes. */
    public class Builder internal constructor() {
        internal var givenIndent: String? = null
        internal var givenLineWidth: Int? = null

        public var indent: String
            get() = givenIndent ?: "    "
            set(value) {
                givenIndent = value
            }
        public var indentTables: Boolean = false
        public var lineWidth: Int
            get() = givenLineWidth ?: DEFAULT_LINE_WIDTH
            set(value) {
                givenLineWidth = value
            }
        public var itemsPerLine: Int = 1
        public var sortKeys: Boolean = false
        public var newline: Newline = Newline.LF
        public var skipNulls: Boolean = false
        public var writeNulls: Boolean = false
        public var multilineStrings: Boolean = false
        public var padArrays: Boolean = false
        public var alignEntries: Boolean = false
        public var alignComments: Boolean = false
        public var finalNewline: Boolean = true
        public var bigIntegers: Boolean = false
        public var maxDepth: Int = DEFAULT_MAX_DEPTH
        public var newKeys: NewKeys = NewKeys.LAST
        public var addMissingKeys: Boolean = false
        public var onConflict: OnConflict = OnConflict.OVERWRITE
        public var matchBy: List<String> = emptyList()

        public fun indent(value: String): Builder = apply { indent = value }

        public fun indentTables(value: Boolean): Builder = apply { indentTables = value }

        public fun lineWidth(value: Int): Builder = apply { lineWidth = value }

        public fun itemsPerLine(value: Int): Builder = apply { itemsPerLine = value }

        public fun sortKeys(value: Boolean): Builder = apply { sortKeys = value }

        public fun newline(value: Newline): Builder = apply { newline = value }

        public fun skipNulls(value: Boolean): Builder = apply { skipNulls = value }

        public fun writeNulls(value: Boolean): Builder = apply { writeNulls = value }

        public fun multilineStrings(value: Boolean): Builder = apply { multilineStrings = value }

        public fun padArrays(value: Boolean): Builder = apply { padArrays = value }

        public fun alignEntries(value: Boolean): Builder = apply { alignEntries = value }

        public fun alignComments(value: Boolean): Builder = apply { alignComments = value }

        public fun finalNewline(value: Boolean): Builder = apply { finalNewline = value }

        public fun bigIntegers(value: Boolean): Builder = apply { bigIntegers = value }

        public fun maxDepth(value: Int): Builder = apply { maxDepth = value }

        public fun newKeys(value: NewKeys): Builder = apply { newKeys = value }

        public fun addMissingKeys(value: Boolean): Builder = apply { addMissingKeys = value }

        public fun onConflict(value: OnConflict): Builder = apply { onConflict = value }

        public fun matchBy(value: List<String>): Builder = apply { matchBy = value }

        public fun matchBy(vararg keys: String): Builder = matchBy(keys.asList())

        public fun indent(spaces: Int): Builder = apply {
            checkOption(spaces >= 0) { "indent must not be negative" }
            indent = " ".repeat(spaces)
        }

        public fun build(): EncodeOptions {
            checkOption(lineWidth >= 0) { "lineWidth must not be negative" }
            checkOption(itemsPerLine >= 0) { "itemsPerLine must not be negative" }
            checkOption(maxDepth >= 0) { "maxDepth must not be negative" }
            return EncodeOptions(this)
        }
    }

    public companion object {
        @JvmField
        public val DEFAULT: EncodeOptions = Builder().build()

        @JvmStatic
        public fun builder(): Builder = Builder()
    }
}

/** Builds an [EncodeOptions] from the defaults. */
@JvmSynthetic
public fun EncodeOptions(configure: EncodeOptions.Builder.() -> Unit): EncodeOptions =
    EncodeOptions.builder().apply(configure).build()
