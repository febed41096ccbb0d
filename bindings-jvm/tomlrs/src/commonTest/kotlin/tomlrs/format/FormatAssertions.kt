package tomlrs

import kotlinx.serialization.Serializable
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith

@Serializable
data class Box<T>(val v: T)

/** An indented block of a test as a file: without the indentation, and with a final line end. */
fun toml(block: String): String = block.trimIndent() + "\n"

/** Checks the text, both ways, and that going through elements makes no difference. */
inline fun <reified T> Toml.assertForm(value: T, block: String) {
    val text = toml(block)
    assertEquals(text, encodeToString(value))
    assertEquals(value, decodeFromString<T>(text))
    val element = encodeToTomlElement(value)
    assertEquals(text, encodeToString(element))
    assertEquals(value, decodeFromTomlElement<T>(element))
}

/** [place] is `line:column path`. */
inline fun <reified T> Toml.assertRefuses(text: String, kind: ErrorKind, place: String, reason: String? = null) =
    assertFailsWith<TomlDecodingException> { decodeFromString<T>(text) }.also {
        assertEquals(kind to place, it.kind to "${it.line}:${it.column} ${it.pathText}".trim(), it.message)
        if (reason != null) assertEquals(reason, it.reason)
    }

inline fun <reified T> Toml.assertCannotWrite(value: T, kind: ErrorKind, path: String) =
    assertFailsWith<TomlEncodingException> { encodeToString(value) }.also {
        assertEquals(kind to path, it.kind to it.pathText, it.message)
    }
