@file:OptIn(ExperimentalForeignApi::class)

package tomlrs

import kotlinx.cinterop.CPointer
import kotlinx.cinterop.ExperimentalForeignApi
import kotlinx.cinterop.Pinned
import kotlinx.cinterop.addressOf
import kotlinx.cinterop.pointed
import kotlinx.cinterop.usePinned
import platform.posix.memcpy
import tomlrs.core.Exchange
import tomlrs.core.Range
import tomlrs.core.tomlrs_kotlin_close
import tomlrs.core.tomlrs_kotlin_open
import tomlrs.core.tomlrs_kotlin_prepare
import tomlrs.core.tomlrs_kotlin_run

/** Calls at one time beyond this many make their own buffers. */
private const val MOST_SPARES = 32

/** The core as a static library. */
internal actual object Native {
    private val monitor = Monitor()
    private val spares = ArrayList<CPointer<Exchange>>()

    actual fun exchange(request: Request): Reply {
        val pointer = locked(monitor) { spares.removeLastOrNull() } ?: tomlrs_kotlin_open()!!
        val exchange = pointer.pointed
        try {
            with(request) {
                tomlrs_kotlin_prepare(pointer, sourceSize.toUInt(), wordCount.toUInt(), textLength.toUInt())
            }
            exchange.source.fill(Byte.SIZE_BYTES, request.source) { it.addressOf(0) }
            exchange.words.fill(Int.SIZE_BYTES, request.words) { it.addressOf(0) }
            exchange.text.fill(Char.SIZE_BYTES, request.text) { it.addressOf(0) }

            val number = tomlrs_kotlin_run(pointer, request.operation.ordinal, request.handle)
            val text = exchange.source.copy(Byte.SIZE_BYTES, ::ByteArray) { it.addressOf(0) }?.decodeToString()
                ?: exchange.text.copy(Char.SIZE_BYTES, ::CharArray) { it.addressOf(0) }?.concatToString()
            return Reply(number, exchange.words.copy(Int.SIZE_BYTES, ::IntArray) { it.addressOf(0) }, text)
        } finally {
            val isKept = !exchange.is_large && locked(monitor) { spares.size < MOST_SPARES && spares.add(pointer) }
            if (!isKept) tomlrs_kotlin_close(pointer)
        }
    }

    private inline fun <T : Any> Range.fill(elementSize: Int, array: T?, start: (Pinned<T>) -> CPointer<*>) {
        if (length > 0u) array!!.usePinned { memcpy(address, start(it), length * elementSize.toULong()) }
    }

    private inline fun <T : Any> Range.copy(elementSize: Int, make: (Int) -> T, start: (Pinned<T>) -> CPointer<*>): T? {
        val array = make(if (address == null) return null else length.toInt())
        if (length > 0u) array.usePinned { memcpy(start(it), address, length * elementSize.toULong()) }
        return array
    }
}
