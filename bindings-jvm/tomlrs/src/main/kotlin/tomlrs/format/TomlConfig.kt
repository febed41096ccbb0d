package tomlrs

import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule

/** The settings of a [Toml]. [TomlConfigBuilder] explains each. */
public class TomlConfig internal constructor(builder: TomlConfigBuilder) {
    /** The default settings. */
    public constructor() : this(TomlConfigBuilder(null))

    public val serializersModule: SerializersModule = builder.serializersModule
    public val classDiscriminator: String = builder.classDiscriminator
    public val ignoreUnknownKeys: Boolean = builder.ignoreUnknownKeys
    public val coerceInputValues: Boolean = builder.coerceInputValues
    public val isLenient: Boolean = builder.isLenient
    public val allowStructuredMapKeys: Boolean = builder.allowStructuredMapKeys
    public val encodeDefaults: Boolean = builder.encodeDefaults
    public val explicitNulls: Boolean = builder.explicitNulls
    internal val allowNull: Boolean = builder.allowNull

    /** The part of the settings that the parser reads. */
    public val decodeOptions: DecodeOptions = DecodeOptions {
        version = builder.version
        maxDepth = builder.maxDepth
        allowNull = builder.allowNull || builder.explicitNulls
        allowEmptyValues = builder.allowEmptyValues
        allowEscapedQuotes = builder.allowEscapedQuotes
        allowDuplicateTables = builder.allowDuplicateTables
        allowEmptyDocument = builder.allowEmptyDocument
    }

    /** The part of the settings that the writer reads. */
    public val encodeOptions: EncodeOptions = EncodeOptions {
        indent = builder.indentation.representation
        indentTables = builder.indentTables
        lineWidth = builder.lineWidth
        itemsPerLine = builder.itemsPerLineInBlockArray
        sortKeys = builder.sortKeys
        multilineStrings = builder.multilineStrings
        newline = builder.newline
        writeNulls = builder.explicitNulls
        maxDepth = builder.maxDepth
    }
}

/** The receiver of `Toml { ... }`. */
public class TomlConfigBuilder internal constructor(from: TomlConfig?) {
    private val reading = from?.decodeOptions ?: DecodeOptions.DEFAULT
    private val writing = from?.encodeOptions ?: EncodeOptions.DEFAULT

    /** Contextual serializers, and the subclasses of open polymorphism. */
    public var serializersModule: SerializersModule = from?.serializersModule ?: EmptySerializersModule()

    /** The key that names the subclass of a polymorphic value. */
    public var classDiscriminator: String = from?.classDiscriminator ?: "type"

    /** Skips keys that the class does not have, where the default is to refuse them. */
    public var ignoreUnknownKeys: Boolean = from?.ignoreUnknownKeys ?: false

    /** Takes a property's default for a null that it cannot hold, and for an unknown enum constant. */
    public var coerceInputValues: Boolean = from?.coerceInputValues ?: false

    /** Accepts a number, a boolean or a date in quotes. */
    public var isLenient: Boolean = from?.isLenient ?: false

    /** Reads and writes a map whose keys are classes or collections as `[key, value, key, value]`. */
    public var allowStructuredMapKeys: Boolean = from?.allowStructuredMapKeys ?: false

    /** Writes properties that have their default value too. */
    public var encodeDefaults: Boolean = from?.encodeDefaults ?: false

    /** Writes `null`, which is not TOML, where the default is to leave the key out. Implies [allowNull]. */
    public var explicitNulls: Boolean = from?.explicitNulls ?: false

    /** The version of TOML that is read. What is written is always TOML 1.0. */
    public var version: TomlVersion = reading.version

    /** How deeply values may nest, in reading and in writing. */
    public var maxDepth: Int = reading.maxDepth

    /** Reads `null` and `nil` as values. */
    public var allowNull: Boolean = from?.allowNull ?: false

    /** Reads a key with nothing after its `=` as null. */
    public var allowEmptyValues: Boolean = reading.allowEmptyValues

    /** Reads `\'` in a literal string as a quote. */
    public var allowEscapedQuotes: Boolean = reading.allowEscapedQuotes

    /** Lets a table's header stand twice. */
    public var allowDuplicateTables: Boolean = reading.allowDuplicateTables

    /** Accepts a document that has no keys; on by default. */
    public var allowEmptyDocument: Boolean = reading.allowEmptyDocument

    /** One level of indentation. */
    public var indentation: TomlIndentation = TomlIndentation(writing.indent)

    /** Indents sub-tables as well as the elements of block arrays. */
    public var indentTables: Boolean = writing.indentTables

    /** The width past which an array is broken into lines. */
    public var lineWidth: Int = writing.lineWidth

    /** The elements on each line of an array that is broken into lines. */
    public var itemsPerLineInBlockArray: Int = writing.itemsPerLine

    /** Writes keys in sorted order, where the default is the order of declaration. */
    public var sortKeys: Boolean = writing.sortKeys

    /** Writes every string that holds a line end in the multi-line form. */
    public var multilineStrings: Boolean = writing.multilineStrings

    /** The line end of new text. */
    public var newline: Newline = writing.newline
}

/** One level of indentation: spaces or tabs. */
public class TomlIndentation(public val representation: String) {
    override fun equals(other: Any?): Boolean = other is TomlIndentation && other.representation == representation

    override fun hashCode(): Int = representation.hashCode()

    override fun toString(): String = representation

    /** The constants have the names of tomlkt, and again those of ktoml. */
    public companion object {
        public val Space4: TomlIndentation = TomlIndentation("    ")
        public val Space2: TomlIndentation = TomlIndentation("  ")
        public val Tab: TomlIndentation = TomlIndentation("\t")

        public val FOUR_SPACES: TomlIndentation = Space4
        public val TWO_SPACES: TomlIndentation = Space2
        public val TAB: TomlIndentation = Tab
        public val NONE: TomlIndentation = TomlIndentation("")
    }
}
