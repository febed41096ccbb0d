package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.Path
import kotlin.math.abs
import kotlin.random.Random
import kotlin.time.TimeSource

private const val LOCK_FILE = ".tomlrs-save.lock"
private const val STALE_MILLISECONDS = 10_000
private const val LONGEST_WAIT_MILLISECONDS = 30_000
private const val LONGEST_PAUSE_MILLISECONDS = 10L
private const val FNV_OFFSET = 0x811C9DC5.toInt()
private const val FNV_PRIME = 0x01000193

/** The lock file that keeps other savers, of any host, out of the real [folder] of [file]. `docs/files.md` has its protocol. */
internal class FolderLock(private val files: RuntimeFiles, private val file: Path, folder: Path) {
    private val token = utf8Of("${Random.nextLong()} ${Random.nextLong()}")
    private val start = TimeSource.Monotonic.markNow()
    private val lockFile: Path = try {
        take(files.child(folder, LOCK_FILE))
    } catch (failure: IOException) {
        if (!files.isReadOnlyFolder(folder)) throw failure
        take(spareFor(folder))
    }

    /** False if another saver has taken the lock file for stale. */
    val isHeld: Boolean get() = orNull { readInput(lockFile) }.contentEquals(token)

    fun release() {
        if (isHeld) orNull { files.delete(lockFile) }
    }

    private fun take(path: Path): Path {
        while (!files.create(path, token)) {
            // The clock may have been set back.
            val isStale = abs(orNull { files.millisecondsSinceChange(path) } ?: 0) > STALE_MILLISECONDS
            if (!isStale || orNull { files.delete(path) } == null) pause()
        }
        return path
    }

    private fun pause() {
        if (start.elapsedNow().inWholeMilliseconds > LONGEST_WAIT_MILLISECONDS) {
            throw TomlException(ErrorReport.of(ErrorKind.CHANGED, "another writer has locked $file", "try again later"))
        }
        files.sleep(Random.nextLong(LONGEST_PAUSE_MILLISECONDS) + 1)
    }

    /** The lock file of a read-only folder. Its name is the FNV-1a hash of the folder's. */
    private fun spareFor(folder: Path): Path {
        var hash = FNV_OFFSET
        for (byte in "$folder".encodeToByteArray()) hash = (hash xor byte.toUByte().toInt()) * FNV_PRIME
        return files.child(files.temporaryFolder, "tomlrs-${hash.toUInt().toString(radix = 16).padStart(8, '0')}.lock")
    }
}
