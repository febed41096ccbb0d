package bench

import com.akuleshov7.ktoml.TomlInputConfig
import com.akuleshov7.ktoml.TomlOutputConfig
import com.akuleshov7.ktoml.parsers.TomlParser
import com.akuleshov7.ktoml.tree.nodes.TableType
import com.akuleshov7.ktoml.tree.nodes.TomlFile
import com.akuleshov7.ktoml.tree.nodes.TomlKeyValueArray
import com.akuleshov7.ktoml.tree.nodes.TomlKeyValuePrimitive
import com.akuleshov7.ktoml.tree.nodes.TomlNode
import com.akuleshov7.ktoml.tree.nodes.TomlStubEmptyNode
import com.akuleshov7.ktoml.tree.nodes.pairs.values.TomlValue
import com.akuleshov7.ktoml.writers.TomlWriter
import net.peanuuutz.tomlkt.TomlLiteral
import net.peanuuutz.tomlkt.TomlTable
import org.tomlj.TomlBindOptions
import tools.jackson.core.JsonGenerator
import tools.jackson.databind.DeserializationFeature
import tools.jackson.databind.SerializationContext
import tools.jackson.databind.ValueSerializer
import tools.jackson.databind.module.SimpleModule
import tools.jackson.dataformat.toml.TomlMapper
import tools.jackson.dataformat.toml.TomlReadFeature
import java.io.File
import java.net.URLClassLoader
import java.time.LocalDate
import java.time.temporal.Temporal

val LIBRARIES: List<Library> = listOf(Ours, Portable, Jackson, Tomlkt, Ktoml, Tomlj)

/** [anyClass] is one of the library's, to find its jar. */
abstract class Library(val name: String, private val anyClass: Class<*>) {
    val version: String get() = File(anyClass.protectionDomain.codeSource.location.toURI()).parentFile.name

    open val works: List<Work> = Work.entries.filter { it.change == null }

    /** The library's own form of untyped data. */
    abstract fun decode(text: String): Any

    /** That form as maps and lists, for the check. */
    open fun plain(data: Any?): Any? = data

    abstract fun binder(model: Model): (String) -> Any

    /** Encodes the data of [text], which is decoded beforehand. */
    abstract fun encoder(text: String): () -> String
}

object Ours : Library("tomlrs", tomlrs.Document::class.java) {
    override val works: List<Work> = Work.entries

    override fun decode(text: String): Map<String, Any?> = tomlrs.decode(text)

    override fun binder(model: Model): (String) -> Any {
        val format = tomlrs.Toml { ignoreUnknownKeys = true }
        return { format.decodeFromString(model.serializer, it) }
    }

    override fun encoder(text: String): () -> String = decode(text).let { data -> { tomlrs.encode(data) } }
}

/** A class loader has one engine, so this one gets a loader of its own, whose classes are not those of a [Model]. */
object Portable : Library("portable", tomlrs.Document::class.java) {
    override val works: List<Work> = listOf(Work.DECODE, Work.ENCODE)

    private val functions: Class<*> = System.getProperty("java.class.path").split(File.pathSeparator)
        .map { File(it).toURI().toURL() }
        .let { URLClassLoader(it.toTypedArray(), ClassLoader.getPlatformClassLoader()) }
        .loadClass("tomlrs.Tomlrs")
    private val decode = functions.getMethod("decode", String::class.java)
    private val encode = functions.getMethod("encode", Map::class.java)

    init {
        System.setProperty("tomlrs.engine", "portable")
        decode("")
        System.setProperty("tomlrs.engine", "native")
    }

    override fun decode(text: String): Any = decode.invoke(null, text)

    override fun binder(model: Model): (String) -> Any = error("not among its works")

    override fun encoder(text: String): () -> String = decode(text).let { { encode.invoke(null, it) as String } }
}

object Jackson : Library("jackson", TomlMapper::class.java) {
    private val mapper = TomlMapper.builder()
        .enable(TomlReadFeature.PARSE_JAVA_TIME)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .addModule(SimpleModule().addSerializer(Temporal::class.java, BareDate))
        .build()
    private val reader = mapper.readerFor(Map::class.java)
    private val writer = mapper.writer()

    override fun decode(text: String): Any = reader.readValue(text)

    override fun binder(model: Model): (String) -> Any = mapper.readerFor(model.type).let {
        { text -> it.readValue(text) }
    }

    override fun encoder(text: String): () -> String = decode(text).let { data -> { writer.writeValueAsString(data) } }
}

/** By itself Jackson writes a date as a string, which would fail the check. */
private object BareDate : ValueSerializer<Temporal>() {
    override fun serialize(value: Temporal, generator: JsonGenerator, context: SerializationContext) {
        generator.writeRawValue(value.toString())
    }
}

object Tomlkt : Library("tomlkt", TomlTable::class.java) {
    private val format = net.peanuuutz.tomlkt.Toml { ignoreUnknownKeys = true }

    override fun decode(text: String): TomlTable = format.parseToTomlTable(text)

    override fun plain(data: Any?): Any? = when (data) {
        is Map<*, *> -> data.mapValues { plain(it.value) }
        is List<*> -> data.map(::plain)
        else -> when ((data as TomlLiteral).type) {
            TomlLiteral.Type.String -> data.content
            else -> tomlrs.decode("value = ${data.content}")["value"]
        }
    }

    override fun binder(model: Model): (String) -> Any = { format.decodeFromString(model.serializer, it) }

    override fun encoder(text: String): () -> String =
        decode(text).let { data -> { format.encodeToString(TomlTable.serializer(), data) } }
}

/** It has no untyped maps, so its syntax tree stands in for them. */
object Ktoml : Library("ktoml", TomlFile::class.java) {
    private val config = TomlInputConfig(ignoreUnknownNames = true)
    private val format = com.akuleshov7.ktoml.Toml(config)

    override fun decode(text: String): TomlFile = TomlParser(config).parseString(text)

    override fun plain(data: Any?): Any? = when {
        data is TomlKeyValuePrimitive -> plain(data.value)
        data is TomlKeyValueArray -> plain(data.value)
        data is TomlValue -> plain(data.content)
        data is List<*> -> data.map(::plain)
        data is com.akuleshov7.ktoml.tree.nodes.TomlTable && data.type == TableType.ARRAY -> plain(data.children)
        data is TomlNode -> data.children.filter { it !is TomlStubEmptyNode }.associate { it.name to plain(it) }
        data is String || data is Number || data is Boolean -> data
        else -> LocalDate.EPOCH
    }

    override fun binder(model: Model): (String) -> Any = { format.decodeFromString(model.serializer, it) }

    override fun encoder(text: String): () -> String =
        decode(text).let { data -> { TomlWriter(TomlOutputConfig()).writeToString(data) } }
}

object Tomlj : Library("tomlj", org.tomlj.Toml::class.java) {
    override fun decode(text: String): org.tomlj.TomlTable = org.tomlj.Toml.parse(text)

    override fun plain(data: Any?): Any? = when (data) {
        is org.tomlj.TomlTable -> data.toMap().mapValues { plain(it.value) }
        is org.tomlj.TomlArray -> data.toList().map(::plain)
        else -> data
    }

    override fun binder(model: Model): (String) -> Any {
        val options = TomlBindOptions.defaults().withUnknownKeysIgnored(true)
        return { org.tomlj.Toml.parseAs(it, model.type, options) }
    }

    override fun encoder(text: String): () -> String = plain(decode(text)).let { { org.tomlj.Toml.toToml(it!!) } }
}
