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
}
