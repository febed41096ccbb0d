package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.NoSuchFileException
import tomlrs.platform.Path

private const val MOST_LINKS = 40

/**
 * Writes a file that the core cannot reach: any from WebAssembly, and on the JVM one of another file system, such as a
 * zip file's. It keeps the promises of the core's save as far as the runtime's [files] can see, and serves one save.
 */
internal class RuntimeSaver(private val files: RuntimeFiles, private val file: Path) : Saver {
    /** What [file] leads to. It need not exist. */
    private var target = file

    /** The real path of the target's folder. */
    private val folder = files.about(file) { followLinks() }

    /** Throws if the file may no longer be written. It is asked as late as can be. */
    private var requireUnchanged = {}

    override fun write(bytes: ByteArray, expected: ByteArray?, mode: Int?) {
        if (expected == null) files.about(file) { save(bytes, mode) } else saveLocked(mode, { expected }, { bytes })
    }

    override fun change(mode: Int?, change: (String) -> ByteArray): Boolean =
        saveLocked(mode, ::readIfThere) { change(inFile(file) { textOf(it) }) }

    private fun saveLocked(mode: Int?, expect: () -> ByteArray, change: (ByteArray) -> ByteArray): Boolean {
        val lock = files.about(file) { FolderLock(files, file, folder) }
        try {
            val expected = expect()
            requireUnchanged = {
                if (!readIfThere().contentEquals(expected) || !lock.isHeld) {
                    val reason = "$file has changed since it was read"
                    throw TomlException(ErrorReport.of(ErrorKind.CHANGED, reason, "load it again and repeat the edits"))
                }
            }
            val bytes = change(expected)
            return files.about(file) { save(bytes, mode) }
        } finally {
            lock.release()
        }
    }

    /** Tells whether the file had other bytes. */
    private fun save(bytes: ByteArray, mode: Int?): Boolean {
        val old = files.status(file)
        if (holdsOpenStreams(folder) || old?.isRegular == false) {
            files.append(file, bytes)
            return true
        }
        if (old?.size == bytes.size.toLong() && orNull { readInput(file) }.contentEquals(bytes)) {
            requireUnchanged()
            return false
        }
        if (old != null) files.requireWritable(file)
        if (replace(bytes, mode, old)) {
            orNull { files.syncFolder(folder) }
        } else {
            requireUnchanged()
            if (old == null) files.fill(target, bytes, mode) else overwrite(bytes)
        }
        return true
    }

    /** False if a rename is impossible or would change more than the bytes. */
    private fun replace(bytes: ByteArray, mode: Int?, old: FileStatus?): Boolean {
        if (old?.hasOtherNames == true) return false
        // A private folder, since the copy has its mode before it has its group.
        val stage = orNull { files.createPrivateFolder(folder) } ?: return false
        val staged = files.child(stage, "new")
        try {
            if (old != null && orNull { files.copyAttributes(target, staged) } != true) return false
            files.fill(staged, bytes, mode.takeIf { old == null })
            requireUnchanged()
            return orNull { files.rename(staged, target) } != null
        } finally {
            orNull { files.delete(staged) }
            orNull { files.delete(stage) }
        }
    }

    /** Writes over the old bytes, of which a copy is on disk until the new ones are. */
    private fun overwrite(bytes: ByteArray) {
        val old = readInput(file)
        val copy = orNull { keepCopy(old, folder) } ?: keepCopy(old, files.temporaryFolder)
        var isWhole = true
        try {
            files.fill(target, bytes)
        } catch (failure: IOException) {
            isWhole = orNull { readInput(target) }.contentEquals(old) || orNull { files.fill(target, old) } != null
            if (isWhole) throw failure
            throw fileError(file, FileFault.OTHER, "${failure.message}; its old text is in $copy")
        } finally {
            if (isWhole) orNull { files.delete(copy) }
        }
    }

    private fun keepCopy(old: ByteArray, place: Path): Path = files.createPrivateFile(place).also { copy ->
        try {
            files.fill(copy, old)
        } catch (failure: IOException) {
            orNull { files.delete(copy) }
            throw failure
        }
    }

    private fun readIfThere(): ByteArray = try {
        readInput(file)
    } catch (_: NoSuchFileException) {
        ByteArray(0)
    }

    /** Moves [target] on, and gives its folder. Unlike a real path, this follows a link to a file that does not exist. */
    private fun followLinks(): Path {
        repeat(MOST_LINKS) {
            val folder = try {
                files.realFolderOf(target)
            } catch (_: NoSuchFileException) {
                throw fileError(file, FileFault.MISSING, "its folder does not exist")
            }
            if (holdsOpenStreams(folder)) return folder
            target = files.linkTarget(target, folder) ?: return folder
        }
        throw fileError(file, FileFault.OTHER, "too many levels of symbolic links")
    }

    /** `/dev/stdout` and its like lead to such a folder. */
    private fun holdsOpenStreams(folder: Path): Boolean =
        with("$folder") { endsWith("/fd") && (startsWith("/proc/") || startsWith("/dev/")) }
}
