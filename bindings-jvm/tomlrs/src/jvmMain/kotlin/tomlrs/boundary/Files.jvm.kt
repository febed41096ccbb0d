package tomlrs

import java.io.ByteArrayOutputStream
import java.io.IOException
import java.io.InputStream
import java.nio.file.FileSystemException
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.Paths

internal actual fun pathOf(name: String): Path = Paths.get(name)

internal actual fun readInput(file: Path): ByteArray {
    val size = Files.size(file)
    if (size > MAX_INPUT_SIZE) {
        inFile(file) { throw TomlDecodingException(ErrorKind.TOO_LARGE, "the file is over 1 GiB") }
    }
    return namingErrors(file) { Files.newInputStream(file).use { readInput(it, size.toInt()) } }
}

/** Stops once past the core's limit, since a pipe or a device may never end. */
internal fun readInput(stream: InputStream, expectedSize: Int = 0): ByteArray {
    val bytes = ByteArrayOutputStream(expectedSize)
    val chunk = ByteArray(DEFAULT_BUFFER_SIZE)
    while (bytes.size() <= MAX_INPUT_SIZE) {
        val count = stream.read(chunk, 0, minOf(chunk.size, MAX_INPUT_SIZE + 1 - bytes.size()))
        if (count < 0) break
        bytes.write(chunk, 0, count)
    }
    return bytes.toByteArray()
}

/** A file that does not exist counts as empty. */
internal fun readIfThere(file: Path): ByteArray = try {
    readInput(file)
} catch (_: NoSuchFileException) {
    ByteArray(0)
}

/** The JDK names the file when it cannot be opened, and not when reading or writing it fails. */
internal inline fun <T> namingErrors(file: Path, work: () -> T): T = try {
    work()
} catch (error: IOException) {
    if (error.javaClass != IOException::class.java) throw error
    throw FileSystemException(file.toString(), null, error.message).initCause(error)
}
