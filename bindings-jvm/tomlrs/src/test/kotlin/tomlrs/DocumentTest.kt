package tomlrs

import org.junit.jupiter.api.io.TempDir
import java.io.IOException
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.attribute.PosixFilePermissions
import java.util.concurrent.Callable
import java.util.concurrent.Executors
import kotlin.io.path.listDirectoryEntries
import kotlin.io.path.readText
import kotlin.io.path.writeText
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
            { document.renameIn("name", "\uD800") } to ErrorKind.ENCODING,
        )
        for ((action, kind) in failures) assertEquals(kind, assertFailsWith<TomlException> { action() }.kind)
        for (value in listOf(null, Any(), "\uD800")) {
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
    fun `a document is built from nothing, and a copy is independent`() = Document().use { document ->
        document.setEncodeOptions(EncodeOptions { indent(2) })
        document.setIn("a.ids", styled(listOf(1)) { block = true }).setCommentAbove("a", "first")
        document.copy().use { assertEquals("", it.removeIn("a").toString()) }
        assertEquals("# first\n[a]\nids = [\n  1,\n]\n", document.toString())
    }

    @Test
    fun `saving keeps permissions and writes through a link`(@TempDir folder: Path) {
        val file = folder.resolve("real.toml").apply { writeText(text) }
        val permissions = PosixFilePermissions.fromString("rw-r-----")
        Files.setPosixFilePermissions(file, permissions)
        val link = Files.createSymbolicLink(folder.resolve("link.toml"), file)
        Document.load(link).use { it.setIn("name", "x").save(link) }
        assertEquals(text.replace("😀", "x"), file.readText())
        assertEquals(permissions, Files.getPosixFilePermissions(file))
        assertTrue(Files.isSymbolicLink(link))
        assertEquals(2, folder.listDirectoryEntries().size)
    }

    @Test
    fun `files that cannot be used give an IOException`(@TempDir folder: Path) {
        assertFailsWith<NoSuchFileException> { Document.load(folder.resolve("gone.toml")) }
        assertFailsWith<IOException> { Document().save(folder.resolve("gone/a.toml")) }
    }

    @Test
    fun `use after close is an error`() {
        val document = parseDocument(text).apply { close() }
        document.close()
        for (use in listOf(document::data, document::walk, document::copy, { document.setIn("a", 1) })) {
            assertEquals(ErrorKind.REMOVED, assertFailsWith<TomlException> { use() }.kind)
        }
    }

    @Test
    fun `threads share a document`() = parseDocument("list = []").use { document ->
        inThreads { thread -> repeat(200) { document.appendIn("list", thread).walk() } }
        val counts = (document.getIn("list") as List<*>).groupingBy { it }.eachCount()
        assertEquals(List(THREADS) { 200 }, counts.values.toList())
    }

    @Test
    fun `closing races safely with use`() = repeat(50) {
        val document = parseDocument(text)
        inThreads { thread ->
            try {
                repeat(20) { assertEquals(text, document.toString()) }
                if (thread % 2 == 0) document.close()
            } catch (error: TomlException) {
                assertEquals(ErrorKind.REMOVED, error.kind)
            }
        }
    }

    private fun inThreads(work: (Int) -> Unit) {
        val pool = Executors.newFixedThreadPool(THREADS)
        try {
            pool.invokeAll(List(THREADS) { Callable { work(it) } }).forEach { it.get() }
        } finally {
            pool.shutdown()
        }
    }

    private companion object {
        const val THREADS = 4
    }
}
