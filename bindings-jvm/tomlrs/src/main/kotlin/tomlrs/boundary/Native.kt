package tomlrs

/** The core without a native library, which `tomlrs-portable` provides. It answers as `Native.run` does. */
internal interface Engine {
    fun run(
        operation: Operation,
        handle: Long,
        source: ByteArray?,
        words: IntArray?,
        text: CharArray?,
        bounds: IntArray?,
        reply: Array<Any?>,
    ): Long
}

/** The one way into the core. */
internal object Native {
    @Volatile
    private var loaded = false

    /** Null when the native library is in use. */
    private var portable: Engine? = null

    /** The portable engine cannot reach files. */
    val isPortable: Boolean
        get() {
            if (!loaded) load()
            return portable != null
        }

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
        // Not in an initializer, whose failure would turn every later call into a bare NoClassDefFoundError.
        if (!loaded) load()
        val writer = value ?: if (arguments.isEmpty()) null else ValueWriter(0)
        val bounds = writer?.finish(arguments)
        return exchange(operation, handle, source, writer, bounds).also { writer?.release() }
    }

    private fun exchange(
        operation: Operation,
        handle: Long,
        source: ByteArray?,
        writer: ValueWriter?,
        bounds: IntArray?,
    ): Reply {
        val parts = arrayOfNulls<Any>(2)
        val number = portable?.run(operation, handle, source, writer?.words, writer?.text, bounds, parts)
            ?: run(operation.ordinal, handle, source, writer?.words, writer?.text, bounds, parts)
        return Reply(number, parts[0] as IntArray?, parts[1])
    }

    @Synchronized
    private fun load() {
        if (loaded) return
        // A jar may be read through a channel, which an interrupt would close.
        val wasInterrupted = Thread.interrupted()
        try {
            portable = NativeLoader().load()
        } finally {
            if (wasInterrupted) Thread.currentThread().interrupt()
        }
        val version = exchange(Operation.VERSION, 0, null, null, null).text()
        if (version != VERSION) throw UnsatisfiedLinkError("The jar of tomlrs $VERSION found the engine of $version")
        loaded = true
    }

    @JvmStatic
    private external fun run(
        operation: Int,
        handle: Long,
        source: ByteArray?,
        words: IntArray?,
        text: CharArray?,
        bounds: IntArray?,
        reply: Array<Any?>,
    ): Long

    const val VERSION = "0.2.0"
}
