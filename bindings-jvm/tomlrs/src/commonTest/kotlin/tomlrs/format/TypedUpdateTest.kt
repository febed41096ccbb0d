@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.EncodeDefault
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlin.test.Test
import kotlin.test.assertContains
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

    @Serializable
    data class Vent(
        @EncodeDefault(EncodeDefault.Mode.NEVER) val speed: Int = 1,
        @SerialName("quiet-hours") @EncodeDefault(EncodeDefault.Mode.NEVER) val isQuiet: Boolean = false,
        @TomlNames("room") val place: String = "hall",
    )

    @Serializable
    data class Queue(val slots: Int, val label: String = "") {
        init {
            check(slots > 0) { "a queue needs a slot" }
            if (label == "?") throw NoSuchElementException()
        }
    }

    @Serializable
    sealed interface Target

    @Serializable
    @SerialName("folder")
    data class Folder(val path: String) : Target

    @Serializable
    @SerialName("server")
    data class Server(val host: String, val zone: String? = null) : Target

    @Serializable
    data class Retry(val limit: Int? = 3, val name: String = "")

    private val format = Toml { ignoreUnknownKeys = true }

    private inline fun <reified T> assertUpdate(before: String, after: String, change: (T) -> T) {
        val value = change(format.decodeFromString<T>(toml(before)))
        val updated = Toml.update(toml(before), value)
        assertEquals(toml(after), updated)
        assertEquals(value, format.decodeFromString<T>(updated))
    }

    @Test
    fun `comments layout and unknown keys stay`() = assertUpdate<App>(
        "# Ours.\nname   = 'old'  # why\ncolour = 1\n\n[db]\npool = 0x10\nssl = true\n\n[other]\nx = 1",
        "# Ours.\nname   = 'new'  # why\ncolour = 1\n\n[db]\npool = 0x20\nssl = true\n\n[other]\nx = 1",
    ) { it.copy(name = "new", db = it.db.copy(pool = 32)) }

    @Test
    fun `a key is added only when it leaves its default and then with its annotations`() {
        assertUpdate<App>("name = 'a'", "name = 'a'\n# Worker threads.\nthreads = 8") { it.copy(threads = 8) }
        assertUpdate<App>("name = 'a'", "name = 'a'\n\n[db]\nhost = 'b'") { it.copy(db = Db("b")) }
        assertUpdate<App>("name = 'a'", "name = 'a'\n\n[[jobs]]\nid = 'j'") { it.copy(jobs = listOf(Job("j"))) }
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
        assertEquals("name = 'a' # ?\nx = 1\n", Toml.update("name = 5 # ?\nproxy = 'p'\nx = 1\n", App("a")))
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
    fun `a new row takes nothing from the one that goes`() = assertUpdate<App>(
        "name = \"a\"\n\n[[jobs]]\nid = \"x\"\n\n# Retired.\n[[jobs]]\nid = \"y\"\nevery = 5\ntoken = 1",
        "name = \"a\"\n\n[[jobs]]\nid = \"x\"\n\n[[jobs]]\nid = \"z\"\nevery = 7",
    ) { it.copy(jobs = listOf(Job("x"), Job("z", 7))) }

    @Test
    fun `a left-over key does not fill a null of another subclass`() = assertUpdate<Target>(
        "type = \"folder\"\npath = \"/\"\nzone = \"old\"",
        "type = \"server\"\nhost = \"h\"",
    ) { Server("h") }

    @Test
    fun `a default that is never encoded is saved and not added`() {
        assertEquals(Vent(), Toml.decodeFromString(Toml.update("speed = 4\nquiet-hours = true\n", Vent())))
        assertUpdate<Vent>("place = 'a'", "place = 'b'") { it.copy(place = "b") }
    }

    @Test
    fun `keys keep their spelling`() {
        assertUpdate<Vent>("room = 'a' # old name", "room = 'b' # old name") { it.copy(place = "b") }
        assertUpdate<Map<Int, Int>>("01 = 1 # first\n02 = 1", "01 = 5 # first\n02 = 1") { it + (1 to 5) }
        val kebab = Toml { namingStrategy = TomlNamingStrategy.KebabCase }
        assertEquals("max-lumen = 2 # dim\n", kebab.update("max-lumen = 1 # dim\n", NamesTest.Lamp(2)))
    }

    @Test
    fun `a file that the class refuses is mended whatever it throws`() {
        assertEquals("slots = 2 # none?\n", Toml.update("slots = 0 # none?\n", Queue(2)))
        assertEquals("slots = 1\nlabel = 'a'\n", Toml.update("slots = 1\nlabel = '?'\n", Queue(1, "a")))
        Toml.assertRefuses<Box<Queue>>("v = { slots = 0 }", ErrorKind.INVALID_VALUE, "1:5 v", "a queue needs a slot")
    }

    @Test
    fun `a null over another default loses its key and changes nothing else`() {
        assertEquals("name = 'b'\nx = 1\n", Toml.update("limit = 5\nname = 'a'\nx = 1\n", Retry(null, "b")))
        assertEquals("limit = null\n", Toml { explicitNulls = true }.update("limit = 5\n", Retry(null)))
    }

    @Test
    fun `missing keys are added on request with their comments`() {
        val complete = Toml { addMissingKeys = true }
        val saved = complete.update("name = 'a' # ours\n", App("a"))
        assertEquals(
            "name = 'a' # ours\n# Worker threads.\nthreads = 4\n",
            saved.lines().take(3).joinToString("\n") + "\n",
        )
        assertEquals(decode(Toml { encodeDefaults = true }.encodeToString(App("a"))), decode(saved))
        assertEquals(saved, complete.update(saved, App("a")))
    }

    @Test
    fun `a new key is fitted on request`() {
        val text = "ash = 1\nbirch = 1\noak = 1\nyew = 1\n"
        val trees = Toml.decodeFromString<Map<String, Int>>(text) + ("elm" to 2)
        assertEquals("${text}elm = 2\n", Toml.update(text, trees))
        assertEquals(text.replace("oak", "elm = 2\noak"), Toml { newKeys = NewKeys.FITTED }.update(text, trees))
    }

    @Test
    fun `a layout that is asked for beats the habits of the file`() {
        val text = "a = [\n  1,\n]\n"
        val long = List(40) { it }
        val value = mapOf("a" to listOf(1), "b" to long)
        assertContains(Toml.update(text, value), "\n  0,")
        assertContains(Toml { indentation = TomlIndentation.Space4 }.update(text, value), "\n    0,")
    }

    @Test
    fun `one table is saved and made if it is absent`() {
        val text = "pool = 1\n\n[tool.db]\npool = 2 # ours\n"
        assertEquals(text.replace("2", "3"), Toml.update(text, Db(pool = 3), at = "tool.db"))
        assertEquals("$text\n[tool.copy]\npool = 3\n", Toml.update(text, Db(pool = 3), at = "tool.copy"))
        assertEquals(text.replace("2", "3"), Toml.update(text.replace("2", "0.5"), Db(pool = 3), at = "tool.db"))
    }

    @Test
    fun `with a base what somebody else changed stays`() {
        val base = App("a", proxy = "p")
        val meanwhile = "name = 'a'\nthreads = 8 # theirs\nproxy = 'p'\n"
        assertEquals("name = 'b'\nthreads = 8 # theirs\n", Toml.update(meanwhile, App("b"), base = base))
    }

    @Test
    fun `a table whose name is edited keeps its unknown keys`() = assertUpdate<App>(
        "name = 'a'\njobs = [{ id = 'x', owner = 1 }, { id = 'y', owner = 2 }]",
        "name = 'a'\njobs = [{ id = 'x', owner = 1 }, { id = 'z', owner = 2 }]",
    ) { it.copy(jobs = listOf(Job("x"), Job("z"))) }
}
