package tomlrs

/** ktoml's name for [TomlIndentation]. */
public typealias Indentation = TomlIndentation

/** ktoml's name for what reads files; every [Toml] does. */
public typealias TomlFileReader = Toml

/** ktoml's name for what writes files; every [Toml] does. */
public typealias TomlFileWriter = Toml

/** Settings for reading in ktoml's words, and with its defaults: the extensions are on. */
public class TomlInputConfig(
    public val ignoreUnknownNames: Boolean = false,
    public val allowEmptyValues: Boolean = true,
    public val allowNullValues: Boolean = true,
    public val allowEmptyToml: Boolean = true,
    public val allowEscapedQuotesInLiteralStrings: Boolean = true,
    public val allowDuplicateTables: Boolean = true,
)

/** Settings for writing in ktoml's words, and with its defaults: default values are written. */
public class TomlOutputConfig(
    public val indentation: TomlIndentation = TomlIndentation.FOUR_SPACES,
    public val ignoreNullValues: Boolean = true,
    public val ignoreDefaultValues: Boolean = false,
)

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

internal fun ktomlConfig(input: TomlInputConfig, output: TomlOutputConfig): TomlConfig = TomlConfig(
    TomlConfigBuilder(null).apply {
        ignoreUnknownKeys = input.ignoreUnknownNames
        allowEmptyValues = input.allowEmptyValues
        allowNull = input.allowNullValues
        allowEmptyDocument = input.allowEmptyToml
        allowEscapedQuotes = input.allowEscapedQuotesInLiteralStrings
        allowDuplicateTables = input.allowDuplicateTables
        indentation = output.indentation
        explicitNulls = !output.ignoreNullValues
        encodeDefaults = !output.ignoreDefaultValues
    },
)

/** ktoml's way to the syntax tree, which here is a [Document]. */
public class TomlParser(private val config: TomlConfig = TomlConfig()) {
    public constructor(inputConfig: TomlInputConfig) : this(ktomlConfig(inputConfig, TomlOutputConfig()))

    public fun parseString(toml: String): Document = parseDocument(toml, config.decodeOptions)

    public fun parseStringsToTomlTree(tomlLines: Iterable<String>): Document = parseString(joinLines(tomlLines))
}

/** Prints the syntax tree, one indented line for each node. */
public fun Document.prettyPrint(out: Appendable = System.out) {
    out.append(dump())
}
