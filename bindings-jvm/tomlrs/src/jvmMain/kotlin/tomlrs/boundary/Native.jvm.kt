package tomlrs

private const val KEPT_BYTES = 1 shl 20

/** The core without a native library, which `tomlrs-portable` provides. It answers as `Native.run` does. */
internal interface Engine {
    fun run(request: Request, reply: Array<Any?>): Long
}

/** The JNI library, or else the portable engine. */
internal actual object Native {
    @Volatile
    private var loaded = false

    /** Null when the native library is in use. */
    private var portable: Engine? = null

    /** The bytes of an earlier answer. Writing the next over them spares allocating and clearing an array. */
    @Volatile
    private var spareRoom: ByteArray? = null

    /** The portable engine cannot reach files. */
    val isPortable: Boolean
        get() {
            if (!loaded) load()
            return portable != null
        }

    actual fun exchange(request: Request): Reply {
        // Not in an initializer, whose failure would turn every later call into a bare NoClassDefFoundError.
        if (!loaded) load()
        return ask(request)
    }

    private fun ask(request: Request): Reply {
        val parts = arrayOfNulls<Any>(2)
        // A call that sends no text seldom gets much back.
        val usesRoom = request.text != null
        val room = if (usesRoom) takeRoom() else null
        val number = portable?.run(request, parts) ?: with(request) {
            run(operation.ordinal, handle, source, words, wordCount, text, textLength, room, parts)
        }
        val text = when (val units = parts[1]) {
            is ByteArray -> String(
                units,
                0,
                if (units ===
                    room
                ) {
                    request.words!![0]
                } else {
                    units.size
                },
                Charsets.ISO_8859_1,
            )
            is CharArray -> String(units)
            else -> null
        }
        if (usesRoom) spareRoom = (parts[1] as? ByteArray)?.takeIf { it.size <= KEPT_BYTES } ?: room
        return Reply(number, parts[0] as IntArray?, text)
    }

    @Synchronized
    private fun takeRoom(): ByteArray? = spareRoom.also { spareRoom = null }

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
        val version = ask(Request(Operation.VERSION)).text()
        if (version != VERSION) throw UnsatisfiedLinkError("The jar of tomlrs $VERSION found the engine of $version")
        if (portable == null) KnownKeys.enable()
        loaded = true
    }

    @JvmStatic
    private external fun run(
        operation: Int,
        handle: Long,
        source: ByteArray?,
        words: IntArray?,
        wordCount: Int,
        text: CharArray?,
        textLength: Int,
        room: ByteArray?,
        reply: Array<Any?>,
    ): Long

    const val VERSION = "0.2.0"
}
