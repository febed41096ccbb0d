package tomlrs

private const val END = 0
private const val TABLE = 1
private const val ARRAY = 2
private const val KEY = 3
private const val STRING = 5
private const val SMALL_INTEGER = 6
private const val INTEGER = 7
private const val FLOAT = 8
private const val BOOLEAN = 9
private const val NULL = 10
private const val DATETIME = 11
private const val STYLE = 13
private const val FAIL = 14
private const val EXCERPT = 15
private const val TAG_BITS = 4
private const val SMALL_LIMIT = 1L shl 27
private const val LENGTH_FOLLOWS = 0x0FFFFFFF

/** Buffers up to this many elements are kept for the next call. */
private const val KEPT_SIZE = 1 shl 20
private const val MAX_ARRAY_SIZE = Int.MAX_VALUE - 16

/**
 * Fills the buffer that takes a value to the core, whose layout `core/src/builder/buffer.rs` describes.
 * A writer serves one call. After a fault it has the core say where, by way of [send] if the value is for an edit.
 */
internal class ValueWriter(maxDepth: Int, private val send: ((ValueWriter) -> Reply)? = null) {
    var words: IntArray
        private set
    var text: CharArray
        private set

    /** The first words are left for the request's [Header]. */
    var wordCount = Header.SIZE
        private set
    var textLength = 0
        private set
    private var maxDepth = minOf(maxDepth, MAX_DEPTH_CEILING)
    private var depth = 0
    private var base: ValueWriter? = null
    private var lean: ValueWriter? = null

    /** Equal to [wordCount] while a key waits for its value. */
    private var keyEnd = -1

    init {
        val spare = takeSpare()
        words = spare?.words ?: IntArray(256)
        text = spare?.text ?: CharArray(1024)
    }

    /** Roughly the bytes that the value takes as TOML. */
    val size: Long get() = wordCount * 2L + textLength

    /** [distinctKeys] spares the core a search for duplicates. */
    fun beginTable(distinctKeys: Boolean = false): Unit = begin(TABLE, bit(distinctKeys, 0))

    fun beginArray(): Unit = begin(ARRAY, 0)

    private fun begin(tag: Int, payload: Int) {
        word(tag, payload)
        if (depth++ > maxDepth) throw TomlEncodingException(failure())
    }

    fun end() {
        depth--
        word(END, 0)
    }

    fun key(key: String) {
        text(KEY, key)
        keyEnd = wordCount
    }

    fun string(value: String): Unit = text(STRING, value)

    fun excerpt(value: Excerpt): Unit = text(EXCERPT, value.text)

    fun raw(value: Raw): Unit = text(NULL, value.text)

    fun long(value: Long): Unit =
        if (value in -SMALL_LIMIT..<SMALL_LIMIT) word(SMALL_INTEGER, value.toInt()) else wide(INTEGER, value)

    /** An integer of any size, as its decimal digits. */
    fun bigInteger(digits: String): Unit = text(INTEGER, digits)

    fun double(value: Double): Unit = wide(FLOAT, value.toRawBits())

    fun boolean(value: Boolean): Unit = word(BOOLEAN, bit(value, 0))

    fun nil(): Unit = word(NULL, 0)

    /** Plain data of any type that [encode] takes. */
    fun value(value: Any?): Unit = refuseOverflow(::TomlEncodingException) { PlainWriter(this).write(value) }

    fun datetime(date: DateFields?, time: TimeFields?, offsetSeconds: Int?) {
        val offset = bit(offsetSeconds != null, 2) or bit(offsetSeconds == 0, 3)
        word(DATETIME, bit(date != null, 0) or bit(time != null, 1) or offset)
        val day = if (date == null) 0 else (date.month shl 24) or (date.day shl 16)
        push(date?.year ?: 0)
        push(if (time == null) day else day or (time.hour shl 8) or time.minute)
        push(time?.second ?: 0)
        push(time?.nanosecond ?: 0)
        push(offsetSeconds ?: 0)
    }

    /** Applies to the next value. [floatText] gives the exact digits of a float. */
    fun style(style: Style, floatText: String? = null, unordered: Boolean = false) {
        val forms = bit(style.inline, 0) or bit(style.block, 1) or bit(style.section, 2) or
            bit(style.literal, 3) or bit(style.multiline, 4)
        val texts = bit(style.comment != null, 5) or bit(style.trailingComment != null, 6) or bit(floatText != null, 7)
        val followsKey = keyEnd == wordCount
        val numbers = (style.base shl 8) or (style.group shl 16) or bit(true, 24)
        word(STYLE, forms or texts or numbers or bit(style.dotted, 25) or bit(unordered, 27))
        for (text in listOfNotNull(style.comment, style.trailingComment, floatText)) {
            push(text.length)
            append(text)
        }
        push(style.itemsPerLine)
        if (followsKey) keyEnd = wordCount
    }

