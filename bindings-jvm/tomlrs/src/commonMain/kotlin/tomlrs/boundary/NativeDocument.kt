package tomlrs

/**
 * Owns a document of the core. Its lock keeps every use apart from every other, and from freeing.
 *
 * A document is its text and its options, so [Residents] may park it: the text moves to the heap, where the collector
 * sees its size, and the next use parses it again.
 */
internal class NativeDocument private constructor(
    handle: Long,
    size: Long,
    /** Options that read any text which edits have led to. */
    var decodeOptions: DecodeOptions,
    private var encodeOptions: EncodeOptions?,
    /** The present text, if it is known: always while the document is parked, and until its first edit. */
    private var text: ByteArray?,
    /** The text that it was parsed from. */
    val original: ByteArray,
    var loaded: LoadedText,
) {
    val lock = DocumentLock()

    /** Null while the document is parked, and once it is closed. */
    private var resident: Resident? = null
    private var isClosed = false

    init {
        lock.withLock { resident = Residents.admit(this, handle, size) }
    }

    fun call(operation: Operation, arguments: Map<String, Any?> = emptyMap()): Reply =
        send(operation, arguments).orThrow(operation)

    fun send(operation: Operation, arguments: Map<String, Any?>): Reply =
        lock.withLock { Core.send(operation, arguments, handle = resident().handle) }

    /** An error is a reply too. */
    fun edit(operation: Operation, arguments: Map<String, Any?>, value: ValueWriter? = null): Reply = lock.withLock {
        val resident = resident()
        text = null
        if (value != null) Residents.grow(resident, value.size)
        Core.send(operation, arguments, value, handle = resident.handle)
    }

    fun bytes(): ByteArray = lock.withLock { text ?: utf8Of(call(Operation.TEXT).text()) }

    fun setEncodeOptions(options: EncodeOptions): Unit = lock.withLock {
        call(Operation.SET_ENCODE_OPTIONS, options.arguments)
        encodeOptions = options
        if (options.writeNulls) decodeOptions = decodeOptions.toBuilder().allowNull(true).build()
        if (options.bigIntegers) decodeOptions = decodeOptions.toBuilder().bigIntegers(true).build()
    }

    fun copy(): NativeDocument = lock.withLock {
        val size = resident().size
        NativeDocument(call(Operation.COPY).number, size, decodeOptions, encodeOptions, text, original, loaded)
    }

    fun close(): Unit = lock.withLock {
        isClosed = true
        text = null
        leave()
    }

    /** The caller holds the lock. */
    fun park() {
        if (resident == null) return
        text = try {
            bytes()
        } catch (_: TomlException) {
            // It is poisoned, which is no fault of the document that needs the room.
            return
        }
        leave()
    }

    private fun leave() {
        val left = resident ?: return
        resident = null
        Residents.free(left)
    }

    private fun resident(): Resident = (resident ?: revive()).apply { wasUsed = true }

    private fun revive(): Resident {
        if (isClosed) throw TomlException(ErrorReport.of(ErrorKind.REMOVED, "the document is closed"))
        val text = text!!
        val handle = open(text, decodeOptions.arguments + encodeOptions?.arguments.orEmpty())
        Residents.widen(text.size)
        return Residents.admit(this, handle, text.size.toLong()).also { resident = it }
    }

    companion object {
        private fun open(text: ByteArray, options: Map<String, Any?>): Long =
            Core.call(Operation.PARSE_DOCUMENT, options + PRECISION, source = text).number

        /** The document keeps [bytes], which must not change. */
        fun parse(bytes: ByteArray, options: DecodeOptions): NativeDocument {
            val handle = open(bytes, options.arguments)
            val later =
                if (options.allowEmptyDocument) options else options.toBuilder().allowEmptyDocument(true).build()
            return NativeDocument(handle, bytes.size.toLong(), later, null, bytes, bytes, LoadedText(bytes))
        }
    }
}
