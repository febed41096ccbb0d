package tomlrs

import kotlinx.serialization.DeserializationStrategy

private const val MOST_FAULTS = 100

/**
 * Finds all faults of a text against a type, though a serializer stops at its first. The value at fault is set aside,
 * and the text is read again as if it lacked that value, until no fault is left.
 *
 * A table or an array that has lost a value may fail for that very reason, in an `init` block for one. So it is set
 * aside in turn without a report, but for the keys that it really lacks.
 */
internal class FaultSearch(private val toml: Toml, private val tree: ValueTree, private val listsUnknownKeys: Boolean) {
    private val faults = ArrayList<TomlDecodingException>()
    private val setAside = HashSet<Int>()

    // A serializer may try several classes on one table, so a key is unknown only if none of them knew it.
    private val unknownKeys = HashMap<Int, () -> TomlDecodingException>()
    private val knownKeys = HashSet<Int>()

    /** By table, the properties whose values have been set aside. */
    private val withheld = HashSet<Pair<Int, String>>()

    /** The last error about missing keys, and one for each key that its table really lacks. */
    private var missing: Pair<TomlDecodingException, List<TomlDecodingException>>? = null

    /** The value that is being read. */
    var current: Int = tree.root

    fun run(type: DeserializationStrategy<*>): List<TomlDecodingException> {
        val refusal = failureOf(type)
        if (refusal == null && !listsUnknownKeys) return emptyList()
        tree.search = this
        while (faults.size < MOST_FAULTS) {
            val failure = failureOf(type) ?: break
            faults +=
                missing?.takeIf { it.first === failure }?.second ?: listOfNotNull(failure.takeIf { isWhole(current) })
            if (current == tree.root || !setAside.add(current)) break
        }
        if (listsUnknownKeys || !toml.config.ignoreUnknownKeys) {
            (unknownKeys.keys - knownKeys).sorted().take(MOST_FAULTS).mapTo(faults) { unknownKeys.getValue(it)() }
        }
        return faults.ifEmpty { listOfNotNull(refusal) }
            .distinctBy { it.message }
            .sortedBy { it.span?.start ?: Int.MAX_VALUE }
            .take(MOST_FAULTS)
    }

    fun isSetAside(node: Int): Boolean = node in setAside

    /** Notes that [key], in [table], gives this [property], and tells whether its value may be read. */
    fun admits(table: Int, key: Int, property: String): Boolean {
        knownKeys += key
        if (isSetAside(key)) withheld += table to property
        return !isSetAside(key)
    }

    fun isWithheld(table: Int, property: String): Boolean = table to property in withheld

    fun noteUnknown(key: Int, error: () -> TomlDecodingException) {
        unknownKeys[key] = error
    }

    fun noteMissing(error: TomlDecodingException, each: List<TomlDecodingException>) {
        missing = error to each
    }

    private fun failureOf(type: DeserializationStrategy<*>): TomlDecodingException? = try {
        current = tree.root
        toml.read(type, tree)
        null
    } catch (error: TomlDecodingException) {
        error
    } catch (error: Exception) {
        if (error.isCancellation) throw error
        tree.error(current, Fault(ErrorKind.INVALID_VALUE, foreignReason(error), cause = error))
    }

    /** Parsed values are numbered depth first. */
    private fun isWhole(node: Int): Boolean = setAside.none { it in node..<tree.nextSibling(node) }
}
