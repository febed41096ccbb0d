package tomlrs

import java.nio.charset.Charset
import java.nio.file.AccessDeniedException
import java.nio.file.FileSystemException
import java.nio.file.FileSystems
import java.nio.file.NoSuchFileException
import java.nio.file.Path

// The core writes every file that it can reach, and `java.nio.file` the others.

private const val LARGEST_MODE = 0xFFF

internal actual fun writeFile(file: Path, text: String): Unit = writeFile(file, text.toByteArray(), null, null)

/** Refuses with `CHANGED` unless the file holds the [expected] bytes, if there are any. */
internal fun writeFile(file: Path, bytes: ByteArray, expected: ByteArray?, mode: Int?) {
    checkMode(mode)
    val name = nativeName(file)
    if (name != null) {
        val sizes = mapOf("nameLength" to name.size, "length" to bytes.size)
        val arguments = sizes + mapOf("ifUnchanged" to (expected != null), "mode" to mode)
        Core.call(Operation.WRITE_FILE, arguments, source = name + bytes + (expected ?: ByteArray(0))).about(file)
    } else if (expected == null) {
        NioSave(file, bytes, mode).write()
    } else {
        NioLock(file).use { it.replace(file, expected, bytes, mode) }
    }
}

internal actual fun changeFile(file: Path, mode: Int?, change: (String) -> String): Boolean {
    checkMode(mode)
    val name = nativeName(file) ?: return NioLock(file).use { lock ->
        val old = readIfThere(file)
        lock.replace(file, old, inFile(file) { change(textOf(old)) }.toByteArray(), mode)
    }
    val locked = inFile(file) { Core.call(Operation.LOCK_FILE, mapOf("nameLength" to name.size), source = name) }
    val handle = locked.about(file).number
    try {
        val bytes = inFile(file) { change(locked.text()) }.toByteArray()
        val reply = Core.call(Operation.WRITE_LOCKED_FILE, mapOf("mode" to mode), source = bytes, handle = handle)
        return reply.about(file).number != 0L
    } finally {
        Core.call(Operation.FREE, handle = handle)
    }
}

private fun checkMode(mode: Int?) = checkOption(mode == null || mode in 0..LARGEST_MODE) {
    "`mode` must be at most 0o7777"
}

private fun NioLock.replace(file: Path, expected: ByteArray, bytes: ByteArray, mode: Int?): Boolean =
    NioSave(file, bytes, mode) {
        if (!readIfThere(file).contentEquals(expected) || !isHeld) {
            val reason = "$file has changed since it was read"
            throw TomlException(ErrorReport.of(ErrorKind.CHANGED, reason, "load it again and repeat the edits"))
        }
    }.write()

/** Throws the JVM's own exception if the reply holds an error of the system. */
private fun Reply.about(file: Path): Reply {
    val (cause, message) = valueOrNull() as List<*>? ?: return this
    throw when (cause) {
        "missing" -> NoSuchFileException(file.toString(), null, message as String)
        "denied" -> AccessDeniedException(file.toString(), null, message as String)
        else -> FileSystemException(file.toString(), null, message as String)
    }
}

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
