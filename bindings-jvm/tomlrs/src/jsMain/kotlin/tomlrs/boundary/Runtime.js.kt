package tomlrs

import kotlin.math.abs
import kotlin.math.floor

private const val MAX_SAFE_INTEGER = 9007199254740991.0

internal actual open class Monitor actual constructor()

internal actual inline fun <T> locked(monitor: Monitor, work: () -> T): T = work()

/** Engines agree neither on the class nor on the words. */
internal actual val Throwable.isStackOverflow: Boolean
    get() = when (asDynamic().name) {
        "RangeError" -> "call stack" in message.orEmpty()
        "InternalError" -> "recursion" in message.orEmpty()
        else -> false
    }

internal actual val Double.countsAsInteger: Boolean
    get() = floor(this) == this && abs(this) <= MAX_SAFE_INTEGER && !isNegativeZero

private val Double.isNegativeZero: Boolean get() = this == 0.0 && 1 / this < 0

internal actual fun javaText(value: Double): String = when {
    !value.isFinite() -> value.toString()
    value.isNegativeZero -> "-0.0"
    value == 0.0 || abs(value) in 1e-3..<1e7 -> withPoint(value.toString())
    else -> {
        val (digits, exponent) = value.asDynamic().toExponential().unsafeCast<String>().split('e')
        withPoint(digits) + "E" + exponent.removePrefix("+")
    }
}

private fun withPoint(digits: String): String = if ('.' in digits) digits else "$digits.0"
