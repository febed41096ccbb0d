package tomlrs

/**
 * All of a text, mistakes included, as read-only nodes. It comes from [parseSyntax] or [Document.syntax], holds no
 * native memory, and may be shared between threads. Offsets count `Char`s.
 */
public class SyntaxTree internal constructor(
    /** The text that it was parsed from. */
    public val text: String,
    internal val options: DecodeOptions,
) {
    internal val nodes = records(Operation.SYNTAX_NODES)

    /** The node of each comment that has an owner, with that of the owner. */
    internal val owners: Map<Int, Int> by lazy { records(Operation.SYNTAX_OWNERS).owners() }
    internal val comments: Map<Int, List<Int>> by lazy { owners.keys.groupBy(owners::getValue) }

    /** Each place of the data, by its parent and the key or index that leads there. */
    private val places: Map<Pair<Int, Any?>, Int> by lazy {
        val inData = (1..<nodes.placeCount).filter { nodes.placeNode(it) != NONE }
        inData.associateBy { nodes.placeParent(it) to stepTo(it) }
    }

    /** The node of the whole text. */
    public val root: SyntaxNode get() = node(0)

    /** The mistakes that [check] finds. */
    public val errors: List<TomlDecodingException> by lazy {
        if (nodes.hasErrors) check(text, options) else emptyList()
    }

    /** Every node in the order of the text, parents first. */
    public fun walk(): List<SyntaxNode> = List(nodes.count, ::node)

    /** The leaves, with punctuation, white space and line ends. Their texts join to the whole text. */
    public fun tokens(): List<SyntaxNode> {
        val tokens = records(Operation.SYNTAX_TOKENS)
        return List(tokens.count) { nodeOrNull(tokens.nodeOf(it)) ?: SyntaxNode(this, tokens, it) }
    }

    /** All that could be read, as [decode] would give it. */
    public fun data(): MutableMap<String, Any?> = call(Operation.SYNTAX_DATA).tree(text, options).rootTable()

    /** The innermost node at [offset]; null outside the text. */
    public fun nodeAt(offset: Int): SyntaxNode? {
        if (offset !in 0..text.length) return null
        var (last, later) = 0 to nodes.count
        while (later - last > 1) {
            val middle = (last + later) ushr 1
            if (nodes.start(middle) <= offset) last = middle else later = middle
        }
        while (last != 0 && offset >= nodes.end(last) && offset != nodes.start(last)) last = nodes.parent(last)
        return node(last)
    }

    /** The node of the value at [path], which is in key syntax or a JSON Pointer; null if there is none. */
    public fun find(path: String): SyntaxNode? {
        if (!path.startsWith('/')) return findAt(path)
        return follow(path.split('/').drop(1)) { place, step ->
            val index = step.toIntOrNull()?.takeIf { "$it" == step }
            places[place to step.replace("~1", "/").replace("~0", "~")] ?: index?.let { places[place to it] }
        }
    }

    public fun find(path: List<Any>): SyntaxNode? = findAt(path)

    /** The nodes as indented text. */
    public fun dump(): String = call(Operation.SYNTAX_DUMP).text()

    internal fun node(index: Int): SyntaxNode = SyntaxNode(this, nodes, index)

    internal fun nodeOrNull(index: Int): SyntaxNode? = if (index == NONE) null else node(index)

    internal fun pathTo(place: Int): List<Any> =
        generateSequence(place, nodes::placeParent).takeWhile { it != NONE }.mapNotNull(::stepTo).toList().asReversed()

    private fun findAt(path: Any): SyntaxNode? {
        val segments = pathFromNative(Core.call(Operation.PARSE_PATH, mapOf("path" to pathArgument(path))).value())
        return follow(segments) { place, step -> places[place to step] }
    }

    private inline fun <T> follow(steps: List<T>, next: (place: Int, step: T) -> Int?): SyntaxNode? =
        nodeOrNull(nodes.placeNode(steps.fold(0) { place, step -> next(place, step) ?: return null }))

    private fun stepTo(place: Int): Any? = nodes.step(place) { node(it).value }

    private fun call(operation: Operation): Reply = Core.call(operation, options.arguments, source = utf8Of(text))

    private fun records(operation: Operation): SyntaxRecords = call(operation).syntax()
}

/** A node or a token of a [SyntaxTree]. Two are equal if they stand for the same one. */
public class SyntaxNode internal constructor(
    private val tree: SyntaxTree,
    private val records: SyntaxRecords,
    private val index: Int,
) {
    public val kind: SyntaxKind get() = records.kind(index)

    /** The number of nodes that enclose it. */
    public val depth: Int get() = records.depth(index)
    public val span: Span get() = records.span(index)

    /** The keys (`String`) and indexes (`Int`) of the entry that it belongs to. */
    public val path: List<Any> get() = tree.pathTo(records.place(index))
    public val text: String get() = tree.text.substring(records.start(index), records.end(index))

    /** Null for the root. */
    public val parent: SyntaxNode? get() = tree.nodeOrNull(records.parent(index))

    /** The nodes directly inside it, without punctuation and white space. */
    public val children: List<SyntaxNode>
        get() = buildList {
            var child = index + 1
            while (isNode && child < records.after(index)) {
                add(tree.node(child))
                child = records.after(child)
            }
        }

    /** What a scalar or a key part decodes to; null for any other node. */
    public val value: Any?
        get() = when (kind) {
            SyntaxKind.KEY_PART -> text.let { if (it[0] in "\"'") decodeValue(it, tree.options) else it }
            in SyntaxKind.STRING..SyntaxKind.DATETIME -> decodeValue(text, tree.options)
            else -> null
        }

    /** The entry that a comment belongs to, if there is one. */
    public val owner: SyntaxNode? get() = if (kind == SyntaxKind.COMMENT) tree.owners[index]?.let(tree::node) else null

    /** The comments whose [owner] it is. */
    public val comments: List<SyntaxNode>
        get() = if (isNode) tree.comments[index].orEmpty().map(tree::node) else emptyList()

    private val isNode: Boolean get() = records === tree.nodes

    override fun equals(other: Any?): Boolean =
        other is SyntaxNode && tree === other.tree && isNode == other.isNode && index == other.index

    override fun hashCode(): Int = index

    override fun toString(): String = "SyntaxNode(${kind.id}, $span)"
}
