package tomlrs

// JavaScript cannot see into the arrays of Kotlin/Wasm, so their elements cross one by one.

@Suppress("UNUSED_PARAMETER")
private fun elementOf(array: TypedArray, index: Int): Int = js("array[index]")

@Suppress("UNUSED_PARAMETER")
private fun setElement(array: TypedArray, index: Int, value: Int): Unit = js("{ array[index] = value; }")

internal fun TypedArray.fillFrom(array: ByteArray): Unit = repeat(length) { setElement(this, it, array[it].toInt()) }

internal fun TypedArray.fillFrom(array: IntArray): Unit = repeat(length) { setElement(this, it, array[it]) }

internal fun TypedArray.fillFrom(array: CharArray): Unit = repeat(length) { setElement(this, it, array[it].code) }

internal fun TypedArray.toByteArray(): ByteArray = ByteArray(length) { elementOf(this, it).toByte() }

internal fun TypedArray.toIntArray(): IntArray = IntArray(length) { elementOf(this, it) }

internal val Throwable.jsError: JsError? get() = (this as? JsException)?.thrownValue?.unsafeCast()

@Suppress("UNUSED_PARAMETER")
private fun rethrowTraps(call: () -> Unit): Unit = js(
    """{
        try { call(); } catch (error) {
            throw error instanceof WebAssembly.RuntimeError ? new Error(error.message, { cause: error }) : error;
        }
    }""",
)

/** WebAssembly cannot catch a trap, not even another module's. So JavaScript throws an ordinary error in its place. */
internal fun catchingTraps(call: () -> Reply): Reply {
    lateinit var reply: Reply
    rethrowTraps { reply = call() }
    return reply
}
