package bench

import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readString
import kotlinx.serialization.KSerializer
import kotlin.time.Duration
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.TimeSource

private val WARM_UP = 300.milliseconds
private val SAMPLE = 40.milliseconds
private const val SAMPLES = 7

private val ours = tomlrs.Toml { ignoreUnknownKeys = true }
private val tomlkt = net.peanuuutz.tomlkt.Toml { ignoreUnknownKeys = true }

/** Prints the lines that `Benchmark` in xtask describes, for each file. */
fun main(files: Array<String>) {
    println("version\ttomlkt\t0.4.0")
    for (file in files.map { Path(it) }) {
        val text = SystemFileSystem.source(file).buffered().use { it.readString() }
        val model = modelOf(text)
        compare("decode", file, { ours.parseToTomlTable(text) }, { tomlkt.parseToTomlTable(text) }, ::shapeOf)
        compare("classes", file, { ours.decodeFromString(model, text) }, { tomlkt.decodeFromString(model, text) })
    }
}

/** The first class that fits [text]. */
private fun modelOf(text: String): KSerializer<out Any> {
    val lockFiles = listOf(CargoLock.serializer(), UvLock.serializer(), Lock.serializer())
    val candidates = if (tomlrs.decode(text)["package"] is List<*>) lockFiles else listOf(Settings.serializer())
    return candidates.find { runCatching { ours.decodeFromString(it, text) }.isSuccess } ?: Titled.serializer()
}

/** The keys and the lengths. Each library has classes of its own for the values. */
private fun shapeOf(value: Any?): Any? = when (value) {
    is Map<*, *> -> value.mapValues { shapeOf(it.value) }
    is List<*> -> value.map(::shapeOf)
    else -> null
}

/** The libraries take turns, so that what else the machine does slows both alike. */
private fun compare(work: String, file: Path, own: () -> Any, peer: () -> Any, essence: (Any) -> Any? = { it }) {
    val expected = essence(own())
    val failure = runCatching { check(essence(peer()) == expected) { "the result differs" } }.exceptionOrNull()
    if (failure != null) println("fail\t$work\ttomlkt\t${file.name}\t${"$failure".lines().first()}")
    val tasks = if (failure == null) mapOf("tomlrs" to own, "tomlkt" to peer) else mapOf("tomlrs" to own)
    for (task in tasks.values) nanosecondsOf(task, WARM_UP)
    val rounds = List(SAMPLES) { tasks.mapValues { nanosecondsOf(it.value, SAMPLE) } }
    for (library in tasks.keys) {
        println("time\t$work\t$library\t${file.name}\t${rounds.map { it.getValue(library) }.sorted()[SAMPLES / 2]}")
    }
}

/** The mean time of [task], run again and again for at least [length]. */
private fun nanosecondsOf(task: () -> Any, length: Duration): Long {
    val start = TimeSource.Monotonic.markNow()
    var runs = 0
    do {
        task()
        runs++
    } while (start.elapsedNow() < length)
    return start.elapsedNow().inWholeNanoseconds / runs
}
