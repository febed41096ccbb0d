package tomlrs

import kotlinx.io.files.Path
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive
import kotlin.test.assertTrue
import kotlin.test.fail

/** One of the cases that every host runs. */
internal class Case(val fields: Map<*, *>) {
    val name get() = text("name")
    val bytes: ByteArray
        get() = if (has("input_hex")) text("input_hex").hexToByteArray() else text("input").encodeToByteArray()

    /** The input as a string, unless it is not UTF-8. */
    val string get() = stringOf(bytes).takeIf { it.encodeToByteArray().contentEquals(bytes) }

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
                "big_integers" -> bigIntegers = value as Boolean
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
                "pad_arrays" -> padArrays = value as Boolean
                "align_entries" -> alignEntries = value as Boolean
                "align_comments" -> alignComments = value as Boolean
                "final_newline" -> finalNewline = value as Boolean
                "big_integers" -> bigIntegers = value as Boolean
                "on_conflict" -> onConflict = OnConflict.valueOf(constantOf(value))
                "match_by" -> matchBy = (value as List<*>).map { it as String }
                "multiline_strings" -> multilineStrings = value as Boolean
                "max_depth" -> maxDepth = (value as Long).toInt()
                else -> error("unknown option $name")
            }
        }
    }
}

internal fun casesIn(file: Path): List<Case> {
    val text = file.readText()
    val cases = if (file.name.endsWith(".json")) plain(Json.parseToJsonElement(text)) else decode(text)["case"]
    return (withStylesAndNulls(cases) as List<*>).map { Case(it as Map<*, *>) }
}

/** Runs every case, and names all that fail. */
internal fun List<Case>.each(test: (Case) -> Unit) {
    assertTrue(isNotEmpty())
    val failures = mapNotNull { case -> runCatching { test(case) }.exceptionOrNull()?.let { case.name to it } }
    if (failures.isEmpty()) return
    val list = failures.joinToString("\n", limit = 20) { (name, error) -> "$name: $error" }
    fail("${failures.size} of $size cases fail\n$list", failures[0].second)
}

@Suppress("UNCHECKED_CAST")
internal fun Any?.asTable() = this as MutableMap<String, Any?>

private fun plain(json: JsonElement): Any? = when (json) {
    is JsonNull -> null
    is JsonArray -> json.map(::plain)
    is JsonPrimitive -> with(json.content) {
        if (json.isString) this else toBooleanStrictOrNull() ?: toLongOrNull() ?: toDouble()
    }
    is JsonObject -> json.mapValues { plain(it.value) }
}

private fun withStylesAndNulls(value: Any?): Any? = when (value) {
    "\$null" -> null
    is List<*> -> value.map(::withStylesAndNulls)
    is Map<*, *> -> value.mapValues { withStylesAndNulls(it.value) }.let {
        if ("\$style" in it) styled(it["\$value"], style(it["\$style"].asTable())) else it
    }
    else -> value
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

/** Where numbers have one type, a float that is to stay one is passed as an element. */
internal fun keepingFloats(value: Any?): Any? = when {
    !hasOneNumberType -> value
    value is Double -> TomlLiteral(value)
    value is Styled -> styled(keepingFloats(value.value), value.style)
    value is Map<*, *> -> value.mapValues { keepingFloats(it.value) }
    value is List<*> -> value.map(::keepingFloats)
    else -> value
}
