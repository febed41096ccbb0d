package tomlrs

import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** What the shared cases cannot say about updates and single values, since JSON lacks the types. */
class UpdateTest {
    @Test
    fun `a change to the text since the base was read survives`() {
        val base = decode("heat = 180\nfan = 'é'\n")
        val wanted = base + ("heat" to 200)
        val text = "heat = 180 # degrees\nfan = 'off'\nlamp = true\n"
        val expected = text.replace("180", "200")
        assertEquals(expected, update(text, wanted, base = base))
        assertEquals(expected, update(text.encodeToByteArray(), wanted, base))
        assertEquals(expected, parseDocument(text).update(wanted, base).toString())
    }

    @Test
    fun `a fault in the value or the base has its path in the document`() = parseDocument("[t]\na = 1\n").use {
        val (good, bad) = mapOf("a" to 1) to mapOf("a" to listOf(Any()))
        for ((value, base) in listOf(good to bad, bad to good)) {
            assertEquals("t.a[0]", assertFailsWith<TomlEncodingException> { it.updateIn("t", value, base) }.pathText)
        }
        assertEquals("[t]\na = 1\n", it.toString())
    }

    @Test
    fun `a tree has the digits of each float`() {
        val tree = decodeTree("d = 2024-01-01\na = [1_0.50, { b = 1e0_3 }]\n[t]\nc = -inf\n", DecodeOptions.DEFAULT)
        val array = tree.nextSibling(tree.firstChild(tree.root))
        val floats = listOf(tree.firstChild(array), tree.firstChild(tree.nextSibling(tree.firstChild(array))))
        assertEquals(listOf("10.50", "1e03"), floats.map(tree::floatText))
        assertEquals("-inf", tree.floatText(tree.firstChild(tree.nextSibling(array))))
    }

    @Test
    fun `one value is decoded`() {
        assertEquals(listOf(1L, mapOf("é" to "😀")), decodeValue(" [1, { 'é' = '😀' }] # two"))
        assertEquals("a", decodeValue("'a'"))
        assertEquals(3, assertFailsWith<TomlDecodingException> { decodeValue("1 2") }.column)
    }

    @Test
    fun `missing keys from a template bring their comments and spelling`() {
        val template = parseDocument("name = 'oven'\n# Of new files.\nmode = 0o600\n")
        val adding = EncodeOptions { addMissingKeys = true }
        val (text, expected) = "name = 'mine'\n" to "name = 'mine'\n# Of new files.\nmode = 0o600\n"
        assertEquals(expected, update(text, template, template.data(), encodeOptions = adding))
        assertEquals(
            expected,
            parseDocument(text).setEncodeOptions(adding).update(template, template.data()).toString(),
        )
    }
}
