@file:JvmName("Main")

package bench

import tomlrs.decode
import tomlrs.encode
import tomlrs.parseDocument
import tomlrs.update
import java.io.File
import kotlin.math.exp
import kotlin.math.ln
import kotlin.system.measureNanoTime

/** The targets compare these two. The others take shorter turns, which keeps a run to about a minute. */
private val FASTEST = setOf(Ours, Jackson)
private const val TURN_NANOSECONDS = 30_000_000L
private const val SHORT_TURN_NANOSECONDS = 10_000_000L

/** Prints the rows that `cargo xtask bench` reads. */
fun main(arguments: Array<String>) {
    if (arguments[0] == "--scaling") return measureOnce(File(arguments[1]))
    for (library in LIBRARIES) println("version\t${library.name}\t${library.version}")
    println("version\tJDK\t${Runtime.version()}")
    val files = arguments.map(::File)
    for (work in Work.entries) {
        val jobs = files.flatMap { file -> LIBRARIES.filter { work in it.works }.map { Job(work, it, file) } }
        val (idle, busy) = jobs.partition { it.isIdle }
        for (job in idle) println("skip\t${work.label}\t${job.file.name}")
        val times = measure(busy.filter(::passesCheck))
        if (work == Work.DECODE) comparePortable(times)
    }
    measureSaves()
}

/** The portable engine stands in where a library in pure Kotlin would, so it should be no slower than one. */
private fun comparePortable(times: Map<Job, Double>) {
    val (ours, theirs) = listOf(Portable, Tomlkt).map { library ->
        times.filterKeys { it.library == library }.mapKeys { it.key.file }
    }
    val ratio = exp(theirs.map { (file, time) -> ln(time / ours.getValue(file)) }.average())
    println(
        "The portable engine decodes at %.2f times tomlkt's speed, over ${theirs.size} files (target 1)".format(ratio),
    )
}

private fun passesCheck(job: Job): Boolean = runCatching(job::check).onFailure {
    println("fail\t${job.label}\t${it.toString().lineSequence().first().take(120)}")
}.isSuccess

/** Prints the times of [jobs], and returns their medians. */
private fun measure(jobs: List<Job>): Map<Job, Double> {
    val contenders = jobs.groupBy { it.library }.values.associateWith { own ->
        val isCompared = own[0].library in FASTEST && own[0].work.change == null
        Contender(own.map(Job::task), if (isCompared) TURN_NANOSECONDS else SHORT_TURN_NANOSECONDS)
    }
    val clock = runRounds(contenders.values)
    return contenders.flatMap { (own, contender) ->
        own.mapIndexed { index, job ->
            val times = contender.times(index).map { it - clock }
            println("time\t${job.label}\t${times.joinToString("\t")}")
            job to times.sorted()[times.size / 2]
        }
    }.toMap()
}

/** For files so large that one call is a measurement. */
private fun measureOnce(file: File) {
    val text = file.readText()
    val data = decode(text)
    val changed = data + ("added" to 1)
    val works = mapOf(
        "decode" to { decode(text) },
        "parse_document" to { parseDocument(text).close() },
        "encode" to { encode(data) },
        "update" to { update(text, changed) },
    )
    for ((work, run) in works) {
        val nanoseconds = List(2) {
            System.gc()
            measureNanoTime { run() }
        }
        println("time\t$work\ttomlrs\t${file.name}\t${nanoseconds.min()}")
    }
}
