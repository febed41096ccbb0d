package tomlrs

import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import tomlrs.platform.IOException
import tomlrs.platform.NoSuchFileException
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertFalse
import kotlin.test.assertTrue

/** Files by their names, which every target has. */
class FilesTest {
    @Test
    fun `a document is loaded and saved byte for byte`() = withFile { file ->
        Path(file).writeText("\uFEFFa = 1 # é\r\n")
        Document.load(file).setIn("a", 2).save(file)
        assertEquals("\uFEFFa = 2 # é\r\n", Path(file).readText())
    }

    @Test
    fun `classes are written and read and updated`() = withFile { file ->
        Toml.encodeToFile(Box(Box("🦀")), file)
        assertEquals(Box(Box("🦀")), Toml.decodeFromFile(file))
        Path(file).writeText("[a]\nv = 1 # é\nother = true\n")
        assertTrue(Toml.updateFile(file, Box(2), at = "a"))
        assertFalse(Toml.updateFile(file, Box(2), at = "a"))
        assertEquals("[a]\nv = 2 # é\nother = true\n", Path(file).readText())
        assertEquals(Box(2), Toml { ignoreUnknownKeys = true }.partiallyDecodeFromFile(file, "a"))
    }

    @Test
    fun `an update makes a missing file and keeps the work of another writer`() = withFile { file ->
        assertTrue(updateFile(file, mapOf("a" to 1)))
        Path(file).writeText(Path(file).readText() + "b = 2\n")
        assertTrue(updateFile(file, mapOf("a" to 3), base = mapOf("a" to 1)))
        assertEquals("a = 3\nb = 2\n", Path(file).readText())
    }

    @Test
    fun `ifUnchanged knows a file by any of its names`() = withFile { file ->
        val document = Document().setIn("a", 1)
        document.save(file, ifUnchanged = true)
        document.setIn("a", 2).save("${Path(file).parent}/./${Path(file).name}", ifUnchanged = true)
        Path(file).writeText("a = 3\n")
        val error = assertFailsWith<TomlException> { document.save(file, ifUnchanged = true) }
        assertEquals(ErrorKind.CHANGED to "a = 3\n", error.kind to Path(file).readText())
    }

    @Test
    fun `a writer that takes no lock is not overwritten`() = withFile { file ->
        val error = assertFailsWith<TomlException> {
            changeFile(pathOf(file), null) { "a = 1".also { Path(file).writeText("b = 2") } }
        }
        assertEquals(ErrorKind.CHANGED to "b = 2", error.kind to Path(file).readText())
    }

    @Test
    fun `a saver holds the lock file of every host`() = withFile { file ->
        changeFile(pathOf(file), null) { "locked = ${SystemFileSystem.exists(lockBeside(file))}" }
        assertEquals("locked = true", Path(file).readText())
    }

    @Test
    fun `errors name the file`() = withFile { file ->
        assertContains(assertFailsWith<NoSuchFileException> { Document.load(file) }.message!!, file)
        val below = Path(file, "below.toml").toString()
        assertContains(assertFailsWith<NoSuchFileException> { Document().save(below) }.message!!, below)
        assertFailsWith<IOException> { Document.load("${Path(file).parent}") }
        assertFailsWith<IOException> { Document().save("${Path(file).parent}") }

        Path(file).writeText("a = \n")
        assertEquals(file, assertFailsWith<TomlDecodingException> { Document.load(file) }.file)
        assertEquals(file, assertFailsWith<TomlDecodingException> { updateFile(file, mapOf("a" to 1)) }.file)
        Path(file).writeBytes(byteArrayOf(-1))
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromFile<Box<Int>>(file) }
        assertEquals(ErrorKind.ENCODING to file, error.kind to error.file)
    }
}
