package tomlrs

import java.util.concurrent.Callable
import java.util.concurrent.Executors
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** What one call keeps for the next never shows in a result. */
class ReuseTest {
    private fun assertRoundTrips(random: Random) = repeat(60) {
        // Some tables have more keys than are kept.
        val size = listOf(0, 3, 300, 6000).random(random)
        val start = listOf("k", "é\n", "long-".repeat(9)).random(random)
        val data = (1..size).associate { "$start${random.nextInt(9000)}" to "$it" }
        val text = encode(data)
        assertEquals(data.toList(), decode(text).toList())
        // The first fails in the parser, and the second after its keys are numbered.
        val bad = listOf("=", "new$it = 23:59:60").random(random)
        if (random.nextInt(4) == 0) assertFailsWith<TomlDecodingException> { decode(text + bad) }
    }

    @Test
    fun `texts of all sizes follow each other and errors`() = assertRoundTrips(Random(1))

    @Test
    fun `threads decode and encode different texts at once`() {
        val threads = Executors.newFixedThreadPool(4)
        val results = threads.invokeAll(List(4) { Callable { assertRoundTrips(Random(it)) } })
        threads.shutdown()
        results.forEach { it.get() }
    }

    @Test
    fun `a tree keeps its keys when later texts replace them`() {
        val tree = decodeTree("a = 1\nb = 2", DecodeOptions.DEFAULT)
        repeat(3) { round -> decode((1..6000).joinToString("") { "k$round-$it = 1\n" }) }
        assertEquals<Any>(mapOf("a" to 1L, "b" to 2L), tree.rootTable())
    }
}
