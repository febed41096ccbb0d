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

internal actual fun writeFile(file: Path, text: String): Unit = writeFile(file, text.toByteArray(), null)

internal actual fun updateFile(file: Path, options: DecodeOptions, change: (String) -> String): Unit = inFile(file) {
    val text = textOf(readIfThere(file))
    val changed = change(text)
    if (changed != text || Files.notExists(file)) writeFile(file, changed)
}

/** Refuses with `CHANGED` unless the file holds the [expected] bytes, if there are any. */
internal fun writeFile(file: Path, bytes: ByteArray, expected: ByteArray?) {
    val name = nativeName(file)
    if (name == null || Native.isPortable) return NioSave(file, bytes).write(expected)
    val arguments = mapOf("nameLength" to name.size, "length" to bytes.size, "ifUnchanged" to (expected != null))
    val reply = Core.call(Operation.WRITE_FILE, arguments, source = name + bytes + (expected ?: ByteArray(0)))
    val (cause, message) = reply.valueOrNull() as List<*>? ?: return
    throw when (cause) {
        "missing" -> NoSuchFileException(file.toString(), null, message as String)
        "denied" -> AccessDeniedException(file.toString(), null, message as String)
        else -> FileSystemException(file.toString(), null, message as String)
    }
}

/** The bytes by which the JVM itself would open [file], or on Windows its UTF-8; null if only the JVM can reach it. */
private fun nativeName(file: Path): ByteArray? {
    if (file.fileSystem !== FileSystems.getDefault()) return null
    // With -Duser.dir the JVM's working folder is not that of the process.
    val absolute = file.toAbsolutePath()
    val name = absolute.toString()
    // A name from a listing may have bytes that are no text in the JVM's encoding.
    if (runCatching { file.fileSystem.getPath(name) }.getOrNull() != absolute) return null
    val encoding = System.getProperty("sun.jnu.encoding")?.takeIf { file.fileSystem.separator == "/" }
    return name.toByteArray(encoding?.let(Charset::forName) ?: Charsets.UTF_8)
}
