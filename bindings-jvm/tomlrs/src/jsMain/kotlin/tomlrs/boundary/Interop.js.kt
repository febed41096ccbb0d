package tomlrs

// Here Kotlin's arrays of numbers are typed arrays, and its exceptions are JavaScript's.

internal fun TypedArray.fillFrom(array: Any): Unit = set(array.unsafeCast<TypedArray>().subarray(0, length))

internal fun TypedArray.toByteArray(): ByteArray = slice().unsafeCast<ByteArray>()

internal fun TypedArray.toIntArray(): IntArray = slice().unsafeCast<IntArray>()

internal val Throwable.jsError: JsError? get() = unsafeCast<JsError>()

internal inline fun catchingTraps(call: () -> Reply): Reply = call()
