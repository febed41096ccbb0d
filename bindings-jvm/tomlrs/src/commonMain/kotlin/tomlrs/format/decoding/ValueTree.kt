package tomlrs

/** What the decoder reads: values named by number, so that walking them allocates nothing. */
internal abstract class ValueTree {
    private var lastError: TomlDecodingException? = null

    /** The form of the last subclass that was read with ktoml's settings. */
    var hasWrappedSubclasses: Boolean? = null

    /** Set while all faults are being looked for. */
    var search: FaultSearch? = null

    /** Whether elements and plain data may have integers past 64 signed bits. */
    open val allowsBigIntegers: Boolean get() = true

    abstract val root: Int

    abstract fun kind(node: Int): Kind

    abstract fun count(node: Int): Int

    abstract fun firstChild(node: Int): Int

    abstract fun nextSibling(node: Int): Int

    abstract fun key(node: Int): String

    abstract fun boolean(node: Int): Boolean

    abstract fun long(node: Int): Long

    /** The decimal digits of an integer past 64 signed bits; null for one that [long] gives. */
    abstract fun bigDigits(node: Int): String?

    abstract fun double(node: Int): Double

    abstract fun floatText(node: Int): String

    abstract fun string(node: Int): String

    abstract fun temporal(node: Int): Any

    /** Refuses an integer past 64 signed bits, unless it is [wide]. */
    abstract fun element(node: Int, wide: Boolean): TomlElement

    protected abstract fun locate(node: Int, fault: Fault): TomlDecodingException

    fun error(node: Int, fault: Fault): TomlDecodingException = locate(node, fault).also { lastError = it }

    /** Whether [error] already says where it is, as far as this tree can tell. */
    fun hasPlace(error: TomlDecodingException): Boolean = error.isPlaced || error === lastError

    /** Null also if [node] is no table. */
    fun child(node: Int, key: String): Int? {
        if (kind(node) == Kind.TABLE) forEachChild(node) { if (key(it) == key) return it }
        return null
    }

    inline fun forEachChild(node: Int, action: (child: Int) -> Unit) {
        var child = firstChild(node)
        repeat(count(node)) {
            action(child)
            child = nextSibling(child)
        }
    }
}

/** The parser's buffer, read in place. */
internal class ParsedTree(private val flat: FlatTree, override val allowsBigIntegers: Boolean) : ValueTree() {
    override val root: Int get() = flat.root

    override fun kind(node: Int): Kind = flat.kind(node)

    override fun count(node: Int): Int = flat.count(node)

    override fun firstChild(node: Int): Int = flat.firstChild(node)

    override fun nextSibling(node: Int): Int = flat.nextSibling(node)

    override fun key(node: Int): String = flat.key(node)

    override fun boolean(node: Int): Boolean = flat.boolean(node)

    override fun long(node: Int): Long = flat.long(node)

    override fun bigDigits(node: Int): String? = flat.bigDigits(node)

    override fun double(node: Int): Double = flat.double(node)

    override fun floatText(node: Int): String = flat.floatText(node)

    override fun string(node: Int): String = flat.string(node)

    override fun temporal(node: Int): Any = flat.temporal(node)

    override fun locate(node: Int, fault: Fault): TomlDecodingException = flat.error(node, fault)

    override fun element(node: Int, wide: Boolean): TomlElement {
        val element = when (kind(node)) {
            Kind.NULL -> return TomlNull
            Kind.BOOLEAN -> TomlLiteral(boolean(node))
            Kind.INTEGER -> integer(node, wide)
            Kind.FLOAT -> TomlLiteral(double(node))
            Kind.STRING -> TomlLiteral(string(node))
            Kind.ARRAY ->
                TomlArray(buildList(count(node)) { forEachChild(node) { add(element(it, wide)) } }, emptyList())
            Kind.TABLE -> TomlTable(entries(node, wide), emptyMap())
            else -> dateLiteral(temporal(node))!!
        }
        element.origin = flat
        element.originNode = node
        return element
    }

    private fun integer(node: Int, wide: Boolean): TomlLiteral {
        val digits = bigDigits(node) ?: return TomlLiteral(long(node))
        if (wide) return bigLiteral(digits)
        val hint = "read it as a ULong or a BigInteger, or turn on bigIntegers"
        throw error(node, Fault(ErrorKind.OUT_OF_RANGE, "the integer $digits does not fit in 64 signed bits", hint))
    }

    private fun entries(table: Int, wide: Boolean): Map<String, TomlElement> =
        LinkedHashMap<String, TomlElement>(count(table) * 4 / 3 + 1).also { entries ->
            forEachChild(table) { entries[key(it)] = element(it, wide) }
        }
}

/** Elements, numbered as the decoder reaches them: the children of a container get consecutive numbers. */
internal class ElementTree(top: TomlElement) : ValueTree() {
    private class Entry(val element: TomlElement, val parent: Entry?, val segment: Any)

    private val entries = arrayListOf(Entry(top, null, ""))

    override val root: Int get() = 0

    override fun element(node: Int, wide: Boolean): TomlElement = element(node)

    private fun element(node: Int): TomlElement = entries[node].element

    override fun kind(node: Int): Kind = element(node).kind

    override fun count(node: Int): Int = (element(node) as? TomlTable)?.size ?: (element(node) as TomlArray).size

    override fun firstChild(node: Int): Int {
        val first = entries.size
        val parent = entries[node]
        when (val container = parent.element) {
            is TomlTable -> container.mapTo(entries) { Entry(it.value, parent, it.key) }
            else -> (container as TomlArray).mapIndexedTo(entries) { index, child -> Entry(child, parent, index) }
        }
        return first
    }

    override fun nextSibling(node: Int): Int = node + 1

    override fun key(node: Int): String = entries[node].segment as String

    override fun boolean(node: Int): Boolean = value(node) as Boolean

    override fun long(node: Int): Long = value(node) as Long

    override fun bigDigits(node: Int): String? = (element(node) as TomlLiteral).digits

    override fun double(node: Int): Double = value(node) as Double

    override fun floatText(node: Int): String =
        with(element(node) as TomlLiteral) { digits ?: origin?.floatText(originNode) ?: content }

    override fun string(node: Int): String = value(node) as String

    override fun temporal(node: Int): Any = value(node)

    override fun locate(node: Int, fault: Fault): TomlDecodingException {
        val path = generateSequence(entries[node]) { it.parent }.map { it.segment }.toList().dropLast(1).asReversed()
        return element(node).errorAt(path, fault)
    }

    private fun value(node: Int): Any = (element(node) as TomlLiteral).value
}
