package tomlrs

import java.lang.ref.Cleaner
import java.lang.ref.Reference

/** Owns a document of the core. Its lock keeps every use apart from every other, and from freeing. */
internal class NativeDocument(private var address: Long, val maxDepth: Int) {
    private val cleanable = cleaner.register(this, Release(address))

    fun call(
        operation: Operation,
        arguments: Map<String, Any?> = emptyMap(),
        value: ValueWriter? = null,
        source: ByteArray? = null,
    ): Reply = send(operation, arguments, value, source).orThrow(operation)

    @Synchronized
    fun send(
        operation: Operation,
        arguments: Map<String, Any?>,
        value: ValueWriter?,
        source: ByteArray? = null,
    ): Reply {
        if (address == 0L) throw TomlException(ErrorReport.of(ErrorKind.REMOVED, "the document is closed"))
        try {
            // The library needs to know of deep nesting, to find the stack for it.
            val all = if (maxDepth > DEFAULT_MAX_DEPTH) arguments + ("maxDepth" to maxDepth) else arguments
            return Native.send(operation, all, value, source, address)
        } finally {
            // Without this the collector could free the document in the middle of its last call.
            Reference.reachabilityFence(this)
        }
    }

    fun copy(): NativeDocument = NativeDocument(call(Operation.COPY).number, maxDepth)

    @Synchronized
    fun close() {
        address = 0
        cleanable.clean()
    }

    /** The cleaner runs it at most once. */
    private class Release(private val address: Long) : Runnable {
        override fun run() {
            Native.call(Operation.FREE, document = address)
        }
    }

    companion object {
        private val cleaner = Cleaner.create()

        fun parse(bytes: ByteArray, options: DecodeOptions): NativeDocument = NativeDocument(
            Native.call(Operation.PARSE_DOCUMENT, options.arguments, source = bytes).number,
            options.maxDepth,
        )
    }
}
