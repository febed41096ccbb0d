package tomlrs

import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.overwriteWith
import tomlrs.platform.Class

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
    public val namingStrategy: TomlNamingStrategy? = builder.namingStrategy
    public val decodeEnumsCaseInsensitive: Boolean = builder.decodeEnumsCaseInsensitive
    public val allowSpecialFloatingPointValues: Boolean = builder.allowSpecialFloatingPointValues
    internal val allowNull: Boolean = builder.allowNull
    internal val dialect: Dialect = builder.dialect
    internal val isLean: Boolean = builder.isLean
    internal val givenIndentation: TomlIndentation? = builder.givenIndentation
    internal val givenLineWidth: Int? = builder.givenLineWidth

    /** The part of the settings that the parser reads. */
    public val decodeOptions: DecodeOptions = DecodeOptions {
        version = builder.version
        maxDepth = builder.maxDepth
        allowNull = builder.allowNull || builder.explicitNulls
        allowEmptyValues = builder.allowEmptyValues
        allowEscapedQuotes = builder.allowEscapedQuotes
        allowDuplicateTables = builder.allowDuplicateTables
        allowEmptyDocument = builder.allowEmptyDocument
        bigIntegers = builder.bigIntegers
    }

    /** The part of the settings that the writer reads. */
    public val encodeOptions: EncodeOptions = EncodeOptions {
        // A layout that was asked for beats the habits of a file, so the defaults are not passed on.
        builder.givenIndentation?.let { indent = it.representation }
        builder.givenLineWidth?.let { lineWidth = it }
        indentTables = builder.indentTables
        itemsPerLine = builder.itemsPerLineInBlockArray
        padArrays = builder.padArrays
        finalNewline = builder.finalNewline
        alignEntries = builder.alignEntries
        alignComments = builder.alignComments
        sortKeys = builder.sortKeys
        multilineStrings = builder.multilineStrings
        newline = builder.newline
        writeNulls = builder.explicitNulls
        newKeys = builder.newKeys
        addMissingKeys = builder.addMissingKeys
        onConflict = builder.onConflict
        matchBy = builder.matchBy
        maxDepth = builder.maxDepth
    }
}

/** The receiver of `Toml { ... }`. */
public class TomlConfigBuilder internal constructor(from: TomlConfig?) {
    private val reading = from?.decodeOptions ?: DecodeOptions.DEFAULT
    private val writing = from?.encodeOptions ?: EncodeOptions.DEFAULT
    internal var dialect: Dialect = from?.dialect ?: Dialect()

    /** Leaves out the defaults of Java's beans too, which are otherwise always written. */
    internal var isLean: Boolean = false
    internal var givenIndentation: TomlIndentation? = from?.givenIndentation
    internal var givenLineWidth: Int? = from?.givenLineWidth

    /** Contextual serializers, and the subclasses of open polymorphism. */
    public var serializersModule: SerializersModule = from?.serializersModule ?: EmptySerializersModule()

    /** The key that names the subclass of a polymorphic value. */
    public var classDiscriminator: String = from?.classDiscriminator ?: "type"

    /** Turns the names of properties into keys, in reading and in writing. Keys of maps and enum constants stay. */
    public var namingStrategy: TomlNamingStrategy? = from?.namingStrategy

    /** Reads enum constants in any letter case. */
    public var decodeEnumsCaseInsensitive: Boolean = from?.decodeEnumsCaseInsensitive ?: false

    /** Makes [Toml.update] also write the properties that the text lacks, with their defaults and comments. */
    public var addMissingKeys: Boolean = writing.addMissingKeys

    /** Where [Toml.update] puts a new key. */
    public var newKeys: NewKeys = writing.newKeys

    /** What [Toml.update] with a base does where the text has changed too. */
    public var onConflict: OnConflict = writing.onConflict

    /** The keys that tell [Toml.update] which row of an array is which. */
    public var matchBy: List<String> = writing.matchBy

    /** Skips keys that the class does not have, where the default is to refuse them. */
    public var ignoreUnknownKeys: Boolean = from?.ignoreUnknownKeys ?: false

    /** Takes a property's default for a null that it cannot hold, and for an unknown enum constant. */
    public var coerceInputValues: Boolean = from?.coerceInputValues ?: false

    /** Accepts a number, a boolean or a date in quotes. */
    public var isLenient: Boolean = from?.isLenient ?: false

    /** Reads and writes a map whose keys are classes or collections as `[key, value, key, value]`. */
    public var allowStructuredMapKeys: Boolean = from?.allowStructuredMapKeys ?: false

    /** Reads and writes `inf` and `nan`; on by default, since TOML has them. */
    public var allowSpecialFloatingPointValues: Boolean = from?.allowSpecialFloatingPointValues ?: true

    /** Has no effect, as TOML has no compact form. It lets settings that were written for JSON compile. */
    public var prettyPrint: Boolean = true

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

    /** Lets elements and plain data hold integers past 64 signed bits. A `ULong` or a `BigInteger` always can. */
    public var bigIntegers: Boolean = reading.bigIntegers

    /** One level of indentation. */
    public var indentation: TomlIndentation
        get() = givenIndentation ?: TomlIndentation(writing.indent)
        set(value) {
            givenIndentation = value
        }

    /** Indents sub-tables as well as the elements of block arrays. */
    public var indentTables: Boolean = writing.indentTables

    /** The width past which an array is broken into lines. */
    public var lineWidth: Int
        get() = givenLineWidth ?: writing.lineWidth
        set(value) {
            givenLineWidth = value
        }

    /** The elements on each line of an array that is broken into lines. */
    public var itemsPerLineInBlockArray: Int = writing.itemsPerLine

    /** Writes `[ 1, 2 ]`. */
    public var padArrays: Boolean = writing.padArrays

    /** Ends the last line too; on by default. */
    public var finalNewline: Boolean = writing.finalNewline

    /** Lines up the `=` of neighbouring entries. */
    public var alignEntries: Boolean = writing.alignEntries

    /** Lines up the comments at the ends of neighbouring lines. */
    public var alignComments: Boolean = writing.alignComments

    /** Writes keys in sorted order, where the default is the order of declaration. */
    public var sortKeys: Boolean = writing.sortKeys

    /** Writes every string that holds a line end in the multi-line form. */
    public var multilineStrings: Boolean = writing.multilineStrings

    /** The line end of new text. */
    public var newline: Newline = writing.newline

    /** The case of hexadecimal digits in the layouts of tomlkt and ktoml. In our own they are upper case. */
    public var uppercaseInteger: Boolean
        get() = dialect.uppercaseHex
        set(value) {
            dialect = dialect.copy(uppercaseHex = value)
        }

    /**
     * For Java: reads and writes a [type] as another one that is [stored] in its place, such as `String`, `Long` or a
     * record. It adds to [serializersModule], so set that first.
     */
    public fun <T : Any, S : Any> converter(
        type: Class<T>,
        stored: Class<S>,
        read: TomlConversion<S, T>,
        write: TomlConversion<T, S>,
    ) {
        serializersModule = serializersModule.overwriteWith(converterModule(type, stored, read, write))
    }
}

/** One direction of a [TomlConfigBuilder.converter]. What it throws becomes the cause of an error with a position. */
public fun interface TomlConversion<A, B> {
    @Throws(Exception::class)
    public fun convert(value: A): B
}

/** One level of indentation: spaces or tabs. */
public class TomlIndentation(public val representation: String) {
    /** ktoml's name for [representation]. */
    public val value: String get() = representation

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
