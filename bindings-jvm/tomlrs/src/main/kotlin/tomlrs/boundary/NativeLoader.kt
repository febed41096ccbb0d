package tomlrs

import java.io.File
import java.io.IOException
import java.nio.channels.Channels
import java.nio.file.Files
import java.nio.file.InvalidPathException
import java.nio.file.Path
import java.nio.file.StandardOpenOption.CREATE_NEW
import java.nio.file.StandardOpenOption.WRITE
import java.nio.file.attribute.PosixFilePermissions

/** Finds the native library and links it, or says what it tried. */
internal class NativeLoader {
    private val fileName = System.mapLibraryName(LIBRARY)
    private val attempts = StringBuilder()

    fun load() {
        val given = property(LIBRARY_OPTION)
        if (if (given != null) loadGiven(File(given)) else loadBundled() || loadInstalled()) return
        throw UnsatisfiedLinkError(
            "tomlrs cannot load its native library on ${platform()}. It tried:$attempts\n" +
                "Name a library built for this platform with $LIBRARY_OPTION=FILE, " +
                "or a folder that allows writing and running files with $FOLDER_OPTION=FOLDER.",
        )
    }

    private fun loadGiven(given: File): Boolean {
        val file = (if (given.isDirectory) File(given, fileName) else given).absoluteFile
        // The JVM links a file into one class loader only, so any other needs a copy.
        return attempt(file.path) { Native.linkFile(file.path) } ||
            (file.isFile && file.canRead() && loadCopy(file.readBytes()))
    }

    private fun loadBundled(): Boolean {
        // A relative name, because shading moves resources along with the classes beside them.
        val resource = "${platform()}/$fileName"
        val stream = NativeLoader::class.java.getResourceAsStream(resource)
        if (stream == null) attempts.append("\n  - $resource in the jar: not there")
        return stream != null && loadCopy(stream.use { it.readAllBytes() })
    }

    private fun loadInstalled(): Boolean = attempt("java.library.path") { Native.linkByName(LIBRARY) }

    private fun loadCopy(library: ByteArray): Boolean {
        val home = System.getProperty("user.home")?.takeIf { File(it).isAbsolute }
        val folders = arrayOf(
            property(FOLDER_OPTION),
            System.getProperty("java.io.tmpdir"),
            System.getenv("XDG_RUNTIME_DIR"),
            home?.let { "$it/.cache" },
            home,
            System.getProperty("user.dir"),
        )
        for (folder in folders) {
            if (folder != null && attempt("a copy in $folder") { loadCopyIn(Path.of(folder), library) }) return true
        }
        return false
    }

    private fun loadCopyIn(folder: Path, library: ByteArray) {
        // Files.createTempFile would start SecureRandom, which takes longer than all the rest. Nobody gains by
        // guessing the name, since CREATE_NEW refuses a file or link that is already there.
        val unique = java.lang.Long.toHexString(System.nanoTime()) + Integer.toHexString(hashCode())
        val file = folder.toAbsolutePath().resolve("$unique-$fileName")
        val posix = "posix" in folder.fileSystem.supportedFileAttributeViews()
        val options = java.util.Set.of(CREATE_NEW, WRITE)
        val channel = when {
            posix -> Files.newByteChannel(file, options, PosixFilePermissions.asFileAttribute(OWNER_ONLY))
            else -> Files.newByteChannel(file, options)
        }
        try {
            Channels.newOutputStream(channel).use { it.write(library) }
            Native.linkFile(file.toString())
        } finally {
            // A loaded library needs no name, except on Windows, where each run removes what earlier ones left.
            if (!file.toFile().delete()) removeUnusedCopies(folder.toFile())
        }
    }

    private fun removeUnusedCopies(folder: File) {
        folder.listFiles()?.filter { it.name.endsWith("-$fileName") }?.forEach { it.delete() }
    }

    private inline fun attempt(place: String, link: () -> Unit): Boolean {
        val failure = try {
            link()
            return true
        } catch (failure: UnsatisfiedLinkError) {
            failure
        } catch (failure: IOException) {
            failure
        } catch (failure: InvalidPathException) {
            failure
        }
        attempts.append("\n  - $place: $failure")
        return false
    }

    private fun property(option: String): String? = System.getProperty(option.substring(2))?.ifEmpty { null }

    /** The operating system and processor, as Rust names them. */
    private fun platform(): String {
        val system = System.getProperty("os.name").lowercase()
        val processor = System.getProperty("os.arch")
        return when {
            system.startsWith("mac") -> "macos"
            system.startsWith("windows") -> "windows"
            else -> system
        } + "-" + if (processor == "amd64") "x86_64" else processor
    }

    private companion object {
        // Shading rewrites any string that starts with the name of a package it moves; the prefixes keep these whole.
        const val LIBRARY_OPTION = "-Dtomlrs.library.path"
        const val FOLDER_OPTION = "-Dtomlrs.tmpdir"
        val LIBRARY = "libtomlrs_jvm".substring(3)
        val OWNER_ONLY = PosixFilePermissions.fromString("rwx------")
    }
}
