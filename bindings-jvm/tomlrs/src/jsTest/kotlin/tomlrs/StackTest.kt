package tomlrs

import kotlinx.serialization.KSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.encoding.Decoder
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

class StackTest {
    @Test
    fun `a serializer that leads back to itself is refused`() {
        val endless = object : KSerializer<Int> by Int.serializer() {
            override fun deserialize(decoder: Decoder): Int = decoder.decodeSerializableValue(this) + 1
        }
        assertEquals(ErrorKind.TOO_DEEP, assertFailsWith<TomlException> { Toml.decodeFromString(endless, "") }.kind)
    }
}
