package tomlrs

import kotlinx.io.files.Path
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** The cases in the checkout's `tests` folder. */
class SharedCasesTest {
    private val folder = Path(checkout, "tests")

    @Test
    fun decoding() = casesIn(Path(folder, "decode.json")).each { case ->
        assertEquals(case.fields["expected"], decode(case.bytes, case.decodeOptions()))
        assertEquals(case.fields["expected"], decode(case.string!!, case.decodeOptions()))
    }

    @Test
    fun errors() = casesIn(Path(folder, "errors.json")).each { case ->
        val options = case.decodeOptions()
        val readers = mutableListOf<() -> Any>({ decode(case.bytes, options) })
        case.string?.let { readers += { decode(it, options) } }
        readers += { throw check(case.bytes, options).first() }
        if (options.at == null) readers += { parseDocument(case.bytes, options) }
        for (read in readers) {
            val error = assertFailsWith<TomlDecodingException> { read() }
            assertEquals(
                listOf("kind", "line", "column", "message", "hint", "text").map { case.fields[it] },
                with(error) { listOf(kind.id, line?.toLong(), column?.toLong(), reason, hint, message) },
            )
            assertPath(case, error)
            val text = case.string ?: continue
            if (case.has("marked")) assertEquals(case.text("marked"), error.span?.run { text.substring(start, end) })
            val first = error.firstDefinition?.run { listOf(line.toLong(), column.toLong()) }
            assertEquals(case.fields["first_definition"], first)
        }
    }

    @Test
    fun checking() = casesIn(Path(folder, "check.json")).each { case ->
        val found = check(case.bytes, case.decodeOptions())
        assertEquals(case.fields["errors"], found.map { listOf(it.kind.id, it.line?.toLong(), it.column?.toLong()) })
        val text = case.string ?: return@each
        assertEquals(found.map { it.message }, check(text, case.decodeOptions()).map { it.message })
        for (span in found.mapNotNull { it.span }) {
            assertEquals(span.line, text.take(span.start).count { it == '\n' } + 1)
        }
    }

    @Test
    fun encoding() = casesIn(Path(folder, "encode.json")).each { case ->
        val value = keepingFloats(case.fields["value"])
        val write = { encode(value as? Styled ?: styled(value, Style.DEFAULT), case.encodeOptions()) }
        if (case.has("error")) {
            val error = assertFailsWith<TomlEncodingException> { write() }
            assertEquals(case.text("error"), error.kind.id)
            assertPath(case, error)
        } else {
            assertEquals(case.text("expected"), write())
        }
    }

    @Test
    fun edits() = filesIn(Path(folder, "edits")).flatMap(::casesIn).each { case ->
        val options = case.table("options")
        val forReading = options.filterKeys { it == "version" || it == "max_depth" || "$it".startsWith("allow_") }
        val reading = case.decodeOptions(forReading)
        val writing = case.encodeOptions(options - forReading.keys)
        parseDocument(case.text("input"), reading).setEncodeOptions(writing).use { document ->
            if (case.has("error")) {
                assertEquals(case.text("error"), assertFailsWith<TomlException> { edit(document, case) }.kind.id)
                assertEquals(case.text("input"), document.toString())
            } else {
                assertEquals(case.text(if (case.has("result")) "input" else "expected"), "${edit(document, case)}")
                if (case.text("op") == "update") assertEquals(case.text("expected"), updateText(case, reading, writing))
            }
        }
    }

    private fun assertPath(case: Case, error: TomlException) {
        when (val path = case.fields["path"] ?: "") {
            is List<*> -> assertEquals(path.map { if (it is Long) it.toInt() else it }, error.path)
            else -> assertEquals(path, error.pathText)
        }
    }

    private fun updateText(case: Case, options: DecodeOptions, writing: EncodeOptions): String {
        val reading = options.toBuilder().apply {
            if (case.has("at")) case.segments("at")?.let(::at) ?: at(case.text("at"))
        }.build()
        val (text, value) = case.text("input") to keepingFloats(case.fields["value"]).asTable()
        if (!case.has("base")) return update(text, value, reading, writing)
        return update(text, value, case.fields["base"].asTable(), reading, writing)
    }

    private fun edit(document: Document, case: Case): Document = with(document) {
        val value = keepingFloats(case.fields["value"])
        val keep = case.fields["keep_comments"] == true
        val text = case.fields["path"] as? String
        val list = case.segments("path").orEmpty()
        val place = (case.fields["before"] as String?)?.let(Place::before)
            ?: (case.fields["after"] as String?)?.let(Place::after)
        val set = { new: Any? ->
            when {
                place == null -> if (text != null) setIn(text, new) else setIn(list, new)
                else -> if (text != null) setIn(text, new, place) else setIn(list, new, place)
            }
        }
        when (case.text("op")) {
            "set" -> set(value)
            "copy" -> parseDocument(case.text("source")).use { source ->
                set(case.segments("from")?.let(source::copyOf) ?: source.copyOf(case.text("from")))
            }
            "set_raw" -> set(raw(value as String))
            "remove" -> when (val prune = case.fields["prune"] as Boolean?) {
                null -> if (text != null) removeIn(text, keep) else removeIn(list, keep)
                else -> if (text != null) removeIn(text, keep, prune) else removeIn(list, keep, prune)
            }
            "add" -> if (text != null) addIn(text, value) else addIn(list, value)
            "comment_out" -> if (text != null) commentOut(text) else commentOut(list)
            "uncomment" -> if (text != null) uncomment(text) else uncomment(list)
            "set_lines_above" -> if (text != null) setLinesAbove(text, "$value") else setLinesAbove(list, "$value")
            "lines_above" -> apply { assertEquals(case.fields["result"], text?.let(::linesAbove) ?: linesAbove(list)) }
            "has" -> apply { assertEquals(case.fields["result"], text?.let(::hasIn) ?: hasIn(list)) }
            "append" -> if (text != null) appendIn(text, value) else appendIn(list, value)
            "insert" -> if (text != null) insertIn(text, value) else insertIn(list, value)
            "rename" -> if (text != null) renameIn(text, value as String) else renameIn(list, value as String)
            "move" -> when (val to = case.segments("to")) {
                null -> moveIn(text ?: keySyntax(list), case.text("to"), place)
                else -> if (text != null) moveIn(text, keySyntax(to), place) else moveIn(list, to, place)
            }
            "sort" -> when (val groups = case.fields["within_groups"] as Boolean?) {
                null -> if (text != null) sortIn(text) else sortIn(list)
                else -> if (text != null) sortIn(text, groups) else sortIn(list, groups)
            }
            "update" -> {
                val base = case.fields["base"]?.asTable()
                case.segments("at")?.let { updateIn(it, value.asTable(), base) }
                    ?: updateIn(case.fields["at"] as String? ?: "", value.asTable(), base)
            }
            "set_comment_above" ->
                if (text != null) setCommentAbove(text, value as String?) else setCommentAbove(list, value as String?)
            "set_trailing_comment" -> (value as String?).let {
                if (text != null) setTrailingComment(text, it) else setTrailingComment(list, it)
            }
            else -> error("unknown operation")
        }
    }

    private fun keySyntax(path: List<Any>) = TomlEncodingException(ErrorKind.INTERNAL, "", path = path).pathText
}
