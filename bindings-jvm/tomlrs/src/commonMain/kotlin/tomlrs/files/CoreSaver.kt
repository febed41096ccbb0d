package tomlrs

import tomlrs.platform.Path

/** Lets the core write [file], which it opens by [name]. */
internal class CoreSaver(private val file: Path, private val name: ByteArray) : Saver {
    override fun write(bytes: ByteArray, expected: ByteArray?, mode: Int?) {
        val sizes = mapOf("nameLength" to name.size, "length" to bytes.size)
        val arguments = sizes + mapOf("ifUnchanged" to (expected != null), "mode" to mode)
        Core.call(Operation.WRITE_FILE, arguments, source = name + bytes + (expected ?: ByteArray(0))).about(file)
    }

    override fun change(mode: Int?, change: (String) -> ByteArray): Boolean {
        val locked = callOnFile(Operation.LOCK_FILE, file, name)
        val handle = locked.number
        try {
            val bytes = change(locked.text())
            val reply = Core.call(Operation.WRITE_LOCKED_FILE, mapOf("mode" to mode), source = bytes, handle = handle)
            return reply.about(file).number != 0L
        } finally {
            Core.call(Operation.FREE, handle = handle)
        }
    }
}

/** Runs an operation that takes nothing but the [name] of [file]. */
internal fun callOnFile(operation: Operation, file: Path, name: ByteArray): Reply =
    inFile(file) { Core.call(operation, mapOf("nameLength" to name.size), source = name) }.about(file)

/** Throws if the reply holds an error of the system. */
private fun Reply.about(file: Path): Reply {
    val (cause, message) = valueOrNull() as List<*>? ?: return this
    throw fileError(file, FileFault.valueOf(constantOf(cause)), message as String)
}
