package tomlrs.ktoml

import tomlrs.ElementSink
import tomlrs.PeerLayout
import tomlrs.Style
import tomlrs.TextSink
import tomlrs.TomlArray
import tomlrs.TomlComments
import tomlrs.TomlConfig
import tomlrs.TomlElement
import tomlrs.TomlInline
import tomlrs.TomlMultiline
import tomlrs.TomlTable
import tomlrs.WRAPPED_VALUE_KEY
import tomlrs.annotationsOf
import tomlrs.inherited
import tomlrs.toStyleBuilder

/** An annotation styles all below it, an array is on one line unless one says otherwise, and headers are spared. */
internal object KtomlLayout : PeerLayout("ktoml") {
    override fun newSink(maxDepth: Int): ElementSink = KtomlSink(maxDepth)

    override fun write(root: TomlElement, annotations: List<Annotation>, config: TomlConfig, out: TextSink) {
        if (root !is TomlTable) return out.scalar(root)
        Writer(config.dialect.allHeaders, out).section(root, annotations, isRoot = true, comment = null)
    }

    private class Writer(private val allHeaders: Boolean, private val out: TextSink) {
        /** [comment] is that of a table without a header, and goes to the first header below it. */
        fun section(table: TomlTable, annotations: List<Annotation>, isRoot: Boolean, comment: String?) {
            // A table that is left with nothing would have no header, and so be lost.
            val omitted = annotations.omittedKeys(table).takeIf { isRoot || it.size < table.size }.orEmpty()
            var commentAbove = comment
            out.beginTable()
            for ((key, child) in table) {
                out.key(key)
                if (key in omitted) {
                    out.style(Style { section = true })
                    out.scalar(child)
                } else {
                    entry(child, annotations.passedOn() + table.annotationsOf(key), commentAbove)
                    commentAbove = null
                }
            }
            out.end()
        }

        private fun entry(element: TomlElement, annotations: List<Annotation>, commentAbove: String?) {
            if (!hasHeader(element, annotations)) return value(element, annotations, styleOf(annotations))
            if (element is TomlArray) return arrayOfTables(element, annotations, commentAbove)
            val style = styleOf(annotations)
            val comment = listOfNotNull(commentAbove, style.comment).takeIf { it.isNotEmpty() }?.joinToString("\n")
            val table = element as TomlTable
            val written = table - annotations.omittedKeys(table)
            val isImplicit = !allHeaders &&
                written.isNotEmpty() &&
                written.all { (key, child) -> hasHeader(child, table.annotationsOf(key)) }
            if (!isImplicit) out.style(style.comment(comment).build())
            section(table, annotations, isRoot = false, comment.takeIf { isImplicit })
        }

        /** ktoml writes no comment of such an array, and no header for a row that only leads to another such array. */
        private fun arrayOfTables(array: TomlArray, annotations: List<Annotation>, commentAbove: String?) {
            val row = array.singleOrNull() as TomlTable?
            val leadsOn = row?.entries?.singleOrNull()
                ?.let { (key, child) -> child is TomlArray && hasHeader(child, row.annotationsOf(key)) }
            if (leadsOn == true && !allHeaders && annotations.any { it is TypedList }) {
                return section(row, annotations.passedOn(), isRoot = false, commentAbove)
            }
            out.style(Style { comment = commentAbove })
            out.array(array) { child, own ->
                section(child as TomlTable, annotations.passedOn() + own, isRoot = false, comment = null)
            }
        }

        private fun value(element: TomlElement, annotations: List<Annotation>, style: Style.Builder) {
            val isMultiline = annotations.any { it is TomlMultiline }
            when (element) {
                is TomlTable -> {
                    out.style(style.inline(!style.dotted).build())
                    out.table(element) { child, own ->
                        val all = annotations.passedOn() + own
                        value(child, all, styleOf(all).dotted(!allHeaders && child is TomlTable && child.size == 1))
                    }
                }
                is TomlArray -> {
                    out.style(style.inline(true).block(style.block || isMultiline).build())
                    out.array(element) { child, own -> item(child, annotations.passedOn() + own) }
                }
                else -> {
                    out.style(style.multiline(style.multiline || isMultiline).build())
                    out.scalar(element)
                }
            }
        }

        /** A subclass that is no table is a pair of its name and its content here. */
        private fun item(element: TomlElement, annotations: List<Annotation>) {
            val isPair = annotations.any { it is Subclass } && (element as TomlTable)[WRAPPED_VALUE_KEY] !is TomlTable
            val item = if (isPair) TomlArray((element as TomlTable).values) else element
            val own = if (item is TomlArray) annotations else annotations.filter { it !is TomlMultiline }
            value(item, own, styleOf(own))
        }

        private fun hasHeader(element: TomlElement, annotations: List<Annotation>): Boolean {
            val style = annotations.toStyleBuilder()
            return !style.inline &&
                when (element) {
                    is TomlTable -> true
                    is TomlArray ->
                        !style.block &&
                            element.isNotEmpty() &&
                            element.all { it is TomlTable } &&
                            element.annotations.flatten().none { it is TomlInline }
                    else -> false
                }
        }

        /** The lines of ktoml's comments keep their indentation. */
        private fun styleOf(annotations: List<Annotation>): Style.Builder = annotations.toStyleBuilder().apply {
            val lines = annotations.firstNotNullOfOrNull { (it as? TomlComments)?.lines }
            if (!lines.isNullOrEmpty()) comment = lines.joinToString("\n")
        }

        /** ktoml writes no empty list of tables. That loses nothing only where it is the default. */
        private fun List<Annotation>.omittedKeys(table: TomlTable): Set<String> =
            filterIsInstance<DefaultList>().map { it.key }.filterTo(HashSet()) { key ->
                table[key] == TomlArray.Empty && table.annotationsOf(key).none { it is TomlInline }
            }

        private fun List<Annotation>.passedOn(): List<Annotation> = inherited() + filterIsInstance<TomlMultiline>()
    }
}
