package tomlrs

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** What the shared cases cannot say about sorting and copying. */
class ArrangingTest {
    @Test
    fun `a comparator orders a table's keys and an array's elements`() {
        val document = parseDocument("B = 0x2 # two\na = [\n  { n = 1 }, # one\n  { n = 3 }, # three\n]\n")
        document.sortIn("", compareBy<String> { it.lowercase() })
        document.sortIn(listOf("a"), compareByDescending<Map<String, Long>> { it["n"] })
        val sorted = "a = [\n  { n = 3 }, # three\n  { n = 1 }, # one\n]\nB = 0x2 # two\n"
        assertEquals(sorted, document.toString())

        assertFailsWith<IllegalStateException> { document.sortIn<Any>("a") { _, _ -> error("no order") } }
        val error = assertFailsWith<TomlException> { document.sortIn("B", naturalOrder<String>()) }
        assertEquals(ErrorKind.WRONG_TYPE to sorted, error.kind to document.toString())
    }

    @Test
    fun `a copy outlives its document and brings comments and spelling wherever it is set`() {
        val table = "# by the door\nmask = 0xFF # é\n"
        val copy = parseDocument("[pins]\n$table").use { it.copyOf("pins") }
        assertEquals("[a]\n$table", Document().setIn("a", copy).toString())
        assertEquals("[a]\n$table", Document().setIn("a", parseDocument(table)).toString())
        assertEquals("[a]\n$table", update("", mapOf("a" to copy)))
        assertEquals("[[a]]\nn = 1\n\n[[a]]\n$table", parseDocument("[[a]]\nn = 1\n").appendIn("a", copy).toString())
        assertEquals("{a=[{mask=255}]}", decode(encode(mapOf("a" to listOf(copy)))).toString())
    }

    @Test
    fun `a comparator keeps keys under their heading unless told otherwise`() {
        val text = "# Runtime\na = 1\nb = 2\n\n# Testing\nc = 3\nd = 4\n"
        val order = reverseOrder<String>()
        assertEquals(listOf("b", "a", "d", "c"), parseDocument(text).sortIn("", order).data().keys.toList())
        assertEquals(listOf("d", "c", "b", "a"), parseDocument(text).sortIn("", order, false).data().keys.toList())
    }

    @Test
    fun `a raw value keeps its spelling anywhere in a value`() {
        assertEquals("a = [0o644, 1e3]\n", Document().setIn("a", listOf(raw("0o644"), raw("1e3"))).toString())
        assertEquals("a = 1_0\n", encode(mapOf("a" to raw("1_0"))))
        for (text in listOf("", "1\nb = 2")) assertFailsWith<TomlDecodingException> { raw(text) }
    }
}
