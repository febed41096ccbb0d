package tomlrs

import java.util.concurrent.FutureTask
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** All at the default depth and at the greatest. */
class LimitsTest {
    private fun onSmallStack(test: (depth: Int) -> Unit) = onStack(256) { listOf(128, Int.MAX_VALUE).forEach(test) }

    private fun onStack(kilobytes: Long, test: () -> Unit) {
        val task = FutureTask(test)
        Thread(null, task, "$kilobytes kB of stack", kilobytes * 1024).start()
        task.get()
    }

    private fun nested(depth: Int, wrap: (Any) -> Any) = mapOf("a" to generateSequence(1L, wrap).elementAt(depth - 1))

    private fun assertRefused(kind: ErrorKind, action: () -> Any) =
        assertEquals(kind, assertFailsWith<TomlException> { action() }.kind)

    @Test
    fun `endless nesting in text is refused`() = onSmallStack { depth ->
        val options = DecodeOptions { maxDepth = depth }
        val parts = "a.".repeat(MILLION)
        for (text in listOf("a=" + "[".repeat(MILLION), "a=" + "{a=".repeat(MILLION), "${parts}a=1", "[${parts}a]")) {
            assertRefused(ErrorKind.TOO_DEEP) { decode(text, options) }
            assertRefused(ErrorKind.TOO_DEEP) { parseDocument(text, options) }
            assertRefused(ErrorKind.TOO_DEEP) { update(text, emptyMap<String, Any>(), options) }
        }
    }

    @Test
    fun `nesting works up to the limit and no further`() {
        onStack(256) { assertLimit(128) }
        onStack(1024) { assertLimit(Int.MAX_VALUE) }
    }

    private fun assertLimit(depth: Int) {
        val reading = DecodeOptions { maxDepth = depth }
        val writing = EncodeOptions { maxDepth = depth }
        val limit = minOf(depth, 512)
        val wrappers = listOf<(Any) -> Any>({ listOf(it) }, { mapOf("a" to it) }, { styled(mapOf("a" to it), INLINE) })
        for (wrap in wrappers) {
            val text = encode(nested(limit, wrap), writing)
            assertEquals(text, update(text, decode(text, reading), reading, writing))
            parseDocument(text, reading).use { document ->
                assertEquals(limit, document.walk().maxOf { it.path.size })
                assertEquals(document.dump(), document.copy().use { it.dump() })
                assertEquals(text, document.update(document.data()).toString())
                assertRefused(ErrorKind.TOO_DEEP) { document.update(nested(limit + 1, wrap)) }
            }
            assertRefused(ErrorKind.TOO_DEEP) { encode(nested(limit + 1, wrap), writing) }
            assertRefused(ErrorKind.TOO_DEEP) { encode(nested(100_000, wrap), writing) }
        }
    }

    @Test
    fun `an edit that goes too deep is refused`() = onSmallStack { depth ->
        parseDocument("", DecodeOptions { maxDepth = depth }).use { document ->
            assertRefused(ErrorKind.TOO_DEEP) { document.setIn(List(100_000) { "a" }, 1) }
            assertRefused(ErrorKind.TOO_DEEP) { document.setIn("a.".repeat(100_000) + "a", 1) }
            assertRefused(ErrorKind.TOO_DEEP) { document.setIn("a", nested(minOf(depth, 512)) { listOf(it) }) }
            assertEquals("", document.toString())
        }
    }

    @Test
    fun `a cycle is refused, but a value may occur twice`() = onSmallStack { depth ->
        val list = mutableListOf<Any>(1)
        val table = mapOf("a" to list, "b" to list)
        assertEquals("a = [1]\nb = [1]\n", encode(table))
        list.add(styled(table, INLINE))
        val error = assertFailsWith<TomlEncodingException> { encode(table, EncodeOptions { maxDepth = depth }) }
        assertEquals(ErrorKind.CYCLE to "a[1]", error.kind to error.pathText)
        assertRefused(ErrorKind.CYCLE) { update("", table) }
        assertRefused(ErrorKind.CYCLE) { Document().setIn("x", list) }
    }

    private companion object {
        const val MILLION = 1_000_000
        val INLINE = Style { inline = true }
    }
}
