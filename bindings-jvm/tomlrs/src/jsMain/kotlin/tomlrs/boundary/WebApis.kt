package tomlrs

// As much of JavaScript's own classes as the binding uses. A number that may pass 2^31 is a Double.

internal external class ArrayBuffer {
    val byteLength: Double
}

internal abstract external class TypedArray {
    val buffer: ArrayBuffer
    val byteOffset: Double
    val length: Int

    fun set(elements: Any)

    fun subarray(start: Int, end: Int): TypedArray

    fun slice(): TypedArray
}

internal external class Int8Array(buffer: ArrayBuffer, address: Double, length: Int) : TypedArray

internal external class Uint16Array(buffer: ArrayBuffer, address: Double, length: Int) : TypedArray

internal external class Int32Array(buffer: ArrayBuffer, address: Double, length: Int) : TypedArray

internal external class DataView(buffer: ArrayBuffer, address: Int) {
    fun getUint32(offset: Int, littleEndian: Boolean): Double

    fun getInt32(offset: Int, littleEndian: Boolean): Int

    fun setInt32(offset: Int, value: Int, littleEndian: Boolean)
}

internal external class TextEncoder {
    fun encode(text: String): TypedArray
}

internal external class TextDecoder(encoding: String, options: Any) {
    fun decode(bytes: Any): String
}

internal external object WebAssembly {
    class Module(bytes: ByteArray)

    class Instance(module: Module) {
        val exports: Any
    }

    class Memory {
        val buffer: ArrayBuffer
    }
}

@JsName("BigInt")
internal external fun bigIntOf(number: Double): Any

@JsName("Number")
internal external fun numberOf(bigInt: Any): Double

internal external fun atob(base64: String): String
