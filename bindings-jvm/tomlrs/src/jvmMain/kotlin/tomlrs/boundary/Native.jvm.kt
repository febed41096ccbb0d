package tomlrs

private const val KEPT_BYTES = 1 shl 20

/** The low bits of what `run` gives: one more than the length of the text in its room, or zero. */
private const val ROOM_BITS = 22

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
        portable?.let { return replyOf(it.run(request, parts), parts) }
        // A call that sends no text seldom gets much back.
        val usesRoom = request.text != null
        val room = if (usesRoom) takeRoom() else null
        val roomSize = room?.size ?: 0
        val result = with(request) {
            val ordinal = operation.ordinal
            run(ordinal, handle, source, sourceSize, words, wordCount, text, textLength, room, roomSize, parts)
        }
        val length = (result.toInt() and (1 shl ROOM_BITS) - 1) - 1
        val reply = replyOf(result shr ROOM_BITS, parts, if (length < 0) null else asciiOf(room!!, length))
        if (usesRoom) spareRoom = (parts[1] as? ByteArray)?.takeIf { it.size <= KEPT_BYTES } ?: room
        return reply
    }

    private fun replyOf(number: Long, parts: Array<Any?>, textInRoom: String? = null): Reply {
        val text = when (val units = parts[1]) {
            is ByteArray -> asciiOf(units, units.size)
            is CharArray -> String(units)
            else -> textInRoom
        }
        return Reply(number, parts[0] as IntArray?, text)
    }

    private fun asciiOf(bytes: ByteArray, length: Int) = String(bytes, 0, length, Charsets.ISO_8859_1)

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
        sourceSize: Int,
        words: IntArray?,
        wordCount: Int,
        text: CharArray?,
        textLength: Int,
        room: ByteArray?,
        roomSize: Int,
        reply: Array<Any?>,
    ): Long

    const val VERSION = "0.2.0"
}
