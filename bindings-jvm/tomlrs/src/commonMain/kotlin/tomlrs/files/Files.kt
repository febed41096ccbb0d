package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.Path

private const val LARGEST_MODE = 0xFFF

internal expect fun pathOf(name: String): Path

/** The bytes of [file], which is refused unread if the core would refuse it for its size. */
internal expect fun readInput(file: Path): ByteArray

/** One name for all that lead to [file]. If the file is missing, the name is only absolute. */
internal expect fun identityOf(file: Path): Any

internal expect fun saverOf(file: Path): Saver

/** The platform's own exception for a failure of the system. */
internal expect fun fileError(file: Path, fault: FileFault, reason: String?): IOException

internal enum class FileFault { MISSING, DENIED, OTHER }

/** Writes one file by the rules of `docs/files.md`: through the core if that can reach it, or else through the runtime. */
internal interface Saver {
    /** Refuses with `CHANGED` unless the file holds the [expected] bytes, if there are any. */
    fun write(bytes: ByteArray, expected: ByteArray?, mode: Int?)

    /** Under the lock, writes what [change] makes of the file's text, and tells whether that differs. */
    fun change(mode: Int?, change: (String) -> ByteArray): Boolean
}

internal fun writeFile(file: Path, text: String): Unit = saverOf(file).write(utf8Of(text), null, null)

internal fun changeFile(file: Path, mode: Int?, change: (String) -> String): Boolean {
    checkMode(mode)
    return saverOf(file).change(mode) { text -> utf8Of(inFile(file) { change(text) }) }
}

/** What a document expects to find in a file: what it last saved there, or else the text that it was parsed from. */
internal class LoadedText(private val parsed: ByteArray, private val saved: Map<Any, ByteArray> = emptyMap()) {
    /** Writes [file], and gives what is to be expected from then on. */
    fun save(file: Path, bytes: ByteArray, ifUnchanged: Boolean, mode: Int?): LoadedText {
        checkMode(mode)
        saverOf(file).write(bytes, if (ifUnchanged) saved[identityOf(file)] ?: parsed else null, mode)
        return LoadedText(parsed, saved + (identityOf(file) to bytes))
    }
}

private fun checkMode(mode: Int?) = checkOption(mode == null || mode in 0..LARGEST_MODE) {
    "`mode` must be at most 0o7777"
}

internal fun checkFileSize(file: Path, size: Long): Unit = inFile(file) {
    if (size > MAX_INPUT_SIZE) throw TomlDecodingException(ErrorKind.TOO_LARGE, "the file is over 1 GiB")
}

/** Makes an error about the text of [file] name it. */
internal inline fun <T> inFile(file: Path, work: () -> T): T = try {
    work()
} catch (error: TomlException) {
    if (error.file == null) error.file = file.toString()
    throw error
}
