package tomlrs

import java.math.BigDecimal

internal actual fun <T> TypedGetter.instanceOf(type: Class<T>): T? = when (type) {
    Int::class.javaObjectType, Int::class.javaPrimitiveType -> int()
    Double::class.javaObjectType, Double::class.javaPrimitiveType -> double()
    Long::class.javaPrimitiveType -> long()
    Boolean::class.javaPrimitiveType -> boolean()
    BigDecimal::class.java -> decimal()
    else -> read("a value of type ${type.simpleName}") { it.takeIf(type::isInstance) }
}.let {
    @Suppress("UNCHECKED_CAST")
    it as T?
}

internal actual fun decimalOrNull(digits: String): BigDecimal? = digits.toBigDecimalOrNull()
