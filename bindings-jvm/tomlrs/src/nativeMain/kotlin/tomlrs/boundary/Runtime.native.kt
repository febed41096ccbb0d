package tomlrs

import kotlinx.atomicfu.locks.SynchronizedObject
import kotlinx.atomicfu.locks.synchronized

internal actual typealias Monitor = SynchronizedObject

internal actual inline fun <T> locked(monitor: Monitor, work: () -> T): T = synchronized(monitor, work)

/** Kotlin/Native cannot catch one. */
internal actual val Throwable.isStackOverflow: Boolean get() = false

internal actual fun javaText(value: Double): String = value.toString()
