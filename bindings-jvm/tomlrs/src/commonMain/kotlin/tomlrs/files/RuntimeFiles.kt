package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.Path

/** The single steps of a save, as `java.nio.file` or Node takes them. One that fails throws an [IOException]. */
internal interface RuntimeFiles {
    val temporaryFolder: Path

    /** Makes a failure of [work] name [file], where it would name none or only a temporary one. */
    fun <T> about(file: Path, work: () -> T): T

    fun child(folder: Path, name: String): Path

    /** The real path of the folder that holds [path], which itself need not exist. */
    fun realFolderOf(path: Path): Path

    /** What [path] in the real [folder] points to, if it is a symbolic link. */
    fun linkTarget(path: Path, folder: Path): Path?

    /** Null if there is no such file. */
    fun status(path: Path): FileStatus?

    fun millisecondsSinceChange(path: Path): Long

    fun isReadOnlyFolder(path: Path): Boolean

    fun requireWritable(path: Path)

    /** Makes a file that holds [content], or none. False if there is one already. */
    fun create(path: Path, content: ByteArray): Boolean

    /** A new empty file in [folder], for this user alone. */
    fun createPrivateFile(folder: Path): Path

    fun createPrivateFolder(parent: Path): Path

    /** Makes a [copy] with the owner, mode and attributes of [original], and tells whether it has them all. */
    fun copyAttributes(original: Path, copy: Path): Boolean

    /** Makes [content] all that the file holds, and syncs it. With a [mode], the file gets that first. */
    fun fill(path: Path, content: ByteArray, mode: Int? = null)

    fun append(path: Path, content: ByteArray)

    /** Replaces [target] in one step. */
    fun rename(path: Path, target: Path)

    /** Removes a file or an empty folder. */
    fun delete(path: Path)

    fun syncFolder(folder: Path)

    fun sleep(milliseconds: Long)
}

internal class FileStatus(val isRegular: Boolean, val size: Long, val hasOtherNames: Boolean)

/** For a step that may fail, or that a file system may lack. */
internal inline fun <T> orNull(step: () -> T): T? = try {
    step()
} catch (_: IOException) {
    null
} catch (_: UnsupportedOperationException) {
    null
}
