package tomlrs

import org.junit.jupiter.api.condition.EnabledOnOs
import org.junit.jupiter.api.condition.OS
import org.junit.jupiter.api.io.TempDir
import java.io.File
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/** Loading the library, and whatever else needs a JVM of its own. */
@EnabledOnOs(OS.LINUX, disabledReason = "reads /proc")
class ProcessTest {
    @TempDir
    lateinit var folder: File

    private val library by lazy {
        File(checkout, "bindings-jvm/target/native").walk().single {
            it.isFile
        }.copyTo(File(folder, "libtomlrs_jvm.so"))
    }

    /** What [Probe] prints, with any complaint of `-Xcheck:jni`. */
    private fun probe(task: String, vararg options: String, shell: String = "", argument: String = ""): String {
        val java = listOf(
            "${System.getProperty("java.home")}/bin/java",
            "-Xcheck:jni",
            "--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
        )
        val command = listOf("sh", "-c", "$shell exec \"$@\"", "sh") + java + options + "tomlrs.Probe" + task + argument
        val process = ProcessBuilder(command).redirectErrorStream(true).start()
        val output = String(process.inputStream.readAllBytes())
        assertEquals(0, process.waitFor(), output)
        return output.trim()
    }

    @Test
    fun `the library is unpacked into the chosen folder and leaves no file`() {
        val mapped = probe("mapped", "-Dtomlrs.tmpdir=$folder")
        assertTrue(mapped.startsWith("$folder/") && mapped.endsWith("(deleted)"), mapped)
        assertEquals(emptyList(), folder.list()!!.toList())
    }

    @Test
    fun `an unusable folder gives way to another`() {
        val file = File(folder, "file").apply { createNewFile() }
        val options = arrayOf("-Dtomlrs.tmpdir=$folder/gone", "-Djava.io.tmpdir=$file", "-Duser.home=$folder")
        assertContains(probe("mapped", *options, shell = "unset XDG_RUNTIME_DIR;"), Regex("$folder/\\w+-libtomlrs"))
    }

    @Test
    fun `a property names the library or its folder`() {
        for (path in listOf(library, folder)) assertEquals("$library", probe("mapped", "-Dtomlrs.library.path=$path"))
        assertContains(probe("decode", "-Dtomlrs.library.path=$folder/gone.so"), "- $folder/gone.so: ")
    }

    @Test
    fun `an unsupported platform is told what was tried, every time`() {
        val (first, second) = probe("decode", "-Dos.arch=z80").split("java.lang.UnsatisfiedLinkError: tomlrs").drop(1)
        for (part in listOf("linux-z80/libtomlrs_jvm.so in the jar", "java.library.path", "-Dtomlrs.library.path")) {
            assertContains(first, part)
        }
        assertEquals(first.trim(), second.trim())
        assertEquals("$library", probe("mapped", "-Dos.arch=z80", "-Djava.library.path=${library.parent}"))
    }

    @Test
    fun `two class loaders use it at once`() {
        assertEquals("{a=1}".repeat(4), probe("loaders"))
        assertEquals("{a=1}".repeat(4), probe("loaders", "-Dtomlrs.library.path=$library"))
    }

    @Test
    fun `locale, time zone and default charset change nothing`() {
        val expected = "i = 1234.5\n\"İ\" = 2024-03-31T02:30:00\nz = 2024-03-31T02:30:00Z\ninvalid-number float"
        val turkish = arrayOf("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=ISO-8859-9")
        assertEquals(expected, probe("locale", *turkish, shell = "export LC_ALL=C TZ=Europe/Berlin;"))
        assertEquals(expected, probe("locale", "-Duser.language=ar", "-Duser.timezone=Asia/Kathmandu"))
    }

    @Test
    fun `a save that fails midway leaves the old file whole`() {
        val file = File(folder, "a.toml").apply { writeText("a = 1\n") }
        val options = arrayOf("-Dtomlrs.library.path=$library", "-XX:-UsePerfData")
        assertEquals("refused", probe("save", *options, shell = "ulimit -f 64;", argument = file.path))
        assertEquals("a = 1\n", file.readText())
        assertEquals(setOf(file, library), folder.listFiles()!!.toSet())
    }

    @Test
    fun `deep nesting at the end of the stack does not crash`() {
        assertEquals("128 512", probe("stack"))
    }

    @Test
    fun `the collector frees documents that are not closed`() {
        val peakMegabytes = probe("collect", "-Xmx64m").toInt()
        assertTrue(peakMegabytes < 600, "$peakMegabytes MB")
    }
}
