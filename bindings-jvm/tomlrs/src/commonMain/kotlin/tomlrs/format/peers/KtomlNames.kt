package tomlrs

import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule

// ktoml's settings and entry points. Those of its names that mean something else here are in the package tomlrs.ktoml.

/** ktoml's name for [TomlIndentation]. */
public typealias Indentation = TomlIndentation

/** ktoml's name for what reads files; every [Toml] does. */
public typealias TomlFileReader = Toml

/** ktoml's name for what writes files; every [Toml] does. */
public typealias TomlFileWriter = Toml

// ktoml has a class for each sort of error. Here `kind` tells them apart.
public typealias ParseException = TomlDecodingException
public typealias UnknownEscapeSymbolsException = TomlDecodingException
public typealias UnknownNameException = TomlDecodingException
public typealias InvalidEnumValueException = TomlDecodingException
public typealias NullValueException = TomlDecodingException
public typealias IllegalTypeException = TomlDecodingException
public typealias MissingRequiredPropertyException = TomlDecodingException
public typealias UnsupportedDecoderException = TomlDecodingException
public typealias InternalDecodingException = TomlDecodingException
public typealias InternalAstException = TomlDecodingException
public typealias TomlWritingException = TomlEncodingException
public typealias UnsupportedEncodingFeatureException = TomlEncodingException
public typealias InternalEncodingException = TomlEncodingException

/**
 * Settings for reading in ktoml's words, and with its defaults: the extensions are on.
 *
 * @property ignoreDefaultValues refuses an absent key even if its property has a default.
 */
public data class TomlInputConfig(
    public val ignoreUnknownNames: Boolean = false,
    public val allowEmptyValues: Boolean = true,
    public val allowNullValues: Boolean = true,
    public val allowEmptyToml: Boolean = true,
    public val allowEscapedQuotesInLiteralStrings: Boolean = true,
    public val allowDuplicateTables: Boolean = true,
    public val ignoreDefaultValues: Boolean = false,
) {
    /** The signature that compiled programs call. */
    public constructor(
        ignoreUnknownNames: Boolean = false,
        allowEmptyValues: Boolean = true,
        allowNullValues: Boolean = true,
        allowEmptyToml: Boolean = true,
        allowEscapedQuotesInLiteralStrings: Boolean = true,
        allowDuplicateTables: Boolean = true,
    ) : this(
        ignoreUnknownNames,
        allowEmptyValues,
        allowNullValues,
        allowEmptyToml,
        allowEscapedQuotesInLiteralStrings,
        allowDuplicateTables,
        ignoreDefaultValues = false,
    )

    public companion object {
        /** Settings without the extensions. */
        public fun compliant(ignoreUnknownNames: Boolean = false, allowEmptyToml: Boolean = true): TomlInputConfig =
            TomlInputConfig(
                ignoreUnknownNames = ignoreUnknownNames,
                allowEmptyValues = false,
                allowNullValues = false,
                allowEmptyToml = allowEmptyToml,
                allowEscapedQuotesInLiteralStrings = false,
                allowDuplicateTables = false,
            )
    }
}

/**
 * Settings for writing in ktoml's words, and with its defaults: tables are indented, and default values are written.
 *
 * @property explicitTables writes the header of a table that holds only tables.
 * @property allowEscapedQuotesInLiteralStrings has no effect: a string with a `'` always gets double quotes.
 */
public data class TomlOutputConfig(
    public val indentation: TomlIndentation = TomlIndentation.FOUR_SPACES,
    public val ignoreNullValues: Boolean = true,
    public val ignoreDefaultValues: Boolean = false,
    public val explicitTables: Boolean = false,
    public val allowEscapedQuotesInLiteralStrings: Boolean = true,
) {
    /** The signature that compiled programs call. */
    public constructor(
        indentation: TomlIndentation = TomlIndentation.FOUR_SPACES,
        ignoreNullValues: Boolean = true,
        ignoreDefaultValues: Boolean = false,
    ) : this(indentation, ignoreNullValues, ignoreDefaultValues, explicitTables = false)

    public companion object {
        /** Settings that write nothing but TOML. */
        public fun compliant(
            indentation: TomlIndentation = TomlIndentation.FOUR_SPACES,
            ignoreDefaultValues: Boolean = false,
            explicitTables: Boolean = false,
        ): TomlOutputConfig = TomlOutputConfig(
            indentation = indentation,
            ignoreDefaultValues = ignoreDefaultValues,
            explicitTables = explicitTables,
            allowEscapedQuotesInLiteralStrings = false,
        )
    }
}

