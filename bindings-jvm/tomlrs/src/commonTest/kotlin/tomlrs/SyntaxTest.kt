package tomlrs

import kotlinx.io.files.Path
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertNull

class SyntaxTest {
    private fun cases(name: String) = casesIn(Path(checkout, "tests", name))

    private fun Case.rows(field: String) = (fields[field] as List<*>?)?.map { it as List<*> }

    @Test
    fun `the shared trees`() = cases("syntax.toml").each { case ->
        val tree = parseSyntax(case.text("input"), case.decodeOptions())
        val nodes = tree.walk()
        fun indexOf(node: SyntaxNode?) = nodes.indexOf(node).toLong()
        fun at(index: Any?) = nodes[(index as Long).toInt()]
        assertEquals(case.rows("nodes"), nodes.map(::asRow))
        assertEquals(case.fields["errors"], tree.errors.size.toLong())
        if (case.has("data")) assertEquals(case.fields["data"], tree.data())
        case.rows("tokens")?.let { assertEquals(it, tree.tokens().map { token -> listOf(token.kind.id, token.text) }) }
        for ((node, value) in case.rows("values").orEmpty()) assertEquals(value, at(node).value)
        for ((comment, owner) in case.rows("owners").orEmpty()) {
            assertEquals(owner, indexOf(at(comment).owner))
            assertEquals(listOfNotNull(at(comment).owner), nodes.filter { at(comment) in it.comments })
        }
        for ((path, node) in case.rows("find").orEmpty()) {
            assertEquals(node, indexOf(if (path is List<*>) tree.find(path.filterNotNull()) else tree.find("$path")))
        }
        for ((offset, node) in case.rows("at").orEmpty()) assertEquals(node, indexOf(tree.nodeAt("$offset".toInt())))
    }

    private fun asRow(node: SyntaxNode) = with(node) {
        val place = with(span) { "$line:$column-$endLine:$endColumn" }
        listOf(depth.toLong(), kind.id, place, path.map { if (it is String) it else "$it".toLong() })
    }

    @Test
    fun `the shared formats`() = cases("format.toml").each { case ->
        val formatted = { format(case.text("input"), case.encodeOptions()) }
        if (case.has("error")) {
            assertEquals(case.text("error"), assertFailsWith<TomlDecodingException> { formatted() }.kind.id)
        } else {
            assertEquals(case.text("expected"), formatted())
        }
    }

    @Test
    fun `offsets count chars`() {
        val text = "'🍵' = { \"a/é\" = [1, 2] }\nbad =\n"
        val tree = parseSyntax(text.encodeToByteArray())
        val node = tree.nodeAt(text.indexOf('2'))!!
        assertEquals(listOf(2L, listOf("🍵", "a/é", 1), "[1, 2]"), listOf(node.value, node.path, node.parent?.text))
        assertEquals(listOf(node, node), listOf(tree.find("/🍵/a~1é/1"), tree.find("'🍵'.'a/é'[1]")))
        assertNull(tree.find("/🍵/a~1é/01"))
        assertNull(tree.nodeAt(-1))
        assertEquals(ErrorKind.INVALID_PATH, assertFailsWith<TomlException> { tree.find("a..b") }.kind)
        assertEquals(ErrorKind.ENCODING, assertFailsWith<TomlDecodingException> { parseSyntax(byteArrayOf(-1)) }.kind)
    }

    @Test
    fun `a document gives the tree of its present text and the edits that lead there`() {
        val text = "a = '🍵'\nb = 1\nc = 2\nd = 3\n"
        parseDocument(text).use { document ->
            assertEquals(emptyList(), document.textEdits())
            val tree = document.setIn("b", 10).removeIn("d").syntax()
            val edits = document.textEdits()
            val edited = edits.foldRight(text) { edit, rest -> rest.replaceRange(edit.start, edit.end, edit.text) }
            assertEquals(tree.text, edited)
            assertEquals(2, edits.size)
            document.setIn("b", 11)
            assertEquals(10L, tree.find("b")?.value)
        }
    }
}
