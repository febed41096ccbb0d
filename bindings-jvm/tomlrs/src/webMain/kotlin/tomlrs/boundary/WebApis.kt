package tomlrs

// As much of JavaScript's own classes as the binding uses. A number that may pass 2^31 is a Double.

internal external class ArrayBuffer : JsAny {
    val byteLength: Double
}

/** JavaScript has no name for this class, and a cast checks against one. */
@JsName("Object")
internal abstract external class TypedArray : JsAny {
    val buffer: ArrayBuffer
    val byteOffset: Double
    val length: Int

    fun set(elements: TypedArray)

    fun subarray(start: Int, end: Int): TypedArray

    fun slice(): TypedArray
}

internal external class Int8Array : TypedArray {
    constructor(length: Int)

    constructor(buffer: ArrayBuffer, address: Double, length: Int)
}

internal external class Uint16Array(buffer: ArrayBuffer, address: Double, length: Int) : TypedArray

internal external class Int32Array(buffer: ArrayBuffer, address: Double, length: Int) : TypedArray

internal external class DataView(buffer: ArrayBuffer, address: Int) : JsAny {
    fun getUint32(offset: Int, littleEndian: Boolean): Double

    fun getInt32(offset: Int, littleEndian: Boolean): Int
}

internal external interface TextDecoder : JsAny {
    fun decode(bytes: TypedArray): String
}

internal external interface JsError : JsAny {
    val name: String?
    val message: String?

    /** Of Node's errors, such as `ENOENT`. */
    val code: String?
}

@JsName("BigInt")
internal external fun bigIntOf(number: Double): JsAny

@JsName("Number")
internal external fun numberOf(bigInt: JsAny): Double

@Suppress("UNUSED_PARAMETER")
private fun decoderOf(encoding: String): TextDecoder = js("new TextDecoder(encoding, { ignoreBOM: true })")

internal val utf8Decoder: TextDecoder = decoderOf("utf-8")
internal val utf16Decoder: TextDecoder = decoderOf("utf-16le")