/** Settings in the words of ktoml 0.2, and with its defaults: the extensions are on. */
@Suppress("ktlint:standard:function-naming")
public fun KtomlConf(
    ignoreUnknownNames: Boolean = false,
    emptyValuesAllowed: Boolean = true,
    escapedQuotesInLiteralStringsAllowed: Boolean = true,
    allowEmptyToml: Boolean = true,
    indentation: TomlIndentation = TomlIndentation.FOUR_SPACES,
): TomlConfig = ktomlConfig(
    TomlInputConfig(
        ignoreUnknownNames = ignoreUnknownNames,
        allowEmptyValues = emptyValuesAllowed,
        allowEmptyToml = allowEmptyToml,
        allowEscapedQuotesInLiteralStrings = escapedQuotesInLiteralStringsAllowed,
    ),
    TomlOutputConfig(indentation),
)

internal fun ktomlConfig(
    input: TomlInputConfig,
    output: TomlOutputConfig,
    module: SerializersModule = EmptySerializersModule(),
): TomlConfig = TomlConfig(
    TomlConfigBuilder(null).apply {
        serializersModule = module
        ignoreUnknownKeys = input.ignoreUnknownNames
        allowEmptyValues = input.allowEmptyValues
        allowNull = input.allowNullValues
        allowEmptyDocument = input.allowEmptyToml
        allowEscapedQuotes = input.allowEscapedQuotesInLiteralStrings
        allowDuplicateTables = input.allowDuplicateTables
        indentation = output.indentation
        indentTables = true
        explicitNulls = !output.ignoreNullValues
        encodeDefaults = !output.ignoreDefaultValues
        dialect = Dialect(requiresAllKeys = input.ignoreDefaultValues, allHeaders = output.explicitTables)
            .withKtomlsForms()
    },
)

internal fun Dialect.withKtomlsForms(): Dialect =
    copy(hasCharLiterals = true, readsWrappedSubclasses = true, readsTablesAsLists = true)

/** ktoml's way to the syntax tree, which here is a [Document]. */
public class TomlParser(private val config: TomlConfig = TomlConfig()) {
    public constructor(inputConfig: TomlInputConfig) : this(ktomlConfig(inputConfig, TomlOutputConfig()))

    public fun parseString(toml: String): Document = parseDocument(toml, config.decodeOptions)

    public fun parseLines(tomlLines: Sequence<String>): Document = parseStringsToTomlTree(tomlLines.asIterable())

    public fun parseStringsToTomlTree(tomlLines: Iterable<String>): Document = parseString(joinLines(tomlLines))

    public fun parseStringsToTomlTree(tomlLines: Iterable<String>, config: TomlInputConfig): Document =
        TomlParser(config).parseStringsToTomlTree(tomlLines)

    public fun parseStringsToTomlTree(tomlLines: Sequence<String>, config: TomlInputConfig): Document =
        TomlParser(config).parseLines(tomlLines)
}

/** The nodes directly below the root of [Document.syntax]. Each has `children` and a `parent` in turn. */
public val Document.children: List<SyntaxNode> get() = syntax().root.children

/** Prints the syntax tree, one indented line for each node. */
public fun Document.prettyPrint(out: Appendable = standardOutput) {
    out.append(dump())
}

/** Decodes one table of a document that is given as lines without their line ends. */
public fun <T> Toml.partiallyDecodeFromLines(
    deserializer: DeserializationStrategy<T>,
    tomlLines: Sequence<String>,
    tomlTableName: String,
): T = partiallyDecodeFromString(deserializer, tomlLines.asIterable(), tomlTableName)

/** The character that ktoml reads from an escape in single quotes, such as `'\t'`. */
internal fun escapedChar(text: String): Char? = try {
    if (text.startsWith('\\')) (decodeValue("\"$text\"") as? String)?.singleOrNull() else null
} catch (_: TomlDecodingException) {
    null
}
