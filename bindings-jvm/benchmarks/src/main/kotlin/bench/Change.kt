package bench

private const val NEW_VALUE = "changed by the benchmark"

/** The small changes that people make. No peer keeps a file's comments, so these have no ratio. */
enum class Change {
    VALUE,
    ADD_KEY,
    APPEND,
    REMOVE_KEY,
    ;

    /** Changes [data] at the middle one of the places that fit, or gives null if there is none. */
    fun applyTo(data: Map<String, Any?>): Map<String, Any?>? {
        val edits = editsIn(data)
        return edits.getOrNull(edits.size / 2)?.let { edit -> data.also { edit() } }
    }

    @Suppress("UNCHECKED_CAST")
    private fun editsIn(parent: Any?): List<() -> Any?> = when (parent) {
        is List<*> -> parent.flatMap(::editsIn)
        is Map<*, *> -> (parent as MutableMap<String, Any?>).flatMap { (key, value) ->
            listOfNotNull(editOf(parent, key, value)) + editsIn(value)
        }
        else -> emptyList()
    }

    private fun editOf(table: MutableMap<String, Any?>, key: String, value: Any?): (() -> Any?)? = when {
        value is Map<*, *> || (value is List<*> && value.any { it is Map<*, *> }) -> null
        this == VALUE && value is String -> ({ table.put(key, NEW_VALUE) })
        this == ADD_KEY -> ({ table.put("added-by-the-benchmark", NEW_VALUE) })
        this == APPEND && value is List<*> -> ({ table.put(key, value + NEW_VALUE) })
        this == REMOVE_KEY && table.size > 1 -> ({ table.remove(key) })
        else -> null
    }
}
