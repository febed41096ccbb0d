package tomlrs

import kotlin.random.Random
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/**
 * A file whose root, `[server]` and 15 `[[jobs]]` each have a `name`, a port and a `pause`. Other programs have added
 * keys and tables, and from 1 to 50 of the known values have the wrong type.
 */
class DamagedSettings(seed: Int, private val portKey: String, private val pause: String) {
    private val random = Random(seed)
    private val headers = listOf("", "[server]") + List(15) { "[[jobs]]" }
    private val broken = (0..<3 * headers.size).shuffled(random).take(1 + seed % 50).toSet()
    private val foreign = ArrayList<String>()

    /** What the type reads, before the damage. */
    val sound: String = write(isDamaged = false)
    val text: String = write(isDamaged = true)

    private fun write(isDamaged: Boolean) = buildString {
        fun addForeign(lines: String) {
            if (isDamaged && random.nextInt(3) == 0) append(lines.also(foreign::add))
        }
        for ((table, header) in headers.withIndex()) {
            appendLine(header)
            for ((column, entry) in listOf("name" to "'n$table'", portKey to "$table", "pause" to pause).withIndex()) {
                val number = 3 * table + column
                appendLine("${entry.first} = ${if (isDamaged && number in broken) "[false]" else entry.second}")
                addForeign("# Note $number.\nother_$number = $number # kept\n")
            }
            addForeign("\n# Table $table.\n[plugin_$table]\non = true\n")
        }
    }

    /** [save] is given [text], and saves the value of [sound] with the root's port set to 99. */
    fun assertKeptBy(mayRefuse: Boolean, save: (String) -> String) {
        val saved = try {
            save(text)
        } catch (refusal: TomlException) {
            return assertTrue(mayRefuse && refusal.kind == ErrorKind.CONFLICT, "$refusal\n$text")
        }
        for (lines in foreign) assertContains(saved, lines, message = text)
        val data = decode(saved)
        assertEquals(99L, data[portKey] ?: data["port"], saved)
        val untouched = headers.indices.count { 3 * it + 2 !in broken }
        assertTrue(saved.lines().count { it == "pause = $pause" } >= untouched, "$text\n$saved")
    }
}
