package tomlrs.platform

public actual interface Path

public actual class Class<T> private constructor()

public actual interface Temporal

public actual open class IOException internal constructor(message: String) : Exception(message)

public actual open class NoSuchFileException internal constructor(message: String) : IOException(message)

public actual class BigDecimal internal constructor(private val digits: String) {
    override fun equals(other: Any?): Boolean = other is BigDecimal && digits == other.digits

    override fun hashCode(): Int = digits.hashCode()

    override fun toString(): String = digits
}

public actual class BigInteger internal constructor(private val digits: String) {
    override fun equals(other: Any?): Boolean = other is BigInteger && digits == other.digits

    override fun hashCode(): Int = digits.hashCode()

    override fun toString(): String = digits
}
