package tomlrs

/** The types of the values in a [FlatTree]. */
internal object Tag {
    const val NULL = 0
    const val BOOLEAN = 1
    const val INTEGER = 2
    const val FLOAT = 3
    const val STRING = 4
    const val ARRAY = 6
    const val TABLE = 7
    const val OFFSET_DATE_TIME = 8
    const val LOCAL_DATE_TIME = 9
    const val LOCAL_DATE = 10
    const val LOCAL_TIME = 11
    const val BIG_INTEGER = 12
}

/** A string that had escapes, and so stands in the side text. */
private const val SIDE_STRING = 5
private const val TAG_BITS = 4
private const val TAG_MASK = 15
private const val VALUE_WORDS = 3
private const val DATETIME_WORDS = 5
private const val OFFSET_Z = Int.MAX_VALUE

internal fun decodeTree(text: String, options: DecodeOptions): FlatTree = KnownKeys.decode(utf8Of(text), options, text)

internal fun decodeTree(bytes: ByteArray, options: DecodeOptions): FlatTree = KnownKeys.decode(bytes, options, null)

/**
 * Reads the core's flat buffer, whose layout `core/src/host/flat` describes. A node is the index of its first word.
 * Strings are cut from [source], or from [side] when they do not stand there as they are.
 */
internal class FlatTree(
    private val words: IntArray,
    private val source: String,
    private val side: String,
    private val options: DecodeOptions,
    private val keys: Array<String?>,
) {
    private var floatTexts: Map<Int, String>? = null

    val root: Int get() = 2

    fun tag(node: Int): Int {
        val tag = words[node] and TAG_MASK
        return if (tag == SIDE_STRING) Tag.STRING else tag
    }

    fun kind(node: Int): Kind = when (tag(node)) {
        Tag.NULL -> Kind.NULL
        Tag.BOOLEAN -> Kind.BOOLEAN
        Tag.INTEGER, Tag.BIG_INTEGER -> Kind.INTEGER
        Tag.FLOAT -> Kind.FLOAT
        Tag.STRING -> Kind.STRING
        Tag.ARRAY -> Kind.ARRAY
        Tag.TABLE -> Kind.TABLE
        Tag.OFFSET_DATE_TIME -> Kind.OFFSET_DATE_TIME
        Tag.LOCAL_DATE_TIME -> Kind.LOCAL_DATE_TIME
        Tag.LOCAL_DATE -> Kind.LOCAL_DATE
        else -> Kind.LOCAL_TIME
    }

    fun count(node: Int): Int = words[node + 1]

    fun firstChild(node: Int): Int = node + VALUE_WORDS

    fun nextSibling(node: Int): Int {
        val tag = words[node] and TAG_MASK
        return when {
            tag < Tag.ARRAY -> node + VALUE_WORDS
            tag <= Tag.TABLE -> words[node + 2]
            tag == Tag.BIG_INTEGER -> node + VALUE_WORDS
            else -> node + DATETIME_WORDS
        }
    }

    fun key(node: Int): String {
        val index = words[node] ushr TAG_BITS
        return keys[index] ?: cutKey(index).also { keys[index] = it }
    }

    /** For a key table that holds only the keys from the index [first] on. */
    fun cutKeys(first: Int) {
        for (index in 0..<words[0]) keys[first + index] = cutKey(index)
    }

    private fun cutKey(index: Int): String {
        val start = words[words[1] + 2 * index]
        val end = words[words[1] + 2 * index + 1]
        return (if (start < 0) side else source).substring(start and Int.MAX_VALUE, end)
    }

    fun boolean(node: Int): Boolean = words[node + 1] != 0

    fun long(node: Int): Long = (words[node + 2].toLong() shl 32) or (words[node + 1].toLong() and 0xFFFFFFFFL)

    /** The decimal digits of an integer that a `Long` cannot hold; null for any other value. */
    fun bigDigits(node: Int): String? =
        if (tag(node) == Tag.BIG_INTEGER) side.substring(words[node + 1], words[node + 2]) else null

    fun double(node: Int): Double = Double.fromBits(long(node))

    /** A float as the source has it, without underscores. The first call reads the source again. */
    fun floatText(node: Int): String = (floatTexts ?: readFloatTexts().also { floatTexts = it }).getValue(node)

    private fun readFloatTexts(): Map<Int, String> {
        val texts = Core.call(Operation.FLOAT_TEXTS, options.arguments, source = utf8Of(source)).text().split(' ')
        val byNode = HashMap<Int, String>()
        var node = root
        while (node < words[1]) {
            if (tag(node) == Tag.FLOAT) byNode[node] = texts[byNode.size]
            node = if (tag(node) == Tag.ARRAY || tag(node) == Tag.TABLE) firstChild(node) else nextSibling(node)
        }
        return byNode
    }

    fun string(node: Int): String =
        (if (words[node] and TAG_MASK == SIDE_STRING) side else source).substring(words[node + 1], words[node + 2])

    fun temporal(node: Int): Any = when (tag(node)) {
        Tag.LOCAL_DATE -> date(node)
        Tag.LOCAL_TIME -> time(node)
        Tag.LOCAL_DATE_TIME -> dateTimeOf(date(node), time(node))
        else -> offsetDateTimeOf(dateTimeOf(date(node), time(node)), offsetSeconds(words[node + 4]))
    }

    private fun date(node: Int): NativeLocalDate {
        val date = words[node + 1]
        return dateOf(date ushr 16, date ushr 8 and 0xFF, date and 0xFF)
    }

    private fun time(node: Int): NativeLocalTime {
        val time = words[node + 2]
        return timeOf(time ushr 16, time ushr 8 and 0xFF, time and 0xFF, words[node + 3])
    }

    private fun offsetSeconds(minutes: Int): Int = if (minutes == OFFSET_Z) 0 else minutes * 60

    /** The root as plain data. */
    fun rootValue(): Any? = refuseOverflow(::TomlDecodingException) { value(root) }

    private fun value(node: Int): Any? = when (words[node] and TAG_MASK) {
        Tag.STRING, SIDE_STRING -> string(node)
        Tag.TABLE -> table(node)
        Tag.ARRAY -> array(node)
        Tag.INTEGER -> long(node)
        Tag.FLOAT -> double(node)
        Tag.BOOLEAN -> boolean(node)
        Tag.NULL -> null
        Tag.BIG_INTEGER -> bigIntegerOf(bigDigits(node)!!)
        else -> temporal(node)
    }

    /** Most values are strings of the source, and [value] is too large to be inlined into a loop. */
    private fun stringOrValue(node: Int): Any? =
        if (words[node] and TAG_MASK == Tag.STRING) source.substring(words[node + 1], words[node + 2]) else value(node)

    fun rootTable(): MutableMap<String, Any?> {
        @Suppress("UNCHECKED_CAST")
        if (tag(root) == Tag.TABLE) return rootValue() as LinkedHashMap<String, Any?>
        throw error(root, Fault(ErrorKind.WRONG_TYPE, "expected a table, found ${kind(root).described}"))
    }

    private fun table(node: Int): LinkedHashMap<String, Any?> {
        val count = count(node)
        // Large enough never to grow, at the load factor of 3/4.
        val table = LinkedHashMap<String, Any?>(count + (count + 2) / 3)
        var child = firstChild(node)
        repeat(count) {
            val node = child
            child = nextSibling(node)
            table[key(node)] = stringOrValue(node)
        }
        return table
    }

    private fun array(node: Int): ArrayList<Any?> {
        val array = ArrayList<Any?>(count(node))
        var child = firstChild(node)
        repeat(count(node)) {
            val node = child
            child = nextSibling(node)
            array.add(stringOrValue(node))
        }
        return array
    }

    /** An error with the position and path of [node]. */
    fun error(node: Int, fault: Fault): TomlDecodingException =
        TomlDecodingException(fault.cause) { ErrorReport.at(source, options, pathFromRoot(node), fault) }

    private fun pathFromRoot(node: Int): List<Any> {
        val path = ArrayList<Any>()
        var parent = root
        while (parent != node) {
            var child = firstChild(parent)
            var index = 0
            while (nextSibling(child) <= node) {
                child = nextSibling(child)
                index++
            }
            path.add(if (tag(parent) == Tag.TABLE) key(child) else index)
            parent = child
        }
        return path
    }
}
