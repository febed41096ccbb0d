package tomlrs

import java.math.BigDecimal
import java.math.BigInteger

internal actual fun <T> TypedGetter.instanceOf(type: Class<T>): T? = when (type) {
    Int::class.javaObjectType, Int::class.javaPrimitiveType -> int()
    Double::class.javaObjectType, Double::class.javaPrimitiveType -> double()
    Long::class.javaObjectType, Long::class.javaPrimitiveType -> long()
    Boolean::class.javaPrimitiveType -> boolean()
    BigDecimal::class.java -> decimal()
    BigInteger::class.java -> read("an integer") { if (it is Long) it.toBigInteger() else it as? BigInteger }
    else -> read("a value of type ${type.simpleName}") { it.takeIf(type::isInstance) }
}.let {
    @Suppress("UNCHECKED_CAST")
    it as T?
}

internal actual fun decimalOrNull(digits: String): BigDecimal? = digits.toBigDecimalOrNull()

internal actual fun bigIntegerOf(digits: String): BigInteger = BigInteger(digits)
