package tomlrs

import org.junit.jupiter.api.condition.EnabledOnOs
import org.junit.jupiter.api.condition.OS
import org.junit.jupiter.api.io.TempDir
import java.nio.file.FileSystems
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.attribute.FileTime
import java.nio.file.attribute.PosixFilePermissions
import java.util.concurrent.CompletableFuture
import java.util.concurrent.Executors
import kotlin.io.path.div
import kotlin.io.path.listDirectoryEntries
import kotlin.io.path.readText
import kotlin.io.path.setLastModifiedTime
import kotlin.io.path.writeBytes
import kotlin.io.path.writeText
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertTrue

class UpdateFileTest {
    @TempDir
    lateinit var folder: Path

    private val file get() = folder / "a.toml"

    /** On a file that the core writes, if it can, and on one that only `java.nio.file` reaches. */
    private fun onEitherFileSystem(test: (Path) -> Unit) {
        test(file)
        FileSystems.newFileSystem(folder / "pack.zip", mapOf("create" to "true")).use { test(it.getPath("/a.toml")) }
    }

    private fun eightAtOnce(writer: (Int) -> Unit) {
        val threads = Executors.newFixedThreadPool(8)
        List(8) {
            CompletableFuture.runAsync({ writer(it) }, threads)
        }.also { threads.shutdown() }.forEach { it.join() }
    }

    @Test
    fun `it makes a missing file and tells whether it wrote`() = onEitherFileSystem { file ->
        assertTrue(updateFile(file, mapOf("a" to 1)))
        file.writeText("a = 1 # é\nb = 2\n")
        file.setLastModifiedTime(LONG_AGO)
        assertFalse(updateFile(file, mapOf("a" to 1), emptyMap<String, Int>()))
        assertFalse(Toml.updateFile(file, mapOf("a" to 1, "b" to 2), mode = null))
        Document.load(file).save(file)
        assertEquals(LONG_AGO, Files.getLastModifiedTime(file))
        assertTrue(Toml.updateFile(file, mapOf("a" to 3), base = mapOf("a" to 1), mode = null))
        assertEquals("a = 3 # é\nb = 2\n", file.readText())
        assertEquals(listOf(file), file.parent.listDirectoryEntries())
    }

    @Test
    fun `a failure names the file and leaves it as it was, unlocked`() = onEitherFileSystem { file ->
        val failing = EncodeOptions { onConflict = OnConflict.FAIL }
        val texts = listOf("a = 3\n", "a = \n").map { it.toByteArray() } + byteArrayOf(-1)
        for ((bytes, kind) in texts.zip(listOf(ErrorKind.CONFLICT, ErrorKind.SYNTAX, ErrorKind.ENCODING))) {
            file.writeBytes(bytes)
            val error = assertFailsWith<TomlException> {
                updateFile(file, mapOf("a" to 2), mapOf("a" to 1), encodeOptions = failing)
            }
            assertEquals(kind to "$file", error.kind to error.file)
            assertEquals(bytes.toList(), Files.readAllBytes(file).toList())
            assertEquals(listOf(file), file.parent.listDirectoryEntries())
        }
        val gone = file.resolveSibling("gone/a.toml")
        assertEquals("$gone", assertFailsWith<NoSuchFileException> { updateFile(gone, mapOf("a" to 1)) }.file)
    }

    @Test
    fun `a writer that takes no lock is not overwritten`() = onEitherFileSystem { file ->
        val error =
            assertFailsWith<TomlException> { changeFile(file, null) { "a = 1".also { file.writeText("b = 2") } } }
        assertEquals(ErrorKind.CHANGED to "b = 2", error.kind to file.readText())
    }

    @Test
    fun `a lock that a crash has left is taken over`() = onEitherFileSystem { file ->
        file.resolveSibling(".tomlrs-save.lock").apply { writeText("crashed") }.setLastModifiedTime(LONG_AGO)
        assertTrue(updateFile(file, mapOf("a" to 1)))
        assertEquals(listOf(file), file.parent.listDirectoryEntries())
    }

    @Test
    @EnabledOnOs(OS.LINUX, disabledReason = "needs modes")
    fun `only a new file gets the mode`() {
        val other = folder / "b.toml"
        for ((round, mode) in listOf("662", "400").withIndex()) {
            updateFile(file, mapOf("a" to round), mode = mode.toInt(radix = 8))
            Document().setIn("a", round).save(other, mode = mode.toInt(radix = 8))
        }
        for (saved in listOf(file, other)) {
            assertEquals("rw-rw--w-", PosixFilePermissions.toString(Files.getPosixFilePermissions(saved)))
        }
        assertEquals(ErrorKind.INVALID_OPTION, assertFailsWith<TomlException> { Document().save(file, mode = -1) }.kind)
    }

    @Test
    fun `threads lose none of each other's keys`() {
        eightAtOnce { Probe.addKeys(file, "thread$it") }
        assertEquals(200, decode(file.readText()).size)
    }

    /** With the portable engine, half of them take the core's lock. */
    @Test
    @EnabledOnOs(OS.LINUX, disabledReason = "needs sh")
    fun `processes lose none of each other's keys`() {
        eightAtOnce {
            val engine = if (it % 2 == 0) arrayOf("-Dtomlrs.engine=native") else emptyArray()
            assertEquals("", probe("add", *engine, arguments = listOf("$file", "process$it")))
        }
        assertEquals(200, decode(file.readText()).size)
    }

    private companion object {
        val LONG_AGO: FileTime = FileTime.fromMillis(1_000_000_000_000)
    }
}
