package tomlrs

import java.util.concurrent.Callable
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.Executors
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/** A document under several threads. */
class ThreadsTest {
    private val text = "name = '😀' # who\n"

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

    @Test
    fun `threads decode and edit while they are interrupted`() {
        val source = (1..300).joinToString("") { "k$it = [$it, 'é']\n" }
        val data = decode(source)
        val threads = ConcurrentHashMap.newKeySet<Thread>()
        inThreads { number ->
            threads += Thread.currentThread()
            parseDocument(source).use { document ->
                repeat(30) { round ->
                    threads.forEach { if (number == 0) it.interrupt() }
                    assertEquals(data, decode(source))
                    assertEquals(round, document.setIn("n", round).getInt("n"))
                    if (number != 0) Thread.interrupted()
                }
            }
            if (number == 0) assertTrue(Thread.interrupted())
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
