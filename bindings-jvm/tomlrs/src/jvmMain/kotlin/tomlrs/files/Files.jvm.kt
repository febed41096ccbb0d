package tomlrs

import java.io.ByteArrayOutputStream
import java.io.IOException
import java.io.InputStream
import java.nio.charset.Charset
import java.nio.file.AccessDeniedException
import java.nio.file.FileSystemException
import java.nio.file.FileSystems
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.Paths

internal actual fun pathOf(name: String): Path = Paths.get(name)

internal actual fun readInput(file: Path): ByteArray {
    val size = Files.size(file)
    checkFileSize(file, size)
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

internal actual fun identityOf(file: Path): Any = orNull { file.toRealPath() } ?: file.toAbsolutePath()

internal actual fun saverOf(file: Path): Saver =
    nativeName(file)?.let { CoreSaver(file, it) } ?: RuntimeSaver(NioFiles, file)

/** The bytes by which the JVM itself would open [file], or on Windows its UTF-8; null if only the JVM can reach it. */
private fun nativeName(file: Path): ByteArray? {
    if (file.fileSystem !== FileSystems.getDefault() || Native.isPortable) return null
    // With -Duser.dir the JVM's working folder is not that of the process.
    val absolute = file.toAbsolutePath()
    val name = absolute.toString()
    // A name from a listing may have bytes that are no text in the JVM's encoding.
    if (runCatching { file.fileSystem.getPath(name) }.getOrNull() != absolute) return null
    val encoding = System.getProperty("sun.jnu.encoding")?.takeIf { file.fileSystem.separator == "/" }
    return name.toByteArray(encoding?.let(Charset::forName) ?: Charsets.UTF_8)
}

internal actual fun fileError(file: Path, fault: FileFault, reason: String?): IOException = when (fault) {
    FileFault.MISSING -> NoSuchFileException("$file", null, reason)
    FileFault.DENIED -> AccessDeniedException("$file", null, reason)
    FileFault.OTHER -> FileSystemException("$file", null, reason)
}

/** The JDK names the file when it cannot be opened, and not when reading or writing it fails. */
internal inline fun <T> namingErrors(file: Path, work: () -> T): T = try {
    work()
} catch (error: IOException) {
    if (error.javaClass != IOException::class.java) throw error
    throw FileSystemException(file.toString(), null, error.message).initCause(error)
}
