package tomlrs

import kotlinx.io.files.Path
import kotlinx.serialization.Serializable
import kotlin.test.Test
import kotlin.test.assertEquals

/** Gradle's version catalog and Cargo's lock file: our own samples, and those of the corpus too if one is given. */
class RealFormatsTest {
    @Serializable
    data class Catalog(
        val versions: Map<String, String>,
        val bundles: Map<String, List<String>> = emptyMap(),
        val libraries: Map<String, Entry>,
        val plugins: Map<String, Entry> = emptyMap(),
    )

    @Serializable
    data class Entry(
        val id: String? = null,
        val module: String? = null,
        val group: String? = null,
        val name: String? = null,
        val version: TomlElement? = null,
    )

    @Serializable
    data class Lock(val version: Int, val `package`: List<Package>)

    /** Has no checksum, on purpose. */
    @Serializable
    data class Package(
        val name: String,
        val version: String,
        val source: String? = null,
        val dependencies: List<String> = emptyList(),
    )

    private val catalog = """
        [versions]
        # Keep in step with the server.
        wire = "2.1"

        [libraries]
        wire-core = { group = "org.example", name = "wire-core", version.ref = "wire" }
        wire-test = { module = "org.example:wire-test", version = "0.9" }
    """

    private val lock = "# Generated.\nversion = 4\n" + listOf("alder", "birch", "cedar").joinToString("") {
        "\n[[package]]\nname = \"$it\"\nversion = \"1.0.0\"\n" +
            "checksum = \"${it.hashCode()}\"\ndependencies = [\n \"elm\",\n]\n"
    }

    private fun samples(own: String, corpusName: String): List<String> {
        val corpus = environment("TOMLRS_CORPUS") ?: return listOf(own)
        println("also checking $corpusName of the corpus")
        return listOf(own, Path(corpus, corpusName).readText())
    }

    @Test
    fun `a version catalog`() {
        for (text in samples(toml(catalog), "gradle-catalog.toml")) {
            val catalog = Toml.decodeFromString<Catalog>(text)
            assertEquals(text, Toml.update(text, catalog))
            assertEquals(decode(text), decode(Toml.encodeToString(catalog)))

            val (name, old) = catalog.versions.entries.first()
            val bumped = catalog.copy(versions = catalog.versions + (name to "99"))
            assertEquals(text.replaceFirst("$name = \"$old\"", "$name = \"99\""), Toml.update(text, bumped))
        }
    }

    @Test
    fun `a lock file`() {
        for (text in samples(lock, "cargo-lock.toml")) {
            val lock = Toml { ignoreUnknownKeys = true }.decodeFromString<Lock>(text)
            assertEquals(text, Toml.update(text, lock))

            val middle = lock.`package`.size / 2
            val packages = lock.`package`.toMutableList()
            packages.removeAt(middle)
            val bumped = packages[middle]
            packages[middle] = bumped.copy(version = "99")
            val sections = text.split("\n[[package]]").toMutableList()
            sections.removeAt(middle + 1)
            sections[middle + 1] = sections[middle + 1].replaceFirst("\"${bumped.version}\"", "\"99\"")
            assertEquals(sections.joinToString("\n[[package]]"), Toml.update(text, lock.copy(`package` = packages)))
        }
    }
}
