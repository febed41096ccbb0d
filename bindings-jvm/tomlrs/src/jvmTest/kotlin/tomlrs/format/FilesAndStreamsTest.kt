package tomlrs

import kotlinx.serialization.serializer
import org.junit.jupiter.api.io.TempDir
import tomlrs.TypedUpdateTest.App
import tomlrs.TypedUpdateTest.Db
import tomlrs.tomlkt.TomlNativeReader
import tomlrs.tomlkt.TomlNativeWriter
import tomlrs.tomlkt.decodeFromReader
import tomlrs.tomlkt.encodeToWriter
import java.io.ByteArrayOutputStream
import java.io.StringWriter
import java.nio.file.NoSuchFileException
import java.nio.file.Path
import kotlin.io.path.readText
import kotlin.io.path.writeText
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** The format with the files, streams, readers and writers of the JDK. */
class FilesAndStreamsTest {
    private val nested = "[a]\nv = 1\n[b]\nv = 2\n"

    @Test
    fun `files`(@TempDir folder: Path) {
        val file = folder.resolve("station.toml")
        assertFailsWith<NoSuchFileException> { Toml.decodeFromFile<Box<Int>>(file) }
        TomlFileWriter().encodeToFile(Box("🦀"), file)
        assertEquals(Box("🦀"), TomlFileReader.decodeFromFile<Box<String>>(serializer(), "$file"))

        file.writeText(nested)
        assertEquals(Box(1), TomlFileReader.partiallyDecodeFromFile<Box<Int>>(serializer(), "$file", "a"))
        assertFailsWith<TomlEncodingException> { Toml.encodeToFile(Box(listOf(1, null)), file) }
        assertEquals(nested, file.readText())
    }

    @Test
    fun `streams hold UTF-8`() {
        val bytes = ByteArrayOutputStream().also { Toml.encodeToStream(Box("é"), it) }.toByteArray()
        assertEquals(Box("é"), Toml.decodeFromStream(bytes.inputStream()))
        val latin1 = "v = 'é'".toByteArray(Charsets.ISO_8859_1).inputStream()
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromStream<Box<String>>(latin1) }
        assertEquals(ErrorKind.ENCODING, error.kind)
    }

    @Test
    fun `readers and writers`() {
        val writer = StringWriter().also { Toml.encodeToNativeWriter(Box(1), it) }
        assertEquals(Box(1), Toml.decodeFromNativeReader("$writer".reader()))
        assertEquals(TomlTable("v" to 1), Toml.parseToTomlTable("$writer".reader()))
    }

    @Test
    fun `writers and streams are flushed`() {
        val text = StringWriter().also { Toml.encodeToNativeWriter(Box(1), it.buffered()) }
        val bytes = ByteArrayOutputStream().also { Toml.encodeToStream(Box(1), it.buffered()) }
        assertEquals("v = 1\n" to "v = 1\n", "$text" to "$bytes")
    }

    @Test
    fun `the first save makes the file, and an error names it`(@TempDir folder: Path) {
        val file = folder.resolve("first.toml")
        Toml.updateFile(file, App("a"))
        assertEquals("name = \"a\"\n", file.readText())
        assertContains(assertFailsWith<TomlDecodingException> { Toml.decodeFromFile<Db>(file) }.message, "first.toml")
        file.writeText("name = ")
        assertContains(assertFailsWith<TomlDecodingException> { Toml.updateFile(file, App("a")) }.message, "first.toml")
        assertEquals("name = ", file.readText())
    }

    @Test
    fun `a file keeps its byte-order mark and line ends`(@TempDir folder: Path) {
        val file = folder.resolve("app.toml").apply { writeText("\uFEFFname = 'a' # ours\r\n") }
        Toml.updateFile(file, App("b", proxy = "p"))
        assertEquals("\uFEFFname = 'b' # ours\r\nproxy = 'p'\r\n", file.readText())
    }

    @Test
    fun `one table of a stream`() =
        assertEquals(Box(1), Toml.partiallyDecodeFromStream<Box<Int>>(nested.byteInputStream(), "a"))

    @Test
    fun `a document as lines`() = assertEquals(listOf("[v]", "v = 1"), Toml.encodeToLines(Box(Box(1))))

    @Test
    fun `readers and writers of the JDK under tomlkt's names`() {
        val format = tomlrs.tomlkt.Toml
        assertEquals("v = 1", StringWriter().also { format.encodeToWriter(Box(1), TomlNativeWriter(it)) }.toString())
        assertEquals(2, format.decodeFromReader(TomlNativeReader("v = [1, 2]".reader()), "v", 1))
        assertEquals(2, format.decodeFromNativeReader("v = [1, 2]".reader(), "v", 1))
    }
}
