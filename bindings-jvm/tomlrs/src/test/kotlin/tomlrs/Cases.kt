package tomlrs

import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import org.junit.jupiter.api.DynamicTest
import java.io.File
import java.util.HexFormat
import kotlin.test.assertTrue

/** One of the cases that every host runs. */
internal class Case(val fields: Map<*, *>) {
    val name get() = text("name")
    val bytes: ByteArray
        get() = if (has("input_hex")) HexFormat.of().parseHex(text("input_hex")) else text("input").toByteArray()

    /** The input as a string, unless it is not UTF-8. */
    val string get() = String(bytes).takeIf { it.toByteArray().contentEquals(bytes) }

    fun has(field: String) = fields[field] != null

    fun text(field: String) = fields[field] as String

    fun table(field: String) = fields[field] as Map<*, *>? ?: emptyMap<String, Any>()

    /** The path in [field] as a list; null if it is a string or absent. */
    fun segments(field: String) = (fields[field] as? List<*>)?.filterNotNull()

    fun decodeOptions(options: Map<*, *> = table("options")) = DecodeOptions {
        for ((name, value) in options) {
            when (name) {
                "version" -> version = TomlVersion.entries.single { it.id == value }
                "at" -> if (value is String) at(value) else at((value as List<*>).filterNotNull())
                "max_depth" -> maxDepth = (value as Long).toInt()
                "allow_null" -> allowNull = value as Boolean
                "allow_empty_values" -> allowEmptyValues = value as Boolean
                "allow_escaped_quotes" -> allowEscapedQuotes = value as Boolean
                "allow_duplicate_tables" -> allowDuplicateTables = value as Boolean
                "allow_empty_document" -> allowEmptyDocument = value as Boolean
                else -> error("unknown option $name")
            }
        }
    }

    fun encodeOptions(options: Map<*, *> = table("options")) = EncodeOptions {
        for ((name, value) in options) {
            when (name) {
                "indent" -> if (value is String) indent(value) else indent((value as Long).toInt())
                "indent_tables" -> indentTables = value as Boolean
                "line_width" -> lineWidth = (value as Long).toInt()
                "items_per_line" -> itemsPerLine = (value as Long).toInt()
                "sort_keys" -> sortKeys = value as Boolean
                "newline" -> newline = Newline.entries.single { it.text == value || it.name.lowercase() == value }
                "skip_nulls" -> skipNulls = value as Boolean
                "write_nulls" -> writeNulls = value as Boolean
                "new_keys" -> newKeys = NewKeys.valueOf(constantOf(value))
                "add_missing_keys" -> addMissingKeys = value as Boolean
                "multiline_strings" -> multilineStrings = value as Boolean
                "max_depth" -> maxDepth = (value as Long).toInt()
                else -> error("unknown option $name")
            }
        }
    }
}

internal val checkout = File(System.getProperty("tomlrs.root"))

internal fun casesIn(file: File) = (plain(Json.parseToJsonElement(file.readText())) as List<*>).map {
    Case(it as Map<*, *>)
}

internal fun List<Case>.each(test: (Case) -> Unit): List<DynamicTest> {
    assertTrue(isNotEmpty())
    return map { case ->
        DynamicTest.dynamicTest(case.name) {
            // Maven's report does not name a dynamic test.
            runCatching { test(case) }.onFailure { throw AssertionError("${case.name}: $it", it) }
        }
    }
}

@Suppress("UNCHECKED_CAST")
internal fun Any?.asTable() = this as MutableMap<String, Any?>

private fun plain(json: JsonElement): Any? = when (json) {
    is JsonNull -> null
    is JsonArray -> json.map(::plain)
    is JsonPrimitive -> with(json.content) {
        if (json.isString) this else toBooleanStrictOrNull() ?: toLongOrNull() ?: toDouble()
    }
    is JsonObject -> json.mapValues { plain(it.value) }.let {
        if ("\$style" in it) styled(it["\$value"], style(it["\$style"].asTable())) else it
    }
}

private fun style(settings: Map<String, Any?>) = Style {
    for ((name, value) in settings) {
        when (name) {
            "comment" -> comment = value as String?
            "trailing_comment" -> trailingComment = value as String?
            "inline" -> inline = value as Boolean
            "block" -> block = value as Boolean
            "section" -> section = value as Boolean
            "dotted" -> dotted = value as Boolean
            "literal" -> literal = value as Boolean
            "multiline" -> multiline = value as Boolean
            "base" -> base = (value as Long).toInt()
            "group" -> group = (value as Long).toInt()
            "items_per_line" -> itemsPerLine = (value as Long).toInt()
            else -> error("unknown style $name")
        }
    }
}
