package bench

import tomlrs.decode
import java.io.File
import java.time.temporal.Temporal
import java.util.function.Supplier

enum class Work {
    DECODE,
    CLASSES,
    ENCODE,
    ;

    val label: String = name.lowercase()
}

/** One library's work on one file. */
class Job(val work: Work, val library: Library, val file: File) {
    val label: String = "${work.label}\t${library.name}\t${file.name}"
    private val text = file.readText()

    /** What is timed. */
    fun task(): Supplier<Any> = when (work) {
        Work.DECODE -> Supplier { library.decode(text) }
        Work.CLASSES -> library.binder(modelOf(text)).let { bind -> Supplier { bind(text) } }
        Work.ENCODE -> library.encoder(text).let { encode -> Supplier { encode() } }
    }

    /** Throws unless the result is right: a peer's must agree with ours, and ours with some peer's. */
    fun check() {
        val result = comparableResult()
        val judges = if (library == Ours) LIBRARIES - Ours - Portable else listOf(Ours)
        check(judges.any { runCatching { Job(work, it, file).comparableResult() }.getOrNull() == result }) {
            "the result differs"
        }
    }

    private fun comparableResult(): Any? = when (work) {
        Work.DECODE -> comparable(library.plain(task().get()))
        Work.CLASSES -> task().get()
        Work.ENCODE -> comparable(decode(task().get() as String))
    }

    override fun toString(): String = "$work\t${library.name}\t$file"

    companion object {
        @JvmStatic
        fun parse(line: String): Job {
            val (work, library, file) = line.split('\t')
            return Job(Work.valueOf(work), LIBRARIES.single { it.name == library }, File(file))
        }
    }
}

/** The data without the libraries' differences in the types of numbers and dates. */
private fun comparable(value: Any?): Any? = when (value) {
    is Map<*, *> -> value.mapValues { comparable(it.value) }
    is List<*> -> value.map(::comparable)
    is Number -> value.toDouble()
    is Temporal -> Temporal::class
    else -> value
}
