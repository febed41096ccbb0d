package bench

import tomlrs.decode
import tomlrs.update
import java.io.File
import java.time.temporal.Temporal
import java.util.function.Supplier

enum class Work(val label: String, val change: Change? = null) {
    DECODE("decode"),
    CLASSES("classes"),
    ENCODE("encode"),
    CHANGE("update: change a value", Change.VALUE),
    ADD("update: add a key", Change.ADD_KEY),
    APPEND("update: append an element", Change.APPEND),
    REMOVE("update: remove a key", Change.REMOVE_KEY),
}

/** One library's work on one file. */
class Job(val work: Work, val library: Library, val file: File) {
    val label: String = "${work.label}\t${library.name}\t${file.name}"
    private val text = file.readText()
    private val changed = work.change?.applyTo(decode(text))

    /** Whether the file has nothing to do the work on. */
    val isIdle: Boolean = work.change != null && changed == null

    /** What is timed. */
    fun task(): Supplier<Any> = when (work) {
        Work.DECODE -> Supplier { library.decode(text) }
        Work.CLASSES -> library.binder(modelOf(text)).let { bind -> Supplier { bind(text) } }
        Work.ENCODE -> library.encoder(text).let { encode -> Supplier { encode() } }
        else -> checkNotNull(changed).let { data -> Supplier { update(text, data) } }
    }

    /** Throws unless the result is right: a peer's must agree with ours, and ours with some peer's. */
    fun check() {
        val result = comparableResult()
        if (changed != null) return check(result == comparable(changed)) { "the change was lost" }
        val judges = if (library == Ours) LIBRARIES - Ours - Portable else listOf(Ours)
        check(judges.any { runCatching { Job(work, it, file).comparableResult() }.getOrNull() == result }) {
            "the result differs"
        }
    }

    private fun comparableResult(): Any? = when (work) {
        Work.DECODE -> comparable(library.plain(task().get()))
        Work.CLASSES -> task().get()
        else -> comparable(decode(task().get() as String))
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
