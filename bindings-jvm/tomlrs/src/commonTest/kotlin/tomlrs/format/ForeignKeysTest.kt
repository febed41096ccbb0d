package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.encoding.Decoder
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** A typed save removes or changes only what the caller did. */
class ForeignKeysTest {
    @Serializable
    data class Part<T>(val name: String, @TomlNames("listen") val port: Int, val pause: T)

    @Serializable
    data class Settings<T>(
        val name: String,
        @TomlNames("listen") val port: Int,
        val pause: T,
        val server: Part<T>,
        val jobs: List<Part<T>>,
    )

    /** Reads seconds as milliseconds, and does not convert back. */
    object Converting : KSerializer<Int> by Int.serializer() {
        override fun deserialize(decoder: Decoder) = decoder.decodeInt() * 1000
    }

    private fun assertKeeps(toml: Toml, portKey: String, pause: KSerializer<Int>, mayRefuse: Boolean) {
        val type = Settings.serializer(pause)
        for (seed in 0..<50 step 7) {
            val file = DamagedSettings(seed, portKey, "5")
            val read = toml.decodeFromString(type, file.sound)
            for (base in listOf(null, read)) {
                file.assertKeptBy(mayRefuse) { toml.update(type, it, read.copy(port = 99), base = base) }
            }
        }
    }

    @Test
    fun lax() = assertKeeps(Toml { ignoreUnknownKeys = true }, "port", Int.serializer(), mayRefuse = false)

    @Test
    fun strict() = assertKeeps(Toml, "port", Int.serializer(), mayRefuse = false)

    @Test
    fun aliased() = assertKeeps(Toml, "listen", Int.serializer(), mayRefuse = true)

    @Test
    fun converting() = assertKeeps(Toml, "port", Converting, mayRefuse = true)

    @Test
    fun `with a base another writer's change stays beside an invalid value`() {
        val (type, base) = Part.serializer(Converting) to Part("a", 1, 5000)
        val text = "name = 'theirs'\nport = 'bad'\npause = 5\n"
        val saved = Toml.update(type, text, base.copy(port = 2), base = base)
        assertEquals("name = 'theirs'\nport = 2\npause = 5\n", saved)
    }

    @Test
    fun `the format says who wins a conflict`() {
        val (text, base) = "name = 'theirs'\nport = 1\npause = 5\n" to Part("a", 1, 5)
        fun save(policy: OnConflict) = Toml { onConflict = policy }.update(text, Part("ours", 2, 5), base = base)
        assertEquals("name = 'ours'\nport = 2\npause = 5\n", save(OnConflict.OVERWRITE))
        assertEquals("name = 'theirs'\nport = 2\npause = 5\n", save(OnConflict.KEEP))
        val error = assertFailsWith<TomlException> { save(OnConflict.FAIL) }
        assertEquals(ErrorKind.CONFLICT to "name", error.kind to error.pathText)
    }
}
