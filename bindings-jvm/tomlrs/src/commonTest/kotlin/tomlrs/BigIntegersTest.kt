package tomlrs

import tomlrs.platform.BigInteger
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertIs

class BigIntegersTest {
    private val reading = DecodeOptions { bigIntegers = true }
    private val writing = EncodeOptions { bigIntegers = true }
    private val text = "seed = 18446744073709551615\nlow = [-9223372036854775809, 1]\n"

    @Test
    fun `plain data has them with the option`() {
        val data = decode(text, reading)
        assertEquals("${ULong.MAX_VALUE}", assertIs<BigInteger>(data["seed"]).toString())
        assertEquals(text, encode(data, writing))
        assertEquals(text, update(text, data + ("seed" to ULong.MAX_VALUE), reading))
    }

    @Test
    fun `without it they are errors`() {
        val value = mapOf("seed" to ULong.MAX_VALUE)
        val calls = listOf({ decode(text) }, { encode(value) }, { update("", value) }, { Document().update(value) })
        for (call in calls) {
            val error = assertFailsWith<TomlException> { call() }
            assertEquals(ErrorKind.OUT_OF_RANGE to "seed", error.kind to error.pathText)
        }
    }

    @Test
    fun `a document reads and writes them`() = Document().setEncodeOptions(writing).use { document ->
        document.setIn("seed", ULong.MAX_VALUE)
        assertEquals("${ULong.MAX_VALUE}", document.getBigDecimal("seed").toString())
        assertEquals(ULong.MAX_VALUE.toDouble(), document.getDouble("seed"))
        assertEquals(document.getIn("seed"), document.syntax().find("seed")?.value)
        assertEquals(ErrorKind.OUT_OF_RANGE, assertFailsWith<TomlDecodingException> { document.getLong("seed") }.kind)
    }
}
