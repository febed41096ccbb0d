package tomlrs.tomlkt

import tomlrs.PeerLayout
import tomlrs.Style
import tomlrs.TextSink
import tomlrs.TomlArray
import tomlrs.TomlConfig
import tomlrs.TomlElement
import tomlrs.TomlInline
import tomlrs.TomlTable
import tomlrs.toStyleBuilder

/** The array of a line is a block, all inside it or inside braces is on one line, and an empty table has no header. */
internal object TomlktLayout : PeerLayout("tomlkt") {
    override fun write(root: TomlElement, annotations: List<Annotation>, config: TomlConfig, out: TextSink) {
        if (root is TomlTable) Writer(config, out).section(root) else out.scalar(root)
    }

    private class Writer(private val config: TomlConfig, private val out: TextSink) {
        fun section(table: TomlTable): Unit =
            out.table(table) { child, annotations -> entry(child, styleOf(annotations)) }

        private fun entry(element: TomlElement, style: Style.Builder) {
            when {
                style.inline -> oneLine(element, style)
                element is TomlTable && element.isNotEmpty() -> {
                    out.style(style.build())
                    section(element)
                }
                element is TomlArray && element.isNotEmpty() -> array(element, style)
                else -> oneLine(element, style)
            }
        }

        private fun array(array: TomlArray, style: Style.Builder) {
            val hasHeaders =
                !style.block && array.all { it is TomlTable } && array.annotations.flatten().none { it is TomlInline }
            val itemsPerLine = if (style.block) style.itemsPerLine else config.encodeOptions.itemsPerLine
            out.style(style.block(!hasHeaders).build())
            out.array(array) { child, annotations ->
                val own = styleOf(annotations)
                if (hasHeaders) {
                    out.style(own.build())
                    section(child as TomlTable)
                } else {
                    if (itemsPerLine > 1) own.comment = null
                    oneLine(child, own.trailingComment(null).multiline(false))
                }
            }
        }

        private fun oneLine(element: TomlElement, style: Style.Builder) {
            out.style(style.inline(true).block(false).build())
            val inner = { child: TomlElement, annotations: List<Annotation> ->
                oneLine(child, styleOf(annotations).multiline(false))
            }
            when (element) {
                is TomlTable -> out.table(element, inner)
                is TomlArray -> out.array(element, inner)
                else -> out.scalar(element)
            }
        }

        /** tomlkt escapes a comment as if it were a string. */
        private fun styleOf(annotations: List<Annotation>): Style.Builder = annotations.toStyleBuilder().apply {
            comment = comment?.replace("\\", "\\\\")?.replace("\"", "\\\"")?.replace("\t", "\\t")?.replace("\r", "\\r")
        }
    }
}
