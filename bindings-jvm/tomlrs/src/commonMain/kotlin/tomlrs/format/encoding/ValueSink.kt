package tomlrs

import kotlinx.serialization.descriptors.SerialDescriptor
import kotlin.jvm.JvmField

/**
 * What the encoder writes to: values in depth-first order, each after its key if it is in a table.
 *
 * @property wantsAllProperties whether nulls and hidden defaults come too, as a save needs them.
 * @property durations how the text of a save spells its durations.
 */
internal abstract class ValueSink(
    @JvmField val wantsAllProperties: Boolean,
    @JvmField val durations: DurationNotations? = null,
) {
    private var lastError: TomlEncodingException? = null

    /** Whether a `BigInteger` past 64 signed bits may come as a number. */
    open val takesBigIntegers: Boolean get() = true

    /** Tells the type of the next table or array, which is the value of [encoder]. */
    open fun describe(descriptor: SerialDescriptor, encoder: ValueEncoder) {}

    open fun widened(value: Float): Double = widen(value)

    abstract fun beginTable()

    abstract fun beginArray()

    /** Says that the order of the next array means nothing, so a save is to keep that of the text. */
    open fun unordered() {}

    abstract fun end()

    abstract fun key(key: String)

    /** Styles the next value. */
    abstract fun annotate(annotations: List<Annotation>)

    abstract fun nil()

    abstract fun boolean(value: Boolean)

    abstract fun long(value: Long)

    /** An integer past 64 signed bits. */
    abstract fun bigInteger(digits: String)

    abstract fun double(value: Double)

    /** A float with exactly these digits. */
    abstract fun decimal(digits: String)

    abstract fun string(value: String)

    abstract fun temporal(value: Any)

    /** An error with the path of the value that would come next. */
    fun error(kind: ErrorKind, reason: String, hint: String? = null, cause: Throwable? = null): TomlEncodingException =
        locate(Fault(kind, reason, hint, cause)).also { lastError = it }

    fun hasPlace(error: TomlEncodingException): Boolean = error.path.isNotEmpty() || error === lastError

    protected abstract fun locate(fault: Fault): TomlEncodingException

    /** Writes a whole element. Without [keepNulls], the nulls of its tables are left out. */
    fun element(element: TomlElement, keepNulls: Boolean) {
        when (element) {
            is TomlNull -> nil()
            is TomlLiteral -> literal(element)
            is TomlArray -> {
                beginArray()
                element.forEachIndexed { index, child -> child(child, element.annotations.getOrNull(index), keepNulls) }
                end()
            }
            is TomlTable -> {
                beginTable()
                entries(element, keepNulls)
                end()
            }
        }
    }

    fun entries(table: TomlTable, keepNulls: Boolean) {
        for ((key, child) in table) {
            if (child is TomlNull && !keepNulls) continue
            key(key)
            child(child, table.annotations[key], keepNulls)
        }
    }

    private fun child(element: TomlElement, annotations: List<Annotation>?, keepNulls: Boolean) {
        if (!annotations.isNullOrEmpty()) annotate(annotations)
        element(element, keepNulls)
    }

    private fun literal(literal: TomlLiteral) = when (literal.type) {
        TomlLiteral.Type.Boolean -> boolean(literal.value as Boolean)
        TomlLiteral.Type.Integer -> literal.digits?.let(::bigInteger) ?: long(literal.value as Long)
        TomlLiteral.Type.Float -> literal.digits?.let(::decimal) ?: double(literal.value as Double)
        TomlLiteral.Type.String -> string(literal.value as String)
        else -> temporal(literal.value)
    }
}

