package tomlrs

import tomlrs.platform.BigDecimal
import tomlrs.platform.BigInteger

internal actual fun decimalOrNull(digits: String): BigDecimal? =
    if (digits.last().isDigit()) BigDecimal(digits) else null

internal actual fun bigIntegerOf(digits: String): BigInteger = BigInteger(digits)

internal actual class PlatformValues actual constructor(private val out: ValueWriter) {
    actual fun write(value: Any): Boolean {
        if (value !is BigDecimal) return false
        TextSink(out).decimal("$value".let { if (it.toLongOrNull() == null) it else "$it.0" })
        return true
    }
}
