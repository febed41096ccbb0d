package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.builtins.ListSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

class TypedErrorsTest {
    @Serializable
    data class Server(val hostName: String, val port: Int = 80) {
        init {
            require(port > 0) { "the port must be positive" }
        }
    }

    @Serializable
    data class Fleet(val servers: List<Server>)

    @Serializable
    class Chain(var next: Chain? = null)

    object Refusing : KSerializer<Int> {
        override val descriptor = Int.serializer().descriptor

        override fun serialize(encoder: Encoder, value: Int) =
            throw TomlEncodingException(ErrorKind.INVALID_VALUE, "no")

        override fun deserialize(decoder: Decoder) = throw TomlDecodingException(ErrorKind.OUT_OF_RANGE, "no")
    }

    @Serializable
    data class Refused(@Serializable(Refusing::class) val n: Int)

    private fun second(lines: String) = "[[servers]]\nhostName = 'a'\n\n[[servers]]\n$lines"

    @Test
    fun `an error has the path the place and what was expected`() {
        val text = second("hostName = '🦀'\nport = 'http'")
        val reason = "expected an integer, found the string `http`"
        val error = Toml.assertRefuses<Fleet>(text, ErrorKind.WRONG_TYPE, "6:8 servers[1].port", reason)
        assertEquals("'http'", error.span?.let { text.substring(it.start, it.end) })
        for (part in listOf(reason, "servers[1].port", "port = 'http'", "^")) assertContains(error.message, part)
    }

    @Test
    fun `an unknown key suggests the nearest`() {
        val hints = mapOf(
            "prot" to "did you mean `port`?",
            "ports" to "did you mean `port`?",
            "host_name" to "did you mean `hostName`?",
            "HOST-NAME" to "did you mean `hostName`?",
            "timeout" to "expected one of `hostName`, `port`",
        )
        for ((key, hint) in hints) {
            val error = Toml.assertRefuses<Fleet>(second("  $key = 1"), ErrorKind.UNKNOWN_KEY, "5:3 servers[1].$key")
            assertEquals("unknown key `$key` in Server" to hint, error.reason to error.hint)
        }
    }

    @Test
    fun `the user's text in a message is clipped and harmless`() {
        val error =
            assertFailsWith<TomlDecodingException> { Toml.decodeFromString<Server>("\"\\e${"x".repeat(999)}\" = 1") }
        assertEquals("unknown key `\\u001B${"x".repeat(59)}...` in Server", error.reason)
    }

    @Test
    fun `a missing key and a failed init block point to their table`() {
        Toml.assertRefuses<Fleet>(second("port = 1"), ErrorKind.MISSING_KEY, "4:1 servers[1]")
        val text = second("hostName = 'b'\nport = 0")
        Toml.assertRefuses<Fleet>(text, ErrorKind.INVALID_VALUE, "4:1 servers[1]", "the port must be positive")
    }

    @Test
    fun `what a custom serializer throws is given a place`() {
        Toml.assertRefuses<Box<Refused>>("v.n = 1", ErrorKind.OUT_OF_RANGE, "1:7 v.n", "no")
        Toml.assertCannotWrite(Box(Refused(1)), ErrorKind.INVALID_VALUE, "v.n")
    }

    @Test
    fun `a serializer may try one form after another`() {
        val either = object : KSerializer<Int> by Int.serializer() {
            override fun deserialize(decoder: Decoder) = try {
                decoder.decodeInt()
            } catch (_: SerializationException) {
                decoder.decodeString().length
            }
        }
        val serializer = Box.serializer(ListSerializer(either))
        assertEquals(Box(listOf(7, 3)), Toml.decodeFromString(serializer, "v = [7, 'abc']"))
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromString(serializer, "v = ['', true]") }
        assertEquals("v[1]" to 10, error.pathText to error.column)
    }

    @Test
    fun `parsed elements know their place and built ones their path`() {
        val parsed = Toml.parseToTomlTable(second("hostName = 2")).getArray("servers")[1]
        val placed = assertFailsWith<TomlDecodingException> { Toml.decodeFromTomlElement<Server>(parsed) }
        assertEquals(5 to "servers[1].hostName", placed.line to placed.pathText)

        val built = TomlTable("servers" to listOf(mapOf("hostName" to 2)))
        val unplaced = assertFailsWith<TomlDecodingException> { Toml.decodeFromTomlElement<Fleet>(built) }
        assertEquals(null to "servers[0].hostName", unplaced.line to unplaced.pathText)
    }

    @Test
    fun `endless nesting is refused`() {
        val endless = generateSequence(Chain(), ::Chain).elementAt(10_000)
        for (format in listOf(Toml, Toml { maxDepth = Int.MAX_VALUE })) {
            assertEquals(ErrorKind.TOO_DEEP, assertFailsWith<TomlException> { format.encodeToString(endless) }.kind)
        }
    }

    @Test
    fun `a cycle and a lone surrogate are refused with their path`() {
        val loop = Chain().apply { next = Chain(this) }
        Toml.assertCannotWrite(Box(loop), ErrorKind.CYCLE, "v.next.next")
        assertEquals(ErrorKind.CYCLE, assertFailsWith<TomlEncodingException> { Toml.encodeToTomlElement(loop) }.kind)
        Toml.assertCannotWrite(Box(listOf(highSurrogate)), ErrorKind.ENCODING, "v[0]")
    }
}
