@file:JvmName("Tomlrs")
@file:JvmMultifileClass

package tomlrs

import kotlin.jvm.JvmMultifileClass
import kotlin.jvm.JvmName
import kotlin.jvm.JvmOverloads
import kotlin.jvm.JvmSynthetic

/**
 * Reads TOML into maps (in the file's order), lists, `String`, `Long`, `Double`, `Boolean`, dates and times.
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
 * Reads one value, such as `[1, 2]`, as it would stand after a key's `=`.
 *
 * @throws TomlDecodingException if [text] is not one value
 */
@JvmOverloads
public fun decodeValue(text: String, options: DecodeOptions = DecodeOptions.DEFAULT): Any? =
    Core.call(Operation.DECODE_VALUE, options.arguments, source = utf8Of(text)).tree(text, options).rootValue()

/** Every mistake of [text], in order, up to 100. The first is what [decode] throws; valid TOML has none. */
@JvmOverloads
public fun check(text: String, options: DecodeOptions = DecodeOptions.DEFAULT): List<TomlDecodingException> =
    check(utf8Of(text), options)

/** Like [check], from UTF-8 bytes. */
@JvmOverloads
public fun check(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): List<TomlDecodingException> {
    val reports = Core.call(Operation.CHECK, options.arguments, source = bytes).value() as List<*>
    return reports.map { TomlDecodingException(ErrorReport(it as Map<*, *>)) }
}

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
    Document.parse(utf8Of(text), options)

/** Like [parseDocument], from UTF-8 bytes. */
@JvmOverloads
public fun parseDocument(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
    Document.parse(bytes.copyOf(), options)

/**
 * Reads any text into a [SyntaxTree], also one that has mistakes.
 *
 * @throws TomlDecodingException only for a lone surrogate, or if [text] is beyond the limits on size and nesting
 */
@JvmOverloads
public fun parseSyntax(text: String, options: DecodeOptions = DecodeOptions.DEFAULT): SyntaxTree =
    SyntaxTree(text, options)

/** Like [parseSyntax], from UTF-8 bytes. */
@JvmOverloads
public fun parseSyntax(bytes: ByteArray, options: DecodeOptions = DecodeOptions.DEFAULT): SyntaxTree =
    SyntaxTree(textOf(bytes), options)

/**
 * Changes only the white space, line breaks and trailing commas of [text], so that it is laid out as [options] say.
 *
 * @throws TomlDecodingException if [text] is not valid TOML
 */
@JvmOverloads
public fun format(text: String, options: EncodeOptions = EncodeOptions.DEFAULT): String =
    Core.call(Operation.FORMAT, options.arguments, source = utf8Of(text)).text()

/**
 * Changes [text] as little as possible so that it decodes to [table]. Comments and layout stay. With `at` in the
 * [decodeOptions], only that table changes.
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
): String = merge(bytes, table, null, decodeOptions, encodeOptions)

/**
 * Like [update], but changes only what differs between [base] and [table]. Keys that neither has stay, and so do values
 * that somebody changed in the text since [base] was read.
 */
@JvmOverloads
public fun update(
    text: String,
    table: Map<String, *>,
    base: Map<String, *>,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = merge(utf8Of(text), table, base, decodeOptions, encodeOptions)

/** Like [update] with a base, from UTF-8 bytes. */
@JvmOverloads
public fun update(
    bytes: ByteArray,
    table: Map<String, *>,
    base: Map<String, *>,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = merge(bytes, table, base, decodeOptions, encodeOptions)

/** Like [update] with a base, from a [template] whose new keys bring their comments and spelling. */
@JvmOverloads
public fun update(
    text: String,
    template: Document,
    base: Map<String, *>,
    decodeOptions: DecodeOptions = DecodeOptions.DEFAULT,
    encodeOptions: EncodeOptions = EncodeOptions.DEFAULT,
): String = merge(utf8Of(text), template, base, decodeOptions, encodeOptions)

internal fun merge(bytes: ByteArray, table: Any, base: Any?, reading: DecodeOptions, writing: EncodeOptions): String {
    val writerOf = { content: Any -> ValueWriter(maxOf(reading.maxDepth, writing.maxDepth)).apply { value(content) } }
    return writerOf(table).withBase(base?.let(writerOf)).update(bytes, reading, writing)
}

/**
 * The value that [text] spells, such as `0o644`, to be written just so.
 *
 * @throws TomlDecodingException if [text] is not one value
 */
public fun raw(text: String): Raw = Raw(text).also { Core.call(Operation.CHECK_RAW, source = utf8Of(text)) }

/** Says how [value] is to be written. */
public fun styled(value: Any?, style: Style): Styled = Styled(value, style)

/** Says how [value] is to be written: `styled(255) { base = 16 }`. */
@JvmSynthetic
public fun styled(value: Any?, configure: Style.Builder.() -> Unit): Styled = Styled(value, Style(configure))
