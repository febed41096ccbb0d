package tomlrs

/** A value with its comments and spelling, from [Document.copyOf]. Later edits of that document do not change it. */
public class Excerpt internal constructor(internal val text: String) {
    override fun equals(other: Any?): Boolean = other is Excerpt && text == other.text

    override fun hashCode(): Int = text.hashCode()

    override fun toString(): String = "Excerpt($text)"
}
