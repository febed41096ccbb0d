@file:OptIn(ObsoleteWorkersApi::class, NativeRuntimeApi::class)

package tomlrs

import kotlinx.io.files.SystemFileSystem
import kotlin.native.concurrent.ObsoleteWorkersApi
import kotlin.native.concurrent.TransferMode
import kotlin.native.concurrent.Worker
import kotlin.native.runtime.GC
import kotlin.native.runtime.NativeRuntimeApi
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue

class WorkersTest {
    @Test
    fun `threads share a document and decode at once`() = parseDocument("list = []").use { document ->
        val workers = List(4) { Worker.start() }
        val results = workers.mapIndexed { number, worker ->
            worker.execute(TransferMode.SAFE, { document to number }) { (shared, own) ->
                repeat(200) { shared.appendIn("list", Toml.decodeFromString<Box<Int>>("v = $own").v) }
            }
        }
        results.forEach { it.result }
        workers.forEach { it.requestTermination().result }
        val counts = (document.getIn("list") as List<*>).groupingBy { it }.eachCount()
        assertEquals(List(4) { 200 }, counts.values.toList())
    }

    /** If the call held up the collector, that would run only after the saver had taken the lock for stale. */
    @Test
    fun `the collector runs while a call waits in the core`() = withFile { file ->
        val lock = lockBeside(file).also { it.writeText("another") }
        val worker = Worker.start()
        val saved = worker.execute(TransferMode.SAFE, { file }) { updateFile(it, mapOf("a" to 1)) }
        Worker.current.park(timeoutMicroseconds = 1_000_000)
        GC.collect()
        assertEquals("another", lock.readText())
        SystemFileSystem.delete(lock)
        assertTrue(saved.result)
        worker.requestTermination().result
    }
}
