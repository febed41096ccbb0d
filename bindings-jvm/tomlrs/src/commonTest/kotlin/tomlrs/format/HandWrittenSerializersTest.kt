@file:OptIn(ExperimentalSerializationApi::class)

package tomlrs

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.PolymorphicSerializer
import kotlinx.serialization.builtins.MapSerializer
import kotlinx.serialization.builtins.serializer
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.CompositeEncoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.encoding.encodeCollection
import kotlinx.serialization.encoding.encodeStructure
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.serializer
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

/** A serializer may pass the keys of a map by any of the functions for elements, as it can with JSON. */
class HandWrittenSerializersTest {
    private class Counts<K>(
        key: KSerializer<K>,
        val write: CompositeEncoder.(SerialDescriptor, Int, K) -> Unit,
        val read: CompositeDecoder.(SerialDescriptor, Int) -> K,
    ) : KSerializer<Map<K, Int>> {
        override val descriptor = MapSerializer(key, Int.serializer()).descriptor

        override fun serialize(encoder: Encoder, value: Map<K, Int>) =
            encoder.encodeCollection(descriptor, value.size) {
                for ((place, entry) in value.entries.withIndex()) {
                    write(descriptor, 2 * place, entry.key)
                    encodeIntElement(descriptor, 2 * place + 1, entry.value)
                }
            }

        override fun deserialize(decoder: Decoder) = decoder.decodeStructure(descriptor) {
            generateSequence { decodeElementIndex(descriptor).takeIf { it >= 0 } }
                .associate { read(descriptor, it) to decodeIntElement(descriptor, decodeElementIndex(descriptor)) }
        }
    }

    private inline fun <reified K> assertKey(
        key: K,
        noinline write: CompositeEncoder.(SerialDescriptor, Int, K) -> Unit,
        noinline read: CompositeDecoder.(SerialDescriptor, Int) -> K,
    ) {
        val counts = Counts(serializer<K>(), write, read)
        val text = Toml.encodeToString(counts, mapOf(key to 7))
        val name = Json.parseToJsonElement(Json.encodeToString(counts, mapOf(key to 7))).jsonObject.keys.single()
        assertEquals(mapOf<String, Any?>(name to 7L), decode(text))
        assertEquals(mapOf(key to 7), Toml.decodeFromString(counts, text))
    }

    @Test
    fun `keys of every primitive type`() {
        assertKey(true, CompositeEncoder::encodeBooleanElement, CompositeDecoder::decodeBooleanElement)
        assertKey((-3).toByte(), CompositeEncoder::encodeByteElement, CompositeDecoder::decodeByteElement)
        assertKey(3.toShort(), CompositeEncoder::encodeShortElement, CompositeDecoder::decodeShortElement)
        assertKey(80, CompositeEncoder::encodeIntElement, CompositeDecoder::decodeIntElement)
        assertKey(1L shl 40, CompositeEncoder::encodeLongElement, CompositeDecoder::decodeLongElement)
        assertKey(0.1f, CompositeEncoder::encodeFloatElement, CompositeDecoder::decodeFloatElement)
        assertKey(2.5, CompositeEncoder::encodeDoubleElement, CompositeDecoder::decodeDoubleElement)
        assertKey('c', CompositeEncoder::encodeCharElement, CompositeDecoder::decodeCharElement)
        assertKey("a b", CompositeEncoder::encodeStringElement, CompositeDecoder::decodeStringElement)
    }

    @Test
    fun `inline and nullable keys`() {
        assertKey(
            4_000_000_000u,
            { type, index, key -> encodeInlineElement(type, index).encodeInt(key.toInt()) },
            { type, index -> decodeInlineElement(type, index).decodeInt().toUInt() },
        )
        assertKey(
            5,
            { type, index, key -> encodeNullableSerializableElement(type, index, Int.serializer(), key) },
            { type, index -> checkNotNull(decodeNullableSerializableElement(type, index, Int.serializer())) },
        )
    }

    /** Says which of two types a plain value has, in the shape of a polymorphic serializer. */
    private object Tagged : KSerializer<Any> {
        override val descriptor = PolymorphicSerializer(Any::class).descriptor

        override fun serialize(encoder: Encoder, value: Any) = encoder.encodeStructure(descriptor) {
            encodeSerializableElement(descriptor, 0, String.serializer(), if (value is Int) "int" else "text")
            if (value is Int) encodeIntElement(descriptor, 1, value) else encodeStringElement(descriptor, 1, "$value")
        }

        override fun deserialize(decoder: Decoder): Any = decoder.decodeStructure(descriptor) {
            val tag = decodeSerializableElement(descriptor, decodeElementIndex(descriptor), String.serializer())
            val index = decodeElementIndex(descriptor)
            if (tag == "int") decodeIntElement(descriptor, index) else decodeStringElement(descriptor, index)
        }
    }

    @Test
    fun `the two elements of a polymorphic value`() {
        assertEquals("type = \"int\"\nvalue = 4\n", Toml.encodeToString(Tagged, 4))
        for (value in listOf(4, "four")) {
            assertEquals(value, Toml.decodeFromString(Tagged, Toml.encodeToString(Tagged, value)))
        }
    }

    @Test
    fun `a key that does not fit is refused at the key`() {
        val counts = Counts(Int.serializer(), CompositeEncoder::encodeIntElement, CompositeDecoder::decodeIntElement)
        val error = assertFailsWith<TomlDecodingException> { Toml.decodeFromString(counts, "1 = 1\nx = 2") }
        assertEquals(2 to 1, error.line to error.column)
    }
}
