package tomlrs

import java.io.File
import java.lang.ref.WeakReference
import java.net.URLClassLoader
import java.nio.file.FileSystemException
import java.nio.file.Path
import java.util.concurrent.TimeUnit

/** Runs in a JVM of its own for [probe], and prints what it sees. */
object Probe {
    @JvmStatic
    fun main(arguments: Array<String>) {
        when (arguments[0]) {
            "decode" -> repeat(2) { println(runCatching { decode("a = 1") }.getOrElse { it }) }
            "mapped" -> println(mappedLibrary())
            "loaders" -> decodeInTwoLoaders()
            "locale" -> localeSensitiveWork()
            "engine" -> println(if (Native.isPortable) "portable ${decode("a = 1")}" else "native")
            "heap" -> exhaustTheHeap()
            "answer" -> askForMoreThanFits()
            "thread" -> decodeOnHostileThread()
            "group" -> editInInterruptedGroup()
            "unload" -> deployAndDrop()
            "save" -> arguments.drop(2).forEach { save(Path.of(it), arguments[1].toInt()) }
            "add" -> addKeys(Path.of(arguments[1]), arguments[2])
            "stack" -> listOf(128, 512).forEach(::nestAtTheEndOfTheStack)
            "collect" -> dropDocuments()
        }
    }

    fun addKeys(file: Path, writer: String) = repeat(25) {
        Toml.updateFile(file, mapOf("${writer}_$it" to it), base = emptyMap())
    }

    private fun mappedLibrary(): String {
        decode("")
        return "/" + File("/proc/self/maps").readLines().first { "tomlrs_jvm" in it }.substringAfter(" /")
    }

    private fun newLoader(): URLClassLoader {
        val urls = System.getProperty("java.class.path").split(File.pathSeparator).map { File(it).toURI().toURL() }
        return URLClassLoader(urls.toTypedArray(), ClassLoader.getPlatformClassLoader())
    }

    private fun ClassLoader.function(name: String) = loadClass("tomlrs.Tomlrs").getMethod(name, String::class.java)

    private fun decodeInTwoLoaders() {
        val methods = List(2) { newLoader().function("decode") }
        for (method in methods + methods) print(method.invoke(null, "a = 1"))
    }

    private fun exhaustTheHeap() {
        val document = parseDocument("a = 1").setIn("a", 2)
        // There is room for the source once, and not for the core's copy. The first trap is in the documents' core.
        val source = ByteArray(50 shl 20)
        for (operation in listOf(Operation.PARSE_DOCUMENT, Operation.DECODE)) {
            print("${runCatching { Core.call(operation, source = source) }.exceptionOrNull()?.message}, ")
        }
        println("${decode("b = 1")} ${document.renameIn("a", "c")}")
    }

    private fun askForMoreThanFits() {
        decode("")
        Thread.currentThread().contextClassLoader = StoppedLoader()
        val source = "a=[${"0,".repeat(3 shl 20)}]".toByteArray()
        println("${runCatching { decode(source) }.exceptionOrNull()} ${decode("b = 1")}")
    }

    private class StoppedLoader : ClassLoader(null) {
        override fun loadClass(name: String, resolve: Boolean) = throw IllegalStateException("stopped")
    }

    private fun decodeOnHostileThread() {
        Thread.currentThread().contextClassLoader = StoppedLoader()
        Thread.currentThread().interrupt()
        println("${decode("a = 1")} ${parseDocument("b = 2")} ${Thread.interrupted()}")
    }

    /** A thread that the engine starts belongs to the group of the first caller. */
    private fun editInInterruptedGroup() {
        val group = ThreadGroup("application")
        val editor = Thread(group) {
            val document = parseDocument("round = 0 # kept")
            for (round in 1..1000) check("${document.setIn("round", round)}" == "round = $round # kept")
            println(document)
        }
        editor.start()
        while (editor.isAlive) {
            group.interrupt()
            editor.join(1)
        }
    }

    /** Prints what is left of three deployments that each leave a document open. */
    private fun deployAndDrop() {
        val loaders = List(3) { deploy() }
        val left = {
            val copies = File("/proc/self/maps").readLines().count { "tomlrs_jvm" in it && "r-xp" in it }
            "${loaders.count { it.get() != null }} loaders, $copies libraries"
        }
        val deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1)
        while (left() != "0 loaders, 0 libraries" && System.nanoTime() < deadline) {
            System.gc()
            Thread.sleep(100)
        }
        println(left())
    }

    private fun deploy() = newLoader().use { loader ->
        loader.function("decode").invoke(null, "a = 1")
        loader.function("parseDocument").invoke(null, "a = 1")
        WeakReference(loader)
    }

    private fun localeSensitiveWork() {
        val text = "i = 1234.5\n\"İ\" = 2024-03-31T02:30:00\nz = 2024-03-31T02:30:00Z\n"
        val error = runCatching { decode("i = 0x") }.exceptionOrNull() as TomlException
        val kind = parseDocument(text).node("i").kind
        System.out.write("${encode(decode(text.toByteArray()))}${error.kind.id} ${kind.id}\n".toByteArray())
    }

    private fun save(file: Path, length: Int) {
        try {
            val document = if (file.startsWith("/dev")) Document() else Document.load(file)
            document.setIn("b", "x".repeat(length)).save(file)
            println("saved")
        } catch (error: FileSystemException) {
            check(error.file == "$file") { error }
            println(error.javaClass.simpleName)
        }
    }

    /** Makes each call with the least stack that the JVM lets it start with. */
    private fun nestAtTheEndOfTheStack(depth: Int) {
        val reading = DecodeOptions { maxDepth = depth }
        val writing = EncodeOptions { maxDepth = depth }
        for ((open, close) in listOf("[" to "]", "{a=" to "}")) {
            val text = "a=${open.repeat(depth - 1)}1${close.repeat(depth - 1)}"
            val data = decode(text.replace('1', '2'), reading)
            val document = parseDocument(text, reading)
            val calls = listOf(
                { decode(text, reading) },
                { encode(data, writing) },
                { update(text, data, reading, writing) },
                { parseDocument(text, reading).update(data) },
                document::dump,
            )
            // The first round loads the classes, which an overflow would spoil for good.
            runCatching { decode("=") }
            runCatching { encode(mapOf("a" to Any())) }
            calls.forEach { it() }
            calls.forEach(::afterOverflow)
        }
        print("$depth ")
    }

    private fun afterOverflow(call: () -> Any) {
        try {
            afterOverflow(call)
        } catch (_: StackOverflowError) {
            try {
                call()
            } catch (refusal: TomlException) {
                check(refusal.kind == ErrorKind.TOO_DEEP)
            }
        }
    }

    /** Leaves 1 GB of documents unclosed, and prints the peak of resident memory in MB. */
    private fun dropDocuments() {
        val template = parseDocument("a = '${"x".repeat(1 shl 20)}'")
        repeat(1000) { template.copy() }
        val peak = File("/proc/self/status").readLines().first { it.startsWith("VmHWM") }
        println(peak.filter(Char::isDigit).toLong() / 1024)
    }
}
