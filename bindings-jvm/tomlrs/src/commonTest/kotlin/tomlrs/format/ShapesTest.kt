@file:OptIn(ExperimentalUuidApi::class)

package tomlrs

import kotlinx.serialization.Contextual
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.builtins.nullable
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.descriptors.buildClassSerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.modules.serializersModuleOf
import kotlin.jvm.JvmInline
import kotlin.test.Test
import kotlin.test.assertContentEquals
import kotlin.test.assertEquals
import kotlin.time.Duration.Companion.seconds
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid

class ShapesTest {
    @Serializable
    enum class Level {
        LOW,

        @SerialName("very-high")
        HIGH,
    }

    @Serializable
    data class Point(val x: Int, val y: Int)

    @Serializable
    @JvmInline
    value class Port(val number: UShort)

    @Serializable
    @JvmInline
    value class Nickname(val text: String?)

    @Serializable
    object Off

    object UuidSerializer : KSerializer<Uuid> {
        override val descriptor = PrimitiveSerialDescriptor("Uuid", PrimitiveKind.STRING)

        override fun serialize(encoder: Encoder, value: Uuid) = encoder.encodeString(value.toString())

        override fun deserialize(decoder: Decoder): Uuid = Uuid.parse(decoder.decodeString())
    }

    @Serializable
    data class Ids(
        @Serializable(UuidSerializer::class) val own: Uuid,
        val names: Map<@Contextual Uuid, @Contextual Uuid>,
    )

    @Test
    fun `primitives at the ends of their ranges`() {
        Toml.assertForm(Box(true), "v = true")
        Toml.assertForm(Box(Byte.MIN_VALUE), "v = -128")
        Toml.assertForm(Box(Short.MAX_VALUE), "v = 32767")
        Toml.assertForm(Box(Int.MIN_VALUE), "v = -2147483648")
        Toml.assertForm(Box(Long.MIN_VALUE), "v = -9223372036854775808")
        Toml.assertForm(Box(UByte.MAX_VALUE), "v = 255")
        Toml.assertForm(Box(UShort.MAX_VALUE), "v = 65535")
        Toml.assertForm(Box(UInt.MAX_VALUE), "v = 4294967295")
        Toml.assertForm(Box(Long.MAX_VALUE.toULong()), "v = 9223372036854775807")
        Toml.assertForm(Box(0.1f), "v = 0.1")
        Toml.assertForm(Box(-0.0), "v = -0.0")
        Toml.assertForm(Box('é'), "v = \"é\"")
        Toml.assertForm(Box("\u0000 🦀"), "v = \"\\u0000 🦀\"")
        Toml.assertForm(Box(90.seconds), "v = \"PT1M30S\"")
    }

    @Test
    fun `a number past its type is refused`() {
        val kind = ErrorKind.OUT_OF_RANGE
        Toml.assertRefuses<Box<Byte>>("v = 128", kind, "1:5 v", "expected an integer from -128 to 127, found 128")
        Toml.assertRefuses<Box<Short>>("v = -32769", kind, "1:5 v")
        Toml.assertRefuses<Box<Int>>("v = 2147483648", kind, "1:5 v")
        Toml.assertRefuses<Box<UByte>>("v = 256", kind, "1:5 v")
        Toml.assertRefuses<Box<UShort>>("v = 65536", kind, "1:5 v")
        Toml.assertRefuses<Box<UInt>>("v = 4294967296", kind, "1:5 v")
        Toml.assertRefuses<Box<ULong>>("v = -1", kind, "1:5 v")
        Toml.assertRefuses<Box<Float>>("v = 1e39", kind, "1:5 v")
        Toml.assertRefuses<Box<Char>>("v = '🦀'", ErrorKind.INVALID_VALUE, "1:5 v")
        Toml.assertRefuses<Box<ULong>>("v = 18446744073709551616", kind, "1:5 v")
    }

    @Test
    fun `an integer is a float but a float is no integer`() {
        assertEquals(Box(3.0), Toml.decodeFromString("v = 3"))
        Toml.assertRefuses<Box<Int>>("v = 3.0", ErrorKind.WRONG_TYPE, "1:5 v", "expected an integer, found a float")
    }

    @Test
    fun `enums value classes and objects`() {
        Toml.assertForm(Box(listOf(Level.LOW, Level.HIGH)), """v = ["LOW", "very-high"]""")
        Toml.assertForm(Box(Port(65000u)), "v = 65000")
        Toml.assertForm(Box(Off), "[v]")
        assertEquals("", Toml.encodeToString(Box(Nickname(null))))
        assertEquals(Box(Nickname(null)), Toml.decodeFromString(""))
    }

