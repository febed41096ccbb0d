package tomlrs

/** A stretch of text. */
public class Span internal constructor(
    /** The index of its first `Char`. */
    public val start: Int,
    /** The index after its last `Char`. */
    public val end: Int,
    /** The line where it starts, from 1. */
    public val line: Int,
    /** The column where it starts, from 1, in code points. */
    public val column: Int,
    /** The line of [end]. */
    public val endLine: Int,
    /** The column of [end]. */
    public val endColumn: Int,
) : JavaSerializable {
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
    public val valueSpan: Span = spanOf(fields["valueSpan"])!!

    override fun toString(): String = "Node(${kind.id}, ${style.id}, $valueSpan)"
}

/** Replaces the `Char`s from [start] up to [end] by [text]. */
public class TextEdit internal constructor(public val start: Int, public val end: Int, public val text: String) {
    override fun equals(other: Any?): Boolean =
        other is TextEdit && start == other.start && end == other.end && text == other.text

    override fun hashCode(): Int = 31 * start + text.hashCode()

    override fun toString(): String = "TextEdit($start..<$end, $text)"
}

internal fun spanOf(fields: Any?): Span? {
    if (fields !is Map<*, *>) return null
    fun field(name: String) = (fields[name] as Long).toInt()
    return Span(field("start"), field("end"), field("line"), field("column"), field("endLine"), field("endColumn"))
}
