package tomlrs

import kotlinx.io.buffered
import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlinx.io.readByteArray

internal expect fun environment(name: String): String?

internal expect val checkout: String

/** JavaScript's numbers do not tell `2.0` from `2`. */
internal val hasOneNumberType = listOf<Any>(2).first() is Double

// Not literals, in which the incremental compiler of Kotlin/JS turns a lone surrogate into `?`.
internal val highSurrogate = "😀".take(1)
internal val lowSurrogate = "😀".drop(1)

internal fun Path.readText() = stringOf(SystemFileSystem.source(this).buffered().use { it.readByteArray() })

internal fun Path.writeText(text: String) = SystemFileSystem.sink(this).buffered().use { it.write(utf8Of(text)) }

internal fun filesIn(folder: Path): List<Path> = SystemFileSystem.list(folder).sortedBy { it.name }.flatMap {
    if (SystemFileSystem.metadataOrNull(it)?.isDirectory == true) filesIn(it) else listOf(it)
}

internal fun corpusFiles() =
    environment("TOMLRS_CORPUS")?.let { filesIn(Path(it)) }.orEmpty().filter { it.name.endsWith(".toml") }
