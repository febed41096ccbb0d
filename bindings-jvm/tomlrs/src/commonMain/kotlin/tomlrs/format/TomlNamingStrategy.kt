package tomlrs

import kotlinx.serialization.descriptors.SerialDescriptor
import kotlin.jvm.JvmField

/** Turns the name of each property, also one given by `@SerialName`, into its key. */
public fun interface TomlNamingStrategy {
    public fun serialNameForToml(descriptor: SerialDescriptor, elementIndex: Int, serialName: String): String

    /** These split a name into words as the strategies of the JSON format do. */
    public companion object Builtins {
        /** `maxHTTPRetries` is `max-http-retries`. */
        @JvmField
        public val KebabCase: TomlNamingStrategy = LowerCaseWords('-')

        /** `maxHTTPRetries` is `max_http_retries`. */
        @JvmField
        public val SnakeCase: TomlNamingStrategy = LowerCaseWords('_')
    }
}

private class LowerCaseWords(private val separator: Char) : TomlNamingStrategy {
    override fun serialNameForToml(descriptor: SerialDescriptor, elementIndex: Int, serialName: String): String =
        buildString {
            for ((index, char) in serialName.withIndex()) {
                if (index > 0 && startsWord(serialName, index) && last() != separator) append(separator)
                append(char.lowercaseChar())
            }
        }

    /** Of a run of capitals, the last starts a word of its own if small letters follow. */
    private fun startsWord(name: String, index: Int): Boolean {
        val next = name.getOrNull(index + 1)
        val endsRun = next != null && next.isLetter() && !next.isUpperCase()
        return name[index].isUpperCase() && (!name[index - 1].isUpperCase() || endsRun)
    }
}
