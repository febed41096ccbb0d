package tomlrs

/**
 * Gives each value the style in which another library writes it: inline, as a block or under a header. Brackets, commas
 * and blank lines are left to the core, which knows that library's conventions by its [name].
 */
internal abstract class PeerLayout(val name: String) {
    /** What collects the elements that [write] is given. */
    open fun newSink(maxDepth: Int): ElementSink = ElementSink(maxDepth)

    abstract fun write(root: TomlElement, annotations: List<Annotation>, config: TomlConfig, out: TextSink)

    /** Both libraries write a float as Java does: ten million is `1.0E7`. */
    protected fun TextSink.scalar(element: TomlElement) {
        val float = (element as? TomlLiteral)?.takeIf { it.digits == null }?.value as? Double
        if (float != null && float.isFinite() && element.kind == Kind.FLOAT) {
            decimal(javaText(float))
        } else {
            element(element, keepNulls = true)
        }
    }

    protected fun TextSink.table(table: TomlTable, write: (TomlElement, List<Annotation>) -> Unit) {
        beginTable()
        for ((key, child) in table) {
            key(key)
            write(child, table.annotationsOf(key))
        }
        end()
    }

    protected fun TextSink.array(array: TomlArray, write: (TomlElement, List<Annotation>) -> Unit) {
        beginArray()
        for ((index, child) in array.withIndex()) write(child, array.annotations.getOrNull(index).orEmpty())
        end()
    }
}

internal fun List<Annotation>.toStyleBuilder(): Style.Builder = (toStyle() ?: Style.DEFAULT).toBuilder()

internal fun TomlTable.annotationsOf(key: String): List<Annotation> = annotations[key].orEmpty()
