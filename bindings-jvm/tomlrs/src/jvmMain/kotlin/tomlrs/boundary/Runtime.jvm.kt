package tomlrs

internal actual typealias JavaSerializable = java.io.Serializable

internal actual typealias Monitor = Any

internal actual inline fun <T> locked(monitor: Monitor, work: () -> T): T = synchronized(monitor, work)

internal actual val Throwable.isStackOverflow: Boolean get() = this is StackOverflowError

internal actual val standardOutput: Appendable get() = System.out

internal actual fun typeName(value: Any): String = value.javaClass.name

internal actual val Double.countsAsInteger: Boolean get() = false

internal actual fun javaText(value: Double): String = value.toString()
