@file:OptIn(ObsoleteWorkersApi::class)

package tomlrs

import kotlin.native.concurrent.ObsoleteWorkersApi
import kotlin.native.concurrent.TransferMode
import kotlin.native.concurrent.Worker
import kotlin.test.Test
import kotlin.test.assertEquals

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
}
