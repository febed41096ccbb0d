package tomlrs

/** What each platform does to reach the core: JNI, WebAssembly or a C call. */
internal expect object Native {
    /** Carries one `Request` of `request.rs` in, and its answer out. [bounds] is null exactly if [writer] is. */
    fun exchange(operation: Operation, handle: Long, source: ByteArray?, writer: ValueWriter?, bounds: IntArray?): Reply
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
        val writer = value ?: if (arguments.isEmpty()) null else ValueWriter(0)
        val bounds = writer?.finish(arguments)
        return Native.exchange(operation, handle, source, writer, bounds).also { writer?.release() }
    }
}
