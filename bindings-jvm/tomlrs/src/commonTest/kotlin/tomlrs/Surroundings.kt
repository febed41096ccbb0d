package tomlrs

import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.files.SystemTemporaryDirectory
import kotlinx.io.readByteArray
import kotlin.random.Random
import kotlin.test.assertEquals

internal expect fun environment(name: String): String?

internal expect val checkout: String

/** JavaScript's numbers do not tell `2.0` from `2`. */
internal val hasOneNumberType = listOf<Any>(2).first() is Double

// Not literals, in which the incremental compiler of Kotlin/JS turns a lone surrogate into `?`.
internal val highSurrogate = "😀".take(1)
internal val lowSurrogate = "😀".drop(1)

internal fun Path.readText() = stringOf(SystemFileSystem.source(this).buffered().use { it.readByteArray() })

internal fun Path.writeBytes(bytes: ByteArray) = SystemFileSystem.sink(this).buffered().use { it.write(bytes) }

internal fun Path.writeText(text: String) = writeBytes(utf8Of(text))

internal fun lockBeside(file: String) = Path(Path(file).parent!!, ".tomlrs-save.lock")

/** Gives [test] the name of a missing file in a folder of its own, in which it must leave nothing else. */
internal fun withFile(test: (String) -> Unit) {
    val folder = Path(SystemTemporaryDirectory, "tomlrs-${Random.nextLong()}").also(SystemFileSystem::createDirectories)
    val file = Path(folder, "a.toml")
    try {
        test("$file")
        assertEquals(listOf(file.name), SystemFileSystem.list(folder).map { it.name })
    } finally {
        (SystemFileSystem.list(folder) + folder).forEach(SystemFileSystem::delete)
    }
}

internal fun filesIn(folder: Path): List<Path> = SystemFileSystem.list(folder).sortedBy { it.name }.flatMap {
    if (SystemFileSystem.metadataOrNull(it)?.isDirectory == true) filesIn(it) else listOf(it)
}

internal fun corpusFiles() =
    environment("TOMLRS_CORPUS")?.let { filesIn(Path(it)) }.orEmpty().filter { it.name.endsWith(".toml") }