/** Fills the buffer that the native encoder reads. */
internal class TextSink(
    private val writer: ValueWriter,
    wantsAllProperties: Boolean = false,
    durations: DurationNotations? = null,
    override val takesBigIntegers: Boolean = true,
) : ValueSink(wantsAllProperties, durations) {
    /** The core must then be told to allow them. */
    var hasBigIntegers: Boolean = false
        private set

    fun style(style: Style): Unit = writer.style(style)

    override fun beginTable(): Unit = writer.beginTable()

    override fun beginArray(): Unit = writer.beginArray()

    override fun unordered(): Unit = writer.style(Style.DEFAULT, unordered = true)

    override fun end(): Unit = writer.end()

    override fun key(key: String): Unit = writer.key(key)

    override fun annotate(annotations: List<Annotation>) {
        annotations.toStyle()?.let(writer::style)
    }

    override fun nil(): Unit = writer.nil()

    override fun boolean(value: Boolean): Unit = writer.boolean(value)

    override fun long(value: Long): Unit = writer.long(value)

    override fun bigInteger(digits: String) {
        hasBigIntegers = true
        writer.bigInteger(digits)
    }

    override fun double(value: Double): Unit = writer.double(value)

    override fun decimal(digits: String) {
        writer.style(Style.DEFAULT, floatText = digits)
        writer.double(digits.toDouble())
    }

    override fun string(value: String): Unit = writer.string(value)

    override fun temporal(value: Any): Unit = check(writer.dateOrTime(value))

    override fun locate(fault: Fault): TomlEncodingException =
        writer.error(fault.kind, fault.reason, fault.hint, fault.cause)
}

/** Builds elements. */
internal open class ElementSink(maxDepth: Int) : ValueSink(wantsAllProperties = false) {
    private class OpenContainer(val keys: ArrayList<String>?, val ownAnnotations: List<Annotation>) {
        val elements = ArrayList<TomlElement>()
        val annotations = ArrayList<List<Annotation>>()
    }

    private val maxDepth = minOf(maxDepth, MAX_DEPTH_CEILING)
    private val open = ArrayList<OpenContainer>()
    private var nextAnnotations = emptyList<Annotation>()

    var root: TomlElement = TomlNull
        private set
    var rootAnnotations: List<Annotation> = emptyList()
        private set

    override fun beginTable(): Unit = begin(ArrayList())

    override fun beginArray(): Unit = begin(null)

    override fun end() {
        val done = open.removeAt(open.lastIndex)
        nextAnnotations = done.ownAnnotations
        add(if (done.keys == null) TomlArray(done.elements, done.annotations) else table(done.keys, done))
    }

    override fun key(key: String) {
        open.last().keys?.add(key)
    }

    override fun annotate(annotations: List<Annotation>) {
        nextAnnotations += annotations
    }

    override fun nil(): Unit = add(TomlNull)

    override fun boolean(value: Boolean): Unit = add(TomlLiteral(value))

    override fun long(value: Long): Unit = add(TomlLiteral(value))

    override fun bigInteger(digits: String): Unit = add(bigLiteral(digits))

    override fun double(value: Double): Unit = add(TomlLiteral(value))

    override fun decimal(digits: String): Unit = add(TomlLiteral(digits.toDouble()).also { it.digits = digits })

    override fun string(value: String): Unit = add(TomlLiteral(value))

    override fun temporal(value: Any): Unit = add(dateLiteral(value)!!)

    override fun locate(fault: Fault): TomlEncodingException {
        val path = open.mapNotNull { if (it.keys == null) it.elements.size else it.keys.getOrNull(it.elements.size) }
        return TomlEncodingException(fault.kind, fault.reason, fault.hint, path, fault.cause)
    }

    private fun begin(keys: ArrayList<String>?) {
        if (open.size > maxDepth) throw error(ErrorKind.TOO_DEEP, "the values nest more than $maxDepth levels deep")
        open += OpenContainer(keys, nextAnnotations)
        nextAnnotations = emptyList()
    }

    private fun add(element: TomlElement) {
        val parent = open.lastOrNull()
        if (parent == null) {
            root = element
            rootAnnotations = nextAnnotations
        } else {
            parent.elements += element
            parent.annotations += nextAnnotations
        }
        nextAnnotations = emptyList()
    }

    private fun table(keys: List<String>, done: OpenContainer): TomlTable {
        val entries = LinkedHashMap<String, TomlElement>()
        val annotations = HashMap<String, List<Annotation>>()
        keys.forEachIndexed { index, key ->
            if (entries.put(key, done.elements[index]) != null) {
                throw error(ErrorKind.DUPLICATE_KEY, "two entries have the key ${quoted(key)}")
            }
            if (done.annotations[index].isNotEmpty()) annotations[key] = done.annotations[index]
        }
        return TomlTable(entries, annotations)
    }
}
