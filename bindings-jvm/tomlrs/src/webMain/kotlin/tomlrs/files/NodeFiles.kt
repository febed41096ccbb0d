package tomlrs

import tomlrs.platform.IOException
import tomlrs.platform.NoSuchFileException
import tomlrs.platform.Path
import kotlin.random.Random

private const val CHUNK_SIZE = 0x10000
private const val WRITABLE = 2
private const val PERMISSIONS = 0xFFF
private const val OWNER_ALONE = 0x180
private const val EVERYBODY = 0x1B6
private const val PAUSE_MILLISECONDS = 20L
private const val IN_USE_ATTEMPTS = 100

/** Node opens these only if they are no sockets, which the streams of a child of Node are. */
private val STANDARD_STREAMS = mapOf("/dev/stdout" to 1, "/dev/stderr" to 2)

internal actual fun readInput(file: Path): ByteArray = with(nodeFiles(file)) { about(file) { read(file) } }

internal actual fun identityOf(file: Path): Any = nodeFiles(file).identityOf(file)

internal actual fun saverOf(file: Path): Saver = RuntimeSaver(nodeFiles(file), file)

private fun nodeFiles(file: Path): NodeFiles {
    if (nodeModule("node:fs") != null) return NodeFiles
    throw fileError(file, FileFault.OTHER, "there are no files here; they need Node 20.16 or later")
}

private class NodeException(val code: String, message: String) : IOException(message)

private object NodeFiles : RuntimeFiles {
    private val fs = nodeModule("node:fs")!!.unsafeCast<NodeFs>()
    private val paths = nodeModule("node:path")!!.unsafeCast<NodePath>()

    override val temporaryFolder: Path get() = pathOf(nodeModule("node:os")!!.unsafeCast<NodeOs>().tmpdir())

    /** Not `readFileSync`, which would read an endless device until memory ends. */
    fun read(file: Path): ByteArray = withOpen(file, "r") { descriptor ->
        checkFileSize(file, fs.fstatSync(descriptor).size.toLong())
        val chunk = Int8Array(CHUNK_SIZE)
        var bytes = ByteArray(0)
        var size = 0
        do {
            val count = fs.readSync(descriptor, chunk)
            checkFileSize(file, size.toLong() + count)
            if (size + count > bytes.size) bytes = bytes.copyOf(maxOf(size + count, 2 * size))
            chunk.subarray(0, count).toByteArray().copyInto(bytes, size)
            size += count
        } while (count > 0)
        bytes.copyOf(size)
    }

    fun identityOf(file: Path): String = orNull { node { fs.realpathSync.native("$file") } } ?: paths.resolve("$file")

    override fun <T> about(file: Path, work: () -> T): T = try {
        work()
    } catch (error: IOException) {
        throw fileError(file, if (error is NoSuchFileException) FileFault.MISSING else FileFault.OTHER, error.message)
    }

    override fun child(folder: Path, name: String): Path = pathOf("$folder".removeSuffix(paths.sep) + paths.sep + name)

    override fun realFolderOf(path: Path): Path = node { pathOf(fs.realpathSync.native(paths.dirname("$path"))) }

    override fun linkTarget(path: Path, folder: Path): Path? {
        if (orNull { node { fs.lstatSync("$path") } }?.isSymbolicLink() != true) return null
        val link = node { fs.readlinkSync("$path") }
        return if (paths.isAbsolute(link)) pathOf(link) else child(folder, link)
    }

    override fun status(path: Path): FileStatus? =
        statsOf(path)?.let { FileStatus(it.isFile(), it.size.toLong(), hasOtherNames = it.nlink > 1) }

    override fun millisecondsSinceChange(path: Path): Long =
        node { (currentMilliseconds() - fs.lstatSync("$path").mtimeMs).toLong() }

    override fun isReadOnlyFolder(path: Path): Boolean =
        statsOf(path)?.isDirectory() == true && orNull { requireWritable(path) } == null

    override fun requireWritable(path: Path): Unit = node { fs.accessSync("$path", WRITABLE) }

