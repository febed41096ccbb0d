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
internal class NioSave(
    private val file: Path,
    private val bytes: ByteArray,
    private val mode: Int?,
    /** Throws if the file may no longer be written. It is asked as late as can be. */
    private val requireUnchanged: () -> Unit = {},
) {
    /** Tells whether the file had other bytes. */
    fun write(): Boolean = namingErrors(file) {
        val target = followLinks(file)
        val exists = Files.exists(file)
        if (target == null || (exists && !Files.isRegularFile(file))) {
            Files.newOutputStream(file, WRITE, APPEND).use { it.write(bytes) }
            return true
        }
        if (exists && Files.size(file) == bytes.size.toLong() && orNull { readInput(file) }.contentEquals(bytes)) {
            requireUnchanged()
            return false
        }
        if (exists) file.fileSystem.provider().checkAccess(file, AccessMode.WRITE)
        if (replace(target, exists)) syncFolder(target.parent) else overwrite(target, exists)
        true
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
            fill(staged, bytes, mode.takeUnless { exists })
            requireUnchanged()
            return orNull { Files.move(staged, target, ATOMIC_MOVE, REPLACE_EXISTING) } != null
        } finally {
            orNull { Files.deleteIfExists(staged) }
            orNull { Files.delete(folder) }
        }
    }

    private fun overwrite(target: Path, exists: Boolean) {
        requireUnchanged()
        if (!exists) return fill(target, bytes, mode)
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
    private fun fill(path: Path, content: ByteArray, mode: Int? = null) =
        Files.newOutputStream(path, WRITE, CREATE, TRUNCATE_EXISTING, SYNC).use {
            if (mode != null && isUnix(path)) Files.setAttribute(path, "unix:mode", mode)
            it.write(content)
        }

    private fun isUnix(path: Path): Boolean = "unix" in path.fileSystem.supportedFileAttributeViews()

    private fun syncFolder(folder: Path) {
        orNull { FileChannel.open(folder).use { it.force(true) } }
    }

    private fun hasOtherNames(path: Path): Boolean = isUnix(path) && Files.getAttribute(path, "unix:nlink") != 1

    private fun accessOf(path: Path): List<Any?> {
        val posix = orNull { Files.getFileAttributeView(path, PosixFileAttributeView::class.java)?.readAttributes() }
        val acl = orNull { Files.getFileAttributeView(path, AclFileAttributeView::class.java) }
        return listOf(posix?.owner(), posix?.group(), posix?.permissions(), acl?.owner, acl?.acl)
    }
}

/** Unlike `toRealPath`, it follows a link to a file that does not exist. Null for `/dev/stdout` and its like. */
internal fun followLinks(file: Path): Path? {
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

/** For a step that may fail, or that a file system may lack. */
internal inline fun <T> orNull(step: () -> T): T? = try {
    step()
} catch (_: IOException) {
    null
} catch (_: UnsupportedOperationException) {
    null
}
