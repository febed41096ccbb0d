package tomlrs

import java.io.IOException
import java.nio.file.Path

/**
 * A TOML file that can be edited and prints back byte for byte, apart from the edits.
 *
 * A path is a list of keys and indexes, or a string in key syntax such as `tool."a.b".jobs[2]`; an empty one is the
 * root. An edit that fails throws [TomlException] and changes nothing. Values that are read are copies.
 *
 * Several threads may use one document. Its memory is freed by [close], or else by the garbage collector.
 */
public class Document private constructor(private val native: NativeDocument) : AutoCloseable {
    /** An empty document. */
    public constructor() : this(NativeDocument.parse(ByteArray(0), DecodeOptions.DEFAULT))

    /** The text. */
    override fun toString(): String = native.call(Operation.TEXT).text()

    /** The plain data, as [decode] gives it. */
    public fun data(): MutableMap<String, Any?> = at(Operation.GET, "").tree().rootTable()

    /** The value at [path], which must exist. */
    public fun getIn(path: String): Any? = at(Operation.GET, path).value()

    public fun getIn(path: List<Any>): Any? = at(Operation.GET, path).value()

    /** Whether there is a value at [path]. */
    public operator fun contains(path: String): Boolean = at(Operation.CONTAINS, path).number != 0L

    public operator fun contains(path: List<Any>): Boolean = at(Operation.CONTAINS, path).number != 0L

    /** Replaces or adds the value at [path], with the tables that lead to it. */
    public fun setIn(path: String, value: Any?): Document = write(Operation.SET, path, value)

    public fun setIn(path: List<Any>, value: Any?): Document = write(Operation.SET, path, value)

    /** Removes the entry at [path] with its comments; [keepComments] keeps those above it. */
    @JvmOverloads
    public fun removeIn(path: String, keepComments: Boolean = false): Document =
        edit(Operation.REMOVE, path, "keepComments", keepComments)

    @JvmOverloads
    public fun removeIn(path: List<Any>, keepComments: Boolean = false): Document =
        edit(Operation.REMOVE, path, "keepComments", keepComments)

    /** Adds [value] at the end of the array at [path]. */
    public fun appendIn(path: String, value: Any?): Document = write(Operation.APPEND, path, value)

    public fun appendIn(path: List<Any>, value: Any?): Document = write(Operation.APPEND, path, value)

    /** Puts [value] into an array, at the index that ends [path]. */
    public fun insertIn(path: String, value: Any?): Document = write(Operation.INSERT, path, value)

    public fun insertIn(path: List<Any>, value: Any?): Document = write(Operation.INSERT, path, value)

    /** Gives the entry at [path] another [key], in its place. */
    public fun renameIn(path: String, key: String): Document = edit(Operation.RENAME, path, "key", key)

    public fun renameIn(path: List<Any>, key: String): Document = edit(Operation.RENAME, path, "key", key)

    /** Changes the text as little as possible so that its data is [table]. */
    public fun update(table: Map<String, *>): Document = write(Operation.UPDATE_DOCUMENT, "", table)

    /** The comment lines directly above the entry, without their `#`. */
    public fun commentAbove(path: String): String? = at(Operation.COMMENT_ABOVE, path).textOrNull()

    public fun commentAbove(path: List<Any>): String? = at(Operation.COMMENT_ABOVE, path).textOrNull()

    /** The comment that ends the entry's line, without its `#`. */
    public fun trailingComment(path: String): String? = at(Operation.TRAILING_COMMENT, path).textOrNull()

    public fun trailingComment(path: List<Any>): String? = at(Operation.TRAILING_COMMENT, path).textOrNull()

    /** Replaces the comment above the entry; null removes it. */
    public fun setCommentAbove(path: String, comment: String?): Document =
        edit(Operation.SET_COMMENT_ABOVE, path, "comment", comment)

    public fun setCommentAbove(path: List<Any>, comment: String?): Document =
        edit(Operation.SET_COMMENT_ABOVE, path, "comment", comment)

    /** Replaces the comment that ends the entry's line; null removes it. */
    public fun setTrailingComment(path: String, comment: String?): Document =
        edit(Operation.SET_TRAILING_COMMENT, path, "comment", comment)

    public fun setTrailingComment(path: List<Any>, comment: String?): Document =
        edit(Operation.SET_TRAILING_COMMENT, path, "comment", comment)

    /** How and where the entry at [path] is written. */
    public fun node(path: String): Node = Node(at(Operation.NODE, path).value() as Map<*, *>)

    public fun node(path: List<Any>): Node = Node(at(Operation.NODE, path).value() as Map<*, *>)

    /** Every syntax node, comments included, in the order of the text and with parents first. */
    public fun walk(): List<SyntaxNode> {
        val (text, nodes) = synchronized(native) { toString() to native.call(Operation.WALK) }
        return (nodes.value() as List<*>).map { SyntaxNode(it as Map<*, *>, text) }
    }

    /** The syntax tree as indented text. */
    public fun dump(): String = native.call(Operation.DUMP).text()

    /** Sets how later edits write new values. */
    public fun setEncodeOptions(options: EncodeOptions): Document =
        apply { native.call(Operation.SET_ENCODE_OPTIONS, options.arguments) }

    /** An independent document with the same text and options. */
    public fun copy(): Document = Document(native.copy())

    /** Replaces [file] atomically, keeping its permissions and writing through a symbolic link. */
    @Throws(IOException::class)
    public fun save(file: Path) {
        native.call(Operation.SAVE, source = nativeName(file))
    }

    /** Frees the memory. Any later use, except another `close`, throws a [TomlException] of kind `REMOVED`. */
    override fun close(): Unit = native.close()

    private fun at(operation: Operation, path: Any): Reply = native.call(operation, mapOf("path" to pathArgument(path)))

    private fun edit(operation: Operation, path: Any, name: String, argument: Any?): Document =
        apply { native.call(operation, mapOf("path" to pathArgument(path), name to argument)) }

    private fun write(operation: Operation, path: Any, value: Any?): Document = apply {
        val arguments = mapOf("path" to pathArgument(path))
        val writer = ValueWriter(native.maxDepth) { native.send(operation, arguments, it) }
        writer.value(value)
        native.call(operation, arguments, writer)
    }

    public companion object {
        /** Reads a UTF-8 file. */
        @JvmStatic
        @JvmOverloads
        @Throws(IOException::class)
        public fun load(file: Path, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
            parse(readInput(file), options)

        internal fun parse(bytes: ByteArray, options: DecodeOptions): Document =
            Document(NativeDocument.parse(bytes, options))
    }
}
