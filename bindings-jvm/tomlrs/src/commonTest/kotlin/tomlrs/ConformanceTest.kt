package tomlrs

import kotlinx.io.files.Path
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** The cases of toml-test, which `cargo xtask cases` writes out, and the real files of a corpus. */
class ConformanceTest {
    private val Case.options get() = DecodeOptions { version = TomlVersion.entries.single { it.id == text("version") } }

    @Test
    fun `valid cases decode and again after encoding`() = valid.each { case ->
        val data = decode(case.bytes, case.options)
        assertEquals(untagged(case.fields["expected"]), data)
        assertEquals(data, decode(case.string!!, case.options))
        assertEquals(emptyList(), check(case.bytes, case.options))
        assertEquals(data, parseDocument(case.bytes, case.options).use { it.data() })

        val encoded = encode(keepingFloats(data).asTable())
        assertEquals(data, decode(encoded, DecodeOptions { version = TomlVersion.V1_0 }))
        environment("TOMLRS_ENCODED")?.let { Path(it, "${cases.indexOf(case)}.toml").writeText(encoded) }
    }

    @Test
    fun `valid cases print back and have the core's dump`() = valid.each { case ->
        assertEquals(case.text("dump"), parseDocument(case.bytes, case.options).use { it.dump() })
        assertLossless(case.string!!, case.options)
    }

    @Test
    fun `the spans of valid cases index the string`() = valid.each { case ->
        val text = case.string!!
        parseDocument(text, case.options).use { document ->
            for (path in document.walk().mapTo(HashSet()) { it.path }) {
                val node = document.node(path)
                if (node.kind == Kind.TABLE || node.style == Form.ARRAY_OF_TABLES) continue
                assertEquals(node.raw, text.substring(node.valueSpan.start, node.valueSpan.end))
                assertEquals(document.getIn(path), decode("v = ${node.raw}")["v"])
            }
        }
    }

    @Test
    fun `invalid cases give the core's error which is the first of check`() = (cases - valid.toSet()).each { case ->
        val readers = mutableListOf({ decode(case.bytes, case.options) }, { parseDocument(case.bytes, case.options) })
        readers += { throw check(case.bytes, case.options).first() }
        case.string?.let { text ->
            readers += listOf({ decode(text, case.options) }, { parseDocument(text, case.options) })
            readers += { throw check(text, case.options).first() }
        }
        for (read in readers) {
            val error = assertFailsWith<TomlDecodingException> { read() }
            val expected = listOf("kind", "line", "column", "text").map { case.table("error")[it] }
            assertEquals(expected, listOf(error.kind.id, error.line?.toLong(), error.column?.toLong(), error.message))
        }
    }

    @Test
    fun `every case has a tree that holds all of it`() = cases.each { case ->
        val text = case.string ?: return@each
        val tree = parseSyntax(text, case.options)
        assertEquals(text, tree.tokens().joinToString("") { it.text })
        assertEquals(check(text, case.options).map { it.message }, tree.errors.map { it.message })
        val children = tree.walk().associateWith { it.children }.filterValues { it.isNotEmpty() }
        assertEquals(tree.walk().drop(1).groupBy { it.parent!! }, children)
        for (node in tree.walk().filter { it.value != null && it.kind != SyntaxKind.KEY_PART }) {
            assertEquals(node, tree.nodeAt(node.span.start))
            if (tree.errors.isEmpty()) assertEquals(node, tree.find(node.path))
        }
    }

    @Test
    fun `whole files print back and survive encoding`() {
        val files = corpusFiles() + Path(checkout, "Cargo.lock") + Path(checkout, "xtask/data/sample.toml")
        files.map { Case(mapOf("name" to it.name, "input" to it.readText())) }.each { case ->
            assertLossless(case.text("input"), DecodeOptions.DEFAULT)
            assertEquals(decode(case.bytes), decode(encode(keepingFloats(decode(case.bytes)).asTable())))
        }
    }

    private fun assertLossless(original: String, options: DecodeOptions) {
        val lines = original.removePrefix("\uFEFF").replace("\r\n", "\n").split("\n")
        val variants = listOf(
            original,
            lines.joinToString("\r\n"),
            lines.dropLast(1).withIndex().joinToString("") { (i, line) -> line + if (i % 2 == 0) "\r\n" else "\n" } +
                lines.last(),
            "\uFEFF" + lines.joinToString("\n"),
            original.trimEnd('\r', '\n'),
        )
        for (text in variants) {
            assertEquals(text, parseDocument(text, options).use { it.toString() })
            assertEquals(text, update(text, decode(text, options), options))
        }
    }

    private fun untagged(json: Any?): Any? {
        if (json is List<*>) return json.map(::untagged)
        val table = json.asTable()
        val text = table["value"] as? String ?: return table.mapValues { untagged(it.value) }
        return when (table["type"]) {
            "string" -> text
            "integer" -> text.toLong()
            "float" -> text.replace("inf", "Infinity").replace("nan", "NaN").toDouble()
            "bool" -> text.toBooleanStrict()
            "datetime" -> TomlOffsetDateTime(text)
            "datetime-local" -> TomlLocalDateTime(text)
            "date-local" -> TomlLocalDate(text)
            "time-local" -> TomlLocalTime(text)
            else -> error("unknown type in $table")
        }
    }

    private companion object {
        val cases = casesIn(Path(environment("TOMLRS_CASES") ?: "$checkout/target/xtask/cases", "toml-test.json"))
        val valid = cases.filter { it.fields["valid"] == true }
    }
}
