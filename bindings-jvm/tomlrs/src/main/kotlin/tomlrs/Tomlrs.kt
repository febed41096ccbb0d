@file:JvmName("Tomlrs")

package tomlrs

/**
 * Reads TOML into maps (in the file's order), lists, `String`, `Long`, `Double`, `Boolean` and `java.time` values.
 *
 * @throws TomlDecodingException if [text] is not valid TOML
 */
@JvmOverloads
public fun decode(text: String, options: DecodeOptions = DecodeOptions.DEFAULT): MutableMap<String, Any?> =
    decodeTree(text, options).rootTable()

/** Like [decode], from UTF-8 bytes. */
@JvmOverloads
public fun decode(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): MutableMap<String, Any?> =
    decodeTree(bytes, options).rootTable()

/**
 * Writes [table] as TOML 1.0. Any value in it may be [styled].
 *
 * @throws TomlEncodingException for a null, a cycle or a type that TOML does not have
 */
@JvmOverloads
public fun encode(table: Map<String, *>, options: EncodeOptions = EncodeOptions.DEFAULT): String =
    ValueWriter(options.maxDepth).apply { value(table) }.encode(options)

/** Like [encode], for a table that has a style of its own, such as a comment at the top of the file. */
@JvmOverloads
public fun encode(table: Styled, options: EncodeOptions = EncodeOptions.DEFAULT): String =
    ValueWriter(options.maxDepth).apply { value(table) }.encode(options)

/**
 * Reads TOML into a [Document], which can be edited and prints back byte for byte.
 *
 * @throws TomlDecodingException if [text] is not valid TOML
 */
@JvmOverloads
public fun parseDocument(text: String, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
    parseDocument(utf8Of(text), options)

/** Like [parseDocument], from UTF-8 bytes. */
@JvmOverloads
public fun parseDocument(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
    Document.parse(bytes, options)

/**
 * Changes [text] as little as possible so that it decodes to [table]. Comments and layout stay.
 *
 * @throws TomlDecodingException if [text] is not valid TOML
 * @throws TomlEncodingException if [table] cannot be written
 */
@JvmOverloads
public fun update(
    text: String,
    table: Map<String, *>,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = update(utf8Of(text), table, decodeOptions, encodeOptions)

/** Like [update], from UTF-8 bytes. */
@JvmOverloads
public fun update(
    bytes: ByteArray,
    table: Map<String, *>,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = ValueWriter(maxOf(decodeOptions.maxDepth, encodeOptions.maxDepth))
    .apply { value(table) }
    .update(bytes, decodeOptions, encodeOptions)

/** Says how [value] is to be written. */
public fun styled(value: Any?, style: Style): Styled = Styled(value, style)

/** Says how [value] is to be written: `styled(255) { base = 16 }`. */
@JvmSynthetic
public fun styled(value: Any?, configure: Style.Builder.() -> Unit): Styled = Styled(value, Style(configure))
