package tomlrs.peers

import java.io.File
import java.lang.reflect.Modifier
import kotlin.reflect.KClass
import kotlin.reflect.KVisibility
import kotlin.reflect.full.declaredMembers
import kotlin.reflect.jvm.kotlinFunction
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue

/** What users call in the packages of ktoml that the manual sets aside as a whole. */
private val ENTRY_POINTS = setOf("TomlParser", "IntegerRepresentation")

/** Each public name in the jars of tomlkt and ktoml is ours too, or is in the manual's tables of differences. */
class PublicNamesTest {
    private val root = File(System.getProperty("tomlrs.root"))

    /** What the rows of the tables quote. A name covers its members, and `*` stands for any ending. */
    private val documented = root.resolve("docs/kotlin-moving.md").readLines()
        .filter { it.startsWith("|") }
        .flatMap { Regex("`@?([^`(]+)[^`]*`").findAll(it.split('|')[1]) }
        .map { it.groupValues[1] }

    private val ourClasses = classesBeside(tomlrs.Toml::class)

    /** Aliases leave no trace that reflection could find. */
    private val aliases = root.resolve("bindings-jvm/tomlrs/src").walk().filter { it.extension == "kt" }
        .flatMap { Regex("""public (?:actual )?typealias (\w+) =\s+(?:@.*\s+)?(\w+)""").findAll(it.readText()) }
        .associate { it.groupValues[1] to it.groupValues[2] }

    private fun classesBeside(anchor: KClass<*>): List<Class<*>> {
        val place = File(anchor.java.protectionDomain.codeSource.location.toURI())
        val files = if (place.isFile) {
            java.util.zip.ZipFile(place).use { jar -> jar.entries().toList().map { it.name } }
        } else {
            place.walk().map { it.relativeTo(place).invariantSeparatorsPath }.toList()
        }
        return files.filter { it.endsWith(".class") && !it.startsWith("META-INF") && !it.contains("module-info") }
            .map { Class.forName(it.removeSuffix(".class").replace('/', '.'), false, javaClass.classLoader) }
            .filter { Modifier.isPublic(it.modifiers) && it.canonicalName != null }
    }

    private val Class<*>.metadataKind get() = getAnnotation(Metadata::class.java)?.kind

    private val Class<*>.isVisible: Boolean
        get() = metadataKind == 1 && kotlin.visibility == KVisibility.PUBLIC && enclosingClass?.isVisible != false

    private val Class<*>.shortName get() = canonicalName.removePrefix("$packageName.")

    /** Top-level functions, classes, and for each class its members, enum constants and parameters of constructors. */
    private fun namesOf(type: Class<*>, inherited: Boolean): List<String> = when {
        type.metadataKind == 2 ->
            type.declaredMethods
                .filter { !it.isSynthetic || Modifier.isPublic(it.modifiers) }
                .mapNotNull { runCatching { it.kotlinFunction }.getOrNull() }
                .filter { it.visibility == KVisibility.PUBLIC }
                .map { it.name }
        type.isVisible -> {
            val members = (if (inherited) type.kotlin.members else type.kotlin.declaredMembers)
                .filter { it.visibility == KVisibility.PUBLIC && !it.name.startsWith("component") }
            val parameters = type.kotlin.constructors.filter {
                it.visibility == KVisibility.PUBLIC
            }.flatMap { it.parameters }
            val inner =
                members.map { it.name } + parameters.map { it.name } + type.enumConstants.orEmpty().map { "$it" }
            inner.map { "${type.shortName}.$it" } + type.shortName
        }
        else -> emptyList()
    }

    private fun assertCovered(vararg anchors: KClass<*>) {
        val ours = ourClasses.flatMap { namesOf(it, inherited = true) }.toSet() + aliases.keys
        val isOurs = { name: String ->
            val owner = name.substringBefore('.')
            val resolved = aliases[owner]?.let { it + name.removePrefix(owner) }
            // An enum constant there may be a constant of the companion here.
            listOfNotNull(name, resolved, name.replace(".", ".Companion.")).any { it in ours }
        }
        val theirs = anchors.flatMap(::classesBeside)
            .filter { type -> type.simpleName in ENTRY_POINTS || documented.none { ".$it." in "${type.packageName}." } }
            .flatMap { namesOf(it, inherited = false) }
            .toSortedSet()
        val (present, absent) = theirs.partition(isOurs)
        println("${anchors[0].java.packageName}: ${present.size} names are present, ${absent.size} are not")
        assertTrue(present.size > 50)
        assertEquals(emptyList(), absent.filterNot(::isDocumented))
    }

    private fun isDocumented(name: String) = documented.any {
        if (it.endsWith("*")) name.startsWith(it.dropLast(1)) else "$name.".startsWith("$it.")
    }

    @Test
    fun tomlkt() = assertCovered(net.peanuuutz.tomlkt.Toml::class)

    @Test
    fun ktoml() = assertCovered(
        com.akuleshov7.ktoml.Toml::class,
        com.akuleshov7.ktoml.file.TomlFileReader::class,
        com.akuleshov7.ktoml.source.TomlSourceReader::class,
    )
}
