@file:JvmName("Main")

package bench

import org.openjdk.jmh.annotations.Mode
import org.openjdk.jmh.runner.Runner
import org.openjdk.jmh.runner.options.OptionsBuilder
import org.openjdk.jmh.runner.options.TimeValue
import org.openjdk.jmh.runner.options.VerboseMode
import tomlrs.decode
import tomlrs.encode
import tomlrs.parseDocument
import tomlrs.update
import java.io.File
import java.util.concurrent.TimeUnit
import kotlin.math.exp
import kotlin.math.ln
import kotlin.system.measureNanoTime

private const val WARMUP_ROUNDS = 6
private const val MEASURED_ROUNDS = 7
private val TURN = TimeValue.milliseconds(100)

/** The targets compare these two. The others take shorter turns, which keeps a run to about three minutes. */
private val FASTEST = setOf(Ours, Jackson)
private val SHORT_TURN = TimeValue.milliseconds(40)

/** Prints the rows that `cargo xtask bench` reads. */
fun main(arguments: Array<String>) {
    if (arguments[0] == "--scaling") return measureOnce(File(arguments[1]))
    for (library in LIBRARIES) println("version\t${library.name}\t${library.version}")
    println("version\tJDK\t${Runtime.version()}")
    val files = arguments.map(::File)
    for (work in Work.entries) {
        val jobs = files.flatMap { file -> LIBRARIES.filter { work in it.works }.map { Job(work, it, file) } }
        val (fastest, others) = jobs.filter(::passesCheck).partition { it.library in FASTEST }
        measure(fastest, TURN)
        val times = measure(others, SHORT_TURN)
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

private fun measure(jobs: List<Job>, turn: TimeValue): Map<Job, Double> {
    if (jobs.isEmpty()) return emptyMap()
    println("JMH: ${jobs.size} jobs of ${jobs.first().work.label}")
    val options = OptionsBuilder()
        .include("bench.Rotation")
        .param("jobs", jobs.joinToString("\n"))
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .forks(1)
        .jvmArgsAppend("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")
        .warmupIterations(WARMUP_ROUNDS * jobs.size)
        .warmupTime(turn)
        .measurementIterations(MEASURED_ROUNDS * jobs.size)
        .measurementTime(turn)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
    val iterations = Runner(options.build()).runSingle().benchmarkResults.single().iterationResults
    val rounds = iterations.map { it.primaryResult.score }.chunked(jobs.size)
    val medians = jobs.indices.associate { index -> jobs[index] to rounds.map { it[index] }.sorted()[rounds.size / 2] }
    return medians.onEach { (job, time) -> println("time\t${job.label}\t$time") }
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
