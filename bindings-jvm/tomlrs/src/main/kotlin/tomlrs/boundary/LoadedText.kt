package tomlrs

import java.io.IOException
import java.nio.file.Path

/** What a document expects to find in a file: what it last saved there, or else the text that it was parsed from. */
internal class LoadedText(private val parsed: ByteArray, private val saved: Map<Path, ByteArray> = emptyMap()) {
    fun expectedIn(file: Path): ByteArray = saved[identity(file)] ?: parsed

    fun afterSaving(file: Path, bytes: ByteArray): LoadedText = LoadedText(parsed, saved + (identity(file) to bytes))

    private fun identity(file: Path): Path = try {
        file.toRealPath()
    } catch (_: IOException) {
        file.toAbsolutePath()
    }
}
