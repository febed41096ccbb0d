@file:Suppress("UNUSED_PARAMETER")

package tomlrs

// As much of Node's modules as files need.

internal external interface NodeStats : JsAny {
    val size: Double
    val nlink: Int
    val mode: Int
    val uid: Double
    val gid: Double
    val mtimeMs: Double

    fun isFile(): Boolean

    fun isDirectory(): Boolean

    fun isSymbolicLink(): Boolean
}

internal external interface NodeRealPath : JsAny {
    /** The system's own, which does not fold a `..` that follows a link. */
    fun native(path: String): String
}

internal external interface NodeFs : JsAny {
    val realpathSync: NodeRealPath

    fun openSync(path: String, flags: String, mode: Int = definedExternally): Int

    fun closeSync(descriptor: Int)

    fun readSync(descriptor: Int, bytes: TypedArray): Int

    fun writeSync(descriptor: Int, bytes: TypedArray): Int

    fun ftruncateSync(descriptor: Int, length: Int)

    fun fsyncSync(descriptor: Int)

    fun fstatSync(descriptor: Int): NodeStats

    fun fchmodSync(descriptor: Int, mode: Int)

    fun fchownSync(descriptor: Int, owner: Double, group: Double)

    fun statSync(path: String): NodeStats

    fun lstatSync(path: String): NodeStats

    fun accessSync(path: String, mode: Int)

    fun readlinkSync(path: String): String

    fun mkdtempSync(prefix: String): String

    fun renameSync(path: String, target: String)

    fun unlinkSync(path: String)

    fun rmdirSync(path: String)
}

internal external interface NodePath : JsAny {
    val sep: String

    fun dirname(path: String): String

    fun isAbsolute(path: String): Boolean

    fun resolve(path: String): String
}

internal external interface NodeOs : JsAny {
    fun tmpdir(): String
}

/** Null in a browser. Modules are asked for at run time, so that bundlers see no import to resolve. */
internal fun nodeModule(name: String): JsAny? =
    js("globalThis.process && globalThis.process.getBuiltinModule ? globalThis.process.getBuiltinModule(name) : null")

internal fun currentMilliseconds(): Double = js("Date.now()")

internal fun block(milliseconds: Int): String =
    js("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)")