    override fun create(path: Path, content: ByteArray): Boolean = try {
        withOpen(path, "wx") { writeAll(it, content) }
        true
    } catch (error: NodeException) {
        if (error.code != "EEXIST") {
            if (error.code in listOf("ENOSPC", "EDQUOT", "EFBIG", "EIO")) orNull { delete(path) }
            throw error
        }
        false
    }

    override fun createPrivateFile(folder: Path): Path =
        child(folder, ".tomlrs-${Random.nextLong().toULong()}.tmp").also { withOpen(it, "wx", OWNER_ALONE) {} }

    override fun createPrivateFolder(parent: Path): Path = node {
        pathOf(fs.mkdtempSync("${child(parent, ".tomlrs-")}"))
    }

    override fun copyAttributes(original: Path, copy: Path): Boolean = withOpen(copy, "wx") { descriptor ->
        val (old, new) = fs.statSync("$original") to fs.fstatSync(descriptor)
        if (old.uid != new.uid || old.gid != new.gid) fs.fchownSync(descriptor, old.uid, old.gid)
        fs.fchmodSync(descriptor, old.mode and PERMISSIONS)
        fs.fstatSync(descriptor).mode == old.mode && orNull { requireWritable(copy) } != null
    }

    /** Cuts the file last, so that its blocks are still there if the old bytes must go back. */
    override fun fill(path: Path, content: ByteArray, mode: Int?): Unit =
        withOpen(path, if (statsOf(path) == null) "wx" else "r+", mode ?: EVERYBODY) { descriptor ->
            if (mode != null) fs.fchmodSync(descriptor, mode)
            writeAll(descriptor, content)
            fs.ftruncateSync(descriptor, content.size)
            fs.fsyncSync(descriptor)
        }

    override fun append(path: Path, content: ByteArray) {
        val stream = STANDARD_STREAMS["$path"]
        if (stream != null) writeAll(stream, content) else withOpen(path, "a") { writeAll(it, content) }
    }

    override fun rename(path: Path, target: Path): Unit = whenNotInUse { fs.renameSync("$path", "$target") }

    override fun delete(path: Path): Unit =
        node { if (fs.lstatSync("$path").isDirectory()) fs.rmdirSync("$path") else fs.unlinkSync("$path") }

    override fun syncFolder(folder: Path): Unit = withOpen(folder, "r") { fs.fsyncSync(it) }

    override fun sleep(milliseconds: Long) {
        block(milliseconds.toInt())
    }

    private fun statsOf(path: Path): NodeStats? = orNull { node { fs.statSync("$path") } }

    private fun writeAll(descriptor: Int, content: ByteArray) {
        var rest: TypedArray = Int8Array(content.size).apply { fillFrom(content) }
        while (rest.length > 0) {
            try {
                rest = rest.subarray(node { fs.writeSync(descriptor, rest) }, rest.length)
            } catch (error: NodeException) {
                // Node makes the pipe of its standard output non-blocking.
                if (error.code == "EAGAIN") sleep(PAUSE_MILLISECONDS) else throw error
            }
        }
    }

    private fun <T> withOpen(path: Path, flags: String, mode: Int = EVERYBODY, work: (Int) -> T): T = node {
        val descriptor = whenNotInUse { fs.openSync("$path", flags, mode) }
        try {
            work(descriptor)
        } finally {
            fs.closeSync(descriptor)
        }
    }

    /** On Windows another program, often a scanner, may have the file open for a moment. */
    private fun <T> whenNotInUse(step: () -> T): T {
        repeat(if (paths.sep == "/") 0 else IN_USE_ATTEMPTS) {
            try {
                return node(step)
            } catch (error: NodeException) {
                if (error.code == "EBUSY" || error.code == "EPERM") sleep(PAUSE_MILLISECONDS) else throw error
            }
        }
        return node(step)
    }

    /** Turns Node's errors into [IOException]s. */
    private fun <T> node(step: () -> T): T = try {
        step()
    } catch (error: Throwable) {
        val code = error.jsError?.code
        if (code == null || error is Exception) throw error
        val message = error.jsError?.message ?: code
        throw if (code == "ENOENT") NoSuchFileException(message) else NodeException(code, message)
    }
}
