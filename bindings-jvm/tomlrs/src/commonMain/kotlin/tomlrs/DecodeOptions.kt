package tomlrs

import kotlin.jvm.JvmField
import kotlin.jvm.JvmStatic
import kotlin.jvm.JvmSynthetic

/** A version of the TOML specification. */
public enum class TomlVersion(internal val id: String) {
    V1_0("1.0"),
    V1_1("1.1"),
}

/**
 * How TOML is read.
 *
 * Kotlin writes `DecodeOptions { maxDepth = 32 }`, Java `DecodeOptions.builder().maxDepth(32).build()`.
 */
public class DecodeOptions private constructor(builder: Builder) {
    /** The version of TOML to accept. */
    public val version: TomlVersion = builder.version

    /** The limit on nesting, counting arrays, tables and key parts together. More than 512 counts as 512. */
    public val maxDepth: Int = builder.maxDepth

    /** Reads `null` and `nil` as null, as ktoml does. */
    public val allowNull: Boolean = builder.allowNull

    /** Reads a key without a value (`a = # later`) as null, as ktoml does. */
    public val allowEmptyValues: Boolean = builder.allowEmptyValues

    /** Accepts `\'` in literal strings, as ktoml does. */
    public val allowEscapedQuotes: Boolean = builder.allowEscapedQuotes

    /** Accepts a table header that is given twice, as ktoml does. */
    public val allowDuplicateTables: Boolean = builder.allowDuplicateTables

    /** Accepts a document without keys, as TOML does. */
    public val allowEmptyDocument: Boolean = builder.allowEmptyDocument

    /** Reads an integer that a `Long` cannot hold, of up to 128 bits, as a `BigInteger`. */
    public val bigIntegers: Boolean = builder.bigIntegers

    /** The path of the one table to decode, as a `String` or a `List`; null for the whole document. */
    public val at: Any? = builder.at

    /** The settings that differ from the defaults. */
    private val settings = LinkedHashMap<String, Any?>().also {
        if (version != TomlVersion.V1_1) it["version"] = version.id
        if (maxDepth != DEFAULT_MAX_DEPTH) it["maxDepth"] = maxDepth
        if (allowNull) it["allowNull"] = allowNull
        if (allowEmptyValues) it["allowEmptyValues"] = allowEmptyValues
        if (allowEscapedQuotes) it["allowEscapedQuotes"] = allowEscapedQuotes
        if (allowDuplicateTables) it["allowDuplicateTables"] = allowDuplicateTables
        if (!allowEmptyDocument) it["allowEmptyDocument"] = allowEmptyDocument
        if (bigIntegers) it["bigIntegers"] = bigIntegers
        if (at != null) it["at"] = at
    }

    internal val arguments: Map<String, Any?> = optionsArgument("reading", settings)

    /** A builder that starts from these settings. */
    public fun toBuilder(): Builder = Builder().also {
        it.version = version
        it.maxDepth = maxDepth
        it.allowNull = allowNull
        it.allowEmptyValues = allowEmptyValues
        it.allowEscapedQuotes = allowEscapedQuotes
        it.allowDuplicateTables = allowDuplicateTables
        it.allowEmptyDocument = allowEmptyDocument
        it.bigIntegers = bigIntegers
        it.at = at
    }

    override fun equals(other: Any?): Boolean = other is DecodeOptions && settings == other.settings

    override fun hashCode(): Int = settings.hashCode()

    override fun toString(): String = "DecodeOptions$settings"

    /** Collects the settings, which [DecodeOptions] describes. */
    public class Builder internal constructor() {
        public var version: TomlVersion = TomlVersion.V1_1
        public var maxDepth: Int = DEFAULT_MAX_DEPTH
        public var allowNull: Boolean = false
        public var allowEmptyValues: Boolean = false
        public var allowEscapedQuotes: Boolean = false
        public var allowDuplicateTables: Boolean = false
        public var allowEmptyDocument: Boolean = true
        public var bigIntegers: Boolean = false
        internal var at: Any? = null

        public fun version(value: TomlVersion): Builder = apply { version = value }

        public fun maxDepth(value: Int): Builder = apply { maxDepth = value }

        public fun allowNull(value: Boolean): Builder = apply { allowNull = value }

        public fun allowEmptyValues(value: Boolean): Builder = apply { allowEmptyValues = value }

        public fun allowEscapedQuotes(value: Boolean): Builder = apply { allowEscapedQuotes = value }

        public fun allowDuplicateTables(value: Boolean): Builder = apply { allowDuplicateTables = value }

        public fun allowEmptyDocument(value: Boolean): Builder = apply { allowEmptyDocument = value }

        public fun bigIntegers(value: Boolean): Builder = apply { bigIntegers = value }

        /** Decodes only the table at [path], given in key syntax: `tool."a.b".jobs[2]`. */
        public fun at(path: String): Builder = apply { at = path }

        /** Decodes only the table at [path], a list of keys and indexes. */
        public fun at(path: List<Any>): Builder = apply { at = pathArgument(path) }

        public fun build(): DecodeOptions {
            checkOption(maxDepth >= 0) { "maxDepth must not be negative" }
            return DecodeOptions(this)
        }
    }

    public companion object {
        @JvmField
        public val DEFAULT: DecodeOptions = Builder().build()

        @JvmStatic
        public fun builder(): Builder = Builder()
    }
}

/** Builds a [DecodeOptions] from the defaults. */
@JvmSynthetic
public fun DecodeOptions(configure: DecodeOptions.Builder.() -> Unit): DecodeOptions =
    DecodeOptions.builder().apply(configure).build()