    @Test
    fun `collections`() {
        Toml.assertForm(Box(setOf(3, 1)), "v = [3, 1]")
        Toml.assertForm(Box(listOf(listOf(1), emptyList())), "v = [[1], []]")
        Toml.assertForm(Box(Box(listOf(Box(1), Box(2)))), "[[v.v]]\nv = 1\n\n[[v.v]]\nv = 2")
        Toml.assertForm(Box(1 to "a"), "[v]\nfirst = 1\nsecond = \"a\"")
        assertEquals("v = [1, 2]\n", Toml.encodeToString(Box(byteArrayOf(1, 2))))
        assertContentEquals(intArrayOf(1, 2), Toml.decodeFromString<Box<IntArray>>("v = [1, 2]").v)
        assertContentEquals(arrayOf("a"), Toml.decodeFromString<Box<Array<String>>>("v = ['a']").v)
    }

    @Test
    fun `keys of maps`() {
        Toml.assertForm(mapOf("a.b" to 1, "" to 2), "\"a.b\" = 1\n\"\" = 2")
        Toml.assertForm(mapOf(Level.HIGH to 1), "very-high = 1")
        Toml.assertForm(mapOf(-7 to "a"), "-7 = \"a\"")
        Toml.assertForm(mapOf(1.5 to true), "\"1.5\" = true")
        Toml.assertForm(mapOf(false to 'x'), "false = \"x\"")
        Toml.assertForm(mapOf(Port(40000u) to Point(1, 2)), "[40000]\nx = 1\ny = 2")
        Toml.assertRefuses<Map<Int, Int>>("1 = 1\n  two = 2", ErrorKind.WRONG_TYPE, "2:3 two")
        Toml.assertRefuses<Map<Level, Int>>("LWO = 1", ErrorKind.INVALID_VALUE, "1:1 LWO")
        Toml.assertCannotWrite(Box(mapOf<String?, Int>(null to 1)), ErrorKind.UNSUPPORTED_VALUE, "v")
    }

    @Test
    fun `the syntax of a table never matters`() {
        val tables = listOf("v.a.x = 1\nv.a.y = 2", "v = { a = { y = 2, x = 1 } }", "[v.a]\nx = 1\ny = 2\n[v]")
        for (text in tables) assertEquals(Box(mapOf("a" to Point(1, 2))), Toml.decodeFromString(text))
        for (text in listOf("v = [{ x = 1, y = 2 }]", "[[v]]\nx = 1\ny = 2")) {
            assertEquals(Box(listOf(Point(1, 2))), Toml.decodeFromString(text))
        }
    }

    @Test
    fun `a null is left out of a table and refused in an array`() {
        assertEquals("b = 1\n", Toml.encodeToString(mapOf("a" to null, "b" to 1)))
        assertEquals(Box<Point?>(null), Toml.decodeFromString(""))
        Toml.assertCannotWrite(Box(listOf(1, null)), ErrorKind.UNSUPPORTED_VALUE, "v[1]")
    }

    @Test
    fun `custom and contextual serializers`() {
        val id = Uuid.fromLongs(1, 2)
        val format = Toml { serializersModule = serializersModuleOf(Uuid::class, UuidSerializer) }
        format.assertForm(Ids(id, mapOf(id to id)), "own = \"$id\"\n\n[names]\n$id = \"$id\"")
        format.assertRefuses<Ids>("names = {}\nown = 'x'", ErrorKind.INVALID_VALUE, "2:7 own")
    }

    @Test
    fun `absent nullable properties of a class with more than 64`() {
        val wide = object : KSerializer<List<Int?>> {
            override val descriptor = buildClassSerialDescriptor("Wide") {
                repeat(70) { element("k$it", Int.serializer().nullable.descriptor) }
            }

            override fun serialize(encoder: Encoder, value: List<Int?>) = error("only for reading")

            override fun deserialize(decoder: Decoder) = decoder.decodeStructure(descriptor) {
                generateSequence { decodeElementIndex(descriptor).takeIf { it != CompositeDecoder.DECODE_DONE } }
                    .map { decodeSerializableElement(descriptor, it, Int.serializer().nullable) }
                    .toList()
            }
        }
        assertEquals(listOf(1, 2) + List(68) { null }, Toml.decodeFromString(wide, "k66 = 1\nk3 = 2"))
    }

    @Test
    fun `only a table can be a document`() {
        Toml.assertRefuses<List<Int>>("a = 1", ErrorKind.WRONG_TYPE, "1:1", "expected an array, found a table")
        Toml.assertCannotWrite(listOf(1), ErrorKind.UNSUPPORTED_VALUE, "")
    }
}
