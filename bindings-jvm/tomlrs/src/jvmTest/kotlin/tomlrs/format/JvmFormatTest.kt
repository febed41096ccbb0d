package tomlrs

import kotlinx.serialization.Contextual
import kotlinx.serialization.Serializable
import tomlrs.TypedErrorsTest.Chain
import tomlrs.TypedUpdateTest.Vent
import java.time.Instant
import java.util.concurrent.FutureTask
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** What the format can do only on the JVM. */
class JvmFormatTest {
    @Test
    fun `nesting is refused, and never overflows a small stack`() {
        val endless = generateSequence(Chain(), ::Chain).elementAt(100_000)
        val deepest = List(500) { "next" }.joinToString(".", "[", "]")
        for (format in listOf(Toml, Toml { maxDepth = Int.MAX_VALUE })) {
            val work = FutureTask {
                assertEquals(ErrorKind.TOO_DEEP, assertFailsWith<TomlException> { format.encodeToString(endless) }.kind)
                assertEquals(ErrorKind.TOO_DEEP, assertFailsWith<TomlException> { format.update("", endless) }.kind)
                try {
                    assertEquals(501, generateSequence(format.decodeFromString<Chain>(deepest)) { it.next }.count())
                } catch (refusal: TomlDecodingException) {
                    assertEquals(ErrorKind.TOO_DEEP, refusal.kind)
                }
            }
            Thread(null, work, "small stack", 256 * 1024).start()
            work.get()
        }
    }

    @Test
    fun `a set without an order of its own keeps that of the text`() {
        assertEquals("v = [3, 1, 2]\n", Toml.update("v = [3, 1, 2]\n", Box<Set<Int>>(hashSetOf(1, 2, 3))))
        assertEquals("v = [3, 1]\n", Toml.update("v = [3, 2, 1]\n", Box<Set<Int>>(sortedSetOf(1, 3))))
        assertEquals("v = [1, 3]\n", Toml.update("v = [3, 1]\n", Box(setOf(1, 3))))
    }

    @Test
    fun `a default that is never encoded is still saved where its key stands`() {
        val text = "# Of 5.\nspeed = 4\nquiet-hours = true # nights"
        assertEquals("# Of 5.\nspeed = 1\nquiet-hours = false # nights", Toml.update(text, Vent()))
    }

    @Serializable
    data class Stamp(@Contextual val at: Instant)

    @Test
    fun `an instant of the JDK is contextual`() =
        Toml.assertForm(Stamp(Instant.parse("2031-05-06T07:08:00Z")), "at = 2031-05-06T07:08:00Z")
}
