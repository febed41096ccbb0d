package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.NoSuchFileException
import tomlrs.platform.Path

private class FileName(private val name: String) : Path {
    override fun toString(): String = name
}

internal actual fun pathOf(name: String): Path = FileName(name)

internal actual fun fileError(file: Path, fault: FileFault, reason: String?): IOException {
    val message = reason?.takeIf { "$file" in it } ?: "$file: $reason"
    return if (fault == FileFault.MISSING) NoSuchFileException(message) else IOException(message)
}

internal actual fun save(text: String, value: Any, base: Any?, reading: DecodeOptions, writing: EncodeOptions): String =
    merge(utf8Of(text), value, base, reading, writing)
