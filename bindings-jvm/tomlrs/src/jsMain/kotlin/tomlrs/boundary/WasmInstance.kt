package tomlrs

import kotlin.random.Random

// The offsets of the fields of `Exchange` in `exchange.rs`. A range is an address and a length.
private const val SOURCE = 0
private const val WORDS = 8
private const val TEXT = 16

private const val KEPT_BYTES = 16.0 * 1024 * 1024

private external interface Exports {
    val memory: WebAssembly.Memory

    @JsName("tomlrs_kotlin_seed")
    fun seed(entropy: Any)

    @JsName("tomlrs_kotlin_open")
    fun open(): Int

    @JsName("tomlrs_kotlin_prepare")
    fun prepare(exchange: Int, source: Int, words: Int, text: Int)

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

    private val exchange = exports.open()

    /** A call that grows the memory replaces the buffer. */
    private val memory: ArrayBuffer get() = exports.memory.buffer

    val isLarge: Boolean get() = memory.byteLength > KEPT_BYTES

    /** [handle] is the request's, as this instance knows it. */
    fun run(request: Request, handle: Long): Reply {
        exports.prepare(exchange, request.sourceSize, request.wordCount, request.textLength)
        request.source?.let { range(SOURCE, ::Int8Array)?.set(it) }
        request.words?.let { range(WORDS, ::Int32Array)?.fillFrom(it) }
        request.text?.let { range(TEXT, ::Uint16Array)?.fillFrom(it) }
        val number = exports.run(exchange, request.operation.ordinal, bigIntOf(handle.toDouble()))
        return receive(numberOf(number).toLong())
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
