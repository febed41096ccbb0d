package tomlrs

import java.io.File
import java.io.FileInputStream
import java.io.FileOutputStream
import java.io.IOException
import java.io.InputStream
import java.nio.file.Files
import java.nio.file.attribute.PosixFilePermissions

/** Links the native library, or else finds the portable engine, or says what it tried. */
internal class NativeLoader {
    private val fileName = System.mapLibraryName(LIBRARY)
    private val platform = currentPlatform()
    private val attempts = StringBuilder()

    /** Gives the portable engine, or null once the library is linked. */
    fun load(): Engine? {
        val wanted = property(ENGINE_OPTION)
        if (wanted != null && wanted != "native" && wanted != "portable") {
            throw UnsatisfiedLinkError("$ENGINE_OPTION must be native or portable, not $wanted")
        }
        if (wanted != "portable" && loadLibrary()) return null
        return (if (wanted == "native") null else portableEngine()) ?: throw UnsatisfiedLinkError(
            "tomlrs cannot load an engine on $platform. It tried:$attempts\n" +
                "Add the dependency ${PORTABLE_JAR.trim()}, which runs on any JVM and on Android, " +
                "or name a library built for this platform with $LIBRARY_OPTION=FILE, " +
                "or a folder that allows writing and running files with $FOLDER_OPTION=FOLDER.",
        )
    }

    private fun portableEngine(): Engine? = try {
        // Shading and shrinking tools follow this literal.
        Class.forName("tomlrs.portable.PortableEngine").getConstructor().newInstance() as Engine
    } catch (_: ClassNotFoundException) {
        attempts.append("\n  - the portable engine: not on the class path")
        null
    }

    private fun loadLibrary(): Boolean {
        val given = property(LIBRARY_OPTION) ?: return loadBundled() || loadInstalled()
        val file = (if (File(given).isDirectory) File(given, fileName) else File(given)).absoluteFile
        // The JVM links a file into one class loader only, so any other needs a copy.
        return attempt(file.path) { link { System.load(file.path) } } ||
            (file.isFile && file.canRead() && loadCopy { FileInputStream(file) })
    }

    private fun loadBundled(): Boolean {
        // A relative name, because shading moves resources along with the classes beside them.
        val resource = "$platform/$fileName"
        val open = { Native::class.java.getResourceAsStream(resource) }
        val isThere = open()?.close() != null
        if (!isThere) attempts.append("\n  - $resource in the jar: not there")
        return isThere && loadCopy(open)
    }

    private fun loadInstalled(): Boolean = attempt("java.library.path") { link { System.loadLibrary(LIBRARY) } }

    private fun loadCopy(open: () -> InputStream): Boolean {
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
            if (folder != null && attempt("a copy in $folder") { loadCopyIn(File(folder), open) }) return true
        }
        return false
    }

    private fun loadCopyIn(folder: File, open: () -> InputStream) {
        // Files.createTempFile would start SecureRandom, which takes longer than all the rest. Nobody gains by
        // guessing the name, since createFile refuses a file or link that is already there.
        val unique = java.lang.Long.toHexString(System.nanoTime()) + Integer.toHexString(hashCode())
        val file = File(folder.absoluteFile, "$unique-$fileName")
        val isWindows = File.separatorChar == '\\'
        if (isWindows) Files.createFile(file.toPath()) else Files.createFile(file.toPath(), ownerOnly())
        try {
            // Windows deletes no file that is open, so another process's sweep cannot take it before it is loaded.
            val held = FileOutputStream(file).use { out ->
                open().use { it.copyTo(out, COPY_BUFFER_SIZE) }
                FileInputStream(file)
            }
            held.use { link { System.load(file.path) } }
        } finally {
            // A loaded library needs no name, except on Windows, where each run removes what earlier ones left.
            file.delete()
            if (isWindows) folder.listFiles()?.forEach { if (it.name.endsWith("-$fileName")) it.delete() }
        }
    }

    private fun ownerOnly() = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))

    /** Tells the library which class to bind, since a shaded jar moves it. The lock is one for all class loaders. */
    private inline fun link(load: () -> Unit): Unit = synchronized(CLASS_OPTION) {
        val name = CLASS_OPTION.substring(2)
        System.setProperty(name, Native::class.java.name.replace('.', '/'))
        // The jni crate asks this loader for the JDK's classes, and crashes if it throws, as a stopped one may.
        val thread = Thread.currentThread()
        val context = thread.contextClassLoader
        try {
            attempt("without a context class loader") { thread.contextClassLoader = null }
            load()
        } finally {
            if (thread.contextClassLoader !== context) thread.contextClassLoader = context
            System.clearProperty(name)
        }
    }

    private inline fun attempt(place: String, link: () -> Unit): Boolean {
        val failure = try {
            link()
            return true
        } catch (failure: LinkageError) {
            failure
        } catch (failure: IOException) {
            failure
        } catch (failure: RuntimeException) {
            // An invalid path, a security manager, or a JVM that denies native access.
            failure
        }
        attempts.append("\n  - $place: $failure")
        return false
    }

    private fun property(option: String): String? = System.getProperty(option.substring(2))?.ifEmpty { null }

    private companion object {
        // Shading rewrites any string that starts with the name of a package it moves; the prefixes keep these whole.
        const val ENGINE_OPTION = "-Dtomlrs.engine"
        const val LIBRARY_OPTION = "-Dtomlrs.library.path"
        const val FOLDER_OPTION = "-Dtomlrs.tmpdir"
        const val CLASS_OPTION = "-Dtomlrs.loading.class"
        const val PORTABLE_JAR = " tomlrs:tomlrs-portable:${Native.VERSION}"
        const val COPY_BUFFER_SIZE = 1 shl 16
        val LIBRARY = "libtomlrs_jvm".substring(3)
    }
}
