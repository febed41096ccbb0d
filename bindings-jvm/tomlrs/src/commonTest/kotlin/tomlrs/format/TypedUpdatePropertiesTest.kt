package tomlrs

import kotlinx.serialization.Serializable
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals

/** Seeded random saves of a file whose rows each have a unique name, a comment, and a key that the class lacks. */
class TypedUpdatePropertiesTest {
    @Serializable
    data class Dock(val title: String = "", val depth: Int = 3, val berth: List<Berth> = emptyList())

    @Serializable
    data class Berth(val length: Int, val name: String, val power: Boolean = false, val note: Int? = null)

    private val format = Toml { ignoreUnknownKeys = true }

    private fun Random.berth(name: String) = Berth(nextInt(3), name, nextBoolean(), listOf(null, 7).random(this))

    private fun Random.file(): String = List(nextInt(2, 8)) { berth("b$it") }.joinToString("\n", "title = 'a'\n\n") {
        val lines = listOfNotNull(
            "length = ${it.length}",
            "name = '${it.name}'",
            "code = '${it.name}'",
            "power = ${it.power}".takeIf { _ -> it.power || nextBoolean() },
            it.note?.let { note -> "note = $note" },
        )
        lines.shuffled(this).joinToString("\n", "# About ${it.name}.\n[[berth]]\n", "\n")
    }

    /** A new row differs from all others in two values: one with just another name would be a renamed one. */
    private fun Random.change(dock: Dock): Dock {
        val kept = dock.berth.filter { nextInt(4) > 0 }.map { if (nextBoolean()) berth(it.name) else it }
        val added = List(nextInt(3)) { berth("new$it").copy(length = 10 + it) }
        return dock.copy(berth = (kept + added).let { if (nextBoolean()) it.shuffled(this) else it })
    }

    private fun repeatSeeded(test: Random.(text: String, dock: Dock) -> Unit) = repeat(200) { seed ->
        with(Random(seed)) { file().let { test(it, format.decodeFromString(it)) } }
    }

    private fun assertRowsKeepWhatIsTheirs(saved: String, rows: List<Berth>) = parseDocument(saved).use { document ->
        for ((index, row) in rows.withIndex()) {
            val own = row.name.takeUnless { it.startsWith("new") }
            val code = "berth[$index].code".takeIf { it in document }?.let(document::getIn)
            assertEquals(own to own?.let { "About $it." }, code to document.commentAbove("berth[$index]"), saved)
        }
    }

    @Test
    fun `a save reads back and each row keeps its comment and its unknown key`() = repeatSeeded { text, dock ->
        val changed = change(dock)
        for (base in listOf(null, dock)) {
            val saved = Toml.update(text, changed, base = base)
            assertEquals(changed, format.decodeFromString(saved), saved)
            assertRowsKeepWhatIsTheirs(saved, changed.berth)
        }
    }

    @Test
    fun `a value that equals its base changes no byte`() = repeatSeeded { text, dock ->
        assertEquals(text, Toml.update(text, dock))
        val any = change(dock).copy(title = "other")
        assertEquals(text, Toml.update(text, any, base = any))
    }

    @Test
    fun `what was changed in the file since the base was read survives`() = repeatSeeded { text, dock ->
        val meanwhile = text.replace("title = 'a'", "title = 'theirs'\ndepth = 9")
        val changed = change(dock)
        val saved = Toml.update(meanwhile, changed, base = dock)
        assertEquals(changed.copy(title = "theirs", depth = 9), format.decodeFromString(saved), saved)
        assertRowsKeepWhatIsTheirs(saved, changed.berth)
    }
}
