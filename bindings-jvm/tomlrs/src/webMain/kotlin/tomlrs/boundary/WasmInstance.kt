package tomlrs

import kotlin.random.Random

// The offsets of the fields of `Exchange` in `exchange.rs`. A range is an address and a length.
private const val SOURCE = 0
private const val WORDS = 8
private const val TEXT = 16

private const val KEPT_BYTES = 16.0 * 1024 * 1024

private external interface Memory : JsAny {
    val buffer: ArrayBuffer
}

private external interface Exports : JsAny {
    val memory: Memory

    @JsName("tomlrs_kotlin_seed")
    fun seed(entropy: JsAny)

    @JsName("tomlrs_kotlin_open")
    fun open(): Int

    @JsName("tomlrs_kotlin_prepare")
    fun prepare(exchange: Int, source: Int, words: Int, text: Int)

    @JsName("tomlrs_kotlin_run")
    fun run(exchange: Int, operation: Int, handle: JsAny): JsAny
}

/** The module is part of the code, so neither Node nor a bundler has a file to find, and nothing is awaited. */
private val module: JsAny by lazy { compile(moduleAsBase64()) }

@Suppress("UNUSED_PARAMETER")
private fun compile(base64: String): JsAny = js(
    """(function (binary) {
        var bytes = new Uint8Array(binary.length);
        for (var index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
        return new WebAssembly.Module(bytes);
    })(atob(base64))""",
)

@Suppress("UNUSED_PARAMETER")
private fun instantiate(module: JsAny): Exports = js("new WebAssembly.Instance(module).exports")

/** One instance of the core's WebAssembly module. */
internal class WasmInstance {
    private val exports = instantiate(module)

    init {
        exports.seed(bigIntOf(Random.nextInt().toDouble()))
    }

    private val exchange = exports.open()

    /** A call that grows the memory replaces the buffer. */
    private val memory: ArrayBuffer get() = exports.memory.buffer

    val isLarge: Boolean get() = memory.byteLength > KEPT_BYTES

    /** [handle] is the request's, as this instance knows it. */
    fun run(request: Request, handle: Long): Reply = catchingTraps {
        exports.prepare(exchange, request.sourceSize, request.wordCount, request.textLength)
        request.source?.let { range(SOURCE, ::Int8Array)?.fillFrom(it) }
        request.words?.let { range(WORDS, ::Int32Array)?.fillFrom(it) }
        request.text?.let { range(TEXT, ::Uint16Array)?.fillFrom(it) }
        val number = exports.run(exchange, request.operation.ordinal, bigIntOf(handle.toDouble()))
        receive(numberOf(number).toLong())
    }

    private fun receive(number: Long): Reply {
        val text = range(SOURCE, ::Int8Array)?.let { utf8Decoder.decode(it) }
            ?: range(TEXT, ::Uint16Array)?.let { utf16Decoder.decode(it) }
        return Reply(number, range(WORDS, ::Int32Array)?.toIntArray(), text)
    }

    private inline fun range(field: Int, view: (ArrayBuffer, Double, Int) -> TypedArray): TypedArray? {
        val fields = DataView(memory, exchange)
        val address = fields.getUint32(field, true)
        return if (address == 0.0) null else view(memory, address, fields.getInt32(field + 4, true))
    }
}
