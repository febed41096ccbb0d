package tomlrs

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertNull
import kotlin.test.assertTrue

class DocumentTest {
    private val text = "name = '😀' # who\n\n[pins]\n# the high byte\nmask = 0xFF_00\nused = [1, 2]\n"

    @Test
    fun `reads values and comments by either kind of path`() = parseDocument(text).use { document ->
        assertEquals(2L, document.getIn("pins.used[1]"))
        assertEquals(listOf(1L, 2L), document.getIn(listOf("pins", "used")))
        assertTrue("pins.mask" in document)
        assertFalse(listOf("pins", "mask", "x") in document)
        assertEquals("the high byte", document.commentAbove(listOf("pins", "mask")))
        assertEquals("who", document.trailingComment("name"))
        assertNull(document.commentAbove("name"))
        assertNull(document.trailingComment(listOf("pins")))
    }

    @Test
    fun `a bad path or value is an error and changes nothing`() = parseDocument(text).use { document ->
        val failures = listOf(
            { document.getIn("pins.gone") } to ErrorKind.NOT_FOUND,
            { document.contains("a..b") } to ErrorKind.INVALID_PATH,
            { document.getIn(listOf("pins", "used", -1)) } to ErrorKind.INVALID_PATH,
            { document.getIn(listOf(1.5)) } to ErrorKind.INVALID_PATH,
            { document.appendIn("name", 1) } to ErrorKind.WRONG_TYPE,
            { document.renameIn("name", highSurrogate) } to ErrorKind.ENCODING,
        )
        for ((action, kind) in failures) assertEquals(kind, assertFailsWith<TomlException> { action() }.kind)
        for (value in listOf(null, Any(), highSurrogate)) {
            val error = assertFailsWith<TomlEncodingException> { document.setIn("pins.new", listOf(value)) }
            assertEquals("pins.new[0]", error.pathText)
        }
        assertEquals("pins.used[2]", assertFailsWith<TomlException> { document.appendIn("pins.used", Any()) }.pathText)
        assertEquals(text, document.toString())
    }

    @Test
    fun `a node says how and where a value is written`() {
        val node = parseDocument(text).use { it.node("pins.mask") }
        assertEquals(listOf(Kind.INTEGER, Form.HEX, "0xFF_00"), listOf(node.kind, node.style, node.raw))
        assertEquals("the high byte" to null, node.commentAbove to node.trailingComment)
        assertEquals("mask", node.keySpan!!.run { text.substring(start, end) })
        assertEquals(listOf(text.indexOf("0x"), 5, 8), node.valueSpan.run { listOf(start, line, column) })
    }

    @Test
    fun `the walk has the comments in order`() {
        val comments = parseDocument(text).use { it.walk() }.filter { it.kind == SyntaxKind.COMMENT }
        assertEquals(listOf("# who" to 1, "# the high byte" to 4), comments.map { it.text to it.span.line })
    }

    @Test
    fun `a document is built from nothing and a copy is independent`() = Document().use { document ->
        document.setEncodeOptions(EncodeOptions { indent(2) })
        document.setIn("a.ids", styled(listOf(1)) { block = true }).setCommentAbove("a", "first")
        document.copy().use { assertEquals("", it.removeIn("a").toString()) }
        assertEquals("# first\n[a]\nids = [\n  1,\n]\n", document.toString())
    }

    @Test
    fun `typed getters give the value the fallback or a placed error`() {
        val source = "s = '😀'\nb = true\nn = 7\nbig = 5_000_000_000\nf = 1_9.90\nday = 2024-02-29\n[t]\nnan = nan\n"
        parseDocument(source).use { document ->
            with(document) {
                assertEquals(
                    listOf("😀", true, 7, 7L),
                    listOf(getString("s"), getBoolean("b"), getInt("n"), getLong("n")),
                )
                assertEquals(listOf(7.0, 19.9), listOf(getDouble("n", 0.0), getDouble(listOf("f"))))
                assertEquals(listOf("19.90", "7"), listOf("f", "n").map { getBigDecimal(it).toString() })
                assertEquals(TomlLocalDate("2024-02-29"), getIn("day"))
                assertEquals(
                    listOf(2, "x", false),
                    listOf(getInt("u.v", 2), getString("t.s", "x"), getBoolean("c", false)),
                )
                assertNull(getString(listOf("gone"), null))
            }
            val failures = listOf(
                Triple({ document.getInt("s", 1) }, ErrorKind.WRONG_TYPE, "'😀'"),
                Triple({ document.getLong("f") }, ErrorKind.WRONG_TYPE, "1_9.90"),
                Triple({ document.getInt("big", 1) }, ErrorKind.OUT_OF_RANGE, "5_000_000_000"),
                Triple({ document.getBigDecimal("t.nan") }, ErrorKind.OUT_OF_RANGE, "nan"),
            )
            for ((read, kind, marked) in failures) {
                val error = assertFailsWith<TomlDecodingException> { read() }
                assertEquals(kind to marked, error.kind to error.span!!.run { source.substring(start, end) })
            }
            assertEquals(ErrorKind.NOT_FOUND, assertFailsWith<TomlException> { document.getInt("gone") }.kind)
            assertEquals(ErrorKind.WRONG_TYPE, assertFailsWith<TomlException> { document.getInt("n.x", 1) }.kind)
        }
    }

    @Test
    fun `an error has the span that decode gives`() {
        val source = "b = '😀'\na = 23:59:60\n"
        val errors = listOf({ decode(source) }, { parseDocument(source).getIn("a") }, { parseDocument(source).data() })
        for (read in errors) {
            assertEquals(
                "23:59:60",
                assertFailsWith<TomlException> {
                    read()
                }.span!!.run { source.substring(start, end) },
            )
        }
    }

    @Test
    fun `a document keeps its text and options while many others are open`() {
        val reading = DecodeOptions { allowEmptyDocument = false }
        val writing = EncodeOptions {
            indent(1)
            writeNulls = true
        }
        val source = text.encodeToByteArray()
        val unedited = parseDocument(source).also { source.fill(0) }
        val emptied = parseDocument("a = 1\n", reading).removeIn("a")
        val edited = parseDocument("a = 1 # one\n").setEncodeOptions(writing).setIn("b", null)
        val filler = parseDocument("a = '${"x".repeat(1 shl 20)}'")
        // More than the largest budget, so each of the three is parked.
        val others = List(140) { filler.copy() }
        assertEquals(text, unedited.toString())
        assertEquals("", emptied.toString())
        edited.setIn("c", styled(listOf(1)) { block = true })
        assertEquals("a = 1 # one\nb = null\nc = [\n 1,\n]\n", edited.toString())
        assertTrue("a" in others.first())
        others.forEach(Document::close)
    }

    @Test
    fun `use after close is an error`() {
        val document = parseDocument(text).apply { close() }
        document.close()
        for (use in listOf(document::data, document::walk, document::copy, { document.setIn("a", 1) })) {
            assertEquals(ErrorKind.REMOVED, assertFailsWith<TomlException> { use() }.kind)
        }
    }
}
