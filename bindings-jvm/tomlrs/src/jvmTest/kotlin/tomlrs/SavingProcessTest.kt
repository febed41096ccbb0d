package tomlrs

import org.junit.jupiter.api.condition.EnabledOnOs
import org.junit.jupiter.api.condition.OS
import org.junit.jupiter.api.io.TempDir
import java.io.File
import kotlin.test.Test
import kotlin.test.assertEquals

/** Saves by a process with other rights, limits or folders. */
@EnabledOnOs(OS.LINUX, disabledReason = "needs sh, setpriv and setfacl")
class SavingProcessTest {
    @TempDir
    lateinit var root: File

    private val folder by lazy { File(root, "files").apply { mkdir() } }
    private val isRoot = outputOf("id", "-u") == "0"

    private fun file(name: String) = File(folder, name).apply {
        parentFile.mkdirs()
        writeText(OLD)
    }

    private fun sh(script: String) = outputOf("sh", "-ec", "cd \"$1\"; $script", "sh", folder.path)

    /** Root hands over to another user, who gets a copy of the class path, since root's own is private. */
    private fun saveAsUser(files: List<File>, length: Int = 1, shell: String = ""): List<String> {
        val needed = Regex("classes$|tomlrs-|kotlin-stdlib|serialization-core|chicory")
        val entries = System.getProperty("java.class.path").split(':').filter(needed::containsMatchIn)
        val jars = File(root, "jars").apply { mkdir() }
        val copies = entries.mapIndexed { index, entry ->
            File(jars, "$index").also { File(entry).copyRecursively(it) }
        }
        val options = arrayOf("-cp", copies.joinToString(":"), "-Dtomlrs.library.path=${copyLibraryTo(jars)}")
        sh("chmod 755 ..; chmod -R a+rX ../jars")
        val launcher = if (isRoot) "setpriv --reuid=$USER --regid=$USER --clear-groups" else ""
        val arguments = listOf("$length") + files.map { it.path }
        return probe("save", *options, shell = "cd /; $shell", launcher = launcher, arguments = arguments).lines()
    }

    private fun giveToUser() = if (isRoot) sh("chown -hR $USER:$USER .") else ""

    @Test
    fun `an ordinary user changes nothing but the bytes`() {
        val files = listOf("plain", "locked/a", "group", "acl", "target").map(::file)
        val readOnly = file("read-only")
        sh("ln -s target link; chmod 444 read-only; chmod 600 acl; setfacl -m u:$OTHER:r acl")
        giveToUser()
        // Only root can give a file to a group of which its owner is no member.
        if (isRoot) sh("chgrp $OTHER group")
        sh("chmod 555 locked")
        val describe = { sh("find . -printf '%p %y %m %U %G\\n' | sort; getfacl -n acl") }
        val before = describe()

        val outcomes = saveAsUser(files.dropLast(1) + File(folder, "link") + readOnly)
        assertEquals(files.map { "saved" } + "AccessDeniedException", outcomes)
        assertEquals(files.map { NEW } + OLD, (files + readOnly).map { it.readText() })
        assertEquals(before, describe())
    }

    @Test
    fun `a save that runs out of room leaves the old text whole`() {
        val files = listOf("replaced", "locked/in-place").map(::file)
        giveToUser()
        sh("chmod 555 locked")
        val outcomes = saveAsUser(files + File("/dev/full"), length = 1 shl 20, shell = "ulimit -f 64;")
        assertEquals(List(3) { "FileSystemException" }, outcomes)
        assertEquals(files.associateWith { OLD }, folder.walk().filter { it.isFile }.associateWith { it.readText() })
    }

    @Test
    fun `a relative path is the JVM's and not the process's`() {
        val (loaded, unrelated) = listOf("project/a.toml", "a.toml").map(::file)
        probe("save", "-Duser.dir=${loaded.parent}", shell = "cd '$folder';", arguments = listOf("1", "a.toml"))
        assertEquals(NEW to OLD, loaded.readText() to unrelated.readText())
    }

    @Test
    fun `standard output is written to, also when it is a file`() {
        val log = file("log")
        probe("save", shell = "exec >> '$log';", arguments = listOf("1", "/dev/stdout"))
        assertEquals("${NEW}saved\n", log.readText())
    }

    private companion object {
        const val USER = 4711
        const val OTHER = 4712
        const val OLD = "a = 1\n"
        const val NEW = "a = 1\nb = \"x\"\n"
    }
}
