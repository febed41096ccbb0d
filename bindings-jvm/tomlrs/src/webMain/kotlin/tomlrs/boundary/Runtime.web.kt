package tomlrs

import kotlin.math.abs

// Kotlin/JS and Kotlin/Wasm each compile `webMain` as their own source. Their `Interop` files supply what differs.

internal actual open class Monitor actual constructor()

internal actual inline fun <T> locked(monitor: Monitor, work: () -> T): T = work()

/** Engines agree neither on the class nor on the words. */
internal actual val Throwable.isStackOverflow: Boolean
    get() = when (jsError?.name) {
        "RangeError" -> "call stack" in jsError?.message.orEmpty()
        "InternalError" -> "recursion" in jsError?.message.orEmpty()
        else -> false
    }

internal val Double.isNegativeZero: Boolean get() = this == 0.0 && 1 / this < 0

internal actual fun javaText(value: Double): String = when {
    !value.isFinite() -> value.toString()
    value.isNegativeZero -> "-0.0"
    value == 0.0 || abs(value) in 1e-3..<1e7 -> withPoint(plain(value))
    else -> {
        val (digits, exponent) = exponential(value).split('e')
        withPoint(digits) + "E" + exponent.removePrefix("+")
    }
}

private fun withPoint(digits: String): String = if ('.' in digits) digits else "$digits.0"

@Suppress("UNUSED_PARAMETER")
private fun plain(value: Double): String = js("String(value)")

@Suppress("UNUSED_PARAMETER")
private fun exponential(value: Double): String = js("value.toExponential()")
