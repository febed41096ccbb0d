@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.EncodeDefault
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.Serializable
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path
import kotlin.io.path.readText
import kotlin.io.path.writeText
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

class TypedUpdateTest {
    @Serializable
    data class App(
        val name: String,
        @TomlComment("Worker threads.") val threads: Int = 4,
        val proxy: String? = null,
        val db: Db = Db(pool = 9),
        val limits: Map<String, Int> = emptyMap(),
        val jobs: List<Job> = emptyList(),
    )

    @Serializable
    data class Db(val host: String = "localhost", val pool: Int = 1)

    @Serializable
    data class Job(val id: String, val every: Int = 60)

    @Serializable
    data class Lossy(
        val ratio: Double,
        val narrow: Float,
        val port: Int,
        val tags: Set<String>,
        @TomlInteger(TomlInteger.Base.Hex) val count: Int,
        @EncodeDefault val always: Int = 1,
    )

    @Serializable
    data class Range(val low: Int, val high: Int = low + 10)

    private val format = Toml { ignoreUnknownKeys = true }

    private inline fun <reified T> assertUpdate(before: String, after: String, change: (T) -> T) {
        val value = change(format.decodeFromString<T>(toml(before)))
        val updated = Toml.update(toml(before), value)
        assertEquals(toml(after), updated)
        assertEquals(value, format.decodeFromString<T>(updated))
    }

    @Test
    fun `comments, layout and unknown keys stay`() = assertUpdate<App>(
        "# Ours.\nname   = 'old'  # why\ncolour = 1\n\n[db]\npool = 0x10\nssl = true\n\n[other]\nx = 1",
        "# Ours.\nname   = 'new'  # why\ncolour = 1\n\n[db]\npool = 0x20\nssl = true\n\n[other]\nx = 1",
    ) { it.copy(name = "new", db = it.db.copy(pool = 32)) }

    @Test
    fun `a key is added only when it leaves its default, and then with its annotations`() {
        assertUpdate<App>("name = 'a'", "name = 'a'\n# Worker threads.\nthreads = 8") { it.copy(threads = 8) }
        assertUpdate<App>("name = 'a'", "name = 'a'\n\n[db]\nhost = \"b\"") { it.copy(db = Db("b")) }
        assertUpdate<App>("name = 'a'", "name = 'a'\n\n[[jobs]]\nid = \"j\"") { it.copy(jobs = listOf(Job("j"))) }
        assertEquals("name = 'b'\n", Toml { encodeDefaults = true }.update("name = 'a'\n", App("b")))
    }

    @Test
    fun `a key that returns to its default stays`() {
        assertUpdate<App>("name = 'a'\nthreads = 8 # mine", "name = 'a'\nthreads = 4 # mine") { App("a") }
        assertUpdate<App>("name = 'a'\ndb.host = 'b'", "name = 'a'\ndb.host = 'localhost'\ndb.pool = 9") { App("a") }
    }

    @Test
    fun `a null and a removed entry of a map take their keys away`() = assertUpdate<App>(
        "name = 'a'\nproxy = 'p'\n\n[limits]\ncpu = 1 # one\nram = 2 # two",
        "name = 'a'\n\n[limits]\nram = 2 # two\ndisk = 3",
    ) { it.copy(proxy = null, limits = it.limits - "cpu" + ("disk" to 3)) }

    @Test
    fun `what the class reads with a loss is not rewritten`() {
        val text = "ratio = 1\nnarrow = 0.123456789012\nport = '80'\ntags = ['a', 'a']\ncount = 10\n"
        val lenient = Toml { isLenient = true }
        val changed = lenient.decodeFromString<Lossy>(text).copy(count = 11)
        assertEquals(text.replace("10", "11"), lenient.update(text, changed))
    }

    @Test
    fun `a default that depends on another property is pinned when it must be`() {
        assertUpdate<Range>("low = 1", "low = 2") { Range(2) }
        assertUpdate<Range>("low = 1", "low = 2\nhigh = 11") { it.copy(low = 2) }
    }

    @Test
    fun `another subclass replaces the keys of the old one`() = assertUpdate<PolymorphismTest.Sink>(
        "type = 'file' # where\npath = 'a'\nnote = 1",
        "type = 'console' # where\nnote = 1",
    ) { PolymorphismTest.Console }

    @Test
    fun `a file that does not fit the class is mended`() {
        assertEquals("name = \"a\"\n", Toml.update("", App("a")))
        assertEquals("name = \"a\" # ?\nx = 1\n", Toml.update("name = 5 # ?\nproxy = 'p'\nx = 1\n", App("a")))
        assertEquals(ErrorKind.UNCLOSED, assertFailsWith<TomlDecodingException> { Toml.update("a = [", App("a")) }.kind)
    }

    @Test
    fun `nulls of the extension stay`() {
        assertEquals(
            "name = 'b'\nproxy = nil\n",
            Toml {
                allowNull = true
            }.update("name = 'a'\nproxy = nil\n", App("b")),
        )
    }

    @Test
    fun `a set that reorders its elements loses the right one`() {
        assertEquals("v = [3, 2]\n", Toml.update("v = [3, 2, 1]\n", Box(linkedSetOf(3, 2))))
        val updated = Toml.update("v = [3, 2, 1]\n", Box(hashSetOf(2, 3)))
        assertEquals(Box(setOf(2, 3)), Toml.decodeFromString(updated))
    }

    @Test
    fun `unknown keys follow their table through removals, edits, insertions and moves`() {
        val random = Random(4)
        repeat(200) {
            val ids = List(random.nextInt(1, 7)) { "j$it" }
            val text = ids.joinToString("\n", "name = 'a'\n\n") { "[[jobs]]\nid = '$it'\nowner = '$it'\n" }
            val jobs = ids.filter { random.nextInt(4) > 0 }.mapTo(ArrayList()) { Job(it, listOf(5, 60).random(random)) }
            if (random.nextInt(3) == 0) jobs.shuffle(random)
            if (jobs.size == ids.size) jobs.add(random.nextInt(jobs.size + 1), Job("new"))

            val updated = Toml.update(text, App("a", jobs = jobs))
            assertEquals(jobs, format.decodeFromString<App>(updated).jobs)
            val owners = Toml.parseToTomlTable(updated).getArray("jobs").map {
                it.asTomlTable().getStringOrNull("owner")
            }
            assertEquals(jobs.map { job -> job.id.takeIf { it != "new" } }, owners, updated)
        }
    }

    @Test
    fun `a table whose name is edited keeps its unknown keys`() = assertUpdate<App>(
        "name = 'a'\njobs = [{ id = 'x', owner = 1 }, { id = 'y', owner = 2 }]",
        "name = 'a'\njobs = [{ id = 'x', owner = 1 }, { id = 'z', owner = 2 }]",
    ) { it.copy(jobs = listOf(Job("x"), Job("z"))) }

    @Test
    fun `a file keeps its byte-order mark and line ends`(@TempDir folder: Path) {
        val file = folder.resolve("app.toml").apply { writeText("\uFEFFname = 'a' # ours\r\n") }
        Toml.updateFile(file, App("b", proxy = "p"))
        assertEquals("\uFEFFname = 'b' # ours\r\nproxy = \"p\"\r\n", file.readText())
    }
}
