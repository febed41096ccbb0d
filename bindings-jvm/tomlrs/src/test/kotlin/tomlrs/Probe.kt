package tomlrs

import java.io.File
import java.io.IOException
import java.net.URLClassLoader
import java.nio.file.Path

/** Runs in a JVM of its own for [ProcessTest], and prints what it sees. */
object Probe {
    @JvmStatic
    fun main(arguments: Array<String>) {
        when (arguments[0]) {
            "decode" -> repeat(2) { println(runCatching { decode("a = 1") }.getOrElse { it }) }
            "mapped" -> println(mappedLibrary())
            "loaders" -> decodeInTwoLoaders()
            "locale" -> localeSensitiveWork()
            "save" -> saveLarge(Path.of(arguments[1]))
            "stack" -> listOf(128, 512).forEach(::nestAtTheEndOfTheStack)
            "collect" -> dropDocuments()
        }
    }

    private fun mappedLibrary(): String {
        decode("")
        return "/" + File("/proc/self/maps").readLines().first { "tomlrs_jvm" in it }.substringAfter(" /")
    }

    private fun decodeInTwoLoaders() {
        val urls = System.getProperty("java.class.path").split(File.pathSeparator).map { File(it).toURI().toURL() }
        val loaders = List(2) { URLClassLoader(urls.toTypedArray(), ClassLoader.getPlatformClassLoader()) }
        val methods = loaders.map { it.loadClass("tomlrs.Tomlrs").getMethod("decode", String::class.java) }
        for (method in methods + methods) print(method.invoke(null, "a = 1"))
    }

    private fun localeSensitiveWork() {
        val text = "i = 1234.5\n\"İ\" = 2024-03-31T02:30:00\nz = 2024-03-31T02:30:00Z\n"
        val error = runCatching { decode("i = 0x") }.exceptionOrNull() as TomlException
        val kind = parseDocument(text).node("i").kind
        System.out.write("${encode(decode(text.toByteArray()))}${error.kind.id} ${kind.id}\n".toByteArray())
    }

    private fun saveLarge(file: Path) {
        try {
            Document.load(file).setIn("large", "x".repeat(1 shl 20)).save(file)
        } catch (error: IOException) {
            println("refused")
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
        val text = "a = '${"x".repeat(1 shl 20)}'"
        repeat(1000) {
            parseDocument(text)
            if (it % 25 == 0) System.gc()
        }
        val peak = File("/proc/self/status").readLines().first { it.startsWith("VmHWM") }
        println(peak.filter(Char::isDigit).toLong() / 1024)
    }
}
