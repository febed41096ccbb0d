package tomlrs

/**
 * Finds the old element that each new one came from, so that keys the class does not know stay with their table when
 * others are inserted, removed or moved. Takes linear time.
 */
internal class ArrayMatcher(private val old: List<TomlElement>, private val new: List<TomlElement>) {
    private val sources = IntArray(new.size) { NEW }
    private val isTaken = BooleanArray(old.size)

    /** For each new element, the index of the old one, or [NEW]. */
    fun match(): IntArray {
        matchUnmoved()
        matchEqual()
        matchByUniqueFields()
        matchByPlace()
        return sources
    }

    /** The common start and end come first, or an edit that makes two elements equal would swap them. */
    private fun matchUnmoved() {
        val shorter = minOf(old.size, new.size)
        if (old.size == new.size) {
            for (index in new.indices) if (old[index] == new[index]) pair(index, index)
            return
        }
        val start = (0 until shorter).firstOrNull { old[it] != new[it] } ?: shorter
        for (index in 0 until start) pair(index, index)
        for (back in 1..shorter - start) {
            if (old[old.size - back] != new[new.size - back]) break
            pair(new.size - back, old.size - back)
        }
    }

    private fun matchEqual() {
        val free = old.indices.filter {
            !isTaken[it]
        }.groupByTo(HashMap()) { old[it] }.mapValues { it.value.iterator() }
        for (index in unmatched()) free[new[index]]?.takeIf { it.hasNext() }?.let { pair(index, it.next()) }
    }

    /** A changed table is known by a field that no other has: its first, which mostly is a name, or one of many. */
    private fun matchByUniqueFields() {
        val changed = unmatched().filter { new[it] is TomlTable }
        if (changed.isEmpty()) return
        val owners = HashMap<Pair<String, TomlElement>, Int>()
        old.forEachIndexed { index, table ->
            for (field in fields(table)) owners[field] = if (field in owners) SHARED else index
        }
        for (index in changed) {
            val fields = fields(new[index])
            val source = fields.withIndex().firstNotNullOfOrNull { (position, field) ->
                owners[field]?.takeIf { it != SHARED && !isTaken[it] }
                    ?.takeIf { position == 0 || likeness(index, it) * 2 > fields.size }
            }
            if (source != null) pair(index, source)
        }
    }

    /** What is left was edited in place, if an old element is free just after the source of the one before. */
    private fun matchByPlace() {
        var next = 0
        for (index in new.indices) {
            if (sources[index] == NEW) {
                val gap = (next until minOf(old.size, next + LOOKAHEAD)).takeWhile { !isTaken[it] }
                val source = gap.maxByOrNull { likeness(index, it) }
                if (source != null && !hasBetterHeir(index, source)) pair(index, source)
            }
            if (sources[index] != NEW) next = sources[index] + 1
        }
    }

    private fun hasBetterHeir(index: Int, source: Int): Boolean = (index + 1 until minOf(new.size, index + LOOKAHEAD))
        .takeWhile { sources[it] == NEW }
        .any { likeness(it, source) > likeness(index, source) }

    private fun likeness(index: Int, source: Int): Int {
        val table = old[source] as? TomlTable ?: return 0
        return (new[index] as? TomlTable)?.count { table[it.key] == it.value } ?: 0
    }

    private fun fields(element: TomlElement): List<Pair<String, TomlElement>> =
        (element as? TomlTable)?.toList().orEmpty()

    private fun unmatched(): List<Int> = new.indices.filter { sources[it] == NEW }

    private fun pair(index: Int, source: Int) {
        sources[index] = source
        isTaken[source] = true
    }

    companion object {
        const val NEW = -1
        private const val SHARED = -2
        private const val LOOKAHEAD = 8
    }
}