    /**
     * An error with the path of the value that would be written next, or of its table if it has no key yet.
     * A fault in what has been written comes first.
     */
    fun error(kind: ErrorKind, message: String, hint: String? = null, cause: Throwable? = null): TomlEncodingException {
        val mayLackKey = depth > 0 && keyEnd != wordCount
        // The core keeps track of the path: have it fail here, with an empty message.
        word(FAIL, 0)
        push(0)
        push(depth)
        val failure = failure()
        if (failure.reason.isNotEmpty()) return TomlEncodingException(failure)
        val path = if (mayLackKey && failure.path.last() is String) failure.path.dropLast(1) else failure.path
        return TomlEncodingException(kind, message, hint, path, cause)
    }

    private fun failure(): ErrorReport = (send?.invoke(this) ?: Core.send(Operation.ENCODE, emptyMap(), this)).report()

    /** [more] are arguments that only the presets for other libraries' users give. */
    fun encode(options: EncodeOptions, more: Map<String, Any?>? = null): String = if (more == null) {
        Core.call(Operation.ENCODE, options.arguments, this).text()
    } else {
        Core.call(Operation.ENCODE_AS_PEER, options.arguments + more, this).text()
    }

    fun update(bytes: ByteArray, decodeOptions: DecodeOptions, encodeOptions: EncodeOptions): String =
        Core.call(Operation.UPDATE, decodeOptions.arguments + encodeOptions.arguments + PRECISION, this, bytes).text()

    /** Sends [base] along with this value, which is complete, and [lean], the same without its defaults. */
    fun withBase(base: ValueWriter?, lean: ValueWriter? = null): ValueWriter = also {
        this.base = base
        this.lean = lean
    }

    /** Adds the other parts of a request after the value, and fills in its header. */
    fun finish(arguments: Map<String, Any?>) {
        words[Header.MAX_DEPTH] = maxDepth
        endPart(Header.VALUE_WORDS_END, Header.VALUE_TEXT_END)
        base?.let(::take)
        endPart(Header.BASE_WORDS_END, Header.BASE_TEXT_END)
        lean?.let(::take)
        endPart(Header.LEAN_WORDS_END, Header.LEAN_TEXT_END)
        depth = 0
        maxDepth = MAX_DEPTH_CEILING
        if (arguments.isNotEmpty()) value(arguments)
        endPart(Header.ARGUMENTS_WORDS_END, Header.ARGUMENTS_TEXT_END)
    }

    private fun endPart(wordsField: Int, textField: Int) {
        words[wordsField] = wordCount - Header.SIZE
        words[textField] = textLength
    }

    private fun take(other: ValueWriter) {
        val count = other.wordCount - Header.SIZE
        if (count > words.size - wordCount) words = words.copyOf(grown(wordCount, count))
        if (other.textLength > text.size - textLength) text = text.copyOf(grown(textLength, other.textLength))
        other.words.copyInto(words, wordCount, Header.SIZE, other.wordCount)
        other.text.copyInto(text, textLength, 0, other.textLength)
        wordCount += count
        textLength += other.textLength
    }

    /** Hands the buffers on to the next writer. */
    fun release() {
        if (words.size <= KEPT_SIZE && text.size <= KEPT_SIZE) keepSpare(Buffers(words, text))
        words = IntArray(Header.SIZE)
        text = CharArray(0)
        wordCount = Header.SIZE
        textLength = 0
    }

    private fun bit(set: Boolean, position: Int): Int = if (set) 1 shl position else 0

    private fun word(tag: Int, payload: Int): Unit = push((payload shl TAG_BITS) or tag)

    private fun wide(tag: Int, bits: Long) {
        word(tag, 0)
        push(bits.toInt())
        push((bits ushr 32).toInt())
    }

    private fun text(tag: Int, value: String) {
        word(tag, minOf(value.length, LENGTH_FOLLOWS))
        if (value.length >= LENGTH_FOLLOWS) push(value.length)
        append(value)
    }

    private fun push(word: Int) {
        if (wordCount == words.size) words = words.copyOf(grown(wordCount, 1))
        words[wordCount++] = word
    }

    private fun append(value: String) {
        if (value.length > text.size - textLength) text = text.copyOf(grown(textLength, value.length))
        value.toCharArray(text, textLength)
        textLength += value.length
    }

    private fun grown(used: Int, more: Int): Int {
        val needed = used.toLong() + more
        if (needed > MAX_ARRAY_SIZE) throw TomlEncodingException(ErrorKind.TOO_LARGE, "the value is too large to write")
        val limit = if (needed <= KEPT_SIZE) KEPT_SIZE else MAX_ARRAY_SIZE
        return minOf(needed + used, limit.toLong()).toInt()
    }

    private class Buffers(val words: IntArray, val text: CharArray)

    private companion object : Monitor() {
        // One spare for all threads: a ThreadLocal would keep a pair for each, and pin the class loader.
        private var spare: Buffers? = null

        fun takeSpare(): Buffers? = locked(this) { spare.also { spare = null } }

        fun keepSpare(buffers: Buffers): Unit = locked(this) { spare = buffers }
    }
}
