@file:OptIn(ExperimentalForeignApi::class)

package tomlrs

import kotlinx.cinterop.CFunction
import kotlinx.cinterop.COpaquePointerVar
import kotlinx.cinterop.CPointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.LongVar
import kotlinx.cinterop.Pinned
import kotlinx.cinterop.addressOf
import kotlinx.cinterop.get
import kotlinx.cinterop.invoke
import kotlinx.cinterop.reinterpret
import kotlinx.cinterop.toCPointer
import kotlinx.cinterop.usePinned
import platform.posix.memcpy

/** Calls at one time beyond this many make their own buffers. */
private const val MOST_SPARES = 32

// The fields of `Exchange` in `exchange.rs`, counted in words. A range is an address and a length.
private const val SOURCE = 0
private const val WORDS = 2
private const val TEXT = 4
private const val IS_LARGE = 6

private typealias Exchange = CPointer<LongVar>

/** The address of `Functions` in `exchange.rs`. It is not declared through cinterop, which needs a Mac for Apple's targets. */
@Suppress("OPT_IN_USAGE_ERROR")
@SymbolName("tomlrs_kotlin_functions")
private external fun addressOfFunctions(): Long

/** The core as a static library. It is called through pointers, since only such a call lets the garbage collector run. */
internal actual object Native {
    private val functions = addressOfFunctions().toCPointer<COpaquePointerVar>()!!
    private val open = functions[0]!!.reinterpret<CFunction<() -> Exchange>>()
    private val close = functions[1]!!.reinterpret<CFunction<(Exchange) -> Unit>>()
    private val prepare = functions[2]!!.reinterpret<CFunction<(Exchange, Int, Int, Int) -> Unit>>()
    private val answer = functions[3]!!.reinterpret<CFunction<(Exchange, Int, Long) -> Long>>()

    private val monitor = Monitor()
    private val spares = ArrayList<Exchange>()

    actual fun exchange(request: Request): Reply {
        val exchange = locked(monitor) { spares.removeLastOrNull() } ?: open()
        try {
            prepare(exchange, request.sourceSize, request.wordCount, request.textLength)
            exchange.fill(SOURCE, Byte.SIZE_BYTES, request.source) { it.addressOf(0) }
            exchange.fill(WORDS, Int.SIZE_BYTES, request.words) { it.addressOf(0) }
            exchange.fill(TEXT, Char.SIZE_BYTES, request.text) { it.addressOf(0) }

            val number = answer(exchange, request.operation.ordinal, request.handle)
            val text = exchange.copy(SOURCE, Byte.SIZE_BYTES, ::ByteArray) { it.addressOf(0) }?.decodeToString()
                ?: exchange.copy(TEXT, Char.SIZE_BYTES, ::CharArray) { it.addressOf(0) }?.concatToString()
            return Reply(number, exchange.copy(WORDS, Int.SIZE_BYTES, ::IntArray) { it.addressOf(0) }, text)
        } finally {
            val isSmall = exchange[IS_LARGE].toByte().toInt() == 0
            val isKept = isSmall && locked(monitor) { spares.size < MOST_SPARES && spares.add(exchange) }
            if (!isKept) close(exchange)
        }
    }

    private inline fun <T : Any> Exchange.fill(range: Int, width: Int, array: T?, start: (Pinned<T>) -> CPointer<*>) {
        val size = (this[range + 1] * width).toULong()
        if (size > 0u) array!!.usePinned { memcpy(this[range].toCPointer<LongVar>(), start(it), size) }
    }

    private inline fun <T : Any> Exchange.copy(
        range: Int,
        width: Int,
        make: (Int) -> T,
        start: (Pinned<T>) -> CPointer<*>,
    ): T? {
        val address = this[range].toCPointer<LongVar>() ?: return null
        val length = this[range + 1]
        val array = make(length.toInt())
        if (length > 0) array.usePinned { memcpy(start(it), address, (length * width).toULong()) }
        return array
    }
}
