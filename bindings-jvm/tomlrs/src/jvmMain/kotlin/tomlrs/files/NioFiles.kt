package tomlrs

import java.io.IOException
import java.nio.channels.FileChannel
import java.nio.file.AccessMode
import java.nio.file.FileAlreadyExistsException
import java.nio.file.Files
import java.nio.file.LinkOption.NOFOLLOW_LINKS
import java.nio.file.Path
import java.nio.file.Paths
import java.nio.file.StandardCopyOption.ATOMIC_MOVE
import java.nio.file.StandardCopyOption.COPY_ATTRIBUTES
import java.nio.file.StandardCopyOption.REPLACE_EXISTING
import java.nio.file.StandardOpenOption.APPEND
import java.nio.file.StandardOpenOption.CREATE
import java.nio.file.StandardOpenOption.CREATE_NEW
import java.nio.file.StandardOpenOption.SYNC
import java.nio.file.StandardOpenOption.TRUNCATE_EXISTING
import java.nio.file.StandardOpenOption.WRITE
import java.nio.file.attribute.AclFileAttributeView
import java.nio.file.attribute.PosixFileAttributeView

/** It writes to streams, since an interrupt would close a channel half-way. */
internal object NioFiles : RuntimeFiles {
    override val temporaryFolder: Path get() = Paths.get(
        System.getenv("TMPDIR") ?: System.getProperty("java.io.tmpdir"),
    )

    override fun <T> about(file: Path, work: () -> T): T = namingErrors(file, work)

    override fun child(folder: Path, name: String): Path = folder.resolve(name)

    override fun realFolderOf(path: Path): Path = path.toAbsolutePath().let { it.parent ?: it }.toRealPath()

    override fun linkTarget(path: Path, folder: Path): Path? =
        if (Files.isSymbolicLink(path)) folder.resolve(Files.readSymbolicLink(path)) else null

    override fun status(path: Path): FileStatus? {
        if (!Files.exists(path)) return null
        val hasOtherNames = isUnix(path) && Files.getAttribute(path, "unix:nlink") != 1
        return FileStatus(Files.isRegularFile(path), Files.size(path), hasOtherNames)
    }

    override fun millisecondsSinceChange(path: Path): Long =
        System.currentTimeMillis() - Files.getLastModifiedTime(path, NOFOLLOW_LINKS).toMillis()

    override fun isReadOnlyFolder(path: Path): Boolean = Files.isDirectory(path) && !Files.isWritable(path)

    override fun requireWritable(path: Path): Unit = path.fileSystem.provider().checkAccess(path, AccessMode.WRITE)

    override fun create(path: Path, content: ByteArray): Boolean {
        val stream = try {
            Files.newOutputStream(path, WRITE, CREATE_NEW)
        } catch (_: FileAlreadyExistsException) {
            return false
        }
        try {
            stream.use { it.write(content) }
        } catch (failure: IOException) {
            orNull { delete(path) }
            throw failure
        }
        return true
    }

    override fun createPrivateFile(folder: Path): Path = Files.createTempFile(folder, ".tomlrs-", ".tmp")

    override fun createPrivateFolder(parent: Path): Path = Files.createTempDirectory(parent, ".tomlrs-")

    override fun copyAttributes(original: Path, copy: Path): Boolean {
        Files.copy(original, copy, COPY_ATTRIBUTES)
        return accessOf(copy) == accessOf(original) && Files.isWritable(copy)
    }

    override fun fill(path: Path, content: ByteArray, mode: Int?): Unit =
        Files.newOutputStream(path, WRITE, CREATE, TRUNCATE_EXISTING, SYNC).use {
            if (mode != null && isUnix(path)) Files.setAttribute(path, "unix:mode", mode)
            it.write(content)
        }

    override fun append(path: Path, content: ByteArray): Unit =
        Files.newOutputStream(path, WRITE, APPEND).use { it.write(content) }

    override fun rename(path: Path, target: Path) {
        Files.move(path, target, ATOMIC_MOVE, REPLACE_EXISTING)
    }

    override fun delete(path: Path): Unit = Files.delete(path)

    override fun syncFolder(folder: Path): Unit = FileChannel.open(folder).use { it.force(true) }

    /** An interrupt does not end the wait, as it does not in the core, and the thread keeps its flag. */
    override fun sleep(milliseconds: Long) {
        var wasInterrupted = Thread.interrupted()
        try {
            Thread.sleep(milliseconds)
        } catch (_: InterruptedException) {
            wasInterrupted = true
        }
        if (wasInterrupted) Thread.currentThread().interrupt()
    }

    private fun isUnix(path: Path): Boolean = "unix" in path.fileSystem.supportedFileAttributeViews()

    private fun accessOf(path: Path): List<Any?> {
        val posix = orNull { Files.getFileAttributeView(path, PosixFileAttributeView::class.java)?.readAttributes() }
        val acl = orNull { Files.getFileAttributeView(path, AclFileAttributeView::class.java) }
        return listOf(posix?.owner(), posix?.group(), posix?.permissions(), acl?.owner, acl?.acl)
    }
}
