package tomlrs

import java.math.BigDecimal
import java.math.BigInteger

/** What `getIn` gives is not converted to another of these. */
private val PLAIN_TYPES = listOf(
    String::class, Long::class, Boolean::class, ArrayList::class, LinkedHashMap::class,
    NativeOffsetDateTime::class, NativeLocalDateTime::class, NativeLocalDate::class, NativeLocalTime::class,
).map { it.javaObjectType }

internal actual fun <T> TypedGetter.instanceOf(type: Class<T>, format: Toml): T? = when (type) {
    Int::class.javaObjectType, Int::class.javaPrimitiveType -> int()
    Double::class.javaObjectType, Double::class.javaPrimitiveType -> double()
    Long::class.javaObjectType, Long::class.javaPrimitiveType -> long()
    Boolean::class.javaPrimitiveType -> boolean()
    BigDecimal::class.java -> decimal()
    BigInteger::class.java -> read("an integer") { if (it is Long) it.toBigInteger() else it as? BigInteger }
    else -> read("a value of type ${type.simpleName}") { value ->
        when {
            type.isInstance(value) -> value
            PLAIN_TYPES.any(type::isAssignableFrom) -> null
            else -> format.read(JavaSerializers().of(JavaType(type)), tree(format))
        }
    }
}.let {
    @Suppress("UNCHECKED_CAST")
    it as T?
}

internal actual fun decimalOrNull(digits: String): BigDecimal? = digits.toBigDecimalOrNull()

internal actual fun bigIntegerOf(digits: String): BigInteger = BigInteger(digits)
