package tomlrs

import kotlinx.serialization.Serializable
import kotlin.test.Test
import kotlin.test.assertEquals

/** Classes that name only a part of well-known files: our own samples, and those of the corpus if one is given. */
class PartialTypesTest {
    @Serializable
    data class Manifest(val `package`: Package, val features: Map<String, List<String>> = emptyMap())

    @Serializable
    data class Package(val name: String, val version: TomlElement? = null, val publish: TomlElement? = null)

    @Serializable
    data class Root(val workspace: Workspace)

    @Serializable
    data class Workspace(val members: List<String>, val exclude: List<String> = emptyList())

    @Serializable
    data class Pyproject(val project: Project)

    @Serializable
    data class Project(val name: String, val requiresPython: String = ">=3", val dependencies: List<String> = listOf())

    @Serializable
    data class Catalog(val versions: Map<String, TomlElement>, val bundles: Map<String, List<String>> = emptyMap())

    private val format = Toml {
        ignoreUnknownKeys = true
        namingStrategy = TomlNamingStrategy.KebabCase
    }

    private val corpus = corpusFiles().map { "$it" to it.readText() }

    /** The files that have a value at [path] are of this sort. */
    private inline fun <reified T> assertSaves(path: String, own: String, change: (T) -> T) {
        val files = corpus.filter { (_, text) ->
            runCatching { parseDocument(text).use { path in it } }.getOrDefault(false)
        }
        var count = 0
        for ((name, text) in files + ("our own" to toml(own))) {
            val value = format.decodeFromString<T>(text)
            assertEquals(text, format.update(text, value), name)

            val changed = change(value)
            val saved = format.update(text, changed)
            assertEquals(changed, format.decodeFromString<T>(saved), name)
            assertEquals(text.lines().size, saved.lines().size, name)
            assertEquals(1, text.lines().zip(saved.lines()).count { it.first != it.second }, name)
            count++
        }
        println("saved $count files with $path")
    }

    @Test
    fun `a Cargo manifest`() = assertSaves<Manifest>(
        "package.name",
        """
        [package]
        name    = "kettle" # on the registry too
        version.workspace = true
        edition = "2024"

        [features]
        # Off, since it needs a C compiler.
        whistle = [ "dep:reed" ]

        [dependencies]
        reed = { version = "1", optional = true }
        """,
    ) { it.copy(`package` = it.`package`.copy(name = "renamed")) }

    @Test
    fun `the manifest of a Cargo workspace`() = assertSaves<Root>(
        "workspace.members[0]",
        """
        [workspace]
        resolver = "3"
        members = [
            "kettle", # the library
            "tools/*",
        ]
        """,
    ) { Root(it.workspace.copy(members = listOf("renamed") + it.workspace.members.drop(1))) }

    @Test
    fun `a pyproject file`() = assertSaves<Pyproject>(
        "project.name",
        """
        [build-system]
        requires = ['reed']

        [project]
        name = 'kettle'
        dependencies = [
          'steam>=2',  # for the gauge
        ]

        [project.urls]
        home = 'https://kettle.example'
        """,
    ) { it.copy(project = it.project.copy(name = "renamed")) }

    @Test
    fun `a Gradle catalog`() = assertSaves<Catalog>(
        "versions",
        """
        [versions]
        steam = { strictly = "1.0" }
        reed = "2.1" # in step with the server

        [libraries]
        reed-core = { module = "org.example:reed", version.ref = "reed" }
        """,
    ) { catalog ->
        val name = catalog.versions.entries.first { it.value is TomlLiteral }.key
        catalog.copy(versions = catalog.versions + (name to TomlLiteral("99.9")))
    }
}
