package tomlrs

import org.junit.jupiter.api.condition.DisabledOnOs
import org.junit.jupiter.api.condition.OS
import org.junit.jupiter.api.io.TempDir
import java.nio.file.FileSystemException
import java.nio.file.FileSystems
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import java.nio.file.attribute.PosixFilePermissions
import kotlin.io.path.createDirectory
import kotlin.io.path.deleteExisting
import kotlin.io.path.div
import kotlin.io.path.listDirectoryEntries
import kotlin.io.path.readText
import kotlin.io.path.writeText
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertTrue

class SavingTest {
    @TempDir
    lateinit var folder: Path

    private val file by lazy { (folder / "a.toml").apply { writeText("a = 1 # é\n") } }

    @Test
    @DisabledOnOs(OS.WINDOWS, disabledReason = "needs modes and links")
    fun `a save keeps the mode and every link`() {
        val permissions = PosixFilePermissions.fromString("rw-r-----")
        Files.setPosixFilePermissions(file, permissions)
        val link = Files.createSymbolicLink(folder / "link.toml", file.fileName)
        Document.load(link).setIn("a", 2).save(link)
        assertEquals("a = 2 # é\n", file.readText())
        val twin = Files.createLink(folder / "twin.toml", file)
        Document.load(link).setIn("a", 3).save(link)
        assertEquals("a = 3 # é\n", twin.readText())
        assertEquals(permissions, Files.getPosixFilePermissions(file))
        assertTrue(Files.isSymbolicLink(link))
        assertEquals(setOf(file, link, twin), folder.listDirectoryEntries().toSet())
    }

    @Test
    fun `ifUnchanged refuses a file that another has written`() = FileSystems.newFileSystem(zip(), CREATE).use { zip ->
        for (file in listOf(file, zip.getPath("a.toml").apply { writeText("a = 1 # é\n") })) {
            val document = Document.load(file).setIn("a", 2)
            document.save(file, ifUnchanged = true)
            document.setIn("a", 3).save(file.resolveSibling("backup.toml"))
            document.copy().setIn("a", 4).save(file, ifUnchanged = true)
            val error = assertFailsWith<TomlException> { document.save(file, ifUnchanged = true) }
            assertEquals(ErrorKind.CHANGED to "a = 4 # é\n", error.kind to file.readText())
            assertContains(error.message, "a.toml has changed")
            file.deleteExisting()
            assertFailsWith<TomlException> { document.save(file, ifUnchanged = true) }
            Document().setIn("b", 1).save(file, ifUnchanged = true)
            assertEquals("b = 1\n", file.readText())
        }
    }

    @Test
    fun `another file system is written too`() {
        FileSystems.newFileSystem(zip(), CREATE).use { zip ->
            val packed = zip.getPath("a.toml")
            Toml.encodeToFile(mapOf("a" to 1), packed)
            Document.load(packed).setIn("a", 2).save(packed)
            assertEquals(1, zip.getPath("/").listDirectoryEntries().size)
        }
        assertEquals("a = 2\n", FileSystems.newFileSystem(zip()).use { it.getPath("a.toml").readText() })
    }

    @Test
    fun `errors are the JVM's own and name the file`() {
        val gone = folder / "gone" / "a.toml"
        assertEquals("$gone", assertFailsWith<NoSuchFileException> { Document.load(gone) }.file)
        assertEquals("$gone", assertFailsWith<NoSuchFileException> { Document().save(gone) }.file)
        val inner = (folder / "inner").createDirectory()
        assertEquals("$inner", assertFailsWith<FileSystemException> { Document.load(inner) }.file)
        assertEquals("$inner", assertFailsWith<FileSystemException> { Document().save(inner) }.file)

        file.writeText("a = ")
        val error = assertFailsWith<TomlDecodingException> { Document.load(file) }
        assertEquals("$file", error.file)
        assertEquals("$file: ${assertFailsWith<TomlException> { decode("a = ") }.message}", error.message)
    }

    @Test
    fun `an interrupted thread loads and saves`() {
        val path = file
        Thread.currentThread().interrupt()
        try {
            Document.load(path).setIn("a", 2).save(path, ifUnchanged = true)
        } finally {
            assertTrue(Thread.interrupted())
        }
        assertEquals("a = 2 # é\n", file.readText())
    }

    private fun zip() = folder / "pack.zip"

    private companion object {
        val CREATE = mapOf("create" to "true")
    }
}
