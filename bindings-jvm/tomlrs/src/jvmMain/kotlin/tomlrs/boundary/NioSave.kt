package tomlrs

import java.io.IOException
import java.nio.channels.FileChannel
import java.nio.file.AccessMode
import java.nio.file.FileSystemException
import java.nio.file.FileSystemLoopException
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.StandardCopyOption.ATOMIC_MOVE
import java.nio.file.StandardCopyOption.COPY_ATTRIBUTES
import java.nio.file.StandardCopyOption.REPLACE_EXISTING
import java.nio.file.StandardOpenOption.APPEND
import java.nio.file.StandardOpenOption.CREATE
import java.nio.file.StandardOpenOption.SYNC
import java.nio.file.StandardOpenOption.TRUNCATE_EXISTING
import java.nio.file.StandardOpenOption.WRITE
import java.nio.file.attribute.AclFileAttributeView
import java.nio.file.attribute.PosixFileAttributeView

private const val MOST_LINKS = 40

/**
 * Writes a file that the core cannot reach: one of another file system, such as a zip file's, or any file under the
 * portable engine. It keeps the promises of the core's save as far as `java.nio.file` can see.
 */
internal class NioSave(private val file: Path, private val bytes: ByteArray) {
    fun write(expected: ByteArray?): Unit = namingErrors(file) {
        val target = followLinks()
        val exists = Files.exists(file)
        if (target == null || (exists && !Files.isRegularFile(file))) {
            return Files.newOutputStream(file, WRITE, APPEND).use { it.write(bytes) }
        }
        if (expected != null && !readIfThere(file).contentEquals(expected)) {
            val reason = "$file has changed since it was read"
            throw TomlException(ErrorReport.of(ErrorKind.CHANGED, reason, "load it again and repeat the edits"))
        }
        if (exists) file.fileSystem.provider().checkAccess(file, AccessMode.WRITE)
        if (replace(target, exists)) syncFolder(target.parent) else overwrite(target, exists)
    }

    /** Unlike `toRealPath`, it follows a link to a file that does not exist. Null for `/dev/stdout` and its like. */
    private fun followLinks(): Path? {
        var path = file.toAbsolutePath()
        repeat(MOST_LINKS) {
            val folder = try {
                path.parent?.toRealPath() ?: return path
            } catch (missing: NoSuchFileException) {
                throw NoSuchFileException(file.toString()).initCause(missing)
            }
            if (folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev"))) return null
            if (!Files.isSymbolicLink(path)) return path
            path = folder.resolve(Files.readSymbolicLink(path))
        }
        throw FileSystemLoopException(file.toString())
    }

    /** False if a rename is impossible or would change more than the bytes. */
    private fun replace(target: Path, exists: Boolean): Boolean {
        if (exists && hasOtherNames(target)) return false
        // A private folder, since the copy has its mode before it has its group.
        val folder = orNull { Files.createTempDirectory(target.parent, ".tomlrs-") } ?: return false
        val staged = folder.resolve("new")
        try {
            if (exists) {
                orNull { Files.copy(target, staged, COPY_ATTRIBUTES) } ?: return false
                if (accessOf(staged) != accessOf(target) || !Files.isWritable(staged)) return false
            }
            fill(staged, bytes)
            return orNull { Files.move(staged, target, ATOMIC_MOVE, REPLACE_EXISTING) } != null
        } finally {
            orNull { Files.deleteIfExists(staged) }
            orNull { Files.delete(folder) }
        }
    }

    private fun overwrite(target: Path, exists: Boolean) {
        if (!exists) return fill(target, bytes)
        val old = Files.readAllBytes(target)
        val copy = Files.createTempFile("tomlrs-", ".old")
        var isWhole = true
        try {
            fill(copy, old)
            try {
                fill(target, bytes)
            } catch (failure: IOException) {
                isWhole =
                    orNull { Files.readAllBytes(target) }.contentEquals(old) || orNull { fill(target, old) } != null
                if (isWhole) throw failure
                throw FileSystemException(
                    "$file",
                    null,
                    "${failure.message}; its old text is in $copy",
                ).initCause(failure)
            }
        } finally {
            if (isWhole) orNull { Files.delete(copy) }
        }
    }

    /** A stream, since an interrupt would close a channel half-way. */
    private fun fill(path: Path, content: ByteArray) =
        Files.newOutputStream(path, WRITE, CREATE, TRUNCATE_EXISTING, SYNC).use { it.write(content) }

    private fun syncFolder(folder: Path) {
        orNull { FileChannel.open(folder).use { it.force(true) } }
    }

    private fun hasOtherNames(path: Path): Boolean =
        "unix" in path.fileSystem.supportedFileAttributeViews() && Files.getAttribute(path, "unix:nlink") != 1

    private fun accessOf(path: Path): List<Any?> {
        val posix = orNull { Files.getFileAttributeView(path, PosixFileAttributeView::class.java)?.readAttributes() }
        val acl = orNull { Files.getFileAttributeView(path, AclFileAttributeView::class.java) }
        return listOf(posix?.owner(), posix?.group(), posix?.permissions(), acl?.owner, acl?.acl)
    }

    /** For a step that may fail, or that a file system may lack. */
    private inline fun <T> orNull(step: () -> T): T? = try {
        step()
    } catch (_: IOException) {
        null
    } catch (_: UnsupportedOperationException) {
        null
    }
}
