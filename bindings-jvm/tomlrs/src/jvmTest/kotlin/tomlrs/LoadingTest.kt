package tomlrs

import org.junit.jupiter.api.condition.DisabledIfSystemProperty
import org.junit.jupiter.api.condition.EnabledOnOs
import org.junit.jupiter.api.condition.OS
import org.junit.jupiter.api.io.TempDir
import java.io.File
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/** Finding the native library, without the portable engine on the class path. */
@EnabledOnOs(OS.LINUX, disabledReason = "reads /proc")
@DisabledIfSystemProperty(named = "tomlrs.engine", matches = "portable")
class LoadingTest {
    @TempDir
    lateinit var folder: File

    private val library by lazy { copyLibraryTo(folder) }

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
        val remedies = listOf("-Dtomlrs.library.path", "tomlrs:tomlrs-portable")
        for (part in remedies + "-z80/libtomlrs_jvm.so in the jar" + "java.library.path") assertContains(first, part)
        assertEquals(first.trim(), second.trim())
        assertEquals("$library", probe("mapped", "-Dos.arch=z80", "-Djava.library.path=${library.parent}"))
    }

    @Test
    fun `two class loaders use it at once`() {
        assertEquals("{a=1}".repeat(4), probe("loaders"))
        assertEquals("{a=1}".repeat(4), probe("loaders", "-Dtomlrs.library.path=$library"))
    }

    @Test
    fun `an engine that is unknown or absent is named`() {
        assertContains(probe("decode", "-Dtomlrs.engine=steam"), "must be native or portable, not steam")
        assertContains(probe("decode", "-Dtomlrs.engine=portable"), "Add the dependency tomlrs:tomlrs-portable:")
    }

    @Test
    fun `the jar's folder follows the system, the processor and the C library of the JVM`() {
        val glibc = "7f00-7f01 r-xp 00000000 fe:00 1 /usr/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2"
        val musl = "7f00-7f01 r-xp 00000000 fe:00 1 /lib/ld-musl-x86_64.so.1"
        assertEquals("linux-x86_64", platformOf("Linux", "amd64") { glibc })
        assertEquals("linux-musl-x86_64", platformOf("Linux", "amd64") { musl })
        assertEquals("linux-aarch64", platformOf("Linux", "aarch64") { glibc })
        assertEquals("macos-aarch64", platformOf("Mac OS X", "arm64") { "" })
        assertEquals("windows-x86_64", platformOf("Windows Server 2022", "amd64") { "" })
    }
}
