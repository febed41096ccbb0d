package tomlrs

import tomlrs.platform.BigDecimal
import tomlrs.platform.Class
import tomlrs.platform.IOException
import tomlrs.platform.Path
import kotlin.jvm.JvmOverloads
import kotlin.jvm.JvmStatic

/**
 * A TOML file that can be edited and prints back byte for byte, apart from the edits.
 *
 * A path is a list of keys and indexes, or a string in key syntax such as `tool."a.b".jobs[2]`; an empty one is the
 * root. An edit that fails throws [TomlException] and changes nothing. Values that are read are copies.
 *
 * Several threads may use one document. [close] frees its memory at once; without it, memory stays bounded all the same.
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

    /**
     * The string at [path]. This and the getters below throw a [TomlDecodingException] with the position for a value of
     * another type. Where there is no value, those with a `fallback` give it, and the others throw.
     */
    public fun getString(path: String): String = required(path).string()!!

    public fun getString(path: List<Any>): String = required(path).string()!!

    public fun <T : String?> getString(path: String, fallback: T): T = optional(path).string().or(fallback)

    public fun <T : String?> getString(path: List<Any>, fallback: T): T = optional(path).string().or(fallback)

    public fun getBoolean(path: String): Boolean = required(path).boolean()!!

    public fun getBoolean(path: List<Any>): Boolean = required(path).boolean()!!

    public fun getBoolean(path: String, fallback: Boolean): Boolean = optional(path).boolean() ?: fallback

    public fun getBoolean(path: List<Any>, fallback: Boolean): Boolean = optional(path).boolean() ?: fallback

    public fun getInt(path: String): Int = required(path).int()!!

    public fun getInt(path: List<Any>): Int = required(path).int()!!

    public fun getInt(path: String, fallback: Int): Int = optional(path).int() ?: fallback

    public fun getInt(path: List<Any>, fallback: Int): Int = optional(path).int() ?: fallback

    public fun getLong(path: String): Long = required(path).long()!!

    public fun getLong(path: List<Any>): Long = required(path).long()!!

    public fun getLong(path: String, fallback: Long): Long = optional(path).long() ?: fallback

    public fun getLong(path: List<Any>, fallback: Long): Long = optional(path).long() ?: fallback

    /** A float or an integer. */
    public fun getDouble(path: String): Double = required(path).double()!!

    public fun getDouble(path: List<Any>): Double = required(path).double()!!

    public fun getDouble(path: String, fallback: Double): Double = optional(path).double() ?: fallback

    public fun getDouble(path: List<Any>, fallback: Double): Double = optional(path).double() ?: fallback

    /** A float with the digits that the text has, or an integer. */
    public fun getBigDecimal(path: String): BigDecimal = required(path).decimal()!!

    public fun getBigDecimal(path: List<Any>): BigDecimal = required(path).decimal()!!

    public fun <T : BigDecimal?> getBigDecimal(path: String, fallback: T): T = optional(path).decimal().or(fallback)

    public fun <T : BigDecimal?> getBigDecimal(path: List<Any>, fallback: T): T = optional(path).decimal().or(fallback)

    /** A value of a [type] that [getIn] gives, or of a record, a bean or any type of theirs; null if there is none. */
    public fun <T : Any> getAs(path: String, type: Class<T>): T? = getAs(path, type, Toml)

    public fun <T : Any> getAs(path: List<Any>, type: Class<T>): T? = getAs(path, type, Toml)

    /** Like [getAs], with the settings and the converters of [format]. */
    public fun <T : Any> getAs(path: String, type: Class<T>, format: Toml): T? = optional(path).instanceOf(type, format)

    public fun <T : Any> getAs(path: List<Any>, type: Class<T>, format: Toml): T? =
        optional(path).instanceOf(type, format)

    /** The value at [path] with its comments and spelling, which it brings along when it is set in any document. */
    public fun copyOf(path: String): Excerpt = Excerpt(at(Operation.EXCERPT, path).text())

    public fun copyOf(path: List<Any>): Excerpt = Excerpt(at(Operation.EXCERPT, path).text())

    /** Whether there is a value at [path]. */
    public operator fun contains(path: String): Boolean = at(Operation.HAS, path).number != 0L

    public operator fun contains(path: List<Any>): Boolean = at(Operation.HAS, path).number != 0L

    /** The same as [contains]. */
    public fun hasIn(path: String): Boolean = contains(path)

    public fun hasIn(path: List<Any>): Boolean = contains(path)

    /** Replaces or adds the value at [path], with the tables that lead to it. */
    public fun setIn(path: String, value: Any?): Document = write(Operation.SET, path, value)

    public fun setIn(path: List<Any>, value: Any?): Document = write(Operation.SET, path, value)

    /** Like [setIn], with the entry at a given [place] in its table. */
    public fun setIn(path: String, value: Any?, place: Place): Document = write(Operation.SET, path, value, place)

    public fun setIn(path: List<Any>, value: Any?, place: Place): Document = write(Operation.SET, path, value, place)

    /** Removes the entry at [path] with its comments; [keepComments] keeps those above it. */
    @JvmOverloads
    public fun removeIn(path: String, keepComments: Boolean = false): Document =
        edit(Operation.REMOVE, path, "keepComments" to keepComments)

    @JvmOverloads
    public fun removeIn(path: List<Any>, keepComments: Boolean = false): Document =
        edit(Operation.REMOVE, path, "keepComments" to keepComments)

    /** With [prune], also removes the tables and arrays that this leaves empty. */
    public fun removeIn(path: String, keepComments: Boolean = false, prune: Boolean): Document =
        edit(Operation.REMOVE, path, "keepComments" to keepComments, "prune" to prune)

    public fun removeIn(path: List<Any>, keepComments: Boolean = false, prune: Boolean): Document =
        edit(Operation.REMOVE, path, "keepComments" to keepComments, "prune" to prune)

    /** Adds [value] to the array at [path], which is made if it is absent: in sorted place if it is sorted, else last. */
    public fun addIn(path: String, value: Any?): Document = write(Operation.ADD, path, value)

    public fun addIn(path: List<Any>, value: Any?): Document = write(Operation.ADD, path, value)

    /** Adds [value] at the end of the array at [path]. */
    public fun appendIn(path: String, value: Any?): Document = write(Operation.APPEND, path, value)

    public fun appendIn(path: List<Any>, value: Any?): Document = write(Operation.APPEND, path, value)

    /** Puts [value] into an array, at the index that ends [path]. */
    public fun insertIn(path: String, value: Any?): Document = write(Operation.INSERT, path, value)

    public fun insertIn(path: List<Any>, value: Any?): Document = write(Operation.INSERT, path, value)

    /** Gives the entry at [path] another [key], in its place. */
    public fun renameIn(path: String, key: String): Document = edit(Operation.RENAME, path, "key" to key)

    public fun renameIn(path: List<Any>, key: String): Document = edit(Operation.RENAME, path, "key" to key)

    /** Moves an entry with its comments. For an element, [newPath] ends in the index that it is to have. */
    @JvmOverloads
    public fun moveIn(path: String, newPath: String, place: Place? = null): Document =
        edit(Operation.MOVE, path, "to" to newPath, place?.argument)

    @JvmOverloads
    public fun moveIn(path: List<Any>, newPath: List<Any>, place: Place? = null): Document =
        edit(Operation.MOVE, path, "to" to pathArgument(newPath), place?.argument)

    /** Sorts the keys of a table or the elements of an array. Each keeps its comments and its spelling. */
    public fun sortIn(path: String): Document = edit(Operation.SORT, path)

    public fun sortIn(path: List<Any>): Document = edit(Operation.SORT, path)

    /** With [withinGroups], no entry leaves its heading or region. That is the default for keys, but not for elements. */
    public fun sortIn(path: String, withinGroups: Boolean): Document =
        edit(Operation.SORT, path, "withinGroups" to withinGroups)

    public fun sortIn(path: List<Any>, withinGroups: Boolean): Document =
        edit(Operation.SORT, path, "withinGroups" to withinGroups)

    /** Like [sortIn], in the [order] of a table's keys, or of an array's elements as [getIn] gives them. */
    public fun <T> sortIn(path: String, order: Comparator<T>): Document = sort(path, order)

    public fun <T> sortIn(path: List<Any>, order: Comparator<T>): Document = sort(path, order)

    /** Like [sortIn], with both an [order] and [withinGroups]. */
    public fun <T> sortIn(path: String, order: Comparator<T>, withinGroups: Boolean): Document =
        sort(path, order, withinGroups)

    public fun <T> sortIn(path: List<Any>, order: Comparator<T>, withinGroups: Boolean): Document =
        sort(path, order, withinGroups)

    /** Turns the entry or table at [path] into comment lines where it stands. */
    public fun commentOut(path: String): Document = edit(Operation.COMMENT_OUT, path)

    public fun commentOut(path: List<Any>): Document = edit(Operation.COMMENT_OUT, path)

    /** Undoes [commentOut]. */
    public fun uncomment(path: String): Document = edit(Operation.UNCOMMENT, path)

    public fun uncomment(path: List<Any>): Document = edit(Operation.UNCOMMENT, path)

    /**
     * Changes the text as little as possible so that its data is [table]. With a [base], only what differs between
     * that and [table] changes.
     */
    public fun update(table: Map<String, *>, base: Map<String, *>?): Document = updateIn("", table, base)

    public fun update(table: Map<String, *>): Document = updateIn("", table)

    /** Like [update], from a [template] whose new keys bring their comments and spelling. */
    @JvmOverloads
    public fun update(template: Document, base: Map<String, *>? = null): Document =
        write(Operation.UPDATE_DOCUMENT, "", template, base = base)

    /** Like [update], for the table at [path] alone, which is made if it is absent. */
    @JvmOverloads
    public fun updateIn(path: String, table: Map<String, *>, base: Map<String, *>? = null): Document =
        write(Operation.UPDATE_DOCUMENT, path, table, base = base)

    @JvmOverloads
    public fun updateIn(path: List<Any>, table: Map<String, *>, base: Map<String, *>? = null): Document =
        write(Operation.UPDATE_DOCUMENT, path, table, base = base)

    /** The comment lines directly above the entry, without their `#`. */
    public fun commentAbove(path: String): String? = at(Operation.COMMENT_ABOVE, path).textOrNull()

    public fun commentAbove(path: List<Any>): String? = at(Operation.COMMENT_ABOVE, path).textOrNull()

    /** The comment that ends the entry's line, without its `#`. */
    public fun trailingComment(path: String): String? = at(Operation.TRAILING_COMMENT, path).textOrNull()

    public fun trailingComment(path: List<Any>): String? = at(Operation.TRAILING_COMMENT, path).textOrNull()

    /** Replaces the comment above the entry; null removes it. */
    public fun setCommentAbove(path: String, comment: String?): Document =
        edit(Operation.SET_COMMENT_ABOVE, path, "comment" to comment)

    public fun setCommentAbove(path: List<Any>, comment: String?): Document =
        edit(Operation.SET_COMMENT_ABOVE, path, "comment" to comment)

    /** Replaces the comment that ends the entry's line; null removes it. */
    public fun setTrailingComment(path: String, comment: String?): Document =
        edit(Operation.SET_TRAILING_COMMENT, path, "comment" to comment)

    public fun setTrailingComment(path: List<Any>, comment: String?): Document =
        edit(Operation.SET_TRAILING_COMMENT, path, "comment" to comment)

    /** All comment and blank lines between the entry and the one before, as they stand in the text. */
    public fun linesAbove(path: String): String = at(Operation.LINES_ABOVE, path).text()

    public fun linesAbove(path: List<Any>): String = at(Operation.LINES_ABOVE, path).text()

    /** Replaces the [linesAbove] the entry by [lines], which may only be comments and blank lines. */
    public fun setLinesAbove(path: String, lines: String): Document =
        edit(Operation.SET_LINES_ABOVE, path, "lines" to lines)

    public fun setLinesAbove(path: List<Any>, lines: String): Document =
        edit(Operation.SET_LINES_ABOVE, path, "lines" to lines)

    /** How and where the entry at [path] is written. */
    public fun node(path: String): Node = Node(at(Operation.NODE, path).value() as Map<*, *>)

    public fun node(path: List<Any>): Node = Node(at(Operation.NODE, path).value() as Map<*, *>)

    /** The syntax tree of the present text. Later edits do not change it. */
    public fun syntax(): SyntaxTree = native.lock.withLock { SyntaxTree(toString(), native.decodeOptions) }

    /** The nodes of [syntax] but for key parts, in the order of the text and with parents first. */
    public fun walk(): List<SyntaxNode> = syntax().walk().filter { it.kind != SyntaxKind.KEY_PART }

    /** What has changed since the text was read, in order and in whole lines. The offsets index that text. */
    public fun textEdits(): List<TextEdit> {
        val edits = Core.call(Operation.TEXT_EDITS, mapOf("text" to toString()), source = native.original).value()
        return (edits as List<*>).map { it as Map<*, *> }.map {
            TextEdit((it["start"] as Long).toInt(), (it["end"] as Long).toInt(), it["text"] as String)
        }
    }

    /** The syntax tree as indented text. */
    public fun dump(): String = native.call(Operation.DUMP).text()

    /** Sets how later edits write new values. */
    public fun setEncodeOptions(options: EncodeOptions): Document = apply { native.setEncodeOptions(options) }

    /** An independent document with the same text and options. */
    public fun copy(): Document = Document(native.copy())

    /**
     * Writes [file] and changes nothing but its bytes. After a failure it has its old text.
     *
     * With [ifUnchanged], a [TomlException] of kind `CHANGED` refuses a file that no longer holds the text that this
     * document was read from, or that it last saved there.
     */
    @Throws(IOException::class)
    public fun save(file: Path, ifUnchanged: Boolean): Unit = save(file, ifUnchanged, mode = null)

    @Throws(IOException::class)
    public fun save(file: Path): Unit = save(file, mode = null)

    /** A new file gets the permissions [mode], as `chmod` numbers them. */
    @Throws(IOException::class)
    public fun save(file: Path, ifUnchanged: Boolean = false, mode: Int?): Unit = native.lock.withLock {
        native.loaded = native.loaded.save(file, native.bytes(), ifUnchanged, mode)
    }

    /** Like [save] with a path, for the file of that name. */
    @JvmOverloads
    @Throws(IOException::class)
    public fun save(file: String, ifUnchanged: Boolean = false, mode: Int? = null): Unit =
        save(pathOf(file), ifUnchanged, mode)

    /** Frees the memory. Any later use, except another `close`, throws a [TomlException] of kind `REMOVED`. */
    override fun close(): Unit = native.close()

    private fun at(operation: Operation, path: Any): Reply = native.call(operation, mapOf("path" to pathArgument(path)))

    private fun required(path: Any) = TypedGetter(native, path, required = true)

    private fun optional(path: Any) = TypedGetter(native, path)

    /** [T] is the getter's type, which the fallback may make nullable. */
    @Suppress("UNCHECKED_CAST")
    private fun <T> Any?.or(fallback: T): T = (this ?: fallback) as T

    private fun edit(operation: Operation, path: Any, vararg others: Pair<String, Any?>?): Document =
        apply { native.edit(operation, argumentsOf(path, *others)).orThrow(operation) }

    private fun write(operation: Operation, path: Any, value: Any?, place: Place? = null, base: Any? = null) = apply {
        val arguments = argumentsOf(path, place?.argument)
        val writerOf = { content: Any? ->
            ValueWriter(native.decodeOptions.maxDepth) {
                native.edit(operation, arguments, it)
            }.apply { value(content) }
        }
        native.edit(operation, arguments, writerOf(value).withBase(base?.let(writerOf))).orThrow(operation)
    }

    private fun argumentsOf(path: Any, vararg others: Pair<String, Any?>?): Map<String, Any?> =
        hashMapOf<String, Any?>("path" to pathArgument(path)).apply { for (other in others) this += other ?: continue }

    private fun <T> sort(path: Any, order: Comparator<T>, groups: Boolean? = null): Document = native.lock.withLock {
        @Suppress("UNCHECKED_CAST")
        val children = (at(Operation.KEYS, path).value() ?: at(Operation.GET, path).value()) as? List<T> ?: emptyList()
        val indexes = children.indices.sortedWith { a, b -> order.compare(children[a], children[b]) }
        edit(Operation.REORDER, path, "order" to indexes, "withinGroups" to groups)
    }

    public companion object {
        /** Reads a UTF-8 file. */
        @JvmStatic
        @JvmOverloads
        @Throws(IOException::class)
        public fun load(file: Path, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
            inFile(file) { parse(readInput(file), options) }

        @JvmStatic
        @JvmOverloads
        @Throws(IOException::class)
        public fun load(file: String, options: DecodeOptions = DecodeOptions.DEFAULT): Document =
            load(pathOf(file), options)

        /** The document keeps [bytes], which must not change. */
        internal fun parse(bytes: ByteArray, options: DecodeOptions): Document =
            Document(NativeDocument.parse(bytes, options))
    }
}
