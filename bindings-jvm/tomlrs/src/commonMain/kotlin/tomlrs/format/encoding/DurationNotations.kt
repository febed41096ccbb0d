package tomlrs

import kotlin.time.Duration

/** Spells the durations of one save as the [text] spells those that they replace: `PT45S`, `45s` or `1h30m`. */
internal class DurationNotations(private val text: Lazy<ValueTree?>) {
    /** By path without its indexes. A save compares spellings, so a duration must keep its own when its row moves. */
    private val spellings = HashMap<Pair<List<Any>, Duration>, String>()

    /** The short form of [value], or null where ISO 8601 is due. */
    fun spell(path: List<Any>, value: Duration): String? = spellings.getOrPut(path.filter { it !is Int } to value) {
        val model = text.value?.let { it.stringNear(it.root, path) }
        if (model == null || 'P' in model.uppercase() || Duration.parseOrNull(model) == null) "" else like(model, value)
    }.ifEmpty { null }

    private fun like(model: String, value: Duration): String {
        val unit = model.trimStart { it.isDigit() || it == '-' }
        val count = Duration.parseOrNull("1$unit")?.takeIf { unit.all(Char::isLetter) }?.let { value / it }
        val inSameUnit = count?.let { "${it.toLong()}$unit" }?.takeIf { Duration.parseOrNull(it) == value }
        val hasJoinedParts = model.zipWithNext().any { (first, second) -> first.isLetter() && second.isDigit() }
        return inSameUnit ?: value.toString().let { if (hasJoinedParts) it.replace(" ", "") else it }
    }

    /** The string at [path]. An element that is new, or lacks it, takes that of the first element which has one. */
    private fun ValueTree.stringNear(node: Int, path: List<Any>): String? {
        val step = path.firstOrNull() ?: return if (kind(node) == Kind.STRING) string(node) else null
        val rest = path.drop(1)
        if (step is String) return child(node, step)?.let { stringNear(it, rest) }
        if (kind(node) != Kind.ARRAY) return null
        val elements = elementsOf.getOrPut(node) { buildList { forEachChild(node) { add(it) } } }
        return elements.getOrNull(step as Int)?.let { stringNear(it, rest) }
            ?: elements.firstNotNullOfOrNull { stringNear(it, rest) }
    }

    private val elementsOf = HashMap<Int, List<Int>>()
}
