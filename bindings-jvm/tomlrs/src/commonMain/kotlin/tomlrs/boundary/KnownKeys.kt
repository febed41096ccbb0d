package tomlrs

/**
 * The key strings of earlier texts, whose numbers `known_keys.rs` remembers. Files of one kind share most of their keys,
 * and making and hashing them anew is a large part of decoding a small one.
 */
internal object KnownKeys : Monitor() {
    /** Null while a call has them; the others do without. */
    private var spare: Array<String?>? = null
    private var count = 0

    /** For an engine that has a single instance of the core. */
    fun enable(): Unit = giveBack(arrayOfNulls(0))

    /** [text] is the string of [utf8], if the caller has it. */
    fun decode(utf8: ByteArray, options: DecodeOptions, text: String?): FlatTree {
        val known = locked(this) { spare.also { spare = null } } ?: return decodeAnew(utf8, options, text)
        val reply = Core.send(Operation.DECODE_WITH_KNOWN_KEYS, options.arguments, null, utf8, count.toLong())
        if (reply.hasFailed) giveBack(known)
        val first = reply.orThrow(Operation.DECODE).number.toInt() / 2
        val areRemembered = reply.number % 2 == 1L
        count = first + reply.keyCount
        // Earlier trees still read the array, so it is only ever added to.
        val keys = when {
            first == 0 -> arrayOfNulls(count)
            count > known.size -> known.copyOf(2 * count)
            else -> known
        }
        val tree = reply.tree(text ?: stringOf(utf8), options, keys).apply { cutKeys(first) }
        giveBack(if (areRemembered) keys else arrayOfNulls(0))
        return tree
    }

    private fun decodeAnew(utf8: ByteArray, options: DecodeOptions, text: String?): FlatTree =
        Core.call(Operation.DECODE, options.arguments, source = utf8).tree(text ?: stringOf(utf8), options)

    private fun giveBack(keys: Array<String?>): Unit = locked(this) { spare = keys }
}
