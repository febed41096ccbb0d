package tomlrs

import org.junit.jupiter.api.condition.EnabledIfSystemProperty
import org.junit.jupiter.api.condition.EnabledOnOs
import org.junit.jupiter.api.condition.OS
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/** What needs a JVM of its own, on either engine. */
@EnabledOnOs(OS.LINUX, disabledReason = "reads /proc")
class ProcessTest {
    @Test
    fun `locale, time zone and default charset change nothing`() {
        val expected = "i = 1234.5\n\"İ\" = 2024-03-31T02:30:00\nz = 2024-03-31T02:30:00Z\ninvalid-number float"
        val turkish = arrayOf("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=ISO-8859-9")
        assertEquals(expected, probe("locale", *turkish, shell = "export LC_ALL=C TZ=Europe/Berlin;"))
        assertEquals(expected, probe("locale", "-Duser.language=ar", "-Duser.timezone=Asia/Kathmandu"))
    }

    @Test
    fun `deep nesting at the end of the stack does not crash`() {
        assertEquals("128 512", probe("stack"))
    }

    @Test
    fun `the first call needs nothing of its thread, and no stack trace`() {
        assertEquals("{a=1} b = 2 true", probe("thread", "-XX:-StackTraceInThrowable"))
    }

    @Test
    fun `an answer that the heap cannot hold is an OutOfMemoryError`() {
        val printed = probe("answer", "-Xmx32m", "-Dtomlrs.engine=native")
        assertEquals("java.lang.OutOfMemoryError: no room for a call of tomlrs {b=1}", printed)
    }

    @Test
    fun `edits go on while their thread group is interrupted`() {
        assertEquals("round = 1000 # kept", probe("group"))
    }

    @Test
    fun `the engine goes with its class loader`() {
        assertEquals("0 loaders, 0 libraries", probe("unload"))
    }

    @Test
    fun `documents that are not closed stay bounded while the collector rests`() {
        val peakMegabytes = probe("collect", "-Xmn1g", "-XX:+DisableExplicitGC").toInt()
        assertTrue(peakMegabytes < 600, "$peakMegabytes MB")
    }

    @Test
    @EnabledIfSystemProperty(named = "tomlrs.engine", matches = "portable")
    fun `the portable engine steps in where no library loads`() {
        assertEquals("native", probe("engine", "-Dtomlrs.engine="))
        assertEquals("portable {a=1}", probe("engine", "-Dtomlrs.engine=", "-Dos.arch=z80"))
        assertContains(probe("decode", "-Dtomlrs.engine=native", "-Dos.arch=z80"), "UnsatisfiedLinkError")
    }

    @Test
    @EnabledIfSystemProperty(named = "tomlrs.engine", matches = "portable")
    fun `the portable engine and its documents outlive a full heap`() {
        assertEquals("no room for a call of tomlrs, ".repeat(2) + "{b=1} c = 2", probe("heap", "-Xmx96m"))
    }
}
