package tomlrs

import tomlrs.platform.FileName
import tomlrs.platform.Path

// Files are for the JVM alone.

internal expect fun pathOf(name: FileName): Path

/** The bytes of [file], which is refused unread if the core would refuse it for its size. */
internal expect fun readInput(file: Path): ByteArray

/** Saves [text] as [Document.save] does. */
internal expect fun writeFile(file: Path, text: String)

/** Under the lock, writes what [change] makes of the text of [file], and tells whether that differs. */
internal expect fun changeFile(file: Path, mode: Int?, change: (String) -> String): Boolean

/** What a document expects to find in a file: what it last saved there, or else the text that it was parsed from. */
internal expect class LoadedText(parsed: ByteArray) {
    /** Writes [file], and gives what is to be expected from then on. */
    fun save(file: Path, bytes: ByteArray, ifUnchanged: Boolean, mode: Int?): LoadedText
}

/** Makes an error about the text of [file] name it. */
internal inline fun <T> inFile(file: Path, work: () -> T): T = try {
    work()
} catch (error: TomlException) {
    if (error.file == null) error.file = file.toString()
    throw error
}
