@file:JvmName("Demo")

import tomlrs.Document
import tomlrs.TomlException
import tomlrs.decode
import tomlrs.encode
import java.io.IOException
import java.nio.file.Files
import java.nio.file.Path
import kotlin.system.exitProcess

/** `Demo FILE` decodes and encodes the file. `Demo FILE PATH VALUE` prints it with one value changed. */
public fun main(arguments: Array<String>) {
    try {
        val text = when (arguments.size) {
            1 -> encode(decode(Files.readAllBytes(Path.of(arguments[0]))))
            3 -> Document.load(Path.of(arguments[0])).use { it.setIn(arguments[1], arguments[2]).toString() }
            else -> fail("usage: Demo FILE [PATH VALUE]")
        }
        // As bytes, because System.out would write in the charset of the locale.
        System.out.write(text.toByteArray())
        System.out.flush()
    } catch (error: TomlException) {
        fail(error.message)
    } catch (error: IOException) {
        fail(error.toString())
    }
}

private fun fail(message: String): Nothing {
    System.err.write("$message\n".toByteArray())
    exitProcess(1)
}
