package tomlrs

import kotlin.jvm.JvmField

/** One call, as `core/src/host/boundary` takes it. [words] and [text] may be longer than what is sent. */
internal class Request(
    @JvmField val operation: Operation,
    @JvmField val handle: Long = 0,
    @JvmField val source: ByteArray? = null,
    @JvmField val words: IntArray? = null,
    @JvmField val wordCount: Int = 0,
    @JvmField val text: CharArray? = null,
    @JvmField val textLength: Int = 0,
) {
    @JvmField
    val sourceSize: Int = source?.size ?: 0

    /** Such a call must reach the one instance of the core that holds the documents. */
    @JvmField
    val usesHandles: Boolean = handle != 0L || operation.givesHandle
}

/** What each platform does to reach the core: JNI, WebAssembly or a C call. */
internal expect object Native {
    fun exchange(request: Request): Reply
}

/** The one way into the core. */
internal object Core {
    /** Runs [operation], and throws its error. The [value] is used up. */
    fun call(
        operation: Operation,
        arguments: Map<String, Any?> = emptyMap(),
        value: ValueWriter? = null,
        source: ByteArray? = null,
        handle: Long = 0,
    ): Reply = send(operation, arguments, value, source, handle).orThrow(operation)

    /** Like [call], but an error is a reply too. */
    fun send(
        operation: Operation,
        arguments: Map<String, Any?>,
        value: ValueWriter? = null,
        source: ByteArray? = null,
        handle: Long = 0,
    ): Reply {
        if (value == null && arguments.isEmpty()) return Native.exchange(Request(operation, handle, source))
        val writer = (value ?: ValueWriter(0)).apply { finish(arguments) }
        val request = with(writer) { Request(operation, handle, source, words, wordCount, text, textLength) }
        return Native.exchange(request).also { writer.release() }
    }
}
