package tomlrs.koma

import tomlrs.EncodeOptions
import tomlrs.TomlEncodingException
import tomlrs.encode
import tomlrs.parseDocument
import tomlrs.styled
import java.io.OutputStream
import java.nio.file.Path

/** When the elements of a list get a line each: never, always, or if one of them is a list or a table. */
public enum class InlineListMode { SingleLine, MultiLine, Adaptive }

public typealias ListMode = InlineListMode

/** Brackets and braces, or headers. */
public enum class CollectionSyntax { Inline, Table }

public fun tomlSerializer(configuration: TomlSerializerConfigurator.() -> Unit): TomlSerializer =
    TomlSerializer(TomlSerializerConfigurator().apply(configuration))

/** The receiver of `tomlSerializer { ... }`. */
public class TomlSerializerConfigurator internal constructor() {
    internal var spaces = 4
    internal var listMode = ListMode.Adaptive
    internal var tableSyntax = CollectionSyntax.Table
    internal var listSyntax = CollectionSyntax.Table

    /** The indentation of the elements of a list; 4 by default. */
    public fun indentStep(spaces: Int) {
        this.spaces = spaces
    }

    public fun inlineListMode(listMode: ListMode) {
        this.listMode = listMode
    }

    /** How the tables of the top level are written. */
    public fun preferTableSyntax(syntax: CollectionSyntax) {
        tableSyntax = syntax
    }

    /** How the lists of tables of the top level are written. */
    public fun preferListSyntax(syntax: CollectionSyntax) {
        listSyntax = syntax
    }
}

/** Writes documents. Only the top level has headers, and tables below them are dotted keys. */
public class TomlSerializer internal constructor(settings: TomlSerializerConfigurator) {
    private val options = EncodeOptions { indent(settings.spaces) }
    private val listMode = settings.listMode
    private val tablesHaveHeaders = settings.tableSyntax == CollectionSyntax.Table
    private val listsHaveHeaders = settings.listSyntax == CollectionSyntax.Table

    public fun write(tomlDocument: TomlDocument, output: Appendable) {
        output.append(textOf(tomlDocument))
    }

    /** Writes UTF-8, flushes [outputStream] and leaves it open. */
    public fun write(tomlDocument: TomlDocument, outputStream: OutputStream) {
        outputStream.write(textOf(tomlDocument).toByteArray())
        outputStream.flush()
    }

    /** Writes the file as [tomlrs.Document.save] does. */
    public fun write(tomlDocument: TomlDocument, path: Path): Unit =
        parseDocument(textOf(tomlDocument)).use { it.save(path) }

    private fun textOf(document: TomlDocument): String = try {
        encode(document.properties.mapValues { topLevel(it.value) }, options)
    } catch (error: TomlEncodingException) {
        throw TomlException.SerializationError(error.message, error)
    }

    private fun topLevel(value: TomlValue): Any = when {
        value is TomlValue.Map && tablesHaveHeaders -> belowHeader(value)
        value is TomlValue.List && listsHaveHeaders && value.all { it is TomlValue.Map } ->
            value.map { belowHeader(it as TomlValue.Map) }
        else -> afterKey(value, mayBreak = true)
    }

    private fun belowHeader(table: TomlValue.Map): Map<String, Any> = table.properties.mapValues { (_, value) ->
        val isDotted = value is TomlValue.Map && value.properties.isNotEmpty()
        if (isDotted) styled(belowHeader(value)) { dotted = true } else afterKey(value, mayBreak = true)
    }

    private fun afterKey(value: TomlValue, mayBreak: Boolean): Any = when (value) {
        is TomlValue.Primitive -> value.toElement()
        is TomlValue.Map -> styled(
            value.properties.mapValues {
                afterKey(it.value, mayBreak = false)
            },
        ) { inline = true }
        is TomlValue.List -> styled(value.map { afterKey(it, mayBreak) }) {
            block = mayBreak && breaks(value)
            inline = !block
        }
    }

    private fun breaks(list: TomlValue.List): Boolean = when (listMode) {
        ListMode.SingleLine -> false
        ListMode.MultiLine -> true
        ListMode.Adaptive -> list.any { it !is TomlValue.Primitive }
    }
}

private val DEFAULT_SERIALIZER = tomlSerializer { }

public fun TomlDocument.write(output: Appendable): Unit = DEFAULT_SERIALIZER.write(this, output)

public fun TomlDocument.write(outputStream: OutputStream): Unit = DEFAULT_SERIALIZER.write(this, outputStream)

public fun TomlDocument.write(path: Path): Unit = DEFAULT_SERIALIZER.write(this, path)
