package tomlrs

/** A value with its spelling, from [raw]. */
public class Raw internal constructor(internal val text: String) {
    override fun equals(other: Any?): Boolean = other is Raw && text == other.text

    override fun hashCode(): Int = text.hashCode()

    override fun toString(): String = "Raw($text)"
}
