package tomlrs

import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.polymorphic
import kotlinx.serialization.modules.subclass
import kotlin.jvm.JvmInline
import kotlin.test.Test
import kotlin.test.assertEquals

class PolymorphismTest {
    @Serializable
    sealed interface Sink

    @Serializable
    @SerialName("file")
    data class FileSink(val path: String, val fallback: Sink? = null) : Sink

    @Serializable
    @SerialName("console")
    data object Console : Sink

    @Serializable
    @SerialName("socket")
    @JvmInline
    value class Socket(val port: Int) : Sink

    @Serializable
    @SerialName("clash")
    data class Clash(val type: String) : Sink

    @Serializable
    @TomlClassDiscriminator("op")
    sealed class Step {
        @Serializable
        @SerialName("wait")
        data class Wait(val seconds: Int) : Step()
    }

    interface Plugin

    @Serializable
    @SerialName("lint")
    data class Lint(val strict: Boolean) : Plugin

    @Serializable
    data class Plugins(val all: List<Plugin>)

    @Serializable(DependencySerializer::class)
    sealed interface Dependency

    @Serializable
    @JvmInline
    value class Versioned(val version: String) : Dependency

    @Serializable
    data class Local(val path: String) : Dependency

    object DependencySerializer : TomlContentPolymorphicSerializer<Dependency>(Dependency::class) {
        override fun selectDeserializer(element: TomlElement) =
            if (element is TomlTable) Local.serializer() else Versioned.serializer()
    }

    @Test
    fun `sealed classes nested and in arrays`() = Toml.assertForm(
        Box(listOf(FileSink("a.log", Console), Socket(514))),
        """
        [[v]]
        type = "file"
        path = "a.log"

        [v.fallback]
        type = "console"

        [[v]]
        type = "socket"
        value = 514
        """,
    )

    @Test
    fun `the discriminator may stand anywhere and have any name`() {
        assertEquals(FileSink("a"), Toml.decodeFromString<Sink>("path = 'a'\ntype = 'file'"))
        Toml { classDiscriminator = "kind" }.assertForm<Sink>(Clash("x"), "kind = \"clash\"\ntype = \"x\"")
        Toml.assertForm<Step>(Step.Wait(3), "op = \"wait\"\nseconds = 3")
        Toml.assertCannotWrite(Box<Sink>(Clash("x")), ErrorKind.DUPLICATE_KEY, "v")
    }

    @Test
    fun `open polymorphism with a default`() {
        val format = Toml {
            serializersModule =
                SerializersModule { polymorphic(Plugin::class) { subclass(Lint::class) } }
        }
        format.assertForm(Plugins(listOf(Lint(true))), "[[all]]\ntype = \"lint\"\nstrict = true")
        val error = format.assertRefuses<Plugins>("[[all]]\ntype = 'lnit'", ErrorKind.INVALID_VALUE, "2:8 all[0].type")
        assertEquals("did you mean `lint`?", error.hint)
        Toml.assertCannotWrite(Plugins(listOf(Lint(true))), ErrorKind.UNSUPPORTED_VALUE, "all[0]")

        val module = SerializersModule { polymorphic(Plugin::class) { defaultDeserializer { Lint.serializer() } } }
        val plugins = Toml { serializersModule = module }.decodeFromString<Plugins>("[[all]]\nstrict = false")
        assertEquals(Plugins(listOf(Lint(false))), plugins)
    }

    @Test
    fun `a bad discriminator is explained`() {
        val missing = Toml.assertRefuses<Box<Step>>("v = { seconds = 1 }", ErrorKind.MISSING_KEY, "1:5 v")
        assertEquals("missing key `op`, which names the subclass", missing.reason)
        assertEquals("expected one of `wait`", missing.hint)
        val unknown = Toml.assertRefuses<Sink>("type = 'consol'", ErrorKind.INVALID_VALUE, "1:8 type")
        assertEquals("did you mean `console`?", unknown.hint)
        Toml.assertRefuses<Sink>("type = 1", ErrorKind.WRONG_TYPE, "1:8 type")
        Toml.assertRefuses<Sink>("type = 'socket'", ErrorKind.MISSING_KEY, "1:1", "missing key `value`")
        Toml.assertRefuses<Sink>("type = 'console'\nport = 1", ErrorKind.UNKNOWN_KEY, "2:1 port")
    }

    @Test
    fun `a subclass chosen by its content`() {
        Toml.assertForm(mapOf("a" to Versioned("1"), "b" to Local("..")), "a = \"1\"\n\n[b]\npath = \"..\"")
        Toml.assertRefuses<Map<String, Dependency>>("b = { path = 1 }", ErrorKind.WRONG_TYPE, "1:14 b.path")
    }
}
