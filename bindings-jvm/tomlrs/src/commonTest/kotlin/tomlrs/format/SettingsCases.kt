package tomlrs

import kotlinx.io.files.Path
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.jsonArray
import kotlinx.serialization.json.jsonObject
import kotlinx.serialization.json.jsonPrimitive
import kotlin.jvm.JvmStatic
import kotlin.test.assertEquals

/** The shared cases in `tests/settings`, for Kotlin's types and Java's. */
object SettingsCases {
    @JvmStatic
    fun text(name: String): String = Path(checkout, "tests", "settings", name).readText()

    @JvmStatic
    fun assertFaults(found: List<TomlException>, withUnknownKeys: Boolean) {
        val expected = Json.parseToJsonElement(text("faults.json")).jsonArray.map { it.jsonObject }
            .filter { withUnknownKeys || "unknown_key_hint" !in it }
            .map { fault ->
                val path = fault.getValue("path").jsonArray.map { it.jsonPrimitive.content }
                "$path ${fault["line"]}:${fault["column"]} ${fault["unknown_key_hint"]?.jsonPrimitive?.content}"
            }
        val actual = found.map { fault ->
            "${fault.path} ${fault.line}:${fault.column} ${fault.hint.takeIf { fault.kind == ErrorKind.UNKNOWN_KEY }}"
        }
        assertEquals(expected, actual)
    }

    /** Each function reads a text as one version of the settings, and saves it with the missing keys. */
    @JvmStatic
    fun assertStory(first: (String) -> String, second: (String) -> String, third: (String) -> String) {
        val steps = listOf(
            Triple("", first, "1-generated.toml"),
            Triple(text("2-edited.toml"), second, "3-upgraded.toml"),
            Triple(text("3-upgraded.toml"), third, "4-upgraded-again.toml"),
        )
        for ((before, save, after) in steps) {
            assertEquals(text(after), save(before))
            assertEquals(text(after), save(text(after)))
        }
    }
}
