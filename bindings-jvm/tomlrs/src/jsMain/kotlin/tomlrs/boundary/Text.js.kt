package tomlrs

import kotlin.js.RegExp

private external class TextEncoder {
    fun encode(text: String): TypedArray
}

private val encoder = TextEncoder()
private val loneSurrogate = RegExp("\\p{Surrogate}", "u")

internal actual fun utf8Of(text: String): ByteArray {
    val utf8 = encoder.encode(text).let { Int8Array(it.buffer, it.byteOffset, it.length) }.unsafeCast<ByteArray>()
    return if (utf8.size != text.length && loneSurrogate.test(text)) utf8WithLoneSurrogate(text) else utf8
}

internal actual fun stringOf(utf8: ByteArray): String = utf8Decoder.decode(utf8.unsafeCast<TypedArray>())
