package tomlrs

import java.io.Closeable
import java.io.IOException
import java.nio.file.FileAlreadyExistsException
import java.nio.file.Files
import java.nio.file.LinkOption.NOFOLLOW_LINKS
import java.nio.file.Path
import java.nio.file.Paths
import java.nio.file.StandardOpenOption.CREATE_NEW
import java.nio.file.StandardOpenOption.WRITE
import kotlin.math.abs
import kotlin.random.Random

private const val LOCK_FILE = ".tomlrs-save.lock"
private const val STALE_MILLISECONDS = 10_000
private const val LONGEST_WAIT_NANOSECONDS = 30_000_000_000
private const val LONGEST_PAUSE_MILLISECONDS = 10L
private const val FNV_OFFSET = 0x811C9DC5.toInt()
private const val FNV_PRIME = 0x01000193

/** The lock file that keeps other savers, of any host, out of the folder of [file]. `docs/files.md` has its protocol. */
internal class NioLock(private val file: Path) : Closeable {
    private val token = "${Random.nextLong()} ${System.nanoTime()}".toByteArray()
    private val start = System.nanoTime()
    private val lockFile: Path = namingErrors(file) {
        val target = followLinks(file) ?: file.toAbsolutePath()
        val folder = (target.parent ?: target).toRealPath()
        try {
            take(folder.resolve(LOCK_FILE))
        } catch (failure: IOException) {
            if (Files.isWritable(folder) || !Files.isDirectory(folder)) throw failure
            take(spareFor(folder))
        }
    }

    /** False if another saver has taken the lock file for stale. */
    val isHeld: Boolean get() = orNull { readInput(lockFile) }.contentEquals(token)

    override fun close() {
        if (isHeld) orNull { Files.delete(lockFile) }
    }

    private fun take(path: Path): Path {
        while (!create(path)) {
            val made = orNull { Files.getLastModifiedTime(path, NOFOLLOW_LINKS).toMillis() }
            val isStale = made != null && abs(System.currentTimeMillis() - made) > STALE_MILLISECONDS
            if (!isStale || orNull { Files.delete(path) } == null) pause()
        }
        return path
    }

    private fun create(path: Path): Boolean {
        val stream = try {
            Files.newOutputStream(path, WRITE, CREATE_NEW)
        } catch (_: FileAlreadyExistsException) {
            return false
        }
        try {
            stream.use { it.write(token) }
        } catch (failure: IOException) {
            orNull { Files.delete(path) }
            throw failure
        }
        return true
    }

    /** An interrupt does not end the wait, as it does not in the core, and the thread keeps its flag. */
    private fun pause() {
        if (System.nanoTime() - start > LONGEST_WAIT_NANOSECONDS) {
            throw TomlException(ErrorReport.of(ErrorKind.CHANGED, "another writer has locked $file", "try again later"))
        }
        var wasInterrupted = Thread.interrupted()
        try {
            Thread.sleep(Random.nextLong(LONGEST_PAUSE_MILLISECONDS) + 1)
        } catch (_: InterruptedException) {
            wasInterrupted = true
        }
        if (wasInterrupted) Thread.currentThread().interrupt()
    }

    /** The lock file of a read-only folder. Its name is the FNV-1a hash of the folder's. */
    private fun spareFor(folder: Path): Path {
        var hash = FNV_OFFSET
        for (byte in "$folder".toByteArray()) hash = (hash xor byte.toUByte().toInt()) * FNV_PRIME
        val temporary = System.getenv("TMPDIR") ?: System.getProperty("java.io.tmpdir")
        return Paths.get(temporary, "tomlrs-${hash.toUInt().toString(radix = 16).padStart(8, '0')}.lock")
    }
}
