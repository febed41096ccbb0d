package tomlrs

/**
 * An instance's memory never shrinks, and a trap may leave it spoilt. So calls that keep nothing have an instance that
 * can be thrown away at any time, and documents live in another.
 */
internal actual object Native {
    private var scratch: WasmInstance? = null
    private var shared: WasmInstance? = null
    private var openHandles = 0

    /** The high half of a handle. It tells those of [shared] from those of an instance that was lost. */
    private var generation = 0L

    actual fun exchange(request: Request): Reply {
        if (request.usesHandles) return inShared(request)
        val instance = scratch ?: WasmInstance()
        scratch = null
        val reply = explainingTraps(request.operation) { instance.run(request, 0) }
        if (!instance.isLarge) scratch = instance
        return reply
    }

    private fun inShared(request: Request): Reply {
        val (operation, handle) = request.operation to request.handle
        if (handle != 0L && (shared == null || handle ushr 32 != generation)) {
            if (operation == Operation.FREE) return Reply(0, null, null)
            throw TomlException(ErrorReport.of(ErrorKind.REMOVED, "the document was lost when the engine failed"))
        }
        val instance = shared ?: WasmInstance().also {
            generation++
            openHandles = 0
        }
        shared = null
        val reply = explainingTraps(operation) { instance.run(request, handle and 0xFFFFFFFF) }
        val hasHandle = operation.givesHandle && !reply.hasFailed
        if (hasHandle) openHandles++
        if (operation == Operation.FREE) openHandles--
        if (openHandles > 0 || !instance.isLarge) shared = instance
        return if (hasHandle) Reply(generation shl 32 or reply.number, null, null) else reply
    }

    /** The module traps when it gets no memory, and at a bug. */
    private inline fun explainingTraps(operation: Operation, run: () -> Reply): Reply = try {
        run()
    } catch (error: Throwable) {
        if (operation == Operation.DESCRIBE_ERROR) throw error
        val report = when {
            error.isStackOverflow -> ErrorReport.of(ErrorKind.TOO_DEEP, "the values nest too deeply for the stack")
            else -> ErrorReport.of(ErrorKind.OUT_OF_MEMORY, "the engine failed, probably for lack of memory")
        }
        throw TomlException(lazyOf(report), error)
    }
}
