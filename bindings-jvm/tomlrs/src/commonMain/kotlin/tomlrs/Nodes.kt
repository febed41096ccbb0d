package tomlrs

/** A stretch of text. */
public class Span internal constructor(fields: Map<*, *>) : JavaSerializable {
    /** The index of its first `Char`. */
    public val start: Int = (fields["start"] as Long).toInt()

    /** The index after its last `Char`. */
    public val end: Int = (fields["end"] as Long).toInt()

    /** The line where it starts, from 1. */
    public val line: Int = (fields["line"] as Long).toInt()

    /** The column where it starts, from 1, in code points. */
    public val column: Int = (fields["column"] as Long).toInt()

    override fun equals(other: Any?): Boolean =
        other is Span && start == other.start && end == other.end && line == other.line && column == other.column

    override fun hashCode(): Int = 31 * start + end

    override fun toString(): String = "$line:$column ($start..<$end)"

    private companion object {
        private const val serialVersionUID: Long = 1
    }
}

/** How an entry of a [Document] was written when [Document.node] was called. Later edits do not change it. */
public class Node internal constructor(fields: Map<*, *>) {
    public val kind: Kind = Kind.valueOf(constantOf(fields["kind"]))

    /** The text of the value. */
    public val raw: String = fields["raw"] as String
    public val style: Form = Form.valueOf(constantOf(fields["style"]))
    public val commentAbove: String? = fields["commentAbove"] as String?
    public val trailingComment: String? = fields["trailingComment"] as String?

    /** Null for the root and for the elements of arrays. */
    public val keySpan: Span? = spanOf(fields["keySpan"])
    public val valueSpan: Span = Span(fields["valueSpan"] as Map<*, *>)

    override fun toString(): String = "Node(${kind.id}, ${style.id}, $valueSpan)"
}

/** One piece of a [Document]'s syntax, from [Document.walk]. */
public class SyntaxNode internal constructor(fields: Map<*, *>, private val source: String) {
    public val kind: SyntaxKind = SyntaxKind.valueOf(constantOf(fields["kind"]))

    /** The number of nodes that enclose it. */
    public val depth: Int = (fields["depth"] as Long).toInt()
    public val span: Span = Span(fields["span"] as Map<*, *>)

    /** The keys (`String`) and indexes (`Int`) of the entry that it belongs to. */
    public val path: List<Any> = pathFromNative(fields["path"])

    /** Its text at the time of the walk. */
    public val text: String get() = source.substring(span.start, span.end)

    override fun toString(): String = "SyntaxNode(${kind.id}, $span)"
}

internal fun spanOf(fields: Any?): Span? = if (fields == null) null else Span(fields as Map<*, *>)
