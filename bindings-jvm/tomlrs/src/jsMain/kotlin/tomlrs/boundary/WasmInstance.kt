package tomlrs

import kotlin.random.Random

// The offsets of the fields of `Exchange` in `exchange.rs`. A range is an address and a length.
private const val BOUNDS_FIELDS = 7
private const val SOURCE = 28
private const val WORDS = 36
private const val TEXT = 44

private const val KEPT_BYTES = 16.0 * 1024 * 1024

private external interface Exports {
    val memory: WebAssembly.Memory

    @JsName("tomlrs_kotlin_seed")
    fun seed(entropy: Any)

    @JsName("tomlrs_kotlin_open")
    fun open(hasOneNumberType: Int): Int

    @JsName("tomlrs_kotlin_prepare")
    fun prepare(exchange: Int, sourceLength: Int)

    @JsName("tomlrs_kotlin_run")
    fun run(exchange: Int, operation: Int, handle: Any): Any
}

/** The module is part of the code, so neither Node nor a bundler has a file to find, and nothing is awaited. */
private val module: WebAssembly.Module by lazy {
    val binary = atob(moduleAsBase64())
    WebAssembly.Module(ByteArray(binary.length) { binary[it].code.toByte() })
}

/** One instance of the core's WebAssembly module. */
internal class WasmInstance {
    private val exports = WebAssembly.Instance(module).exports.unsafeCast<Exports>()

    init {
        exports.seed(bigIntOf(Random.nextInt().toDouble()))
    }

    private val exchange = exports.open(hasOneNumberType = 1)

    /** A call that grows the memory replaces the buffer. */
    private val memory: ArrayBuffer get() = exports.memory.buffer

    val isLarge: Boolean get() = memory.byteLength > KEPT_BYTES

    fun run(operation: Operation, handle: Long, source: ByteArray?, writer: ValueWriter?, bounds: IntArray?): Reply {
        send(source, writer, bounds)
        return receive(numberOf(exports.run(exchange, operation.ordinal, bigIntOf(handle.toDouble()))).toLong())
    }

    private fun send(source: ByteArray?, writer: ValueWriter?, bounds: IntArray?) {
        with(DataView(memory, exchange)) { repeat(BOUNDS_FIELDS) { setInt32(4 * it, bounds?.get(it) ?: 0, true) } }
        exports.prepare(exchange, source?.size ?: 0)
        if (source != null) range(SOURCE, ::Int8Array)?.set(source)
        if (writer == null) return
        range(WORDS, ::Int32Array)?.fillFrom(writer.words)
        range(TEXT, ::Uint16Array)?.fillFrom(writer.text)
    }

    private fun receive(number: Long): Reply {
        val text = range(SOURCE, ::Int8Array)?.let { utf8Decoder.decode(it) }
            ?: range(TEXT, ::Uint16Array)?.let { utf16Decoder.decode(it) }
        return Reply(number, range(WORDS, ::Int32Array)?.slice().unsafeCast<IntArray?>(), text)
    }

    private inline fun range(field: Int, view: (ArrayBuffer, Double, Int) -> TypedArray): TypedArray? {
        val fields = DataView(memory, exchange)
        val address = fields.getUint32(field, true)
        return if (address == 0.0) null else view(memory, address, fields.getInt32(field + 4, true))
    }

    /** Kotlin's arrays of numbers are typed arrays. */
    private fun TypedArray.fillFrom(array: Any): Unit = set(array.unsafeCast<TypedArray>().subarray(0, length))
}
