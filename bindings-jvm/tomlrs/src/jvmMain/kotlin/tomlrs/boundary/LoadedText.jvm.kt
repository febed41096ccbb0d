package tomlrs

import java.io.IOException
import java.nio.file.Path

internal actual class LoadedText(private val parsed: ByteArray, private val saved: Map<Path, ByteArray>) {
    actual constructor(parsed: ByteArray) : this(parsed, emptyMap())

    actual fun save(file: Path, bytes: ByteArray, ifUnchanged: Boolean, mode: Int?): LoadedText {
        writeFile(file, bytes, if (ifUnchanged) saved[identity(file)] ?: parsed else null, mode)
        return LoadedText(parsed, saved + (identity(file) to bytes))
    }

    private fun identity(file: Path): Path = try {
        file.toRealPath()
    } catch (_: IOException) {
        file.toAbsolutePath()
    }
}
