package tomlrs

import kotlinx.io.files.Path
import kotlinx.io.files.SystemFileSystem
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue

@Suppress("UNUSED_PARAMETER")
private fun sh(script: String): String =
    js("process.getBuiltinModule('node:child_process').execSync(script, { encoding: 'utf8' })")

class NodeFilesTest {
    @Test
    fun `a save keeps the mode and every link`() = withFile { file ->
        val (link, twin) = "$file.link" to "$file.twin"
        sh("ln -s a.toml '$link'")
        Document().setIn("a", 1000).save(link, mode = "662".toInt(radix = 8))
        Document.load(link).setIn("a", 200).save(link, mode = "400".toInt(radix = 8))
        sh("ln '$file' '$twin'")
        assertTrue(updateFile(link, mapOf("a" to 3)))
        assertEquals("a = 3\n", Path(twin).readText())
        assertEquals("662 2\n", sh("test -L '$link' && stat -c '%a %h' '$file'"))
        listOf(link, twin).forEach { SystemFileSystem.delete(Path(it)) }
    }

    @Test
    fun `a lock that a crash has left is taken over`() = withFile { file ->
        sh("touch -t 200101010000 '${lockBeside(file)}'")
        assertTrue(updateFile(file, mapOf("a" to 1)))
    }

    @Test
    fun `a save waits for another process that has the lock`() = withFile { file ->
        val lock = lockBeside(file).also { it.writeText("another") }
        sh("(sleep 0.3; echo 'b = 2' > '$file'; rm '$lock') > /dev/null 2>&1 &")
        updateFile(file, mapOf("a" to 1), base = emptyMap<String, Int>())
        assertEquals(mapOf<String, Any?>("a" to 1L, "b" to 2L), decode(Path(file).readText()))
    }

    @Test
    fun `a file is read past its first chunk`() = withFile { file ->
        val text = "a = '${"é".repeat(100_000)}'\n"
        parseDocument(text).save(file)
        assertEquals(text, Document.load(file).toString())
    }
}
